/* The files that were written. */
#include "report/sections.h"

static void print_text(const Run *run, FILE *out) {
    static const char *const USES[OUTPUT_KINDS] = {
        [OUTPUT_WAVE] = "waveforms, for `lcd1621 view`",
        [OUTPUT_WIRES] = "the pins, for sigrok and PulseView",
        [OUTPUT_SVG] = "the display",
        [OUTPUT_CSV] = "the readings",
        [OUTPUT_PLOT_FRAME] = "one frame",
        [OUTPUT_PLOT_TRANSFER] = "one transfer",
        [OUTPUT_MISMATCH_WAVE] = "RTL and model around the mismatch, for `lcd1621 view`",
        [OUTPUT_HTML] = "this report with its waveforms, for a browser",
    };
    const Outputs *outputs = &run->outputs;
    const char *gap = "\n";
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *shortfall = outputs->shortfall[kind];
        if (!outputs->written[kind])
            continue;
        fprintf(out, "%sWrote %s: %s%s\n", gap, printable_text(outputs->written[kind]).text,
                shortfall ? "empty, as " : "", shortfall ? shortfall : USES[kind]);
        gap = "";
    }
    if (outputs->csv.lacks_last)
        fputs("The last picture is not among them: the run ended too soon. --tail adds time.\n",
              out);
    if (*outputs->mismatch_failure.text)
        fprintf(out, "%sNo waveform of the mismatch: %s\n", gap, outputs->mismatch_failure.text);
    fputc('\n', out);
}

static void add_json(const Run *run, json_t *report) {
    const char *mismatch_wave = run->outputs.written[OUTPUT_MISMATCH_WAVE];
    if (mismatch_wave)
        json_object_set_new(report, "mismatch_wave", json_of_text(mismatch_wave));
}

const ReportSection FILES_SECTION = {.text = print_text, .json = add_json};
