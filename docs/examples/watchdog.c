/* Read-modify-write and the watchdog. A host with no copy of the RAM toggles one dot while it feeds
 * the watchdog, then stops feeding it and times /IRQ.
 * cc watchdog.c $(pkg-config --cflags --libs lcd1621) */
#include <lcd1621.h>
#include <stdio.h>

enum { SYS_EN = 0x01, LCD_ON = 0x03, BIAS_THIRD_4COM = 0x29 };
enum { WDT_EN = 0x07, CLR_WDT = 0x0E, IRQ_EN = 0x88, F128 = 0xA7 };
enum { COMMAND_MODE = 4, MODIFY_MODE = 5 };

static void drive(lcd1621_chip *chip, lcd1621_pin pin, lcd1621_level level) {
    lcd1621_set_pin(chip, pin, level);
    lcd1621_wait(chip, 7 * LCD1621_US);
}

static void send(lcd1621_chip *chip, unsigned bits, int count) {
    while (count--) {
        drive(chip, LCD1621_WR, LCD1621_LOW);
        drive(chip, LCD1621_DATA, bits >> count & 1);
        drive(chip, LCD1621_WR, LCD1621_HIGH);
    }
}

static void command(lcd1621_chip *chip, unsigned code) {
    drive(chip, LCD1621_CS, LCD1621_LOW);
    send(chip, COMMAND_MODE << 9 | code << 1, 12);
    drive(chip, LCD1621_CS, LCD1621_HIGH);
}

static void toggle(lcd1621_chip *chip, unsigned address, unsigned dots) {
    drive(chip, LCD1621_CS, LCD1621_LOW);
    send(chip, MODIFY_MODE << 6 | address, 9);
    drive(chip, LCD1621_DATA, LCD1621_RELEASED);
    unsigned nibble = 0;
    for (int bit = 0; bit < 4; bit++) {
        drive(chip, LCD1621_RD, LCD1621_LOW);
        drive(chip, LCD1621_RD, LCD1621_HIGH);
        nibble |= (unsigned)lcd1621_read_data(chip) << bit;
    }
    for (int bit = 0; bit < 4; bit++)
        send(chip, (nibble ^ dots) >> bit, 1);
    drive(chip, LCD1621_CS, LCD1621_HIGH);
}

/* How long /IRQ stays high, up to `most`. */
static double wait_for_irq_ms(lcd1621_chip *chip, lcd1621_time most) {
    lcd1621_time start = lcd1621_now(chip);
    while (lcd1621_read_irq(chip) && lcd1621_now(chip) - start < most)
        lcd1621_wait(chip, 10 * LCD1621_US);
    return (double)(lcd1621_now(chip) - start) / (double)LCD1621_MS;
}

int main(int argc, char **argv) {
    lcd1621_error error;
    lcd1621_desc desc = {.part = "ht1621", .vdd = 3.3, .wave = argc > 1 ? argv[1] : NULL};
    lcd1621_chip *chip = lcd1621_open(&desc, &error);
    if (!chip) {
        fprintf(stderr, "%s\n", error.text);
        return 2;
    }
    static const unsigned START[] = {BIAS_THIRD_4COM, SYS_EN, LCD_ON, F128,
                                     CLR_WDT,         WDT_EN, IRQ_EN};
    for (size_t i = 0; i < sizeof START / sizeof *START; i++)
        command(chip, START[i]);

    toggle(chip, 3, 0x6);
    for (int round = 0; round < 5; round++) {
        toggle(chip, 3, 0x1);
        command(chip, CLR_WDT);
        wait_for_irq_ms(chip, 20 * LCD1621_MS);
        printf("fed: address 3 holds %X, /IRQ is %d\n", lcd1621_get_state(chip)->ram[3],
               lcd1621_read_irq(chip));
    }
    command(chip, CLR_WDT);
    printf("starved: /IRQ fell after %.1f ms\n", wait_for_irq_ms(chip, LCD1621_S));

    bool passed = lcd1621_finish(chip, &error) && !lcd1621_count_findings(chip, NULL);
    fputs(lcd1621_report(chip), stdout);
    lcd1621_close(chip);
    return !passed;
}
