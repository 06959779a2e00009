/* Names of the command bytes, for vectors, listings and findings. Neither engine uses this. */
#ifndef PARTS_COMMANDS_H
#define PARTS_COMMANDS_H

#include "lcd1621/part.h"

/* The plainest byte of each command. */
typedef enum {
    CMD_SYS_DIS = 0x00,
    CMD_SYS_EN = 0x01,
    CMD_LCD_OFF = 0x02,
    CMD_LCD_ON = 0x03,
    CMD_TIMER_DIS = 0x04,
    CMD_WDT_DIS = 0x05,
    CMD_TIMER_EN = 0x06,
    CMD_WDT_EN = 0x07,
    CMD_TONE_OFF = 0x08,
    CMD_TONE_ON = 0x09,
    CMD_CLR_TIMER = 0x0C,
    CMD_CLR_WDT = 0x0E,
    CMD_XTAL = 0x14,
    CMD_RC = 0x18,
    CMD_EXT = 0x1C,
    CMD_BIAS = 0x20,
    CMD_TONE_4K = 0x40,
    CMD_TONE_2K = 0x60,
    CMD_IRQ_DIS = 0x80,
    CMD_IRQ_EN = 0x88,
    CMD_RATE = 0xA0, /* F1; add 1..7 for F2..F128 */
    CMD_TEST = 0xE0,
    CMD_NORMAL = 0xE3,
} CommandKind;

typedef struct {
    const char *name; /* as in the datasheets: "SYS EN", "BIAS 1/3 4COM", "F16" */
    CommandKind kind;
    uint8_t byte;   /* with its don't-care bits zero */
    uint8_t mask;   /* the bits that matter */
    unsigned needs; /* one of these LCD1621_TAKES_*, or 0 if every part has it */
} Command;

/* Null if no part has this byte. */
const Command *command_of_byte(uint8_t byte);

/* Letter case, spaces, underscores and hyphens are ignored, and the datasheets' TOPT, TNORMAL,
 * /IRQ EN and /IRQ DIS are taken too. Null if there is no such name. */
const Command *command_named(const char *name);

bool part_takes(const lcd1621_part *part, const Command *command);

/* `bias` is 2 or 3, and `commons` is 2, 3 or 4. */
uint8_t bias_command(unsigned bias, unsigned commons);

#endif
