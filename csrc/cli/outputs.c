#include "cli/outputs.h"

#include "picture/text_art.h"

#include <stdlib.h>

struct Outputs {
    Bench *bench;
    bool has_glass;
    Glass glass;
};

const Option OUTPUT_OPTIONS[] = {
    {"wave", "FILE", "write waveforms, as .vcd or .fst", take_text, offsetof(OutputOptions, wave)},
    {"glass", "FILE", "read the dots as digits and icons", take_text,
     offsetof(OutputOptions, glass)},
    {0},
};

bool outputs_write_files(const OutputOptions *options) {
    return options->wave;
}

Outputs *outputs_open(const OutputOptions *options, Bench *bench, const char *input,
                      Failure *failure) {
    (void)input;
    Outputs *outputs = calloc(1, sizeof *outputs);
    if (!outputs) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    outputs->bench = bench;
    outputs->has_glass = options->glass;
    if (options->glass && !glass_load(&outputs->glass, options->glass, failure)) {
        free(outputs);
        return NULL;
    }
    return outputs;
}

const Glass *outputs_glass(const Outputs *outputs) {
    return outputs->has_glass ? &outputs->glass : NULL;
}

bool outputs_commit(Outputs *outputs, Failure *failure) {
    (void)outputs, (void)failure;
    return true;
}

static void print_display(void *self, FILE *out) {
    Outputs *outputs = self;
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(outputs->bench, lit);
    draw_dot_grid(out, bench_board(outputs->bench)->part, lit);
    if (outputs->has_glass)
        draw_glass(out, &outputs->glass, lit);
}

ReportSection outputs_section(Outputs *outputs) {
    return (ReportSection){outputs, print_display, NULL};
}

void outputs_close(Outputs *outputs) {
    free(outputs);
}
