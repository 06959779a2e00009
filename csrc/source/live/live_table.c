/* A table of levels with a time in its first column, or else a row for each sample. */
#include "source/capture/cells.h"
#include "source/capture/formats/csv_heading.h"
#include "source/capture/reader.h"
#include "source/live/live_reader.h"

#include <string.h>

/* sigrok states the rate and the channels' names in comments. */
static bool take_comment(LiveReader *reader, char *line, Failure *failure) {
    char *colon = strchr(line, ':');
    if (!colon)
        return true;
    *colon = '\0';
    if (strstr(line, "amplerate") || strstr(line, "ample rate"))
        reader->sample_hz = sample_rate_in(colon + 1 + strspn(colon + 1, " "));
    if (!strstr(line, "Channels ("))
        return true;
    reader->channel_count = 0;
    for (char *rest = colon + 1; rest;) {
        if (!live_add_channel(reader, cells_next(&rest, ','), failure))
            return false;
    }
    return true;
}

static bool take_headings(LiveReader *reader, char *line, Failure *failure) {
    char *rest = line, *cell = cells_next(&rest, reader->delimiter);
    TimeHeading heading = heading_of_time(cell);
    if (reader->has_time_column) { /* a row of units */
        if (heading.unit_kind == UNIT_KNOWN && !reader->hints->has_time_unit)
            reader->time_unit = heading.unit;
        return true;
    }
    reader->has_time_column = heading.is_time || heading.counts_samples;
    reader->counts_samples = heading.counts_samples;
    reader->time_unit = heading.unit_kind == UNIT_KNOWN ? heading.unit : 0;
    if (reader->hints->has_time_unit)
        reader->time_unit = reader->hints->time_unit;
    else if (heading.is_time && heading.unit_kind == UNIT_UNKNOWN)
        return fail(failure, "the unit of \"%.40s\" is unknown; give it with --time-unit", cell);
    if (reader->has_time_column && rest)
        cell = cells_next(&rest, reader->delimiter);
    if (strcmp(cell, "logic") == 0)
        return true;
    for (reader->channel_count = 0; live_add_channel(reader, cell, failure);) {
        if (!rest)
            return true;
        cell = cells_next(&rest, reader->delimiter);
    }
    return false;
}

static bool begin_rows(LiveReader *reader, const char *line, Failure *failure) {
    reader->form = LIVE_TABLE;
    if (reader->hints->sample_hz > 0)
        reader->sample_hz = reader->hints->sample_hz;
    if ((!reader->has_time_column || reader->counts_samples) && reader->sample_hz <= 0)
        return fail(failure, "the table has no times and states no rate; give --sample-rate");
    size_t cells = 1;
    for (; (line = strchr(line, reader->delimiter)); line++)
        cells++;
    for (size_t i = reader->channel_count; i + reader->has_time_column < cells; i++) {
        char name[LIVE_NAME_SIZE];
        snprintf(name, sizeof name, "D%zu", i);
        if (!live_add_channel(reader, name, failure))
            return false;
    }
    return true;
}

static bool take_time(LiveReader *reader, char **rest, Failure *failure) {
    uint64_t sample = reader->rows++;
    const char *cell = reader->has_time_column ? cells_next(rest, reader->delimiter) : "";
    Stamp stamp;
    if (reader->has_time_column && !reader->counts_samples) {
        bool has_comma = reader->delimiter != ',' && strchr(cell, ',');
        if (!stamp_parse(cell, (TimeStyle){reader->time_unit, has_comma ? ',' : '.'}, &stamp))
            return fail(failure, "\"%.40s\" is not a time", cell);
    } else if (!reader->has_time_column || cell_word(cell, 10, &sample)) {
        stamp = stamp_of_sample(sample, reader->sample_hz);
    } else {
        return fail(failure, "\"%.40s\" is not the number of a sample", cell);
    }
    return live_set_time(reader, stamp, failure);
}

static bool take_levels(LiveReader *reader, char *rest, Failure *failure) {
    if (!take_time(reader, &rest, failure))
        return false;
    uint64_t low = 0, others = 0;
    const char *other = NULL;
    for (size_t i = 0; i < reader->channel_count; i++) {
        bool is_ignored = reader->ignored >> i & 1;
        if (!rest && !is_ignored)
            return fail(failure, "the row has %zu of %zu channels", i, reader->channel_count);
        const char *cell = rest ? cells_next(&rest, reader->delimiter) : "";
        char level = cell_level(cell);
        other = !level && !is_ignored && !other ? cell : other;
        others |= (uint64_t)!level << i;
        low |= (uint64_t)(level == '0' && !is_ignored) << i;
    }
    /* Columns of remarks or volts may stand beside the bus, from the first row on. */
    if (reader->rows == 1 && reader->channel_count >= 3 + (size_t)__builtin_popcountll(others))
        reader->ignored = others;
    else if (other)
        return fail(failure, "\"%.40s\" is not 0 or 1; --follow takes logic channels only", other);
    reader->latest.low = low;
    return live_flush(reader, failure);
}

/* Channels may be named 0, 1 and 2, so a row of levels is told by all its cells. */
static bool is_headings(const LiveReader *reader, const char *line) {
    if (reader->has_time_column)
        return !strchr("0123456789-.", line[*line == '"']);
    char start[4 * LIVE_NAME_SIZE], *rest = start;
    snprintf(start, sizeof start, "%s", line);
    cells_next(&rest, reader->delimiter);
    for (int i = 0; i < 2 && rest; i++) {
        if (!cell_level(cells_next(&rest, reader->delimiter)))
            return true;
    }
    return !strchr("0123456789-\"", *line);
}

bool live_take_row(LiveReader *reader, char *line, Failure *failure) {
    line += strspn(line, " ");
    if (!line[strspn(line, ",; \t")])
        return true;
    if (*line == ';' || *line == '#' || strncmp(line, "META ", 5) == 0)
        return reader->form == LIVE_TABLE || take_comment(reader, line, failure);
    if (reader->form == LIVE_TABLE)
        return take_levels(reader, line, failure);
    reader->delimiter = cells_delimiter(line);
    if (is_headings(reader, line))
        return take_headings(reader, line, failure);
    return begin_rows(reader, line, failure) && take_levels(reader, line, failure);
}
