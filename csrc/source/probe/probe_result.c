#include "source/probe/probe_result.h"

#include "base/lines.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char OPENING[] = "lcd1621-probe";

typedef struct {
    ProbeResult result;
    uint16_t sum;
    bool is_open;
} Reading;

const long *probe_value(const ProbeResult *result, const char *line, const char *key) {
    for (size_t i = 0; i < result->count; i++) {
        if (strcmp(result->values[i].line, line) == 0 && strcmp(result->values[i].key, key) == 0)
            return &result->values[i].value;
    }
    return NULL;
}

/* Drops a terminal's time stamp or a mail's quoting, and makes spaces of what is not ASCII, such
 * as the no-break spaces of a web page. */
static char *plain_text(char *line) {
    for (char *letter = line; *letter; letter++) {
        if ((unsigned char)*letter > '~' || (unsigned char)*letter < ' ')
            *letter = ' ';
        if (*letter == '>' || *letter == ']')
            line = letter + 1;
    }
    return line;
}

static bool parse_value(char *word, long *value, Failure *failure) {
    char *equals = strchr(word, '='), *end = NULL;
    errno = 0;
    if (equals)
        *value = strtol(equals + 1, &end, 10);
    if (!equals || end == equals + 1 || *end || errno)
        return fail(failure, "'%.40s' is not of the form name=number", word);
    *equals = '\0';
    return true;
}

static void add_to_sum(Reading *reading, const char *word) {
    for (; *word; word++)
        reading->sum = (uint16_t)(reading->sum * 31 + *word);
}

static bool take_values(Reading *reading, const char *name, char **rest, Failure *failure) {
    ProbeResult *result = &reading->result;
    add_to_sum(reading, name);
    for (char *word; (word = strtok_r(NULL, " ", rest)); result->count++) {
        if (result->count == PROBE_MAX_VALUES)
            return fail(failure, "a result has at most %d values", PROBE_MAX_VALUES);
        add_to_sum(reading, word);
        if (!parse_value(word, &result->values[result->count].value, failure))
            return false;
        snprintf(result->values[result->count].line, sizeof result->values->line, "%s", name);
        snprintf(result->values[result->count].key, sizeof result->values->key, "%s", word);
    }
    return true;
}

static bool take_end(const Reading *reading, char **rest, Failure *failure) {
    char *word = strtok_r(NULL, " ", rest);
    long sum = -1;
    if (word && !parse_value(word, &sum, failure))
        return false;
    if (sum != reading->sum)
        return fail(failure, "the sum does not fit the lines above it: copy the result again");
    return true;
}

/* READ_OK after the last line of a whole result, and READ_END after any other. */
static ReadResult take_line(Reading *reading, char *line, Failure *failure) {
    char *opening = strstr(line, OPENING);
    if (opening) {
        plain_text(opening); /* for its spaces: nothing after the opening is a time stamp */
        long format = strtol(opening + strlen(OPENING), NULL, 10);
        *reading = (Reading){.is_open = true};
        if (format == 1)
            return READ_END;
        failure_set(failure, "this result has format %ld, and this lcd1621 reads format 1", format);
        return READ_FAILED;
    }
    char *rest = NULL;
    const char *name = strtok_r(plain_text(line), " ", &rest);
    if (!reading->is_open || !name)
        return READ_END;
    if (strcmp(name, "end") != 0)
        return take_values(reading, name, &rest, failure) ? READ_END : READ_FAILED;
    reading->is_open = false;
    return take_end(reading, &rest, failure) ? READ_OK : READ_FAILED;
}

/* A reset of the board cuts a result short and starts another, so a broken one is passed over. */
static bool read_results(ProbeResult *result, Lines *lines, const char *path, Failure *failure) {
    Reading reading = {0};
    Failure cause;
    failure_set_at(&cause, path, 0, "no line says '%s 1', so this is not what ChipProbe prints",
                   OPENING);
    bool found = false;
    char *line;
    ReadResult got;
    while ((got = lines_next(lines, &line, failure)) == READ_OK) {
        ReadResult taken = take_line(&reading, line, &cause);
        if (taken == READ_FAILED) {
            failure_set_at(&cause, path, lines_number(lines), "%s", cause.text);
            reading.is_open = false;
        } else if (taken == READ_OK) {
            *result = reading.result;
            found = true;
        }
    }
    if (got == READ_FAILED)
        return false;
    if (found)
        return true;
    if (reading.is_open)
        return fail_at(failure, path, lines_number(lines),
                       "the result stops before its 'end' line");
    *failure = cause;
    return false;
}

bool probe_result_read(ProbeResult *result, FILE *stream, const char *name, Failure *failure) {
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    bool is_read = read_results(result, lines, name, failure);
    lines_close(lines);
    return is_read;
}
