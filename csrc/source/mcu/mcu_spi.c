/* The SPI master, edge by edge. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

enum { SPR = 0x03, CPHA = 0x04, CPOL = 0x08, MSTR = 0x10, DORD = 0x20, SPE = 0x40 }; /* SPCR */
enum { SPI2X = 0x01, WCOL = 0x40, SPIF = 0x80 };                                     /* SPSR */
enum { EDGES_IN_BYTE = 16 };

/* MOSI follows SCK by this much, so a host in the wrong mode fails as it does on a board. */
#define SCK_TO_MOSI (10 * LCD1621_NS)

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

static void write_status(avr_t *avr, avr_io_addr_t address, uint8_t value, void *self) {
    (void)self;
    avr->data[address] = (uint8_t)((avr->data[address] & ~SPI2X) | (value & SPI2X));
}

void spi_take_over(Mcu *mcu, avr_spi_t *unit) {
    mcu->spi.unit = unit;
    int data = AVR_DATA_TO_IO(unit->r_spdr);
    mcu->avr->io[data].w.c = write_data;
    mcu->avr->io[data].r.c = read_data;
    mcu->avr->io[data].w.param = mcu->avr->io[data].r.param = mcu;
    avr_register_io_write(mcu->avr, unit->r_spsr, write_status, mcu);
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

static bool miso_level(const Mcu *mcu) {
    int pin = mcu->pinout.miso;
    return mcu->avr->data[mcu->ports[pin / 8].unit->r_pin] >> pin % 8 & 1;
}

void spi_take_edge(Mcu *mcu) {
    Spi *spi = &mcu->spi;
    lcd1621_time time = mcu_time_of(mcu, spi->next_edge);
    bool samples = (spi->edges_done & 1) == ((spi->control & CPHA) != 0);
    if (samples && miso_level(mcu))
        spi->receiving |= bit_after(spi, spi->edges_done);
    spi->edges_done++;
    if (mcu_update_outputs(mcu))
        mcu_exchange(mcu, time);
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
        if (mcu_update_outputs(mcu))
            mcu_exchange(mcu, time + SCK_TO_MOSI);
    }
}

#endif
