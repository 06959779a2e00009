/* A generated header against the RTL, in both directions. The glass is argv[1], and its header is
 * g.h. Each further argument is "FIELD=TEXT" to print. It prints what the RTL's glass then reads.
 */
#include "g.h"

#include <lcd1621.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static lcd1621_chip *chip;
static g_sniffer sniffer;

static void put_bit(bool bit) {
    lcd1621_set_pin(chip, LCD1621_WR, LCD1621_LOW);
    lcd1621_set_pin(chip, LCD1621_DATA, bit ? LCD1621_HIGH : LCD1621_LOW);
    lcd1621_wait(chip, 4 * LCD1621_US);
    lcd1621_set_pin(chip, LCD1621_WR, LCD1621_HIGH);
    lcd1621_wait(chip, 4 * LCD1621_US);
    g_clock(&sniffer, bit);
}

static void select_chip(void) {
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_HIGH);
    lcd1621_wait(chip, 4 * LCD1621_US);
    lcd1621_set_pin(chip, LCD1621_CS, LCD1621_LOW);
    g_select(&sniffer);
}

static void put_bits(unsigned bits, int count) {
    while (count-- > 0)
        put_bit(bits >> count & 1);
}

static unsigned below(unsigned count) {
    static unsigned state = 1;
    state = state * 1103515245 + 12345;
    return (state >> 8) % count;
}

static bool sniffer_agrees(void) {
    lcd1621_wait_frames(chip, 2);
    char text[G_TEXT_SIZE];
    g_text(sniffer.ram, text);
    bool agrees = memcmp(sniffer.ram, lcd1621_get_state(chip)->ram, sizeof sniffer.ram) == 0 &&
                  strcmp(text, lcd1621_text(chip)) == 0;
    lcd1621_field field;
    for (uint8_t i = 0; lcd1621_field_at(chip, i, &field); i++) {
        g_int value;
        uint8_t decimals;
        bool is_number = g_number(sniffer.ram, i, &value, &decimals);
        double scale = 1;
        while (decimals--)
            scale *= 10;
        agrees &=
            is_number == field.is_number && (!is_number || (double)value / scale == field.value);
    }
    if (!agrees)
        printf("the header reads \"%s\", and the RTL's glass \"%s\"\n", text, lcd1621_text(chip));
    return agrees;
}

/* Writes of any length at any address, with bits left over, and reads that clock /WR. */
static bool sniffs_any_traffic(void) {
    for (int i = 0; i < 150; i++) {
        select_chip();
        put_bits(below(8) ? 5 : 6, 3);
        for (unsigned bits = below(4) ? below(30) : below(300); bits > 0; bits--)
            put_bit(below(2));
        if (!sniffer_agrees())
            return false;
    }
    return true;
}

int main(int count, char **arguments) {
    chip = lcd1621_open(&(lcd1621_desc){.glass = arguments[1]}, NULL);
    select_chip();
    put_bits(4, 3);
    put_bits(0x29 << 19 | 0x01 << 10 | 0x03 << 1, 27);
    bool is_right = chip && sniffs_any_traffic();
    uint8_t ram[LCD1621_SEGS] = {0};
    for (int i = 2; i < count && is_right; i++) {
        uint8_t field = (uint8_t)(arguments[i][0] - '0');
        if (arguments[i][1] == '#')
            g_set_bar(ram, field, (uint8_t)(arguments[i][2] - '0'));
        else if (!g_print(ram, field, arguments[i] + 2))
            fputs("refused: ", stdout);
        select_chip();
        g_send(ram, put_bit);
        is_right = sniffer_agrees();
        printf("%s|", lcd1621_text(chip));
    }
    is_right &= lcd1621_finish(chip, NULL);
    lcd1621_close(chip);
    return !is_right;
}
