/* The levels on the MCU's pins, in both directions. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

static uint8_t with_bit(uint8_t byte, int pin, bool set) {
    uint8_t mask = (uint8_t)(1 << pin % 8);
    return set ? byte | mask : byte & (uint8_t)~mask;
}

void mcu_toggle_latches(Mcu *mcu, const avr_ioport_t *unit, uint8_t bits) {
    avr_t *avr = mcu->avr;
    int latches = AVR_DATA_TO_IO(unit->r_port);
    avr->io[latches].w.c(avr, unit->r_port, avr->data[unit->r_port] ^ bits,
                         avr->io[latches].w.param);
    mcu->registers_touched = true;
}

/* libsimavr 1.6 runs SBI as a read and a write of the whole register, which toggles every pin
 * that is high. */
static void write_inputs(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    (void)avr;
    Mcu *mcu = self;
    for (const Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (port->unit && port->unit->r_pin == address)
            mcu_toggle_latches(mcu, port->unit, value & opcode_written_bits(mcu->opcode));
    }
}

/* The old parts ignore a write to PINx. Not every version of libsimavr lets us intercept it. */
void ports_after_write(Mcu *mcu, unsigned address) {
    for (const Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (mcu->family->is_old && port->unit && port->unit->r_pin == address)
            mcu_toggle_latches(mcu, port->unit, mcu->avr->data[port->unit->r_port] ^ port->data);
    }
}

static void note_touch(avr_irq_t *irq, uint32_t value, void *self) {
    (void)irq, (void)value;
    ((Mcu *)self)->registers_touched = true;
}

static void watch_register(Mcu *mcu, avr_io_addr_t address) {
    avr_irq_register_notify(avr_iomem_getirq(mcu->avr, address, NULL, AVR_IOMEM_IRQ_ALL),
                            note_touch, mcu);
}

void ports_take_over(Mcu *mcu) {
    for (const Port *port = mcu->ports; port < mcu->ports + MCU_PORTS; port++) {
        if (!port->unit)
            continue;
        watch_register(mcu, port->unit->r_port);
        watch_register(mcu, port->unit->r_ddr);
        mcu_take_writes(mcu, port->unit->r_pin, write_inputs);
    }
}

bool mcu_pin_level(const Mcu *mcu, int pin) {
    return mcu->avr->data[mcu->ports[pin / 8].unit->r_pin] >> pin % 8 & 1;
}

bool mcu_update_outputs(Mcu *mcu) {
    const McuPinout *pinout = &mcu->pinout;
    bool changed = false;
    for (int index = 0; index < MCU_PORTS; index++) {
        Port *port = &mcu->ports[index];
        uint8_t driven = port->ddr;
        uint8_t high = port->data;
        if (spi_is_master(&mcu->spi) && index == pinout->sck / 8) {
            high = with_bit(high, pinout->sck, spi_clock_level(&mcu->spi));
            high = with_bit(high, pinout->mosi, mcu->spi.mosi);
            driven = with_bit(driven, pinout->miso, false);
        }
        if (usi_drives_output(&mcu->usi) && index == mcu->family->usi.out / 8)
            high = with_bit(high, mcu->family->usi.out, mcu->usi.out);
        uint8_t low = driven & (uint8_t)~high;
        if (low == port->low && driven == port->driven)
            continue;
        for (int bit = 0; bit < 8; bit++)
            mcu->edge_counts[8 * index + bit] += (unsigned)(low ^ port->low) >> bit & 1;
        port->driven = driven;
        port->low = low;
        changed = true;
    }
    return changed;
}

lcd1621_level mcu_output(const Mcu *mcu, int pin) {
    const Port *port = &mcu->ports[pin / 8];
    if (!(port->driven >> pin % 8 & 1))
        return LCD1621_RELEASED;
    return port->low >> pin % 8 & 1 ? LCD1621_LOW : LCD1621_HIGH;
}

uint64_t mcu_edge_count(const Mcu *mcu, int pin) {
    return mcu->edge_counts[pin];
}

void mcu_set_input(Mcu *mcu, int pin, bool high) {
    avr_ioport_t *unit = mcu->ports[pin / 8].unit;
    /* Without this, the next write to the port would put its pull-up's level back. */
    unit->external.pull_mask = with_bit(unit->external.pull_mask, pin, true);
    unit->external.pull_value = with_bit(unit->external.pull_value, pin, high);
    if (mcu_output(mcu, pin) != LCD1621_RELEASED)
        return;
    avr_raise_irq(unit->io.irq + pin % 8, high);
    /* A reset clears the register, and the call above then sees no change. */
    mcu->avr->data[unit->r_pin] = with_bit(mcu->avr->data[unit->r_pin], pin, high);
}

#endif
