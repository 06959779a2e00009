/* The emulated microcontroller of a run. */
#include "run/firmware.h"

#include "base/units.h"
#include "report/sections.h"

#include <string.h>
#include <strings.h>

static void print_serial(FILE *out, const char *text) {
    for (const char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "  serial: %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void print_text(const Run *run, FILE *out) {
    const FirmwareFacts *facts = run->firmware;
    if (!facts)
        return;
    fprintf(out, "Firmware: %s at %s for %s, pins", facts->mcu, frequency_text(facts->hz).text,
            time_text(facts->ran).text);
    for (unsigned wire = 0; wire < WIRES; wire++) {
        if (*facts->pins[wire])
            fprintf(out, "%s%s=%s", wire ? "," : " ", wire_key(wire), facts->pins[wire]);
    }
    fputs(facts->pins_worked_out ? " (worked out)\n" : "\n", out);
    if (*facts->built_for && strcasecmp(facts->built_for, facts->mcu) != 0)
        fprintf(out, "  the file was built for the %s\n", facts->built_for);
    if (facts->divider > 1)
        fprintf(out, "  it divides that clock by %u, to %s\n", facts->divider,
                frequency_text((double)facts->hz / facts->divider).text);
    print_serial(out, facts->serial);
}

static void add_json(const Run *run, json_t *report) {
    const FirmwareFacts *facts = run->firmware;
    if (!facts)
        return;
    json_t *pins = json_object();
    for (unsigned wire = 0; wire < WIRES; wire++) {
        if (*facts->pins[wire])
            json_object_set_new(pins, wire_key(wire), json_string(facts->pins[wire]));
    }
    json_object_set_new(report, "firmware",
                        json_pack("{s:s, s:i, s:i, s:f, s:o, s:s, s:s?}", "mcu", facts->mcu,
                                  "freq_hz", (int)facts->hz, "clock_divider", (int)facts->divider,
                                  "ran_s", seconds_of(facts->ran), "pins", pins, "serial",
                                  facts->serial, "crash", facts->crash));
}

const ReportSection FIRMWARE_SECTION = {.text = print_text, .json = add_json};
