/* Interrupt flags, the INT pins, and the interrupts that last as long as their cause. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { LOW_LEVEL, ANY_EDGE, FALLING_EDGE, RISING_EDGE };

static int pin_of(const Mcu *mcu, int number) {
    uint32_t port = mcu->external->eint[number].port_ioctl;
    if (!port)
        return NOT_WIRED;
    return 8 * ((int)(port & 0xFF) - 'A') + mcu->external->eint[number].port_pin;
}

static avr_irq_t *irq_of(const Mcu *mcu, int pin) {
    if (pin == NOT_WIRED || !mcu->ports[pin / 8].unit)
        return NULL;
    return mcu->ports[pin / 8].unit->io.irq + pin % 8;
}

static unsigned sense_of(const Mcu *mcu, int number) {
    const avr_regbit_t *bits = mcu->external->eint[number].isc;
    bool senses_only_edges = !bits[1].reg;
    return 2U * (senses_only_edges || register_bit(mcu, bits[1])) + register_bit(mcu, bits[0]);
}

static void update_level(Mcu *mcu, bool high) {
    avr_int_vector_t *before = mcu->held_low;
    mcu->held_low = NULL;
    for (int number = 0; number < EXTINT_COUNT && !high; number++) {
        if (pin_of(mcu, number) == mcu->level_interrupt_pin && sense_of(mcu, number) == LOW_LEVEL)
            mcu->held_low = &mcu->external->eint[number].vector;
    }
    if (before && !mcu->held_low)
        before->pending = 0;
}

/* A level leaves no flag behind. */
static void raise_level(Mcu *mcu, avr_int_vector_t *vector) {
    if (vector->pending || !register_bit(mcu, vector->enable))
        return;
    avr_raise_interrupt(mcu->avr, vector);
    if (vector->raised.reg)
        avr_regbit_clear(mcu->avr, vector->raised);
}

static void take_edge(Mcu *mcu, int number, bool rose) {
    avr_int_vector_t *vector = &mcu->external->eint[number].vector;
    unsigned sense = sense_of(mcu, number);
    bool is_seen = mcu->sleep <= SLEEP_IDLE || mcu->family->waking_edges >> number & 1;
    if (sense == LOW_LEVEL && !rose && mcu->avr->sreg[S_I])
        raise_level(mcu, vector);
    else if (is_seen && (sense == ANY_EDGE || sense == (rose ? RISING_EDGE : FALLING_EDGE)))
        avr_raise_interrupt(mcu->avr, vector);
}

static void note_pin(avr_irq_t *irq, uint32_t value, void *self) {
    Mcu *mcu = self;
    bool high = value & 0xFF;
    bool was_high = irq->value & 0xFF;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        int pin = pin_of(mcu, number);
        if (irq_of(mcu, pin) != irq)
            continue;
        if (pin == mcu->level_interrupt_pin)
            update_level(mcu, high);
        if (high != was_high)
            take_edge(mcu, number, high);
    }
}

void mcu_keep_level_interrupt(Mcu *mcu, int pin) {
    mcu->level_interrupt_pin = pin;
}

/* A one clears a flag. libsimavr 1.6 sets an INT pin's instead, and clears all of a timer's. */
static void write_flags(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    Mcu *mcu = self;
    uint8_t ones = value & opcode_written_bits(mcu->opcode);
    for (size_t i = 0; i < mcu->flag_count; i++) {
        avr_int_vector_t *vector = mcu->flags[i];
        if (vector->raised.reg == address && ones >> vector->raised.bit & 1)
            avr_clear_interrupt(avr, vector);
    }
}

static void add_flag(Mcu *mcu, avr_int_vector_t *vector) {
    if (!vector->vector || !vector->raised.reg || mcu->flag_count == MAX_FLAGS)
        return;
    mcu->flags[mcu->flag_count++] = vector;
    mcu_take_writes(mcu, vector->raised.reg, write_flags);
}

void interrupts_reset(Mcu *mcu) {
    mcu->held_low = NULL;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        avr_irq_t *irq = irq_of(mcu, pin_of(mcu, number));
        mcu->external->eint[number].strict_lvl_trig = 0;
        if (irq)
            avr_unconnect_irq(irq, mcu->external->io.irq + number);
    }
}

void interrupts_take_over(Mcu *mcu) {
    mcu->level_interrupt_pin = NOT_WIRED;
    for (int number = 0; number < EXTINT_COUNT; number++) {
        avr_irq_t *irq = irq_of(mcu, pin_of(mcu, number));
        if (!irq)
            continue;
        avr_irq_register_notify(irq, note_pin, mcu);
        add_flag(mcu, &mcu->external->eint[number].vector);
    }
    for (const Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (port->unit)
            add_flag(mcu, &port->unit->pcint);
    }
    for (const Gate *gate = mcu->gates; gate < mcu->gates + mcu->gate_count; gate++) {
        if (!gate->timer)
            continue;
        add_flag(mcu, &gate->timer->overflow);
        add_flag(mcu, &gate->timer->icr);
        for (int i = 0; i < AVR_TIMER_COMP_COUNT; i++)
            add_flag(mcu, &gate->timer->comp[i].interrupt);
    }
    interrupts_reset(mcu);
}

/* A flag that was set earlier interrupts as soon as it is enabled. */
void interrupts_after_write(Mcu *mcu, unsigned address) {
    for (size_t i = 0; i < mcu->flag_count; i++) {
        avr_int_vector_t *vector = mcu->flags[i];
        if (vector->enable.reg == address && register_bit(mcu, vector->enable) &&
            register_bit(mcu, vector->raised))
            avr_raise_interrupt(mcu->avr, vector);
    }
    if (mcu->level_interrupt_pin != NOT_WIRED)
        update_level(mcu, mcu_pin_level(mcu, mcu->level_interrupt_pin));
}

void interrupts_serve(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    if (!avr->sreg[S_I] && mcu->sleep == AWAKE)
        return;
    if (mcu->held_low)
        raise_level(mcu, mcu->held_low);
    if (mcu->eeprom.done == LCD1621_NEVER && mcu->sleep <= SLEEP_ADC)
        raise_level(mcu, &mcu->eeprom.unit->ready);
    if (mcu->sleep != AWAKE && avr->state == cpu_Running)
        sleep_end(mcu);
    if (!avr->interrupt_state || !avr->sreg[S_I])
        return;
    uint64_t before = avr->cycle;
    avr_service_interrupts(avr);
    bool entered_handler = !avr->sreg[S_I];
    if (entered_handler)
        avr->cycle = before + 2 + avr->address_size; /* libsimavr charges nothing for the call */
}

#endif
