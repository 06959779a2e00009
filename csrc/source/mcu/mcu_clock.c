/* The CPU's clock: cycles as time, and the prescaler. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { MILLION = 1000000 };

/* In two steps, so that no product overflows. */
static lcd1621_time time_of_tick(uint64_t tick, uint64_t hz) {
    uint64_t scaled = tick % hz * MILLION;
    uint64_t microseconds = tick / hz * MILLION + scaled / hz;
    return (lcd1621_time)(microseconds * MILLION + scaled % hz * MILLION / hz);
}

static uint64_t tick_of(const Clock *clock, uint64_t cycle) {
    return clock->tick + (cycle - clock->cycle) * clock->divider;
}

lcd1621_time mcu_time_of(const Mcu *mcu, uint64_t cycle) {
    return time_of_tick(tick_of(&mcu->clock, cycle), mcu->hz);
}

uint64_t mcu_first_cycle_from(const Mcu *mcu, lcd1621_time time) {
    if (time > LCD1621_TIME_LIMIT)
        return NO_CYCLE;
    const Clock *clock = &mcu->clock;
    uint64_t tick = (uint64_t)((double)time / (double)LCD1621_S * mcu->hz);
    uint64_t cycle = clock->cycle + (tick > clock->tick ? tick - clock->tick : 0) / clock->divider;
    while (mcu_time_of(mcu, cycle) < time)
        cycle++;
    return cycle;
}

lcd1621_time mcu_now(const Mcu *mcu) {
    return mcu_time_of(mcu, mcu->avr->cycle);
}

unsigned mcu_clock_divider(const Mcu *mcu) {
    return mcu->clock.divider;
}

/* libsimavr counts a watch crystal's periods in CPU cycles too, so those counts must change. */
static void keep_crystal_time(Mcu *mcu, const Gate *gate, unsigned divider) {
    avr_t *avr = mcu->avr;
    avr_timer_t *timer = gate->timer;
    unsigned before = mcu->clock.divider;
    double period = ((double)timer->tov_cycles + timer->tov_cycles_fract) * before / divider;
    timer->tov_cycles = (uint64_t)(period + 0.5);
    timer->tov_cycles_fract = (float)(period - (double)timer->tov_cycles);
    timer->tov_base = avr->cycle - (avr->cycle - timer->tov_base) * before / divider;
    for (int i = 0; i < AVR_TIMER_COMP_COUNT; i++)
        timer->comp[i].comp_cycles = timer->comp[i].comp_cycles * before / divider;
    avr_cycle_timer_slot_t events[COUNT_OF(gate->held)];
    size_t count = 0;
    for (const avr_cycle_timer_slot_t *event = avr->cycle_timers.timer; event;
         event = event->next) {
        if (gate_owns(gate, event) && event->when > avr->cycle && count < COUNT_OF(events))
            events[count++] = *event;
    }
    for (size_t i = 0; i < count; i++)
        avr_cycle_timer_register(avr, (events[i].when - avr->cycle) * before / divider,
                                 events[i].timer, events[i].param);
}

void clock_set_divider(Mcu *mcu, unsigned divider) {
    for (const Gate *gate = mcu->gates; gate < mcu->gates + mcu->gate_count; gate++) {
        if (gate->timer && register_bit(mcu, gate->timer->as2))
            keep_crystal_time(mcu, gate, divider);
    }
    uint64_t cycle = mcu->avr->cycle;
    mcu->clock = (Clock){.cycle = cycle, .tick = tick_of(&mcu->clock, cycle), .divider = divider};
    mcu->avr->frequency = mcu->hz / divider;
    mcu->registers_touched = true;
}

static void write_prescaler(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    enum { CLKPCE = 0x80, CLKPS = 0x0F, LARGEST = 8 };
    Mcu *mcu = self;
    if (value == CLKPCE) {
        mcu->clock.unlocked_until = avr->cycle + UNLOCKED_CYCLES;
    } else if (avr->cycle < mcu->clock.unlocked_until && (value & (CLKPCE | CLKPS)) <= LARGEST) {
        avr->data[address] = value & CLKPS;
        clock_set_divider(mcu, 1U << avr->data[address]);
    }
}

/* The ATmega128's divider takes a new value only as it is switched on. */
static void write_xdiv(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    enum { XDIVEN = 0x80 };
    if (avr->data[address] & value & XDIVEN)
        return;
    avr->data[address] = value;
    clock_set_divider(self, value & XDIVEN ? 129U - (value & 0x7FU) : 1);
}

void clock_take_over(Mcu *mcu) {
    mcu->clock.divider = 1;
    if (mcu->family->prescaler)
        mcu_take_writes(mcu, mcu->family->prescaler, write_prescaler);
    if (mcu->family->xdiv)
        mcu_take_writes(mcu, mcu->family->xdiv, write_xdiv);
}

#endif
