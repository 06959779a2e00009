/* The program's reports, as strings. */
#include "api/chip.h"
#include "output/picture/display_svg.h"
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
    if (!chip)
        return NO_CHIP "\n";
    const char *text = write_into(&chip->report, report_write, chip->run);
    return text ? text : "out of memory\n";
}

const char *lcd1621_report_json(lcd1621_chip *chip) {
    Failure ignored;
    if (!chip || !bus_log_is_whole(&chip->run->log, &ignored))
        return NULL;
    return write_into(&chip->json, report_json, chip->run);
}

static void draw(const Run *run, FILE *out) {
    display_svg_write(out, run->bench, run->glass);
}

const char *lcd1621_svg(lcd1621_chip *chip) {
    return chip ? write_into(&chip->svg, draw, chip->run) : NULL;
}

bool lcd1621_passed(const lcd1621_chip *chip) {
    return chip && chip->is_good && run_passed(chip->run) &&
           !findings_of_rule(chip->run->findings, NO_SUCH_ICON);
}
