/* Sets libsimavr up to run as fast as it can, print nothing and survive wild firmware. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

#include "base/append.h"

#include <fcntl.h>
#include <simavr/avr_eeprom.h>
#include <simavr/avr_extint.h>
#include <simavr/avr_uart.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

extern avr_kind_t *avr_kind[]; /* exported, but declared in no installed header */

/* libsimavr makes a wild access first and complains after, so every address must be ours. */
enum { DATA_SPACE = 1 << 16, FLASH_SPACE = (1 << 24) + 1024 };

/* libsimavr 1.6 crashes as it sets up the LIN unit of the M1 parts, so they are left out. */
static const char *alias_of(const avr_kind_t *kind, size_t index) {
    return index < COUNT_OF(kind->names) && !strstr(kind->names[0], "m1") ? kind->names[index]
                                                                          : NULL;
}

static const avr_kind_t *kind_named(const char *name, Failure *failure) {
    char known[1024] = "";
    for (avr_kind_t **kind = avr_kind; *kind; kind++) {
        for (size_t i = 0; alias_of(*kind, i); i++) {
            if (strcasecmp(alias_of(*kind, i), name) == 0)
                return *kind;
            APPEND(known, " %s", alias_of(*kind, i));
        }
    }
    failure_set(failure, "libsimavr has no MCU \"%.40s\"; --mcu takes one of:%s", name, known);
    return NULL;
}

static void take_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    (void)arguments;
    if (!avr || !avr->custom.data || level != LOG_ERROR)
        return;
    if (strstr(format, "Invalid Opcode"))
        mcu_crash_at(avr->custom.data, avr->pc, "this MCU has no such instruction");
    else if (strstr(format, "Invalid write address"))
        mcu_crash_at(avr->custom.data, avr->pc, "it wrote outside the RAM");
    else if (strstr(format, "Invalid read address"))
        mcu_crash_at(avr->custom.data, avr->pc, "it read outside the RAM");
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

static void sleep_at_once(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr, (void)cycles;
}

static void note_reset(avr_io_t *hook) {
    ((Mcu *)hook)->was_reset = true;
}

static void note_touch(avr_irq_t *irq, uint32_t value, void *self) {
    (void)irq, (void)value;
    ((Mcu *)self)->registers_touched = true;
}

static void note_serial(avr_irq_t *irq, uint32_t value, void *self) {
    (void)irq;
    Mcu *mcu = self;
    bool is_plain = (value >= ' ' && value <= '~') || value == '\n' || value == '\t';
    if (value != '\r' && mcu->serial_size + 1 < sizeof mcu->serial)
        mcu->serial[mcu->serial_size++] = (char)(is_plain ? value : '?');
}

static void watch_register(Mcu *mcu, avr_io_addr_t address) {
    avr_irq_register_notify(avr_iomem_getirq(mcu->avr, address, NULL, AVR_IOMEM_IRQ_ALL),
                            note_touch, mcu);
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

static void hook_units(Mcu *mcu, const char *core) {
    unsigned ports = 0;
    avr_spi_t *spi = NULL;
    for (avr_io_t *io = mcu->avr->io_port; io; io = io->next) {
        if (strcmp(io->kind, "port") == 0) {
            avr_ioport_t *port = (avr_ioport_t *)io;
            mcu->ports[port->name - 'A'].unit = port;
            ports |= 1U << (port->name - 'A');
            watch_register(mcu, port->r_port);
            watch_register(mcu, port->r_ddr);
        } else if (strcmp(io->kind, "uart") == 0) {
            ((avr_uart_t *)io)->flags = 0; /* no printing, and no sleeping in real time */
            avr_irq_register_notify(io->irq + UART_IRQ_OUTPUT, note_serial, mcu);
        } else if (strcmp(io->kind, "spi") == 0) {
            spi = (avr_spi_t *)io;
        } else if (strcmp(io->kind, "usb") == 0) {
            unplug_usb(mcu->avr, io);
        }
    }
    mcu->pinout = mcu_pinout_of(core, ports);
    spi_reset(&mcu->spi);
    if (spi && mcu->pinout.sck != NOT_WIRED) {
        spi_take_over(mcu, spi);
        watch_register(mcu, spi->r_spcr);
    }
    mcu->reset_hook = (avr_io_t){.kind = "lcd1621", .reset = note_reset};
    avr_register_io(mcu->avr, &mcu->reset_hook);
}

void mcu_relax_level_interrupts(Mcu *mcu) {
    for (avr_io_t *io = mcu->avr->io_port; io; io = io->next) {
        avr_extint_t *unit = (avr_extint_t *)io;
        for (int i = 0; strcmp(io->kind, "extint") == 0 && i < EXTINT_COUNT; i++) {
            int pin = 8 * ((int)(unit->eint[i].port_ioctl & 0xFF) - 'A') + unit->eint[i].port_pin;
            unit->eint[i].strict_lvl_trig = pin == mcu->level_interrupt_pin;
        }
    }
}

void mcu_keep_level_interrupt(Mcu *mcu, int pin) {
    mcu->level_interrupt_pin = pin;
    mcu_relax_level_interrupts(mcu);
}

Mcu *mcu_open(const Image *image, const McuChoice *choice, Failure *failure) {
    const avr_kind_t *kind = kind_named(choice->name, failure);
    if (!kind)
        return NULL;
    Mcu *mcu = calloc(1, sizeof *mcu);
    if (!mcu) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    avr_global_logger_set(take_log);
    mcu->image = image;
    mcu->avr = kind->make();
    init_silently(mcu->avr);
    mcu->avr->frequency = choice->hz;
    mcu->avr->vcc = mcu->avr->avcc = mcu->avr->aref = 5000;
    mcu->avr->sleep = sleep_at_once;
    mcu->avr->custom.data = mcu;
    if (!load(mcu->avr, image, choice->name, failure)) {
        mcu_close(mcu);
        return NULL;
    }
    hook_units(mcu, mcu->avr->mmcu);
    mcu_keep_level_interrupt(mcu, NOT_WIRED);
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
