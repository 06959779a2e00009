/* The serial limits tried against each other. The core answers at once, so tDD is applied here, as
 * tb/chip/lcd1621_chip.v applies it; tb/chip/limits_bench.v is this experiment on that chip. */
#include "source/claims/experiments.h"

#include "base/units.h"
#include "check/timing.h"

#include <string.h>

static const uint8_t WRITTEN[] = {0xA, 0x5, 0xC, 0x3};

enum { BITS = 4 * sizeof WRITTEN };

/* The bits that the core has given out, and when each reaches the pin. */
typedef struct {
    lcd1621_time arrival[BITS];
    lcd1621_level level[BITS];
    size_t count, arrived;
    bool is_high;
} DataPin;

/* Where there is a delay, the bench takes DATA as a recorded wire, so that the waveform has it. */
static void show_wire(Bench *bench, const DataPin *pin) {
    if (bench_board(bench)->captured)
        bench_set_pin(bench, LCD1621_DATA, pin->is_high ? LCD1621_HIGH : LCD1621_LOW);
}

/* Returns the level at the end of the span. */
static bool wait_for_data(Bench *bench, DataPin *pin, lcd1621_time span) {
    lcd1621_time end = bench_now(bench) + span;
    for (; pin->arrived < pin->count && pin->arrival[pin->arrived] <= end; pin->arrived++) {
        bench_run_until(bench, pin->arrival[pin->arrived]);
        pin->is_high = pin->level[pin->arrived] != LCD1621_LOW;
        show_wire(bench, pin);
    }
    bench_run_until(bench, end);
    return pin->is_high;
}

static void read_back(const Host *host, const BusFigures *bus, uint8_t *nibbles) {
    Bench *bench = host->bench;
    DataPin pin = {.is_high = true}; /* the pull-up */
    host_begin(host, MODE_READ, 0);
    bench_set_pin(bench, LCD1621_DATA, LCD1621_RELEASED);
    show_wire(bench, &pin);
    for (size_t bit = 0; bit < BITS; bit++) {
        bench_set_pin(bench, LCD1621_RD, LCD1621_LOW);
        pin.arrival[pin.count] = bench_now(bench) + bus->tdd;
        pin.level[pin.count++] = probe(bench).data;
        bool at_rise = wait_for_data(bench, &pin, host->rd_half);
        bench_set_pin(bench, LCD1621_RD, LCD1621_HIGH);
        bool late = wait_for_data(bench, &pin, host->rd_half);
        nibbles[bit / 4] |= (uint8_t)((bus->samples_late ? late : at_rise) << bit % 4);
    }
    host_deselect(host);
}

/* Rounded up, so that the clock is not above its limit. */
static lcd1621_time half_period(uint32_t hz) {
    return (LCD1621_S / 2 + hz - 1) / hz;
}

static bool pulses_are_wide_enough(Rig *rig, const TimingCheck *check) {
    const BusFigures *bus = &rig->claim->bus;
    bool wide_enough = true;
    const TimingRow *row;
    for (size_t i = 0; (row = timing_row_at(check, i)); i++) {
        lcd1621_time least = row->kind == LIMIT_WR_PULSE   ? bus->wr_pulse
                             : row->kind == LIMIT_RD_PULSE ? bus->rd_pulse
                                                           : 0;
        if (least) {
            rig_say(rig, "; %s pulses of %s", row->kind == LIMIT_WR_PULSE ? "/WR" : "/RD",
                    time_text(row->worst).text);
            wide_enough &= (double)row->worst >= (double)least * (1 - rig->claim->tolerance);
        }
    }
    return wide_enough;
}

bool host_at_limits(Rig *rig) {
    const BusFigures *bus = &rig->claim->bus;
    Host host = {rig->host.bench, half_period(bus->wr_hz), half_period(bus->rd_hz), false};
    const TimingCheck *check = timing_check_attach(host.bench, NULL);
    uint8_t read[sizeof WRITTEN] = {0};
    host_write(&host, 0, WRITTEN, sizeof WRITTEN);
    read_back(&host, bus, read);

    rig_say(rig, "wrote %X%X%X%X and read %X%X%X%X", WRITTEN[0], WRITTEN[1], WRITTEN[2], WRITTEN[3],
            read[0], read[1], read[2], read[3]);
    if (bus->tdd)
        rig_say(rig, ", sampling %s after /RD falls",
                time_text(host.rd_half * (bus->samples_late ? 2 : 1)).text);
    bool read_wrong = memcmp(read, WRITTEN, sizeof read) != 0;
    return check && pulses_are_wide_enough(rig, check) && read_wrong == bus->reads_wrong;
}
