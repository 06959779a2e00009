/* Sets libsimavr up to run as fast as it can, print nothing and survive wild firmware. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

#include "base/append.h"

#include <fcntl.h>
#include <simavr/avr_uart.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

extern avr_kind_t *avr_kind[]; /* exported, but declared in no installed header */

/* libsimavr 1.6 makes a wild access before it complains, so every address must be ours. */
enum { DATA_SPACE = 1 << 16, FLASH_SPACE = (1 << 24) + 1024 };

static bool has_name(const avr_kind_t *kind, const char *name) {
    for (size_t i = 0; i < COUNT_OF(kind->names) && kind->names[i]; i++) {
        if (strcasecmp(kind->names[i], name) == 0)
            return true;
    }
    return false;
}

static const avr_kind_t *kind_named(const char *name, Failure *failure) {
    char known[1024] = "";
    const avr_kind_t *nearest = NULL;
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        const char *core = (*kind)->names[0];
        if (!mcu_family_of(core))
            continue;
        if (has_name(*kind, name))
            return *kind;
        if (mcu_is_variant_of(name, core))
            nearest = *kind;
        for (size_t i = 0; i < COUNT_OF((*kind)->names) && (*kind)->names[i]; i++)
            APPEND(known, " %s", (*kind)->names[i]);
    }
    if (!nearest)
        failure_set(failure,
                    "libsimavr has no MCU \"%.40s\"; --mcu takes, with any of the endings A, L, P, "
                    "PA, PB and V, one of:%s",
                    name, known);
    return nearest;
}

static void drop_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)avr, (void)level, (void)format, (void)arguments;
}

/* Some cores print as they start, and standard output may be promised to JSON. */
static void init_silently(avr_t *avr) {
    fflush(stdout);
    int saved = dup(STDOUT_FILENO);
    int nowhere = saved < 0 ? -1 : open("/dev/null", O_WRONLY);
    if (nowhere >= 0) {
        dup2(nowhere, STDOUT_FILENO);
        close(nowhere);
    }
    avr_init(avr);
    fflush(stdout);
    if (saved >= 0) {
        dup2(saved, STDOUT_FILENO);
        close(saved);
    }
}

static bool widen(uint8_t **memory, size_t used, size_t size) {
    uint8_t *wide = calloc(size, 1);
    if (!wide)
        return false;
    memcpy(wide, *memory, used);
    free(*memory);
    *memory = wide;
    return true;
}

static bool load(avr_t *avr, const Image *image, const char *name, Failure *failure) {
    if (image->flash_size > avr->flashend + 1)
        return fail(failure, "the program takes %u bytes, but the %s has %u of flash; see --mcu",
                    image->flash_size, name, avr->flashend + 1);
    if (image->eeprom_size > avr->e2end + 1)
        return fail(failure, "the file has %u bytes for the EEPROM, but the %s has %u; see --mcu",
                    image->eeprom_size, name, avr->e2end + 1);
    if (!widen(&avr->data, avr->ramend + 1U, DATA_SPACE) ||
        !widen(&avr->flash, avr->flashend + 1, FLASH_SPACE))
        return fail(failure, "out of memory");
    memcpy(avr->flash, image->flash, image->flash_size);
    avr_eeprom_desc_t eeprom = {.ee = (uint8_t *)image->eeprom, .size = image->eeprom_size};
    if (eeprom.size)
        avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    return true;
}

static void note_serial(avr_irq_t *irq, uint32_t value, void *self) {
    (void)irq;
    Mcu *mcu = self;
    bool is_plain = (value >= ' ' && value <= '~') || value == '\n' || value == '\t';
    if (value != '\r' && mcu->serial_size + 1 < sizeof mcu->serial)
        mcu->serial[mcu->serial_size++] = (char)(is_plain ? value : '?');
}

void mcu_take_writes(Mcu *mcu, unsigned address, avr_io_write_t write) {
    mcu->avr->io[AVR_DATA_TO_IO(address)].w.c = write;
    mcu->avr->io[AVR_DATA_TO_IO(address)].w.param = mcu;
}

void mcu_take_reads(Mcu *mcu, unsigned address, avr_io_read_t read) {
    mcu->avr->io[AVR_DATA_TO_IO(address)].r.c = read;
    mcu->avr->io[AVR_DATA_TO_IO(address)].r.param = mcu;
}

/* No USB host is ever plugged in, and the unit aborts on what it does not expect. So all but the
 * PLL's register, which firmware waits on, become plain memory. */
static void unplug_usb(avr_t *avr, const avr_io_t *unit) {
    enum { PLLCSR = 0x49 };
    for (int i = 0; i < MAX_IOs; i++) {
        if (avr->io[i].r.param == unit)
            avr->io[i].r.c = NULL;
        if (avr->io[i].w.param == unit && AVR_IO_TO_DATA(i) != PLLCSR)
            avr->io[i].w.c = NULL;
    }
}

static void add_gate(Mcu *mcu, avr_io_t *unit, size_t size, avr_timer_t *timer) {
    if (mcu->gate_count < MAX_GATES)
        mcu->gates[mcu->gate_count++] = (Gate){.unit = unit, .size = size, .timer = timer};
}

static void find_unit(Mcu *mcu, avr_io_t *io) {
    if (strcmp(io->kind, "port") == 0) {
        mcu->ports[((avr_ioport_t *)io)->name - 'A'].unit = (avr_ioport_t *)io;
    } else if (strcmp(io->kind, "uart") == 0) {
        ((avr_uart_t *)io)->flags = 0; /* no printing, and no sleeping in real time */
        avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, note_serial, mcu);
        add_gate(mcu, io, sizeof(avr_uart_t), NULL);
    } else if (strcmp(io->kind, "timer") == 0) {
        add_gate(mcu, io, sizeof(avr_timer_t), (avr_timer_t *)io);
    } else if (strcmp(io->kind, "adc") == 0) {
        mcu->adc = (avr_adc_t *)io;
        add_gate(mcu, io, sizeof(avr_adc_t), NULL);
    } else if (strcmp(io->kind, "twi") == 0) {
        mcu->twi = (avr_twi_t *)io;
        add_gate(mcu, io, sizeof(avr_twi_t), NULL);
    } else if (strcmp(io->kind, "spi") == 0) {
        mcu->spi.unit = (avr_spi_t *)io;
    } else if (strcmp(io->kind, "extint") == 0) {
        mcu->external = (avr_extint_t *)io;
    } else if (strcmp(io->kind, "watchdog") == 0) {
        mcu->watchdog.unit = (avr_watchdog_t *)io;
    } else if (strcmp(io->kind, "eeprom") == 0) {
        mcu->eeprom.unit = (avr_eeprom_t *)io;
    } else if (strcmp(io->kind, "usb") == 0) {
        unplug_usb(mcu->avr, io);
    }
}

/* Each of these units differs from silicon in libsimavr, or between its versions. */
static void take_over_units(Mcu *mcu) {
    for (avr_io_t *io = mcu->avr->io_port; io; io = io->next)
        find_unit(mcu, io);
    unsigned ports = 0;
    for (unsigned port = 0; port < MCU_PORTS; port++)
        ports |= (unsigned)(mcu->ports[port].unit != NULL) << port;
    mcu->pinout = mcu_pinout_of(mcu->avr->mmcu, ports);
    if (mcu->pinout.sck == NOT_WIRED)
        mcu->spi.unit = NULL;
    spi_reset(&mcu->spi);
    if (mcu->spi.unit)
        spi_take_over(mcu);
    clock_take_over(mcu);
    ports_take_over(mcu);
    usi_take_over(mcu);
    eeprom_take_over(mcu);
    watchdog_take_over(mcu);
    interrupts_take_over(mcu);
}

Mcu *mcu_open(const Image *image, const McuChoice *choice, Failure *failure) {
    if (!image_check_processor(image, failure))
        return NULL;
    const avr_kind_t *kind = kind_named(choice->name, failure);
    if (!kind)
        return NULL;
    Mcu *mcu = calloc(1, sizeof *mcu);
    if (!mcu) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    avr_global_logger_set(drop_log);
    mcu->image = image;
    mcu->avr = kind->make();
    init_silently(mcu->avr);
    mcu->family = mcu_family_of(kind->names[0]);
    mcu->avr->frequency = mcu->hz = choice->hz;
    mcu->avr->vcc = mcu->avr->avcc = mcu->avr->aref = 5000;
    if (!load(mcu->avr, image, choice->name, failure)) {
        mcu_close(mcu);
        return NULL;
    }
    take_over_units(mcu);
    return mcu;
}

void mcu_close(Mcu *mcu) {
    if (!mcu)
        return;
    avr_terminate(mcu->avr);
    free(mcu->avr);
    free(mcu);
}

const McuPinout *mcu_pinout(const Mcu *mcu) {
    return &mcu->pinout;
}

const char *mcu_serial_text(const Mcu *mcu) {
    return mcu->serial;
}

#endif
