/* The MCU's watchdog. It has its own oscillator, which neither sleep nor the prescaler slows. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { WDP = 0x27, WDE = 0x08, WDCE = 0x10, WDIE = 0x40, WDIF = 0x80 };
enum { WDRF = 0x08 };

#define SHORTEST_PERIOD (16 * LCD1621_MS)

static uint8_t *control_of(const Mcu *mcu) {
    return &mcu->avr->data[mcu->watchdog.unit->wde.reg];
}

/* Another period does not restart the count. */
static void plan(Mcu *mcu) {
    enum { LONGEST = 9 };
    Watchdog *watchdog = &mcu->watchdog;
    unsigned control = *control_of(mcu);
    unsigned steps = (control & 0x07) | (control & 0x20) >> 2;
    lcd1621_time period = SHORTEST_PERIOD << (steps < LONGEST ? steps : LONGEST);
    watchdog->due = LCD1621_NEVER;
    if (control & (WDE | WDIE))
        watchdog->due = watchdog->began + ((mcu_now(mcu) - watchdog->began) / period + 1) * period;
    mcu->registers_touched = true;
}

void watchdog_feed(Mcu *mcu) {
    mcu->watchdog.began = mcu_now(mcu);
    plan(mcu);
}

/* The bits that a write may change, without the timed sequence. */
static unsigned free_bits(const Mcu *mcu) {
    return mcu->family->is_old || mcu->family->is_tiny ? WDIE | WDP : WDIE;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    Mcu *mcu = self;
    Watchdog *watchdog = &mcu->watchdog;
    unsigned before = avr->data[address];
    bool unlocks = (value & (WDCE | WDE)) == (WDCE | WDE);
    bool is_unlocked = avr->cycle < watchdog->unlocked_until;
    unsigned changing = is_unlocked ? WDIE | WDE | WDP : free_bits(mcu);
    unsigned after = (before & ~changing) | (value & changing) | (value & WDE);
    if (mcu->family->is_old)
        after &= WDE | 0x07;
    else if (register_bit(mcu, watchdog->unit->wdrf))
        after |= WDE;
    avr->data[address] = (uint8_t)after;
    if (value & WDIF)
        avr_clear_interrupt(avr, &watchdog->vector);
    watchdog->unlocked_until = unlocks ? avr->cycle + UNLOCKED_CYCLES : 0;
    if (!(before & (WDE | WDIE)))
        watchdog->began = mcu_now(mcu);
    plan(mcu);
}

void watchdog_time_out(Mcu *mcu) {
    Watchdog *watchdog = &mcu->watchdog;
    unsigned control = *control_of(mcu);
    bool was_ignored = control & WDIF && control & WDE;
    if (control & WDIE && !was_ignored)
        avr_raise_interrupt(mcu->avr, &watchdog->vector);
    else
        watchdog->has_bitten = true;
    watchdog->began = watchdog->due;
    plan(mcu);
}

/* With both modes on, the interrupt comes once, and the next time-out resets. */
static void note_handler(avr_irq_t *irq, uint32_t running, void *self) {
    (void)irq;
    uint8_t *control = control_of(self);
    if (running && *control & WDE)
        *control &= (uint8_t)~WDIE;
}

void watchdog_after_reset(Mcu *mcu, uint8_t earlier_causes) {
    mcu->avr->data[mcu->watchdog.unit->wdrf.reg] = earlier_causes | WDRF;
    *control_of(mcu) = mcu->family->is_old ? 0 : WDE;
    mcu->watchdog.has_bitten = false;
    mcu->watchdog.unlocked_until = 0;
    watchdog_feed(mcu);
}

void watchdog_take_over(Mcu *mcu) {
    avr_watchdog_t *unit = mcu->watchdog.unit;
    mcu->watchdog.due = LCD1621_NEVER;
    mcu_take_writes(mcu, unit->wde.reg, write_control);
    /* libsimavr's unit listens to the vector that it declared, and would switch it off. */
    mcu->watchdog.vector = (avr_int_vector_t){
        .vector = unit->watchdog.vector,
        .enable = unit->watchdog.enable,
        .raised = unit->watchdog.raised,
    };
    if (mcu->family->is_old)
        return;
    avr_register_vector(mcu->avr, &mcu->watchdog.vector);
    avr_irq_register_notify(mcu->watchdog.vector.irq + AVR_INT_IRQ_RUNNING, note_handler, mcu);
}

#endif
