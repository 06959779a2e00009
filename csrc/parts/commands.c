#include "parts/commands.h"

#include "base/macros.h"

#include <ctype.h>
#include <string.h>

static const Command COMMANDS[] = {
    {"SYS DIS", CMD_SYS_DIS, 0x00, 0xFF, 0},
    {"SYS EN", CMD_SYS_EN, 0x01, 0xFF, 0},
    {"LCD OFF", CMD_LCD_OFF, 0x02, 0xFF, 0},
    {"LCD ON", CMD_LCD_ON, 0x03, 0xFF, 0},
    {"TIMER DIS", CMD_TIMER_DIS, 0x04, 0xFF, LCD1621_TAKES_TIMER_DIS},
    {"WDT DIS", CMD_WDT_DIS, 0x05, 0xFF, LCD1621_TAKES_TIMER_DIS},
    {"TIMER EN", CMD_TIMER_EN, 0x06, 0xFF, LCD1621_TAKES_TIMER},
    {"WDT EN", CMD_WDT_EN, 0x07, 0xFF, LCD1621_TAKES_TIMER},
    {"TONE OFF", CMD_TONE_OFF, 0x08, 0xFF, LCD1621_TAKES_TONE},
    {"TONE ON", CMD_TONE_ON, 0x09, 0xFF, LCD1621_TAKES_TONE},
    {"CLR TIMER", CMD_CLR_TIMER, 0x0C, 0xFE, LCD1621_TAKES_TIMER},
    {"CLR WDT", CMD_CLR_WDT, 0x0E, 0xFE, LCD1621_TAKES_TIMER},
    {"XTAL 32K", CMD_XTAL, 0x14, 0xFC, LCD1621_TAKES_OSCI | LCD1621_TAKES_XTAL_ONLY},
    {"RC 256K", CMD_RC, 0x18, 0xFC, LCD1621_TAKES_RC},
    {"EXT 256K", CMD_EXT, 0x1C, 0xFC, LCD1621_TAKES_OSCI},
    {"BIAS 1/2 2COM", CMD_BIAS, 0x20, 0xFD, 0},
    {"BIAS 1/3 2COM", CMD_BIAS, 0x21, 0xFD, 0},
    {"BIAS 1/2 3COM", CMD_BIAS, 0x24, 0xFD, 0},
    {"BIAS 1/3 3COM", CMD_BIAS, 0x25, 0xFD, 0},
    {"BIAS 1/2 4COM", CMD_BIAS, 0x28, 0xF9, 0},
    {"BIAS 1/3 4COM", CMD_BIAS, 0x29, 0xF9, 0},
    {"TONE 4K", CMD_TONE_4K, 0x40, 0xE0, LCD1621_TAKES_TONE},
    {"TONE 2K", CMD_TONE_2K, 0x60, 0xE0, LCD1621_TAKES_TONE},
    {"IRQ DIS", CMD_IRQ_DIS, 0x80, 0xE8, LCD1621_TAKES_TIMER},
    {"IRQ EN", CMD_IRQ_EN, 0x88, 0xE8, LCD1621_TAKES_TIMER},
    {"F1", CMD_RATE, 0xA0, 0xE7, LCD1621_TAKES_TIMER},
    {"F2", CMD_RATE, 0xA1, 0xE7, LCD1621_TAKES_TIMER},
    {"F4", CMD_RATE, 0xA2, 0xE7, LCD1621_TAKES_TIMER},
    {"F8", CMD_RATE, 0xA3, 0xE7, LCD1621_TAKES_TIMER},
    {"F16", CMD_RATE, 0xA4, 0xE7, LCD1621_TAKES_TIMER},
    {"F32", CMD_RATE, 0xA5, 0xE7, LCD1621_TAKES_TIMER},
    {"F64", CMD_RATE, 0xA6, 0xE7, LCD1621_TAKES_TIMER},
    {"F128", CMD_RATE, 0xA7, 0xE7, LCD1621_TAKES_TIMER},
    {"TEST", CMD_TEST, 0xE0, 0xFF, 0},
    {"NORMAL", CMD_NORMAL, 0xE3, 0xFF, 0},
};

/* What the datasheets print, where that is not the name above. */
static const struct {
    const char *printed;
    uint8_t byte;
} OTHER_SPELLINGS[] = {
    {"TOPT", CMD_TEST},
    {"TNORMAL", CMD_NORMAL},
    {"/IRQ DIS", CMD_IRQ_DIS},
    {"/IRQ EN", CMD_IRQ_EN},
};

const Command *command_of_byte(uint8_t byte) {
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if ((byte & COMMANDS[i].mask) == COMMANDS[i].byte)
            return &COMMANDS[i];
    }
    return NULL;
}

static bool is_spelled(const char *name, const char *given) {
    for (;; name++, given++) {
        name += strspn(name, " ");
        given += strspn(given, " \t_-");
        if (*name != toupper((unsigned char)*given))
            return false;
        if (!*name)
            return true;
    }
}

const Command *command_named(const char *name) {
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++) {
        if (is_spelled(COMMANDS[i].name, name))
            return &COMMANDS[i];
    }
    for (size_t i = 0; i < COUNT_OF(OTHER_SPELLINGS); i++) {
        if (is_spelled(OTHER_SPELLINGS[i].printed, name))
            return command_of_byte(OTHER_SPELLINGS[i].byte);
    }
    return NULL;
}

bool part_takes(const lcd1621_part *part, const Command *command) {
    return !command->needs || (part->takes & command->needs);
}

uint8_t bias_command(unsigned bias, unsigned commons) {
    return (uint8_t)(CMD_BIAS | (commons - 2) << 2 | (bias - 2));
}
