#include "source/mcu/coupling.h"

#ifdef HAVE_SIMAVR

#include "engine/ticks.h"

/* How long the MCU runs before the bench, its progress bar and Ctrl-C catch up. */
#define SLICE LCD1621_MS

#define LONGEST_OVERTIME (50 * LCD1621_MS)

typedef struct {
    const Wiring *wiring;
    Bench *bench;
    Findings *findings;
} Coupling;

/* Unless the host acts, /IRQ can change only at a tick of the chip's oscillator. */
static lcd1621_time next_irq_chance(const Coupling *coupling) {
    const Bench *bench = coupling->bench;
    const lcd1621_settings *settings = &bench_state(bench)->settings;
    if (coupling->wiring->pin[WIRE_IRQ] == NOT_WIRED || !settings->irq_en ||
        settings->timer == LCD1621_TIMER_OFF || !bench_is_ticking(bench) || bench_is_halted(bench))
        return LCD1621_NEVER;
    uint32_t hz = board_source_hz(bench_board(bench), settings);
    return time_of_tick(ticks_by(bench_now(bench), hz) + 1, hz);
}

static bool level_on_wire(const Bench *bench, unsigned wire) {
    if (wire == WIRE_IRQ)
        return !bench_state(bench)->irq_low;
    return wire != LCD1621_DATA || bench_read_data(bench);
}

static lcd1621_time exchange(void *self, Mcu *mcu, lcd1621_time now) {
    const Coupling *coupling = self;
    const int *pins = coupling->wiring->pin;
    lcd1621_level levels[LCD1621_INPUTS];
    for (unsigned wire = 0; wire < LCD1621_INPUTS; wire++)
        levels[wire] = pins[wire] == NOT_WIRED ? LCD1621_RELEASED : mcu_output(mcu, pins[wire]);
    bench_run_until(coupling->bench, now);
    bench_set_pins(coupling->bench, levels);
    for (unsigned wire = 0; wire < WIRES; wire++) {
        if (pins[wire] != NOT_WIRED)
            mcu_set_input(mcu, pins[wire], level_on_wire(coupling->bench, wire));
    }
    return next_irq_chance(coupling);
}

static void report_restart(void *self, lcd1621_time now, const char *cause) {
    const Coupling *coupling = self;
    bench_run_until(coupling->bench, now);
    findings_report(coupling->findings, MCU_RESTART, now, "the firmware began again: %s", cause);
}

static bool run_both_until(Mcu *mcu, const McuPeer *peer, Bench *bench, lcd1621_time time) {
    bool alive = mcu_run_until(mcu, time, peer);
    bench_run_until(bench, alive ? time : mcu_now(mcu));
    return alive && !bench_is_halted(bench);
}

static bool is_in_transfer(const Bench *bench) {
    const Transfer *transfer = bench_transfer(bench);
    return bench_host_level(bench, LCD1621_CS) == LCD1621_LOW && transfer &&
           bench_now(bench) - transfer->start < LONGEST_OVERTIME;
}

void run_coupled(Mcu *mcu, const Wiring *wiring, Bench *bench, Findings *findings,
                 lcd1621_time span) {
    Coupling coupling = {wiring, bench, findings};
    McuPeer peer = {&coupling, exchange, report_restart};
    mcu_keep_level_interrupt(mcu, wiring->pin[WIRE_IRQ]);
    bool going = true;
    for (lcd1621_time time = 0; going && time < span;) {
        time = span - time < SLICE ? span : time + SLICE;
        going = run_both_until(mcu, &peer, bench, time);
    }
    uint64_t last = bench_totals(bench)->transfers;
    while (going && is_in_transfer(bench) && bench_totals(bench)->transfers == last &&
           mcu_now(mcu) < LCD1621_TIME_LIMIT)
        going = run_both_until(mcu, &peer, bench, mcu_now(mcu) + 1);
}

#endif
