#include "output/wave/wires.h"

#include "base/temp_file.h"
#include "output/wave/bus_pins.h"
#include "output/wave/formats.h"
#include "output/wave/view.h"

#include <stdlib.h>
#include <string.h>

/* The first channels are the inputs, by lcd1621_pin. */
enum { IRQ = LCD1621_INPUTS, BZ, BZ_N, CHANNELS };

static const struct {
    const char *name;
    unsigned needs_pin;
} OUTPUT_PINS[CHANNELS] = {[IRQ] = {"irq_n", LCD1621_HAS_IRQ},
                           [BZ] = {"bz", LCD1621_HAS_BZ},
                           [BZ_N] = {"bz_n", LCD1621_HAS_BZ_N}};

typedef struct {
    lcd1621_time time;
    uint64_t levels; /* a bit for each channel */
} Sample;

/* The unit of time can be chosen only at the end, so the samples wait in a temporary file. */
struct Wires {
    Bench *bench;
    lcd1621_time from, to;
    FILE *samples;
    uint64_t opening_levels, levels;
    lcd1621_time bus_time;     /* of the latest edge on the bus */
    lcd1621_time shortest_gap; /* between such times */
    lcd1621_time exact_unit;   /* the coarsest of which they are all multiples */
};

static uint64_t present_levels(const Bench *bench) {
    const lcd1621_state *state = bench_state(bench);
    BusLevels bus = bus_levels(bench);
    uint64_t levels = (uint64_t)(!state->irq_low << IRQ | state->bz << BZ | state->bz_n << BZ_N);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        char letter = bus_wire_letter(bench_board(bench), &bus, pin);
        levels |= (uint64_t)(letter == 'x' ? bus.host[pin] == LCD1621_HIGH : letter == '1') << pin;
    }
    return levels;
}

static void time_bus_edge(Wires *wires, lcd1621_time time) {
    if (time > wires->bus_time && time - wires->bus_time < wires->shortest_gap)
        wires->shortest_gap = time - wires->bus_time;
    wires->bus_time = time;
    while (time % wires->exact_unit != 0)
        wires->exact_unit /= 10;
}

static void take_sample(Wires *wires, lcd1621_time time) {
    Sample sample = {time, present_levels(wires->bench)};
    uint64_t changed = sample.levels ^ wires->levels;
    wires->levels = sample.levels;
    if (time < wires->from) {
        wires->opening_levels = sample.levels;
    } else if (changed && time < wires->to) {
        if (changed & ((1 << LCD1621_INPUTS) - 1))
            time_bus_edge(wires, time);
        fwrite(&sample, sizeof sample, 1, wires->samples);
    }
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before, (void)now;
    take_sample(self, time);
}

static void on_pin(void *self, const PinEvent *event) {
    take_sample(self, event->time);
}

static void close_wires(void *self) {
    fclose(((Wires *)self)->samples);
    free(self);
}

Wires *wires_attach(Bench *bench, lcd1621_time from, lcd1621_time to, Failure *failure) {
    Wires *wires = malloc(sizeof *wires);
    FILE *samples = wires ? temp_file_open() : NULL;
    if (!samples) {
        fail_temporary(failure);
        free(wires);
        return NULL;
    }
    uint64_t levels = present_levels(bench);
    *wires = (Wires){bench, from, to, samples, levels, levels, -LCD1621_S, LCD1621_S, LCD1621_US};
    Watcher watcher = {.self = wires,
                       .change = on_change,
                       .pin = on_pin,
                       .close = close_wires,
                       .repeats = REPEATS_ONLY_WITHIN(from, to)};
    if (bench_watch(bench, &watcher))
        return wires;
    failure_set(failure, "too many outputs");
    return NULL;
}

/* The coarsest that has the bus's edges exactly, or else to a tenth of their shortest gap. */
static lcd1621_time unit_of_time(const Wires *wires) {
    lcd1621_time unit = LCD1621_US;
    while (unit > wires->exact_unit && unit > wires->shortest_gap / 10 && unit > LCD1621_NS)
        unit /= 10;
    return unit;
}

typedef struct {
    Trace *trace;
    SignalId ids[CHANNELS];
    uint64_t present; /* the channels that the part has */
    lcd1621_time unit, time;
    uint64_t levels;
    uint64_t settled; /* the channels that must not change again in this sample */
} Exporter;

static void set_levels(Exporter *exporter, uint64_t levels, uint64_t changed) {
    trace_at(exporter->trace, exporter->time);
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        if ((changed & exporter->present) >> channel & 1)
            trace_set(exporter->trace, exporter->ids[channel], levels >> channel & 1 ? '1' : '0');
    }
    exporter->levels = levels;
}

/* A decoder takes DATA and /CS as they are in the sample in which /WR rises, and sees no pulse
 * within one sample. So an edge that came later goes into the next. */
static void export_sample(Exporter *exporter, const Sample *sample) {
    const uint64_t clocks = 1 << LCD1621_CS | 1 << LCD1621_WR | 1 << LCD1621_RD;
    uint64_t changed = sample->levels ^ exporter->levels;
    lcd1621_time time = sample->time - sample->time % exporter->unit;
    if (time > exporter->time || (changed & exporter->settled)) {
        exporter->time = time > exporter->time ? time : exporter->time + exporter->unit;
        exporter->settled = 0;
    }
    exporter->settled |= changed & clocks;
    if (changed & sample->levels & 1 << LCD1621_WR)
        exporter->settled |= clocks | 1 << LCD1621_DATA;
    set_levels(exporter, sample->levels, changed);
}

static void declare_channels(Exporter *exporter, const lcd1621_part *part) {
    for (unsigned channel = 0; channel < CHANNELS; channel++) {
        bool is_input = channel < LCD1621_INPUTS;
        if (is_input ? !part_has_input(part, channel)
                     : !(part->pins & OUTPUT_PINS[channel].needs_pin))
            continue;
        const char *name = is_input ? bus_wire_name(channel) : OUTPUT_PINS[channel].name;
        exporter->ids[channel] =
            trace_declare_as(exporter->trace, CHIP_SCOPE, name, SIGNAL_WIRE, 1);
        exporter->present |= 1U << channel;
    }
}

bool wires_write(Wires *wires, FILE *out, Failure *failure) {
    if (!temp_file_rewind(wires->samples, failure))
        return false;
    lcd1621_time unit = unit_of_time(wires), start = wires->from - wires->from % unit;
    Exporter exporter = {.trace = trace_open(vcd_sink(out, unit), start, LCD1621_NEVER),
                         .unit = unit,
                         .time = start,
                         .settled = (1 << LCD1621_INPUTS) - 1};
    if (!exporter.trace)
        return fail(failure, "out of memory");
    declare_channels(&exporter, bench_board(wires->bench)->part);
    set_levels(&exporter, wires->opening_levels, UINT64_MAX);
    for (Sample sample; fread(&sample, sizeof sample, 1, wires->samples) == 1;)
        export_sample(&exporter, &sample);

    /* sigrok drops the levels of the last timestamp. */
    lcd1621_time end = bench_now(wires->bench) < wires->to ? bench_now(wires->bench) : wires->to;
    end -= end % unit;
    bool written = trace_end(exporter.trace, end > exporter.time ? end : exporter.time + unit);
    trace_close(exporter.trace);
    return (written || fail(failure, "out of memory")) &&
           (!ferror(wires->samples) || fail(failure, "cannot read a temporary file"));
}
