/* What is left to check when the bus is sound and the real display is still blank. */
#include "base/append.h"
#include "base/units.h"
#include "base/wrap.h"
#include "electrical/contrast.h"
#include "report/sections.h"

static bool bus_is_sound(const Run *run, bool *keeps_timing) {
    const Finding *finding;
    *keeps_timing = true;
    for (size_t i = 0; (finding = findings_at(run->findings, i)); i++) {
        if ((is_warning_or_worse(finding) && !finding->rule->is_of_timing) ||
            finding->rule == &RULES[STILL_ILLEGIBLE])
            return false;
        *keeps_timing &= !is_warning_or_worse(finding);
    }
    return true;
}

static void print_text(const Run *run, FILE *out) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(run->bench, lit);
    bool keeps_timing;
    if (run->options.ignores_findings || run->expectations || !run_passed(run) ||
        !dots_are_any(lit) || !bus_is_sound(run, &keeps_timing))
        return;
    const Board *board = bench_board(run->bench);
    const lcd1621_settings *settings = &bench_state(run->bench)->settings;
    Contrast contrast = contrast_of(board, settings);
    char text[700] = "";
    APPEND(text,
           "%s. With VLCD at %s, a lit dot gets %s RMS and a dark one %s. If the real display "
           "does not show this, look off the bus: measure VLCD and the supply at the chip, and "
           "see that a COM pin swings; reseat the glass's connector or rubber strip; and check "
           "the solder joints, on the bus's pins too.",
           keeps_timing ? "The bus is sound" : "But for its timing, the bus is sound",
           volts_text(contrast.vlcd).text, volts_text(contrast.lit_rms).text,
           volts_text(contrast.unlit_rms).text);
    print_wrapped(out, text, 0, 0);
    fputc('\n', out);
}

const ReportSection NEXT_STEP_SECTION = {.text = print_text};
