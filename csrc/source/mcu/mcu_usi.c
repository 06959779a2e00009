/* The USI as a three-wire master, which is an ATtiny's SPI. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { USITC = 0x01, USICLK = 0x02, USICS0 = 0x04, USICS1 = 0x08, USIWM = 0x30, THREE_WIRE = 0x10 };
enum { USIOIE_BIT = 6, USIOIF_BIT = 6, USICNT = 0x0F };
enum { STATUS = 1, DATA = 2 }; /* from USICR */

bool usi_drives_output(const Usi *usi) {
    return (usi->control & USIWM) == THREE_WIRE;
}

static bool is_powered_down(const Mcu *mcu) {
    return mcu->avr->data[mcu->family->power.address] & mcu->family->power.usi;
}

static void write_register(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    Mcu *mcu = self;
    Usi *usi = &mcu->usi;
    if (is_powered_down(mcu))
        return;
    mcu->registers_touched = true;
    uint8_t ones = value & opcode_written_bits(mcu->opcode);
    int which = address - mcu->family->usi.control;
    if (which == DATA) {
        usi->data = value;
    } else if (which == STATUS) {
        usi->count = value & USICNT;
        if (ones >> USIOIF_BIT & 1) {
            avr_clear_interrupt(avr, &usi->overflow);
            avr_regbit_clear(avr, usi->overflow.raised);
        }
    } else {
        /* USICLK always reads as zero, but with the pin as the clock it is a setting. */
        uint8_t kept = usi->control & USICLK & (uint8_t)~opcode_written_bits(mcu->opcode);
        usi->control = value | kept;
        usi->shift_strobe = ones & USICLK && !(value & (USICS1 | USICS0));
        usi->toggle_strobe = ones & USITC;
        avr->data[address] = value & (uint8_t) ~(USICLK | USITC);
    }
}

static uint8_t read_register(avr_t *avr, avr_io_addr_t address, void *self) {
    const Mcu *mcu = self;
    if (address == mcu->family->usi.buffer)
        return mcu->usi.buffer;
    if (address == mcu->family->usi.control + DATA)
        return mcu->usi.data;
    return (uint8_t)((avr->data[address] & ~USICNT) | mcu->usi.count);
}

static void shift(Mcu *mcu) {
    mcu->usi.data = (uint8_t)(mcu->usi.data << 1 | mcu_pin_level(mcu, mcu->family->usi.in));
}

static void count(Mcu *mcu) {
    Usi *usi = &mcu->usi;
    usi->count = (usi->count + 1) & USICNT;
    if (usi->count == 0) {
        usi->buffer = usi->data;
        avr_raise_interrupt(mcu->avr, &usi->overflow);
    }
}

/* With the pin as the clock, the output is held from the edge that samples until the next. */
static bool latch_is_open(const Usi *usi) {
    return !(usi->control & USICS1) || usi->clock == ((usi->control & USICS0) != 0);
}

void usi_after_instruction(Mcu *mcu) {
    Usi *usi = &mcu->usi;
    const UsiLayout *layout = &mcu->family->usi;
    if (!layout->control)
        return;
    Port *port = &mcu->ports[layout->clock / 8];
    if (usi->toggle_strobe) {
        mcu_toggle_latches(mcu, port->unit, (uint8_t)(1 << layout->clock % 8));
        port->data = mcu->avr->data[port->unit->r_port];
    }
    bool clock = port->data >> layout->clock % 8 & 1;
    bool is_edge = clock != usi->clock && usi->control & USICS1;
    usi->clock = clock;
    if (usi->shift_strobe || (is_edge && !latch_is_open(usi)))
        shift(mcu);
    bool counts_toggles = (usi->control & (USICS1 | USICLK)) == (USICS1 | USICLK);
    if (usi->shift_strobe || (counts_toggles ? usi->toggle_strobe : is_edge))
        count(mcu);
    usi->shift_strobe = usi->toggle_strobe = false;
    mcu_show_outputs(mcu, mcu_now(mcu));
    if (latch_is_open(usi))
        usi->out = usi->data & 0x80;
    mcu_show_outputs(mcu, mcu_now(mcu) + CLOCK_TO_DATA);
}

void usi_reset(Usi *usi) {
    *usi = (Usi){.overflow = usi->overflow};
}

void usi_take_over(Mcu *mcu) {
    const UsiLayout *layout = &mcu->family->usi;
    if (!layout->control)
        return;
    mcu->usi.overflow = (avr_int_vector_t){
        .vector = layout->overflow_vector,
        .enable = AVR_IO_REGBIT(layout->control, USIOIE_BIT),
        .raised = AVR_IO_REGBIT((uint8_t)(layout->control + STATUS), USIOIF_BIT),
        .raise_sticky = 1,
    };
    avr_register_vector(mcu->avr, &mcu->usi.overflow);
    for (unsigned which = 0; which <= DATA; which++)
        mcu_take_writes(mcu, layout->control + which, write_register);
    mcu_take_reads(mcu, layout->control + STATUS, read_register);
    mcu_take_reads(mcu, layout->control + DATA, read_register);
    if (layout->buffer)
        mcu_take_reads(mcu, layout->buffer, read_register);
}

#endif
