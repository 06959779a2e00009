/* The program's reports, as strings. */
#include "api/chip.h"
#include "report/report.h"

#include <stdlib.h>

typedef void Reporter(const Run *run, FILE *out);

/* Null if memory runs out. */
static const char *write_into(char **text, Reporter *write, const Run *run) {
    free(*text);
    *text = NULL;
    size_t size;
    FILE *out = open_memstream(text, &size);
    if (!out)
        return NULL;
    write(run, out);
    return fclose(out) == 0 ? *text : NULL;
}

const char *lcd1621_report(lcd1621_chip *chip) {
    const char *text = write_into(&chip->report, report_write, chip->run);
    return text ? text : "out of memory\n";
}

const char *lcd1621_report_json(lcd1621_chip *chip) {
    Failure ignored;
    if (!bus_log_is_whole(&chip->run->log, &ignored))
        return NULL;
    return write_into(&chip->json, report_json, chip->run);
}

bool lcd1621_passed(const lcd1621_chip *chip) {
    return chip->is_good && run_passed(chip->run);
}
