#include "source/capture/formats/csv_layout.h"

#include "source/capture/cells.h"

#include <stdlib.h>
#include <string.h>

static const char *format_name(const CsvStudy *study) {
    const char *heading = csv_cell(&study->head.headings, study->time_column);
    if (study->head.by_dsview)
        return "DSView CSV";
    if (study->head.by_sigrok)
        return "sigrok CSV";
    if (study->info->channels.traces == study->info->channels.count)
        return "CSV of volts";
    if (strcmp(heading, "Sample in Buffer") == 0)
        return "Vivado ILA CSV";
    if (strcmp(heading, "Time[s]") == 0)
        return "Saleae Logic 1 CSV";
    return strcmp(heading, "Time [s]") == 0 ? "Saleae Logic 2 CSV" : "CSV";
}

bool csv_check_extra_cell(const CsvLayout *layout, const char *cell, Failure *failure) {
    double number;
    if (!cell_number(cell, &number))
        return true;
    return fail(failure, "the row has more than %zu cells%s", layout->columns,
                layout->delimiter == ','
                    ? "; a decimal comma needs quotes, or semicolons between the cells"
                    : "");
}

static bool study_table(CsvStudy *study, FILE *stream, Failure *failure) {
    CsvLayout *layout = study->layout;
    const CsvHead *head = &study->head;
    if (!csv_head_read(&study->head, stream, study->name, failure))
        return false;
    layout->first_line = head->first.line;
    layout->delimiter = head->first.delimiter;
    layout->columns = head->headings.line ? head->headings.width : head->first.width;
    study->info->format = "CSV";
    if (!csv_check_extra_cell(layout, csv_cell(&head->first, layout->columns), failure))
        return fail_at(failure, study->name, head->first.line, "%s", failure->text);
    study->contents.columns = layout->columns;
    if (!csv_contents_read(&study->contents, head, stream, failure) ||
        !csv_find_times(study, failure) || !csv_find_channels(study, failure))
        return false;
    study->info->format = format_name(study);
    return true;
}

bool csv_layout_read(CsvLayout *layout, FILE *stream, const char *name, CaptureInfo *info,
                     Failure *failure) {
    CsvStudy *study = calloc(1, sizeof *study);
    if (!study)
        return fail(failure, "out of memory");
    study->layout = layout;
    study->info = info;
    study->name = name;
    bool ok = study_table(study, stream, failure);
    csv_head_free(&study->head);
    free(study);
    return ok;
}
