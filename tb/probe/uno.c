/* An Uno in libsimavr, wired to a chip as ChipProbe's wiring.h says. Prints what the sketch does.
 *
 *     uno FLASH.bin [chip=NAME] [rc=HZ] [com=N] [other=N] [cut=WIRE,...]
 *
 * `other` takes the chip that breaks assumption N, or none for 0. A WIRE is rd, irq, bz, osci,
 * com, seg or power; with the last, the chip has a fixed supply. The exit status is 1 if the
 * sketch breaks a bus limit, leaves DC on a dot, or does not end. */
#include "socket.h"

#include <math.h>
#include <simavr/avr_adc.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { PIN_B = 0x23, PIN_D = 0x29, DDR = 1, PORT = 2 }; /* the ATmega328P's registers */
enum { CS = 2, RD = 3, WR = 4, DATA = 5, IRQ = 6, BZ = 7, OSCI = 8, POWER = 9 };
enum { CPU_HZ = 16000000, MILLIVOLTS = 5000, MOST_SECONDS = 6 };

/* A dot has one polarity for a half slot, or two where the scan restarts. */
#define LONGEST_POLARITY (6 * LCD1621_MS)

static avr_t *avr;

static struct {
    const Socket *socket;
    ChipChoice choice;
    unsigned com;
    char cut[100];

    bool is_powered, osci_is_high, has_ended;
    lcd1621_time powered_at, polarity_since, longest_polarity;
    int polarity;
    uint32_t noise;
    char line[100];
} uno = {.socket = &OUR_CHIP, .choice.rc_hz = LCD1621_RC_HZ, .com = 3};

static bool is_wired(const char *name) {
    return !*uno.cut || !strstr(uno.cut, name);
}

static lcd1621_time now(void) {
    return (lcd1621_time)avr->cycle * (LCD1621_S / CPU_HZ);
}

static lcd1621_level output(unsigned pin) {
    const uint8_t *port = &avr->data[pin < 8 ? PIN_D : PIN_B];
    if (!(port[DDR] >> pin % 8 & 1))
        return LCD1621_RELEASED;
    return port[PORT] >> pin % 8 & 1 ? LCD1621_HIGH : LCD1621_LOW;
}

static void watch_for_dc(const ChipOutputs *seen) {
    double across = seen->com[uno.com] - seen->seg;
    int polarity = fabs(across) < 0.01 ? 0 : across > 0 ? 1 : -1;
    if (polarity != uno.polarity || !polarity)
        uno.polarity_since = now();
    uno.polarity = polarity;
    if (now() - uno.polarity_since > uno.longest_polarity)
        uno.longest_polarity = now() - uno.polarity_since;
}

static ChipOutputs exchange(void) {
    bool has_power = !is_wired("power") || output(POWER) == LCD1621_HIGH;
    if (has_power && !uno.is_powered) {
        uno.socket->power_on(&uno.choice);
        uno.powered_at = now();
    }
    uno.is_powered = has_power;
    ChipOutputs seen = {.data = LCD1621_RELEASED};
    if (has_power) {
        uno.socket->run_until(now() - uno.powered_at);
        uno.socket->set_pins((lcd1621_level[]){
            output(CS), output(WR), is_wired("rd") ? output(RD) : LCD1621_RELEASED, output(DATA)});
        if (output(OSCI) == LCD1621_HIGH && !uno.osci_is_high && is_wired("osci"))
            uno.socket->osci_rises();
        seen = uno.socket->outputs();
    }
    uno.osci_is_high = output(OSCI) == LCD1621_HIGH;
    watch_for_dc(&seen);
    avr->data[PIN_D] =
        (uint8_t)((seen.data != LCD1621_LOW) << DATA | !(seen.irq_low && is_wired("irq")) << IRQ |
                  (seen.bz && is_wired("bz")) << BZ);
    return seen;
}

/* With 20 mV of noise. An open pin picks up the mains. */
static void put_level(int channel, const char *wire, double level) {
    if (!is_wired(wire))
        level = 0.4 + 0.4 * sin(2 * M_PI * 50 * (double)now() / LCD1621_S);
    uno.noise = uno.noise * 1664525 + 1013904223;
    double millivolts = level * MILLIVOLTS + (uno.noise >> 16) % 41 - 20;
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + channel),
                  (uint32_t)fmin(fmax(millivolts, 0), MILLIVOLTS));
}

static void on_conversion(avr_irq_t *irq, uint32_t value, void *param) {
    (void)irq, (void)value, (void)param;
    ChipOutputs seen = exchange();
    put_level(0, "com", seen.com[uno.com]);
    put_level(1, "seg", seen.seg);
}

static void on_letter(avr_irq_t *irq, uint32_t letter, void *param) {
    (void)irq, (void)param;
    putchar((int)letter);
    size_t length = strlen(uno.line);
    if (letter == '\n') {
        uno.has_ended = strncmp(uno.line, "end", 3) == 0;
        memset(uno.line, 0, sizeof uno.line);
    } else if (length + 1 < sizeof uno.line) {
        uno.line[length] = (char)letter;
    }
}

static bool take_argument(const char *argument) {
    const char *equals = strchr(argument, '=');
    const char *value = equals ? equals + 1 : "";
    if (strncmp(argument, "chip=", 5) == 0) {
        uno.choice.part = lcd1621_find_part(value, NULL);
    } else if (strncmp(argument, "rc=", 3) == 0) {
        uno.choice.rc_hz = (uint32_t)atol(value);
    } else if (strncmp(argument, "com=", 4) == 0) {
        uno.com = (unsigned)atoi(value) % LCD1621_COMS;
    } else if (strncmp(argument, "other=", 6) == 0) {
        uno.socket = &OTHER_CHIP;
        uno.choice.other_way = (unsigned)atoi(value);
    } else if (strncmp(argument, "cut=", 4) == 0) {
        snprintf(uno.cut, sizeof uno.cut, "%s", value);
    } else {
        return false;
    }
    return uno.choice.part != NULL;
}

static bool load(const char *path) {
    avr = avr_make_mcu_by_name("atmega328p");
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    avr_init(avr);
    avr->frequency = CPU_HZ;
    avr->vcc = avr->avcc = avr->aref = MILLIVOLTS;
    avr->codeend = (uint32_t)fread(avr->flash, 1, avr->flashend, file);
    fclose(file);
    uint32_t no_console = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_console);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_letter, NULL);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER),
                            on_conversion, NULL);
    return true;
}

static uint32_t output_registers(void) {
    const uint8_t *data = avr->data;
    return (uint32_t)data[PIN_B + DDR] << 24 | (uint32_t)data[PIN_B + PORT] << 16 |
           (uint32_t)data[PIN_D + DDR] << 8 | data[PIN_D + PORT];
}

static void run(void) {
    bool shows_osco = uno.choice.part->pins & LCD1621_HAS_RC_OUT;
    uint32_t before = 0;
    for (uint64_t due = 0; !uno.has_ended && avr->cycle < (uint64_t)MOST_SECONDS * CPU_HZ;) {
        avr_run(avr);
        if (output_registers() == before && avr->cycle < due)
            continue;
        before = output_registers();
        due = avr->cycle + (shows_osco ? 8 : 128);
        exchange();
    }
}

int main(int argc, char **argv) {
    uno.choice.part = lcd1621_find_part(NULL, NULL);
    bool is_ready = argc > 1 && load(argv[1]);
    for (int i = 2; i < argc && is_ready; i++)
        is_ready = take_argument(argv[i]);
    if (!is_ready) {
        fputs("usage: uno FLASH.bin [chip=NAME] [rc=HZ] [com=N] [other=N] [cut=WIRE,...]\n",
              stderr);
        return 2;
    }
    run();
    fprintf(stderr, "%.2f s, %llu faults, one polarity for at most %.1f ms\n",
            (double)now() / LCD1621_S, (unsigned long long)uno.socket->faults(),
            (double)uno.longest_polarity / LCD1621_MS);
    return !uno.has_ended || uno.socket->faults() || uno.longest_polarity > LONGEST_POLARITY;
}
