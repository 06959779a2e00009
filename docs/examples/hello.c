/* The least that lights a dot. cc hello.c $(pkg-config --cflags --libs lcd1621) */
#include <lcd1621.h>
#include <stdio.h>

static void send(lcd1621_chip *chip, const char *bits) {
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_LOW);
    for (; *bits; bits++) {
        if (*bits == ' ')
            continue;
        lcd1621_set_pin(chip, LCD1621_WR, LCD1621_LOW);
        lcd1621_set_pin(chip, LCD1621_DATA, *bits == '1');
        lcd1621_wait(chip, 5 * LCD1621_US);
        lcd1621_set_pin(chip, LCD1621_WR, LCD1621_HIGH);
        lcd1621_wait(chip, 5 * LCD1621_US);
    }
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_HIGH);
    lcd1621_wait(chip, 5 * LCD1621_US);
}

int main(void) {
    lcd1621_chip *chip = lcd1621_open(&(lcd1621_desc){.glass = "six-digit"}, NULL);
    if (!chip)
        return 1;
    send(chip, "100 001010010 000000010 000000110"); /* BIAS 1/3 4COM, SYS EN, LCD ON */
    send(chip, "101 000000 0111 0000");              /* write: a 7 in the last digit */
    bool passed = lcd1621_finish(chip, NULL);
    fputs(lcd1621_report(chip), stdout);
    lcd1621_close(chip);
    return !passed;
}
