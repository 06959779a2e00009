#include "output/wave/inner.h"

#include "bench/presets.h"
#include "engine/rtl_engine.h"
#include "output/wave/inner_shim.h"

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

void inner_set_pin(void *self, lcd1621_pin pin, lcd1621_level level) {
    Inner *inner = self;
    *rtl_input(&inner->inputs, pin) = level != LCD1621_LOW;
    inner_core_clock(inner->core, &inner->inputs);
}

static void power_on(Inner *inner, const Board *board) {
    inner->inputs = rtl_straps(board->part);
    inner->inputs.rst = true;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        inner_set_pin(inner, pin, is_low_at_reset(board, pin) ? LCD1621_LOW : LCD1621_HIGH);
    inner->inputs.rst = false;
    send_presets(board, inner_set_pin, inner);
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
