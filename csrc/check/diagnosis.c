#include "check/checks.h"
#include "parts/commands.h"

static const Rule CLOCK_STOPPED = {"clock-stopped", SEVERITY_ERROR, 10, "Send SYS EN.", NULL};
static const Rule LCD_OFF = {"lcd-off", SEVERITY_ERROR, 20, "Send LCD ON.", NULL};
static const Rule UNKNOWN_MODE = {"unknown-mode", SEVERITY_WARNING, 110,
                                  "Begin each transfer with 100, 101 or 110.", "A20"};
static const Rule UNKNOWN_COMMAND = {"unknown-command", SEVERITY_WARNING, 120,
                                     "Check the byte against the part's table.", "A20"};
static const Rule ADDRESS_RANGE = {"address-range", SEVERITY_WARNING, 130,
                                   "Keep to addresses 0 to 31.", "A5"};

static void on_bus(void *self, const BusEvent *event) {
    Bench *bench = self;
    const Command *command = event->kind == BUS_COMMAND ? command_of_byte(event->value) : NULL;
    if (event->kind == BUS_MODE && event->transfer->ignored)
        bench_report(bench, &UNKNOWN_MODE, event->time, "the transfer has an unknown mode");
    if (event->kind == BUS_COMMAND && !(command && part_takes(bench_board(bench)->part, command)))
        bench_report(bench, &UNKNOWN_COMMAND, event->time, "%02X is no command", event->value);
    if ((event->kind == BUS_WRITE || event->kind == BUS_READ) && event->address >= LCD1621_SEGS)
        bench_report(bench, &ADDRESS_RANGE, event->time, "address %u has no RAM", event->address);
}

static void on_finish(void *self, lcd1621_time time) {
    Bench *bench = self;
    const lcd1621_state *state = bench_state(bench);
    unsigned lit = 0;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        lit |= state->ram[address];
    if (!lit || !bench_totals(bench)->commands)
        return;
    if (!bench_is_ticking(bench))
        bench_report(bench, &CLOCK_STOPPED, time, "RAM holds lit dots, but the clock is stopped");
    if (!state->settings.lcd_on)
        bench_report(bench, &LCD_OFF, time, "RAM holds lit dots, but the LCD is off");
}

bool diagnosis_attach(Bench *bench) {
    return bench_watch(bench, &(Watcher){.self = bench, .bus = on_bus, .finish = on_finish});
}
