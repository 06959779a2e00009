#include "source/capture/csv_layout.h"

#include "source/capture/cells.h"

#include <math.h>
#include <string.h>
#include <strings.h>

enum { LOOK_AHEAD_ROWS = 20000 };

typedef struct {
    CsvLayout *layout;
    CaptureInfo *info;
    const CaptureHints *hints;
    CsvHead head;
    size_t time_column;
    TimeHeading time_heading;

    /* What the rows ahead hold in that column. */
    bool only_levels, only_whole_numbers, has_bare_number;
    char evident_mark, doubtful_mark;
    uint64_t doubtful_line;
} Study;

static const char *heading_of(const Study *study, size_t column) {
    return column < study->head.headings.count ? study->head.headings.cells[column] : "";
}

static const char *first_cell_of(const Study *study, size_t column) {
    return column < study->head.first.count ? study->head.first.cells[column] : "";
}

/* With no heading for it, the first column that holds anything is looked at. */
static bool find_time_column(Study *study, Failure *failure) {
    static const int MERIT[] = {
        [TIME_IN_SAMPLES] = 1, [TIME_WITHOUT_UNIT] = 2, [TIME_WITH_UNIT] = 3};
    while (study->time_column + 1 < study->layout->columns &&
           !*first_cell_of(study, study->time_column))
        study->time_column++;
    for (size_t column = 0; column < study->layout->columns; column++) {
        int unit = 0;
        TimeHeading heading = csv_time_heading(heading_of(study, column), &unit);
        if (heading && study->time_heading &&
            strcmp(heading_of(study, column), heading_of(study, study->time_column)) == 0)
            return fail(failure, "each channel has a time column of its own. Export the digital "
                                 "channels alone, with one time column for all");
        if (MERIT[heading] > MERIT[study->time_heading]) {
            study->time_column = column;
            study->time_heading = heading;
            study->layout->style.unit = unit;
        }
    }
    return true;
}

static void study_time_cell(Study *study, const char *cell, uint64_t line) {
    const char *mark = strpbrk(cell, ".,");
    study->only_levels &= !*cell || cell_level(cell);
    study->only_whole_numbers &= !cell[strspn(cell, "+-0123456789")];
    study->has_bare_number |= *cell && !mark;
    if (!study->evident_mark)
        study->evident_mark = stamp_evident_mark(cell);
    if (mark && !study->doubtful_mark) {
        study->doubtful_mark = *mark;
        study->doubtful_line = line;
    }
}

/* A row that cannot be read is left for the scan to refuse. */
static void look_ahead(Study *study, Lines *lines) {
    study->only_levels = study->only_whole_numbers = true;
    study_time_cell(study, first_cell_of(study, study->time_column), study->head.first.line);
    Failure ignored;
    char *rest;
    for (int row = 0; row < LOOK_AHEAD_ROWS && (study->only_levels || !study->evident_mark) &&
                      lines_next(lines, &rest, &ignored) == READ_OK;
         row++) {
        if (row_is_void(rest, study->layout->delimiter))
            continue;
        for (size_t column = 0; rest && column <= study->time_column; column++) {
            const char *cell = cells_next(&rest, study->layout->delimiter);
            if (column == study->time_column)
                study_time_cell(study, cell, lines_number(lines));
        }
    }
}

static bool settle_decimal_mark(Study *study, Failure *failure) {
    CsvLayout *layout = study->layout;
    char usual = layout->delimiter == ';' ? ',' : '.';
    /* With semicolons 1,004 has decimals, but not surely so below a row with a bare 999. */
    bool may_group =
        layout->delimiter == ';' ? study->has_bare_number : study->doubtful_mark == ',';
    if (!study->evident_mark && study->doubtful_mark && may_group)
        return fail_at(failure, study->info->name, study->doubtful_line,
                       "the %s in this time could be a decimal mark or group thousands. Save the "
                       "times without grouping, or with four decimals or more",
                       study->doubtful_mark == ',' ? "comma" : "point");
    layout->style.decimal_mark = (char)(study->evident_mark    ? study->evident_mark
                                        : study->doubtful_mark ? study->doubtful_mark
                                                               : usual);
    return true;
}

/* sigrok counts in the coarsest of s, ms, us and so on that a sample fills, and may round the
 * period down to a whole number of them: 41 ns at 24 MHz. It then starts at one period. */
static void take_sigrok_times(Study *study) {
    double hz = study->info->sample_hz, per_second = 1;
    while (per_second < hz)
        per_second *= 1000;
    double period = floor(per_second / hz);
    Stamp first;
    bool is_rounded =
        stamp_parse(first_cell_of(study, study->time_column), (TimeStyle){0, '.'}, &first) &&
        (double)first.seconds == period;
    study->layout->ticks_hz = is_rounded ? period * hz : per_second;
    study->layout->style.unit = 0;
}

static bool settle_time_unit(Study *study, Failure *failure) {
    CsvLayout *layout = study->layout;
    CaptureInfo *info = study->info;
    if (!layout->has_time || study->time_heading == TIME_IN_SAMPLES) {
        layout->ticks_hz = info->sample_hz;
        return info->sample_hz > 0 ||
               fail(failure, "the file gives neither times nor a sample rate; give the rate, as in "
                             "--sample-rate 24MHz");
    }
    if (study->hints->has_time_unit) {
        layout->style.unit = study->hints->time_unit;
    } else if (study->head.by_sigrok && info->sample_hz > 0 && study->only_whole_numbers) {
        take_sigrok_times(study);
    } else if (study->head.has_unit_row) {
        layout->style.unit = study->head.unit;
    } else if (study->time_heading != TIME_WITH_UNIT &&
               !csv_unit_in_heading(heading_of(study, study->time_column), &layout->style.unit)) {
        const char *first = first_cell_of(study, study->time_column);
        if (study->only_whole_numbers)
            return fail(failure, "the times are whole numbers of no stated unit; give it, as in "
                                 "--time-unit us, or in the heading, as in \"Time [us]\"");
        info->assumed_seconds = !strpbrk(first, ":s");
    }
    return true;
}

static int word_base_of(const char *heading) {
    static const struct {
        const char *ending;
        int base;
    } BASES[] = {{"[hex]", 16}, {"[dec]", 10}, {"[bin]", 2}};
    size_t length = strlen(heading);
    for (size_t i = 0; i < COUNT_OF(BASES) && length >= 5; i++) {
        if (strcasecmp(heading + length - 5, BASES[i].ending) == 0)
            return BASES[i].base;
    }
    return 0;
}

/* A column that should hold levels and does not is kept, so that the scan refuses its line. */
static bool holds_levels(const Study *study, size_t column) {
    static const char *const OTHERS[] = {"index", "row", "no", "#", "id", "trigger", "V", "V DC"};
    const char *heading = heading_of(study, column), *first = first_cell_of(study, column);
    int unit;
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++) {
        if (strcasecmp(heading, OTHERS[i]) == 0)
            return false;
    }
    if (!study->head.headings.line)
        return *first != '\0';
    if (csv_time_heading(heading, &unit))
        return false;
    if (!*heading) /* before the time, it numbers the rows, as pandas does */
        return column > study->time_column && cell_level(first);
    if (strpbrk(first, ".,"))
        return cell_level(first) && strlen(first) < 6;
    return cell_level(first) || channel_number_in(heading) >= 0 ||
           study->layout->columns - study->layout->has_time <= 3;
}

static bool add_numbered_channel(Channels *channels, Failure *failure) {
    char name[32];
    snprintf(name, sizeof name, "Channel %zu", channels->count);
    return channels_add(channels, name, (uint32_t)channels->count, 1, failure);
}

static bool add_level_column(Study *study, const char *heading, Failure *failure) {
    Channels *channels = &study->info->channels;
    const CsvRow *listed = &study->head.listed_names;
    if (channels->count >= MAX_LANES)
        return fail(failure, "more than the limit of %d channels", MAX_LANES);
    if (!*heading || strcasecmp(heading, "logic") == 0)
        heading = channels->count < listed->count ? listed->cells[channels->count] : "";
    return *heading ? channels_add(channels, heading, (uint32_t)channels->count, 1, failure)
                    : add_numbered_channel(channels, failure);
}

static bool assign_columns(Study *study, Failure *failure) {
    CsvLayout *layout = study->layout;
    if (layout->has_time)
        layout->roles[study->time_column] = COLUMN_TIME;
    for (size_t column = 0; column < layout->columns && !layout->word_base; column++) {
        if (!layout->roles[column] && (layout->word_base = word_base_of(heading_of(study, column))))
            layout->roles[column] = COLUMN_WORD;
    }
    for (size_t bit = 0; layout->word_base && bit < CSV_WORD_CHANNELS; bit++) {
        if (!add_numbered_channel(&study->info->channels, failure))
            return false;
    }
    for (size_t column = 0; column < layout->columns && !layout->word_base; column++) {
        if (layout->roles[column] || !holds_levels(study, column))
            continue;
        layout->roles[column] = COLUMN_LEVEL;
        if (!add_level_column(study, heading_of(study, column), failure))
            return false;
    }
    return study->info->channels.count > 0 ||
           fail(failure, "no column holds levels of 0 and 1; export the digital channels");
}

static const char *format_name(const Study *study) {
    const char *heading = heading_of(study, study->time_column);
    if (study->head.by_dsview)
        return "DSView CSV";
    if (study->head.by_sigrok)
        return "sigrok CSV";
    if (strcmp(heading, "Time[s]") == 0)
        return "Saleae Logic 1 CSV";
    return strcmp(heading, "Time [s]") == 0 ? "Saleae Logic 2 CSV" : "CSV";
}

static bool study_table(Study *study, Lines *lines, Failure *failure) {
    CsvLayout *layout = study->layout;
    CaptureInfo *info = study->info;
    const CsvRow *top = study->head.headings.line ? &study->head.headings : &study->head.first;
    layout->first_line = study->head.first.line;
    layout->delimiter = study->head.first.delimiter;
    layout->columns = top->count;
    if (info->sample_hz <= 0)
        info->sample_hz = study->head.sample_hz;
    info->format = "CSV";
    if (!find_time_column(study, failure))
        return fail_at(failure, info->name, top->line, "%s", failure->text);
    info->format = format_name(study);

    look_ahead(study, lines);
    layout->has_time = study->time_heading || !study->only_levels;
    if (!settle_decimal_mark(study, failure))
        return false;
    return (settle_time_unit(study, failure) && assign_columns(study, failure)) ||
           fail_at(failure, info->name, top->line, "%s", failure->text);
}

bool csv_layout_read(CsvLayout *layout, FILE *stream, const CaptureHints *hints, CaptureInfo *info,
                     Failure *failure) {
    Lines *lines = lines_open(stream, info->name, failure);
    Study study = {.layout = layout, .info = info, .hints = hints};
    bool ok = lines && csv_head_read(&study.head, lines, info->name, failure) &&
              study_table(&study, lines, failure);
    csv_head_free(&study.head);
    lines_close(lines);
    return ok;
}
