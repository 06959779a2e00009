/* A VCD's wires of one bit. */
#include "base/append.h"
#include "source/capture/cells.h"
#include "source/live/live_reader.h"

#include <stdlib.h>
#include <string.h>

static bool take_timescale(LiveReader *reader, const char *text, Failure *failure) {
    char *unit_name;
    unsigned long count = strtoul(text, &unit_name, 10);
    unit_name += strspn(unit_name, " ");
    int unit;
    if (count == 0 || count > 1000 ||
        !stamp_unit_named(unit_name, strcspn(unit_name, " "), &unit) || unit > 0)
        return fail(failure, "\"%.40s\" is not a timescale", text);
    reader->tick_fs = count * femtoseconds_in(unit);
    return true;
}

static bool take_variable(LiveReader *reader, char *text, Failure *failure) {
    char *name;
    const char *type = strtok_r(text, " ", &name),
               *width = type ? strtok_r(NULL, " ", &name) : NULL;
    const char *code = width ? strtok_r(NULL, " ", &name) : NULL;
    if (!code || !name || !*name || strlen(code) >= LIVE_CODE_SIZE)
        return fail(failure, "a $var has a type, a width, a short code and a name");
    if (strcmp(width, "1") != 0)
        return true;
    name[strlen(name) - 1] = '\0';
    if (!live_add_channel(reader, name, failure))
        return false;
    APPEND(reader->codes[reader->channel_count - 1], "%s", code);
    return true;
}

static bool end_command(LiveReader *reader, Failure *failure) {
    char words[sizeof reader->command];
    memcpy(words, reader->command, sizeof words);
    *reader->command = '\0';
    if (reader->form == LIVE_VCD)
        return true;
    if (strncmp(words, "$timescale ", 11) == 0)
        return take_timescale(reader, words + 11, failure);
    if (strncmp(words, "$var ", 5) == 0)
        return take_variable(reader, words + 5, failure);
    if (strncmp(words, "$enddefinitions ", 16) != 0)
        return true;
    reader->form = LIVE_VCD;
    if (reader->hints->has_time_unit && !reader->tick_fs)
        reader->tick_fs = femtoseconds_in(reader->hints->time_unit);
    if (!reader->tick_fs)
        return fail(failure, "the VCD has no $timescale; give --time-unit");
    return true;
}

static bool take_change(LiveReader *reader, const char *word, Failure *failure) {
    uint64_t ticks;
    if (*word == '#') {
        if (!cell_word(word + 1, 10, &ticks))
            return fail(failure, "\"%.40s\" is not a time", word);
        return live_flush(reader, failure) &&
               live_set_time(reader, stamp_of_ticks(ticks, reader->tick_fs), failure);
    }
    reader->skips_word = strchr("bBrRsS", *word) != NULL;
    if (!reader->skips_word && !strchr("01xXzZ", *word))
        return fail(failure, "\"%.40s\" is not a change of value", word);
    for (size_t i = 0; i < reader->channel_count && !reader->skips_word; i++) {
        if (strcmp(reader->codes[i], word + 1) == 0)
            reader->latest.low =
                (reader->latest.low & ~(UINT64_C(1) << i)) | (uint64_t)(*word == '0') << i;
    }
    return true;
}

static bool take_word(LiveReader *reader, const char *word, Failure *failure) {
    if (reader->skips_word) {
        reader->skips_word = false;
        return true;
    }
    if (strcmp(word, "$end") == 0)
        return end_command(reader, failure);
    if (!*reader->command && strncmp(word, "$dump", 5) == 0)
        return true;
    if (*reader->command || *word == '$') {
        APPEND(reader->command, "%s ", word);
        return true;
    }
    if (reader->form == LIVE_VCD_HEAD)
        return fail(failure, "\"%.40s\" stands before $enddefinitions", word);
    return take_change(reader, word, failure);
}

bool live_take_vcd_line(LiveReader *reader, char *line, Failure *failure) {
    char *rest;
    for (char *word = strtok_r(line, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest)) {
        if (!take_word(reader, word, failure))
            return false;
    }
    return true;
}
