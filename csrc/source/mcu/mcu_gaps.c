/* Notices when firmware uses something that is not simulated, so that it is not blamed. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

static void note_gap(Mcu *mcu, const char *what) {
    for (size_t i = 0; i < mcu->gap_count; i++) {
        if (mcu->gap_names[i] == what)
            return;
    }
    if (mcu->gap_count == MAX_GAPS)
        return;
    McuGap *gap = &mcu->gaps[mcu->gap_count];
    mcu->gap_names[mcu->gap_count++] = what;
    gap->time = mcu_now(mcu);
    snprintf(gap->text, sizeof gap->text, "%s, first used %.100s", what,
             mcu_place(mcu, mcu->instruction_at).text);
}

const McuGap *mcu_gap(const Mcu *mcu, size_t index) {
    return index < mcu->gap_count ? &mcu->gaps[index] : NULL;
}

static bool is_wired(const Mcu *mcu, avr_regbit_t pin) {
    for (const Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (port->unit && port->unit->r_port == pin.reg)
            return port->unit->external.pull_mask >> pin.bit & 1;
    }
    return false;
}

static void check_timer(Mcu *mcu, const avr_timer_t *timer, unsigned address) {
    for (int i = 0; i < AVR_TIMER_COMP_COUNT; i++) {
        const avr_timer_comp_t *output = &timer->comp[i];
        if (output->com.reg == address && is_wired(mcu, output->com_pin) &&
            avr_regbit_get(mcu->avr, output->com) > avr_timer_com_toggle)
            note_gap(mcu, "a timer's PWM on one of the chip's pins");
    }
}

static void check_serial_units(Mcu *mcu, unsigned address, unsigned value) {
    const avr_spi_t *spi = mcu->spi.unit;
    /* Drivers set SPE and MSTR one after the other, so only a slave that is given data counts. */
    if (spi && address == spi->r_spdr && register_bit(mcu, spi->spe) &&
        !register_bit(mcu, spi->mstr))
        note_gap(mcu, "the SPI as a slave (MSTR is clear)");
    if (address == mcu->family->usi.control && value & 0x20)
        note_gap(mcu, "the USI in two-wire mode");
    if (address == mcu->family->usi.control && (value & 0x0C) == 0x04)
        note_gap(mcu, "the USI clocked by Timer0");
    if (mcu->twi && address == mcu->twi->r_twcr && value & 0x20)
        note_gap(mcu, "the I2C bus, where no device answers");
}

void gaps_after_write(Mcu *mcu, unsigned address) {
    unsigned value = mcu->avr->data[address];
    for (const Unmodelled *row = mcu->family->unmodelled; row->what; row++) {
        if (row->address == address && (value & row->mask) == row->value)
            note_gap(mcu, row->what);
    }
    if (address == mcu->family->calibration)
        note_gap(mcu, "OSCCAL, which leaves the clock as it is");
    if (mcu->adc && address == mcu->adc->r_adcsra && register_bit(mcu, mcu->adc->adsc))
        note_gap(mcu, "the ADC, whose pins are all at 0 V");
    check_serial_units(mcu, address, value);
    for (const Gate *gate = mcu->gates; gate < mcu->gates + mcu->gate_count; gate++) {
        if (gate->timer)
            check_timer(mcu, gate->timer, address);
    }
}

#endif
