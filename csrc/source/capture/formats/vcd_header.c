#include "source/capture/formats/vcd_header.h"

#include <stdlib.h>
#include <string.h>

enum { SLOT_BITS = 19, SLOTS = 1 << SLOT_BITS, TEXT_SIZE = 2 * CHANNEL_NAME_LIMIT };

_Static_assert(SLOTS >= 2 * CHANNEL_LIMIT, "the table of nets stays half empty");

static bool is_blank(char c) {
    return c && (unsigned char)c <= ' ';
}

char *vcd_word(VcdWords *words) {
    char *c = words->rest;
    for (;; c++) {
        while (!c || !*c) {
            if ((words->result = lines_next(words->lines, &c, words->failure)) != READ_OK)
                return words->rest = NULL;
        }
        if (!is_blank(*c))
            break;
    }
    char *word = c;
    while ((unsigned char)*c > ' ')
        c++;
    words->rest = *c ? c + 1 : NULL;
    *c = '\0';
    words->count++;
    return word;
}

bool vcd_skip_to_end(VcdWords *words) {
    const char *word;
    while ((word = vcd_word(words)) && strcmp(word, "$end") != 0)
        continue;
    return word != NULL;
}

/* Identifiers of up to eight bytes, which is all that writers use, each have a code of their own.
 */
static uint64_t code_of(const char *identifier) {
    uint64_t code = 0;
    for (; *identifier; identifier++)
        code = code * 257 + (unsigned char)*identifier;
    return code ? code : UINT64_MAX;
}

static VcdNet *slot_for(const VcdHeader *header, uint64_t code) {
    size_t slot = (size_t)(code * UINT64_C(0x9E3779B97F4A7C15) >> (64 - SLOT_BITS));
    while (header->nets[slot].code && header->nets[slot].code != code)
        slot = (slot + 1) % SLOTS;
    return &header->nets[slot];
}

VcdNet *vcd_net(const VcdHeader *header, const char *identifier) {
    VcdNet *net = slot_for(header, code_of(identifier));
    return net->code ? net : NULL;
}

/* Joins the words up to $end with single spaces, as far as they fit. */
static bool read_text(VcdWords *words, char text[TEXT_SIZE]) {
    size_t length = 0;
    *text = '\0';
    const char *word;
    while ((word = vcd_word(words)) && strcmp(word, "$end") != 0) {
        if (length < TEXT_SIZE)
            length +=
                (size_t)snprintf(text + length, TEXT_SIZE - length, length ? " %s" : "%s", word);
    }
    return word != NULL;
}

static bool take_timescale(VcdHeader *header, const char *text, Failure *failure) {
    char *unit_name;
    int unit;
    uint64_t fs = strtoull(text, &unit_name, 10), divisor = 1;
    if (*unit_name == '.') {
        for (unit_name++; *unit_name >= '0' && *unit_name <= '9' && divisor < 1000000;
             divisor *= 10)
            fs = fs * 10 + (uint64_t)(*unit_name++ - '0');
    }
    unit_name += *unit_name == ' ';
    bool ok = *text != '-' && stamp_unit_named(unit_name, strlen(unit_name), &unit) &&
              !__builtin_mul_overflow(fs, femtoseconds_in(unit), &fs);
    header->tick_fs = fs / divisor;
    return (ok && header->tick_fs) ||
           fail(failure, "\"%.40s\" is not a timescale, such as 10 ns", text);
}

/* The text is: type, width, identifier, name. A port of extended VCD has its range for a width. */
static bool take_variable(VcdHeader *header, char *text, size_t *net_count, Channels *channels,
                          Failure *failure) {
    char *rest;
    const char *type = strtok_r(text, " ", &rest), *width_text = strtok_r(NULL, " ", &rest);
    const char *identifier = strtok_r(NULL, " ", &rest), *name = strtok_r(NULL, "", &rest);
    int first, last;
    bool is_range = name && sscanf(width_text, "[%8d:%8d]", &first, &last) == 2;
    if (!type || !width_text || !identifier || !name ||
        (!is_range && width_text[strspn(width_text, "0123456789")]))
        return fail(failure, "$var needs a type, a width, an identifier and a name");

    VcdNet *net = slot_for(header, code_of(identifier));
    if (!net->code && ++*net_count > CHANNEL_LIMIT)
        return fail(failure, "more than the limit of %d signals; dump only the LCD's scope",
                    CHANNEL_LIMIT);
    net->code = code_of(identifier);
    uint32_t signal = (uint32_t)(net - header->nets);
    name += *name == '\\';
    if (strstr(type, "string") || strstr(type, "event") || strstr(type, "parameter") ||
        strstr(type, "realtime"))
        return true;
    if (strstr(type, "real"))
        return channels_add_analogue(channels, name, signal, failure);
    if (!is_range)
        return channels_add(channels, name, signal, strtoull(width_text, NULL, 10), failure);
    char ranged[TEXT_SIZE + 32];
    snprintf(ranged, sizeof ranged, "%s [%d:%d]", name, first, last);
    return channels_add(channels, ranged, signal, (uint64_t)abs(first - last) + 1, failure);
}

static bool take_declaration(VcdHeader *header, const char *keyword, char *text, size_t *net_count,
                             CaptureInfo *info, Failure *failure) {
    if (strcmp(keyword, "$var") == 0)
        return take_variable(header, text, net_count, &info->channels, failure);
    if (strcmp(keyword, "$timescale") == 0)
        return take_timescale(header, text, failure);
    if (strcmp(keyword, "$scope") == 0) {
        const char *space = strchr(text, ' ');
        return channels_enter_scope(&info->channels, space ? space + 1 : text, failure);
    }
    if (strcmp(keyword, "$upscope") == 0)
        channels_leave_scope(&info->channels);
    const char *rate = strstr(text, " channels at ");
    if (rate && info->sample_hz <= 0)
        info->sample_hz = sample_rate_in(rate + strlen(" channels at "));
    return true;
}

/* Migen writes no $enddefinitions, and GTKWave does without. */
static bool begins_values(const char *word, size_t net_count) {
    return net_count && (strncmp(word, "$dump", strlen("$dump")) == 0 ||
                         (word[0] == '#' && word[1] >= '0' && word[1] <= '9'));
}

bool vcd_header_read(VcdHeader *header, VcdWords *words, const CaptureHints *hints,
                     CaptureInfo *info) {
    Failure *failure = words->failure;
    header->nets = calloc(SLOTS, sizeof *header->nets);
    if (!header->nets)
        return fail(failure, "out of memory");

    size_t net_count = 0;
    char keyword[20], text[TEXT_SIZE];
    const char *word;
    while ((word = vcd_word(words)) && strcmp(word, "$enddefinitions") != 0) {
        if (begins_values(word, net_count)) {
            words->count--;
            break;
        }
        if (*word != '$' || strcmp(word, "$end") == 0 ||
            strncmp(word, "$dump", strlen("$dump")) == 0)
            continue;
        snprintf(keyword, sizeof keyword, "%s", word);
        uint64_t line = lines_number(words->lines);
        if (read_text(words, text) &&
            !take_declaration(header, keyword, text, &net_count, info, failure))
            return fail_at(failure, info->name, line, "%s", failure->text);
    }
    header->word_count = words->count;
    if (words->result == READ_FAILED)
        return false;
    if (words->result == READ_END)
        return fail_at(failure, info->name, lines_number(words->lines),
                       "the file ends before $enddefinitions, so it holds no samples");
    if (hints->has_time_unit && !header->tick_fs)
        header->tick_fs = femtoseconds_in(hints->time_unit);
    if (!header->tick_fs)
        return fail_at(failure, info->name, lines_number(words->lines),
                       "there is no $timescale; give it, as in --time-unit ns");
    return true;
}
