/* The SPI master, edge by edge. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40 }; /* SPCR */
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };                                     /* SPSR */
enum { EDGES_IN_BYTE = 16 };

bool spi_is_master(const Spi *spi) {
    return (spi->control & (SPE | MSTR)) == (SPE | MSTR);
}

bool spi_clock_level(const Spi *spi) {
    return (spi->edges_done & 1) != ((spi->control & CPOL) != 0);
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    (void)address;
    Mcu *mcu = self;
    Spi *spi = &mcu->spi;
    if (spi->stopped)
        return;
    avr->data[spi->unit->r_spsr] &= (uint8_t) ~(SPIF | WCOL);
    if (spi->next_edge != NO_CYCLE) {
        avr->data[spi->unit->r_spsr] |= WCOL;
        return;
    }
    spi->sending = value;
    spi->starting = mcu->registers_touched = true;
}

static uint8_t read_data(avr_t *avr, avr_io_addr_t address, void *self) {
    (void)address;
    const Spi *spi = &((Mcu *)self)->spi;
    avr->data[spi->unit->r_spsr] &= (uint8_t) ~(SPIF | WCOL);
    return spi->received;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    Mcu *mcu = self;
    if (mcu->spi.stopped)
        return;
    avr->data[address] = value;
    mcu->registers_touched = true;
}

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    (void)self;
    avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
}

void spi_take_over(Mcu *mcu) {
    const avr_spi_t *unit = mcu->spi.unit;
    mcu_take_writes(mcu, unit->r_spdr, write_data);
    mcu_take_reads(mcu, unit->r_spdr, read_data);
    mcu_take_writes(mcu, unit->r_spsr, write_status);
    mcu_take_writes(mcu, unit->r_spcr, write_control);
}

void spi_set_stopped(Mcu *mcu, bool stopped) {
    Spi *spi = &mcu->spi;
    if (stopped && spi->next_edge != NO_CYCLE) {
        spi->held_for = spi->next_edge > mcu->avr->cycle ? spi->next_edge - mcu->avr->cycle : 1;
        spi->next_edge = NO_CYCLE;
    } else if (!stopped && spi->held_for) {
        spi->next_edge = mcu->avr->cycle + spi->held_for;
        spi->held_for = 0;
    }
    spi->stopped = stopped;
}

void spi_reset(Spi *spi) {
    *spi = (Spi){.unit = spi->unit, .next_edge = NO_CYCLE, .mosi = true};
}

/* The mask of the bit that is on the wire after this many edges. */
static uint8_t bit_after(const Spi *spi, unsigned edges) {
    return (uint8_t)(spi->control & DORD ? 0x01 << edges / 2 : 0x80 >> edges / 2);
}

void spi_after_instruction(Mcu *mcu) {
    Spi *spi = &mcu->spi;
    if (!spi->unit)
        return;
    spi->control = mcu->avr->data[spi->unit->r_spcr];
    if (!spi_is_master(spi)) {
        spi->next_edge = NO_CYCLE;
        spi->edges_done = 0;
    } else if (spi->starting) {
        static const unsigned HALF_PERIODS[] = {2, 8, 32, 64};
        spi->half_period =
            HALF_PERIODS[spi->control & SPR] >> (mcu->avr->data[spi->unit->r_spsr] & SPI2X);
        spi->next_edge = mcu->avr->cycle + spi->half_period;
        spi->receiving = 0;
        if (!(spi->control & CPHA))
            spi->mosi = spi->sending & bit_after(spi, 0);
    }
    spi->starting = false;
}

void spi_take_edge(Mcu *mcu) {
    Spi *spi = &mcu->spi;
    lcd1621_time time = mcu_time_of(mcu, spi->next_edge);
    bool samples = (spi->edges_done & 1) == ((spi->control & CPHA) != 0);
    if (samples && mcu_pin_level(mcu, mcu->pinout.miso))
        spi->receiving |= bit_after(spi, spi->edges_done);
    spi->edges_done++;
    mcu_show_outputs(mcu, time);
    if (spi->edges_done == EDGES_IN_BYTE) {
        spi->edges_done = 0;
        spi->next_edge = NO_CYCLE;
        spi->received = spi->receiving;
        avr_raise_interrupt(mcu->avr, &spi->unit->spi);
        return;
    }
    spi->next_edge += spi->half_period;
    if (!samples) {
        spi->mosi = spi->sending & bit_after(spi, spi->edges_done);
        mcu_show_outputs(mcu, time + CLOCK_TO_DATA);
    }
}

#endif
