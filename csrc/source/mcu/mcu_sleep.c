/* Sleep modes and the power reduction register: which units have a clock. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

bool gate_owns(const Gate *gate, const avr_cycle_timer_slot_t *event) {
    return (uintptr_t)event->param - (uintptr_t)gate->unit < gate->size;
}

static void stop_unit(avr_t *avr, Gate *gate) {
    gate->stopped_at = avr->cycle;
    gate->held_count = 0;
    for (const avr_cycle_timer_slot_t *event = avr->cycle_timers.timer; event;
         event = event->next) {
        if (gate_owns(gate, event) && gate->held_count < COUNT_OF(gate->held))
            gate->held[gate->held_count++] = *event;
    }
    for (size_t i = 0; i < gate->held_count; i++)
        avr_cycle_timer_cancel(avr, gate->held[i].timer, gate->held[i].param);
}

static void resume_unit(avr_t *avr, Gate *gate) {
    for (const avr_cycle_timer_slot_t *event = gate->held; event < gate->held + gate->held_count;
         event++) {
        uint64_t left = event->when > gate->stopped_at ? event->when - gate->stopped_at : 0;
        avr_cycle_timer_register(avr, left, event->timer, event->param);
    }
    if (gate->timer && gate->held_count)
        gate->timer->tov_base += avr->cycle - gate->stopped_at;
}

static bool is_powered_down(const Mcu *mcu, uint8_t mask) {
    return mcu->family->power.address && mcu->avr->data[mcu->family->power.address] & mask;
}

static bool timer_has_clock(const Mcu *mcu, const avr_timer_t *timer) {
    if (register_bit(mcu, timer->as2))
        return mcu->sleep <= SLEEP_SAVE;
    unsigned number = (unsigned)(timer->name - '0');
    if (number < COUNT_OF(mcu->family->power.timers) &&
        is_powered_down(mcu, mcu->family->power.timers[number]))
        return false;
    /* The newer parts keep the main clock running in power-save, for this timer alone. */
    if (mcu->sleep == SLEEP_SAVE && timer->as2.reg && !mcu->family->is_old)
        return true;
    return mcu->sleep <= SLEEP_IDLE;
}

static bool has_clock(const Mcu *mcu, const Gate *gate) {
    if (gate->timer)
        return timer_has_clock(mcu, gate->timer);
    return mcu->sleep <= (gate->unit == (const avr_io_t *)mcu->adc ? SLEEP_ADC : SLEEP_IDLE);
}

void sleep_update_clocks(Mcu *mcu) {
    for (Gate *gate = mcu->gates; gate < mcu->gates + mcu->gate_count; gate++) {
        bool stopped = !has_clock(mcu, gate);
        if (stopped && !gate->stopped)
            stop_unit(mcu->avr, gate);
        else if (!stopped && gate->stopped)
            resume_unit(mcu->avr, gate);
        gate->stopped = stopped;
    }
    spi_set_stopped(mcu, mcu->sleep > SLEEP_IDLE || is_powered_down(mcu, mcu->family->power.spi));
    mcu->registers_touched = true;
}

static SleepDepth chosen_depth(const Mcu *mcu) {
    /* The standby modes keep only the oscillator running, so that waking is quick. */
    static const SleepDepth DEPTHS[] = {SLEEP_IDLE, SLEEP_ADC,  SLEEP_DOWN, SLEEP_SAVE,
                                        SLEEP_DOWN, SLEEP_DOWN, SLEEP_DOWN, SLEEP_SAVE};
    const SleepRegister *layout = &mcu->family->sleep;
    uint8_t control = mcu->avr->data[layout->address];
    if (!(control & layout->enable))
        return AWAKE;
    unsigned mode = 0;
    for (unsigned bit = 0; bit < COUNT_OF(layout->mode_bits); bit++)
        mode |= (unsigned)((control & layout->mode_bits[bit]) != 0) << bit;
    return DEPTHS[mode];
}

static void start_conversion(Mcu *mcu) {
    avr_t *avr = mcu->avr;
    const avr_adc_t *adc = mcu->adc;
    if (!adc || !register_bit(mcu, adc->aden) || register_bit(mcu, adc->adsc))
        return;
    int control = AVR_DATA_TO_IO(adc->r_adcsra);
    uint8_t value = (uint8_t)(avr->data[adc->r_adcsra] | 1 << adc->adsc.bit);
    avr->io[control].w.c(avr, adc->r_adcsra, value, avr->io[control].w.param);
    gaps_after_write(mcu, adc->r_adcsra);
}

void sleep_begin(Mcu *mcu) {
    mcu->sleep = chosen_depth(mcu);
    if (mcu->sleep == AWAKE) {
        mcu->avr->state = cpu_Running;
        return;
    }
    if (mcu->sleep == SLEEP_ADC)
        start_conversion(mcu);
    if (mcu->sleep != SLEEP_IDLE)
        sleep_update_clocks(mcu);
}

void sleep_end(Mcu *mcu) {
    enum { WAKING_CYCLES = 4 };
    bool clocks_were_stopped = mcu->sleep != SLEEP_IDLE;
    mcu->sleep = AWAKE;
    if (clocks_were_stopped)
        sleep_update_clocks(mcu);
    mcu->avr->cycle += WAKING_CYCLES;
}

#endif
