#include "cli/firmware_report.h"

#ifdef HAVE_SIMAVR

#include "base/units.h"

#include <string.h>
#include <strings.h>

static void write_serial(FILE *out, const char *text) {
    for (const char *line = text; *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(out, "  serial: %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static void write_text(void *self, FILE *out) {
    const FirmwareRun *run = self;
    fprintf(out, "Firmware: %s at %s for %s, pins", run->choice.name,
            frequency_text(run->choice.hz).text, time_text(mcu_now(run->mcu)).text);
    for (unsigned wire = 0; wire < WIRES; wire++) {
        if (run->wiring.pin[wire] != NOT_WIRED)
            fprintf(out, "%s%s=%s", wire ? "," : " ", wire_key(wire),
                    mcu_pin_name(run->wiring.pin[wire]).text);
    }
    fputs(run->pins_worked_out ? " (worked out)\n" : "\n", out);
    if (*run->built_for && strcasecmp(run->built_for, run->choice.name) != 0)
        fprintf(out, "  the file was built for the %s\n", run->built_for);
    write_serial(out, mcu_serial_text(run->mcu));
}

static void write_json(void *self, json_t *report) {
    const FirmwareRun *run = self;
    json_t *pins = json_object();
    for (unsigned wire = 0; wire < WIRES; wire++) {
        if (run->wiring.pin[wire] != NOT_WIRED)
            json_object_set_new(pins, wire_key(wire),
                                json_string(mcu_pin_name(run->wiring.pin[wire]).text));
    }
    json_object_set_new(report, "firmware",
                        json_pack("{s:s, s:i, s:f, s:o, s:s, s:s?}", "mcu", run->choice.name,
                                  "freq_hz", (int)run->choice.hz, "ran_s",
                                  seconds_of(mcu_now(run->mcu)), "pins", pins, "serial",
                                  mcu_serial_text(run->mcu), "crash", mcu_crash(run->mcu)));
}

ReportSection firmware_section(FirmwareRun *run) {
    return (ReportSection){run, write_text, write_json};
}

static bool has_clocked_a_bit(const FirmwareRun *run, const Bench *bench) {
    return bench_totals(bench)->transfers &&
           mcu_edge_count(run->mcu, run->wiring.pin[LCD1621_WR]) >= 2;
}

bool firmware_judge(const FirmwareRun *run, const Bench *bench, Failure *failure) {
    if (!mcu_crash(run->mcu) && has_clocked_a_bit(run, bench))
        return true;
    *failure = mcu_explain_silence(run->mcu);
    return false;
}

#endif
