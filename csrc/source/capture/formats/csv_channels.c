/* Which columns of a table hold channels, and of what kind. */
#include "source/capture/formats/csv_heading.h"
#include "source/capture/formats/csv_layout.h"
#include "source/capture/formats/decoder_export.h"

#include <string.h>
#include <strings.h>

enum { BUS_LINES = 3, USUAL_WORD_BITS = 32 };

static const char *heading_at(const CsvStudy *study, size_t column) {
    const char *heading = csv_cell(&study->head.headings, column);
    return *heading ? heading : study->contents.of[column].side_name;
}

/* Of "port[7:0]"; 0 with no such range. */
static unsigned stated_width(const char *heading) {
    const char *bracket = strrchr(heading, '[');
    unsigned first, last;
    if (!bracket || sscanf(bracket, "[%4u:%4u]", &first, &last) != 2)
        return 0;
    return 1 + (first > last ? first - last : last - first);
}

/* Keysight heads a pod "D8-D15". */
static bool is_pod(const char *heading, unsigned *first) {
    unsigned last;
    return sscanf(heading, "D%2u-D%2u", first, &last) == 2 && last == *first + 7;
}

/* A column of whole numbers is given as a word, whose base stays 0 unless it must be one. */
static Column judge_column(const CsvStudy *study, size_t column) {
    const ColumnContents *contents = &study->contents.of[column];
    const char *heading = heading_at(study, column), *unit = csv_cell(&study->head.units, column);
    int base = heading_base(unit) ? heading_base(unit) : heading_base(heading);
    double volts = heading_volts(unit) > 0 ? heading_volts(unit) : heading_volts(heading);
    unsigned pod;
    if (2 * contents->filled <= study->contents.rows || strcasecmp(heading, "trigger") == 0 ||
        heading_of_time(heading).counts_samples || stated_width(heading) > WIDEST_VECTOR)
        return (Column){COLUMN_IGNORED, 0, 0};
    if (stated_width(heading) > 1 || is_pod(heading, &pod) || (heading_base(heading) && !*unit)) {
        base = base ? base : column_word_base(contents);
        return (Column){base ? COLUMN_WORD : COLUMN_IGNORED, base, 0};
    }
    if (column_holds_levels(contents))
        return (Column){COLUMN_LEVEL, 0, 0};
    if (column_counts_rows(contents) || heading_of_time(heading).is_time ||
        (study->layout->has_time &&
         contents->digest == study->contents.of[study->time_column].digest))
        return (Column){COLUMN_IGNORED, 0, 0};
    if (column_holds_numbers(contents) && !base && (volts > 0 || contents->fractions))
        return (Column){COLUMN_VOLTS, 0, volts};
    return (Column){base || column_word_base(contents) ? COLUMN_WORD : COLUMN_IGNORED, base, 0};
}

/* Whole numbers are a packed bus where there is no other; else they are volts, or an ADC's steps.
 */
static void settle_whole_numbers(CsvStudy *study) {
    CsvLayout *layout = study->layout;
    size_t lines = 0;
    for (size_t i = 0; i < layout->columns; i++) {
        const ColumnContents *contents = &study->contents.of[i];
        lines += layout->column[i].role > COLUMN_TIME && contents->rises + contents->falls > 1;
    }
    for (size_t i = 0; i < layout->columns; i++) {
        Column *column = &layout->column[i];
        const ColumnContents *contents = &study->contents.of[i];
        if (column->role != COLUMN_WORD || column->base)
            continue;
        if (lines < BUS_LINES && !column_has_two_values(contents))
            column->base = column_word_base(contents);
        else
            *column =
                (Column){column_holds_numbers(contents) ? COLUMN_VOLTS : COLUMN_IGNORED, 0, 0};
    }
}

static uint32_t signal_of(const CsvStudy *study, size_t column) {
    return study->layout->first_signal + (uint32_t)column;
}

/* The only word in a file, and a pod, have channels with plain numbers. */
static bool add_word(CsvStudy *study, size_t column, bool is_only, Failure *failure) {
    Channels *channels = &study->info->channels;
    const char *heading = heading_at(study, column);
    if (names_decoded_bytes(heading))
        return fail(failure, DECODER_EXPORT_WORDS);
    uint64_t seen =
        column_bits_seen(&study->contents.of[column], study->layout->column[column].base);
    unsigned first = 0, width = stated_width(heading);
    bool is_numbered = is_pod(heading, &first);
    if (!width)
        width = is_numbered ? 8 : seen >> USUAL_WORD_BITS ? WIDEST_VECTOR : USUAL_WORD_BITS;
    if (!is_numbered && (!is_only || stated_width(heading)))
        return channels_add(channels, heading, signal_of(study, column), width, failure);
    for (unsigned bit = 0; bit < width; bit++) {
        char name[32];
        snprintf(name, sizeof name, is_numbered ? "D%u" : "Channel %u", first + bit);
        if (!channels_add(channels, name, signal_of(study, column), 1, failure))
            return false;
        channels->at[channels->count - 1].bit = (uint8_t)bit;
    }
    return true;
}

static bool add_line(CsvStudy *study, size_t column, Failure *failure) {
    Channels *channels = &study->info->channels;
    char name[CHANNEL_NAME_LIMIT + 2];
    snprintf(name, sizeof name, "%s", heading_at(study, column));
    heading_cut_volts(name);
    if (strcasecmp(name, "logic") == 0 || strcasecmp(name, "value") == 0 || !*name) {
        size_t place = 0;
        for (size_t i = 0; i < column; i++)
            place += study->layout->column[i].role > COLUMN_TIME;
        snprintf(name, sizeof name, "%s", csv_cell(&study->head.listed_names, place));
    }
    if (!*name)
        snprintf(name, sizeof name, "Channel %zu", channels->count);
    const Column *kind = &study->layout->column[column];
    if (kind->role == COLUMN_LEVEL)
        return channels_add(channels, name, signal_of(study, column), 1, failure);
    if (!channels_add_analogue(channels, name, signal_of(study, column), failure))
        return false;
    channels->at[channels->count - 1].lacks_unit = kind->volts == 0;
    return true;
}

/* Those with no name are numbered, the digital ones first. */
static bool add_channels(CsvStudy *study, Failure *failure) {
    const CsvLayout *layout = study->layout;
    size_t digital = 0;
    for (size_t i = 0; i < layout->columns; i++)
        digital += layout->column[i].role == COLUMN_LEVEL || layout->column[i].role == COLUMN_WORD;
    for (size_t i = 0; i < layout->columns; i++) {
        if (layout->column[i].role == COLUMN_WORD && !add_word(study, i, digital == 1, failure))
            return false;
        if (layout->column[i].role == COLUMN_LEVEL && !add_line(study, i, failure))
            return false;
    }
    for (size_t i = 0; i < layout->columns; i++) {
        if (layout->column[i].role == COLUMN_VOLTS && !add_line(study, i, failure))
            return false;
    }
    if (!study->info->channels.count)
        return fail(failure,
                    "no column holds levels of 0 and 1, or volts; export the raw channels");
    return true;
}

bool csv_find_channels(CsvStudy *study, Failure *failure) {
    CsvLayout *layout = study->layout;
    for (size_t i = 0; i < layout->columns; i++) {
        if (layout->column[i].role != COLUMN_TIME)
            layout->column[i] = judge_column(study, i);
    }
    settle_whole_numbers(study);
    if (!add_channels(study, failure))
        return csv_fail(study, failure, "%s", failure->text);
    return true;
}
