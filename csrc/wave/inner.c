#include "wave/inner.h"

#include "bench/rtl_engine.h"
#include "wave/inner_shim.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    SignalId id;
    bool is_wire;
    uint64_t value; /* as last set */
} Probe;

struct Inner {
    Trace *trace;
    InnerCore *core;
    RtlInputs inputs;
    Probe *probes;
    size_t count;
    bool has_sampled;
};

void inner_tick(Inner *inner, lcd1621_source source) {
    RtlInputs inputs = inner->inputs;
    inputs.rc_tick = source == LCD1621_RC;
    inputs.osci_tick = source != LCD1621_RC;
    inner_core_clock(inner->core, &inputs);
}

static void put_pin(RtlInputs *inputs, lcd1621_pin pin, bool is_high) {
    *(bool *[]){&inputs->cs_n, &inputs->wr_n, &inputs->rd_n, &inputs->data}[pin] = is_high;
}

void inner_set_pin(Inner *inner, lcd1621_pin pin, bool is_high) {
    put_pin(&inner->inputs, pin, is_high);
    inner_core_clock(inner->core, &inner->inputs);
}

static void clock_in(Inner *inner, unsigned bits, unsigned count) {
    for (unsigned mask = 1U << (count - 1); mask; mask >>= 1) {
        inner->inputs.data = bits & mask;
        inner_set_pin(inner, LCD1621_WR, false);
        inner_set_pin(inner, LCD1621_WR, true);
    }
}

/* As the bench does it: a reset, then the presets in no time. */
static void power_on(Inner *inner, const Board *board) {
    inner->inputs = rtl_straps(board->part);
    inner->inputs.rst = true;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        inner_set_pin(inner, pin, !board->starts_low[pin] || board->preset_count);
    inner->inputs.rst = false;
    for (size_t i = 0; i < board->preset_count; i++) {
        inner_set_pin(inner, LCD1621_CS, false);
        clock_in(inner, MODE_COMMAND << 9 | (unsigned)board->presets[i] << 1, 3 + 9);
        inner_set_pin(inner, LCD1621_CS, true);
    }
    if (board->preset_count && board->starts_low[LCD1621_CS]) {
        inner_set_pin(inner, LCD1621_CS, false);
        clock_in(inner, 0, 3);
    }
    for (lcd1621_pin pin = LCD1621_WR; pin <= LCD1621_DATA; pin++)
        inner_set_pin(inner, pin, !board->starts_low[pin]);
}

Inner *inner_open(Trace *trace, const char *scope, const Board *board) {
    Inner *inner = calloc(1, sizeof *inner);
    if (inner && (inner->core = inner_core_open())) {
        inner->count = inner_core_net_count(inner->core);
        inner->probes = calloc(inner->count, sizeof *inner->probes);
    }
    if (!inner || !inner->probes) {
        inner_close(inner);
        return NULL;
    }
    inner->trace = trace;
    for (size_t i = 0; i < inner->count; i++) {
        InnerNet net = inner_core_net(inner->core, i);
        Signal signal = {.kind = net.width == 1 ? SIGNAL_WIRE : SIGNAL_NUMBER,
                         .width = net.width,
                         .low_bit = net.low_bit};
        snprintf(signal.scope, sizeof signal.scope, "%s%s", scope, net.scope);
        snprintf(signal.name, sizeof signal.name, "%s", net.name);
        inner->probes[i] = (Probe){trace_declare(trace, &signal), net.width == 1, 0};
    }
    power_on(inner, board);
    return inner;
}

void inner_sample(Inner *inner) {
    for (size_t i = 0; i < inner->count; i++) {
        Probe *probe = &inner->probes[i];
        uint64_t value = inner_core_value(inner->core, i);
        if (value != probe->value || !inner->has_sampled)
            trace_set(inner->trace, probe->id, (int64_t)(probe->is_wire ? '0' + value : value));
        probe->value = value;
    }
    inner->has_sampled = true;
}

void inner_close(Inner *inner) {
    if (!inner)
        return;
    inner_core_close(inner->core);
    free(inner->probes);
    free(inner);
}
