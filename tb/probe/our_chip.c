/* The RTL and the golden model in lockstep, with the bus limits checked. */
#include "socket.h"

#include "bench/bench.h"
#include "check/timing.h"

#include <stdlib.h>

/* The bench takes no single clocks at OSCI, only a frequency. So on EXT its time stands still, and
 * each rise of OSCI moves it on by one tick. */
enum { EXT_HZ = 250000 };

static Bench *bench;
static const TimingCheck *timing;
static lcd1621_time arduino_time;
static uint64_t earlier_faults;

static bool is_on_ext(void) {
    return bench_state(bench)->settings.source == LCD1621_EXT;
}

static uint64_t breaches(void) {
    uint64_t count = 0;
    const TimingRow *row;
    for (size_t i = 0; (row = timing_row_at(timing, i)); i++)
        count += row->broken;
    return count;
}

static uint64_t breaches_on_ext;

static uint64_t faults(void) {
    return earlier_faults + bench_totals(bench)->mismatches + breaches() - breaches_on_ext;
}

static void power_on(const ChipChoice *choice) {
    if (bench) {
        earlier_faults = faults();
        bench_close(bench);
    }
    Board board = {.part = choice->part, .vdd = 5, .vlcd = 5, .clocks.rc_hz = choice->rc_hz};
    if (choice->part->pins & LCD1621_HAS_OSCI)
        board.clocks.ext_hz = EXT_HZ;
    bench = bench_open(&board);
    timing = bench ? timing_check_attach(bench, NULL) : NULL;
    if (!timing)
        abort();
    arduino_time = 0;
    breaches_on_ext = 0;
}

static void run_until(lcd1621_time time) {
    if (!is_on_ext())
        bench_wait(bench, time - arduino_time);
    arduino_time = time;
}

static void set_pins(const lcd1621_level levels[LCD1621_INPUTS]) {
    bool was_on_ext = is_on_ext();
    uint64_t before = breaches();
    bench_set_pins(bench, levels);
    if (was_on_ext)
        breaches_on_ext += breaches() - before;
}

static void osci_rises(void) {
    if (is_on_ext())
        bench_wait(bench, LCD1621_S / EXT_HZ);
}

static ChipOutputs outputs(void) {
    const lcd1621_state *state = bench_state(bench);
    ChipOutputs seen = {state->data, state->irq_low, state->bz,
                        .seg = (double)state->seg[WIRED_ADDRESS] / LCD1621_FULL_SCALE};
    for (size_t com = 0; com < LCD1621_COMS; com++)
        seen.com[com] = (double)state->com[com] / LCD1621_FULL_SCALE;
    if (state->osco_running) {
        lcd1621_time period = LCD1621_S / bench_board(bench)->clocks.rc_hz;
        seen.bz = bench_now(bench) % period < period / 2;
    }
    return seen;
}

const Socket OUR_CHIP = {power_on, run_until, set_pins, osci_rises, outputs, faults};
