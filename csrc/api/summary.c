/* The library's short report. */
#include "api/chip.h"

#include "bench/names.h"
#include "output/picture/text_art.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_totals(FILE *out, const Bench *bench) {
    const BenchTotals *totals = bench_totals(bench);
    fprintf(out, "%s after %s: %" PRIu64 " transfers, %" PRIu64 " commands\n",
            bench_board(bench)->part->name, time_text(bench_now(bench)).text, totals->transfers,
            totals->commands);
    if (bench_board(bench)->engine == LCD1621_ENGINE_BOTH)
        fprintf(out, "RTL and golden model: %" PRIu64 " frames compared, %" PRIu64 " mismatches\n",
                totals->frames_checked, totals->mismatches);
    fprintf(out, "RAM: %s\n\n", nibbles_text(bench_state(bench)->ram).text);
}

static void write_display(FILE *out, const lcd1621_chip *chip) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    if (!chip->glass.count) {
        draw_dot_grid(out, bench_board(chip->bench)->part, lit);
        return;
    }
    GlassReading reading;
    glass_reading(&chip->glass, lit, &reading);
    draw_glass(out, &chip->glass, lit);
    fprintf(out, "The glass reads \"%s\".\n", reading.text);
}

static void write_findings(FILE *out, const Bench *bench) {
    fputs(bench_finding_at(bench, 0) ? "\n" : "\nNo findings.\n", out);
    const Finding *found;
    for (size_t i = 0; (found = bench_finding_at(bench, i)); i++) {
        fprintf(out, "%s %s (x%" PRIu64 ", first at %s): %s\n",
                severity_name(found->rule->severity), found->rule->name, found->count,
                time_text(found->first).text, found->message);
        if (found->rule->cure)
            fprintf(out, "    %s\n", found->rule->cure);
    }
}

const char *lcd1621_report(lcd1621_chip *chip) {
    free(chip->report);
    chip->report = NULL;
    size_t size;
    FILE *out = open_memstream(&chip->report, &size);
    if (out) {
        write_totals(out, chip->bench);
        write_display(out, chip);
        write_findings(out, chip->bench);
        fclose(out);
    }
    return chip->report ? chip->report : "out of memory\n";
}
