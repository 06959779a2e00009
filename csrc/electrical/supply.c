#include "electrical/supply.h"

#include <math.h>

bool supply_cannot_sleep(const Board *board, const lcd1621_settings *settings) {
    return settings->source == LCD1621_EXT ||
           (settings->source == LCD1621_XTAL && board->circuit.signal_on_osci);
}

static unsigned present_state(const Supply *supply) {
    const lcd1621_settings *settings = &supply->chip->settings;
    if (settings->sys_en || supply_cannot_sleep(bench_board(supply->bench), settings))
        return settings->source <= LCD1621_EXT ? settings->source : LCD1621_RC; /* a faulty RTL */
    return SUPPLY_ASLEEP;
}

/* A /RD that is high may as well be open, as it is on most boards. */
static inline PinLoad load_at(const Supply *supply, lcd1621_pin pin, lcd1621_level level) {
    static const PinLoad BY_HOST[] = {
        [LCD1621_LOW] = LOAD_LOW, [LCD1621_HIGH] = LOAD_HOST_HIGH, [LCD1621_RELEASED] = LOAD_NONE};
    if (pin == LCD1621_RD)
        return supply->has_rd && level == LCD1621_LOW ? LOAD_LOW : LOAD_NONE;
    lcd1621_level answer = supply->chip->data;
    if (answer != LCD1621_RELEASED && pin == LCD1621_DATA)
        return answer == LCD1621_LOW ? LOAD_LOW : LOAD_NONE;
    return BY_HOST[level];
}

static inline void take_load(Supply *supply, lcd1621_pin pin, lcd1621_level level,
                             lcd1621_time time) {
    supply->under_load[pin][supply->load[pin]] += time - supply->load_since[pin];
    supply->load_since[pin] = time;
    supply->load[pin] = load_at(supply, pin, level);
}

static HOT void on_pin(void *self, const PinEvent *event) {
    take_load(self, event->pin, event->level, event->time);
}

static OUT_OF_LINE void take_change(Supply *supply, lcd1621_time time, bool data_changed) {
    if (data_changed)
        take_load(supply, LCD1621_DATA, bench_host_level(supply->bench, LCD1621_DATA), time);
    supply->in_state[supply->state] += time - supply->state_since;
    supply->state_since = time;
    supply->state = present_state(supply);
}

static HOT void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                          const lcd1621_state *now) {
    if (before->data != now->data || before->settings.sys_en != now->settings.sys_en ||
        before->settings.source != now->settings.source)
        take_change(self, time, before->data != now->data);
}

static Current through_pull_up(const DcFigures *figures, double volts) {
    return (Current){1e6 * volts / figures->pull_up_ohms,
                     1e6 * volts / figures->least_pull_up_ohms};
}

bool supply_attach(Supply *supply, Bench *bench) {
    const Board *board = bench_board(bench);
    *supply = (Supply){.bench = bench,
                       .chip = bench_state(bench),
                       .has_rd = board->part->pins & LCD1621_HAS_RD,
                       .figures = dc_figures(board->part, board->vdd)};
    supply->pull_up[LOAD_LOW] = through_pull_up(&supply->figures, board->vdd);
    if (board->circuit.host_vdd > 0)
        supply->pull_up[LOAD_HOST_HIGH] =
            through_pull_up(&supply->figures, fmax(board->vdd - board->circuit.host_vdd, 0));
    supply->state = present_state(supply);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        supply->load[pin] = load_at(supply, pin, bench_host_level(bench, pin));
    return bench_watch(
        bench, &(Watcher){supply, .change = on_change, .pin = on_pin, .repeats = NO_REPEATS});
}

static void add(Current *sum, Current part, double share) {
    sum->typical += share * part.typical;
    sum->most += share * part.most;
}

Current supply_now(const Supply *supply) {
    Current sum = supply->figures.chip[supply->state];
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        add(&sum, supply->pull_up[supply->load[pin]], 1);
    return sum;
}

lcd1621_time supply_time_in(const Supply *supply, unsigned state) {
    lcd1621_time open = state == supply->state ? bench_now(supply->bench) - supply->state_since : 0;
    return supply->in_state[state] + open;
}

static lcd1621_time time_under(const Supply *supply, lcd1621_pin pin, PinLoad load) {
    lcd1621_time open = bench_now(supply->bench) - supply->load_since[pin];
    return supply->under_load[pin][load] + (load == supply->load[pin] ? open : 0);
}

lcd1621_time supply_time_low(const Supply *supply, lcd1621_pin pin) {
    return time_under(supply, pin, LOAD_LOW);
}

static double share_of_run(const Supply *supply, lcd1621_time span) {
    return span ? (double)span / (double)bench_now(supply->bench) : 0;
}

Current supply_pin_average(const Supply *supply, lcd1621_pin pin) {
    Current sum = {0, 0};
    for (PinLoad load = LOAD_LOW; load < PIN_LOADS; load++)
        add(&sum, supply->pull_up[load], share_of_run(supply, time_under(supply, pin, load)));
    return sum;
}

Current supply_average(const Supply *supply) {
    if (bench_now(supply->bench) == 0)
        return supply_now(supply);
    Current sum = {0, 0};
    for (unsigned state = 0; state < SUPPLY_STATES; state++)
        add(&sum, supply->figures.chip[state], share_of_run(supply, supply_time_in(supply, state)));
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        add(&sum, supply_pin_average(supply, pin), 1);
    return sum;
}
