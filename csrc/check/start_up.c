#include "check/start_up.h"

#include "base/macros.h"
#include "bench/events.h"
#include "parts/commands.h"

#include <string.h>

/* A start-up may write its first picture before its last command, but not this long before. */
static const lcd1621_time START_UP_SPAN = 50 * LCD1621_MS;

static bool is_routine(uint8_t byte) {
    static const uint8_t ROUTINE[] = {CMD_TONE_OFF, CMD_TONE_ON,    CMD_TONE_4K,
                                      CMD_TONE_2K,  CMD_CLR_TIMER,  CMD_CLR_TIMER + 1,
                                      CMD_CLR_WDT,  CMD_CLR_WDT + 1};
    return memchr(ROUTINE, byte, sizeof ROUTINE) != NULL;
}

static OUT_OF_LINE void take_command(StartUp *start, uint8_t byte, lcd1621_time time) {
    const Command *command = command_of_byte(byte);
    if (command && command->kind == CMD_BIAS && !start->bias)
        start->bias = byte;
    if (is_routine(byte))
        return;
    if (start->opens[byte] && start->nibbles > start->nibbles_at[byte])
        start->repeats[byte] = true;
    bool is_early = !start->has_dots || time - start->first_dots < START_UP_SPAN;
    bool switches_off = byte == CMD_SYS_DIS || byte == CMD_LCD_OFF;
    if (switches_off)
        start->switched_off = time;
    bool has_rested = start->switched_off && time - start->switched_off > START_UP_SPAN;
    bool wakes = byte == CMD_SYS_EN && has_rested;
    start->has_blinked |= byte == CMD_LCD_ON && has_rested && !start->has_dots;
    start->has_slept |= wakes || (switches_off && start->has_dots);
    if (!is_early || start->opens[byte] || (switches_off && start->has_dots))
        return;
    if (!start->opening_count++)
        start->had_dots_first = start->has_dots;
    start->nibbles_at[byte] = start->nibbles;
    start->opens[byte] = true;
}

HOT void start_up_take_bit(StartUp *start, bool bit, lcd1621_time time) {
    uint64_t clocks = ++start->clocks;
    start->word = start->word << 1 | bit;
    if (clocks == 3)
        start->mode = start->word & 7;
    if (start->mode == MODE_COMMAND && clocks % 9 == 2 && clocks > 9)
        take_command(start, (uint8_t)start->word, time);
    if (start->mode != MODE_WRITE || clocks < 13 || clocks % 4 != 1)
        return;
    start->nibbles++;
    if (start->has_dots)
        return;
    start->has_dots = start->word & 0xF;
    start->blank_nibbles += !start->has_dots;
    start->first_dots = time;
}

void start_up_take(StartUp *start, lcd1621_time time, bool cs, bool wr, bool data) {
    if (!start->has_begun) {
        *start = (StartUp){true,
                           cs,
                           wr,
                           .has_been_high = cs,
                           .cs_since = time,
                           .may_be_unpowered = !cs && !wr && !data};
        return;
    }
    if (start->may_be_unpowered && (cs || wr || data)) {
        start->unpowered_for = time - start->cs_since;
        start->may_be_unpowered = false;
    }
    /* Clocks before /CS has been high belong to a transfer that was under way. */
    if (!start->has_been_high && wr && !start->wr && ++start->clocks > 1)
        start->unpowered_for = 0;
    if (cs && !start->has_been_high)
        start->cs_since = time;
    start->has_been_high |= cs;
    if (!cs && start->cs) {
        /* No host begins as soon as it has power. */
        if (!start->longest_selection && time - start->cs_since < LCD1621_MS / 2)
            start->unpowered_for = 0;
        start->is_in_transfer = true;
        start->cs_since = time;
        start->clocks = start->mode = 0;
    }
    if (wr && !start->wr && start->is_in_transfer)
        start_up_take_bit(start, data, time);
    if (cs && start->is_in_transfer) {
        start->is_in_transfer = false;
        if (time - start->cs_since > start->longest_selection)
            start->longest_selection = time - start->cs_since;
    }
    start->cs = cs;
    start->wr = wr;
}

/* The pins have pull-ups, so all three are low for long only while there is no supply. */
static bool shows_power_on(const StartUp *start) {
    return start->unpowered_for >= LCD1621_MS &&
           start->unpowered_for > 2 * start->longest_selection;
}

/* Of the opening's bytes, those that a running product sends too: to wake, sleep or refresh. */
static unsigned count_everyday_bytes(const StartUp *start) {
    unsigned count = 0;
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        const Command *command = command_of_byte((uint8_t)byte);
        count += start->opens[byte] && command &&
                 (command->kind <= CMD_LCD_ON || command->kind == CMD_BIAS);
    }
    return count;
}

/* Garbled commands seldom keep their spare bits clear, and often stop the chip or its clock. */
static bool opens_harmlessly(const StartUp *start) {
    for (unsigned byte = 0; byte <= UINT8_MAX; byte++) {
        if (!start->opens[byte])
            continue;
        const Command *command = command_of_byte((uint8_t)byte);
        if (!command || (byte != command->byte && byte != start->bias) || byte == CMD_SYS_DIS ||
            byte == CMD_LCD_OFF || byte == CMD_XTAL || byte == CMD_EXT || byte == CMD_TEST)
            return false;
    }
    return true;
}

static bool looks_like_start_up(const StartUp *start) {
    enum { A_CLEAR = LCD1621_SEGS };
    const bool *opens = start->opens;
    unsigned count = start->opening_count;
    if (count < 2)
        return false;
    bool has_bias = start->bias && opens[start->bias];
    int essentials = opens[CMD_SYS_EN] + opens[CMD_LCD_ON] + has_bias;
    if (essentials == 3)
        return true;
    bool all_repeat = memcmp(opens, start->repeats, sizeof start->repeats) == 0;
    bool is_refresh = (all_repeat && start->blank_nibbles < A_CLEAR) || start->had_dots_first;
    if (count > count_everyday_bytes(start))
        return essentials > (is_refresh ? 1 : 0) || !opens_harmlessly(start) ||
               (!is_refresh && opens[CMD_RC]);
    if (is_refresh || !(opens[CMD_SYS_EN] || (has_bias && !start->has_blinked)))
        return false;
    /* SYS EN and LCD ON alone also wake a product that was set up long ago. */
    return has_bias || !opens[CMD_LCD_ON] || !start->has_slept || start->blank_nibbles >= A_CLEAR;
}

void start_up_fit_board(const StartUp *start, Board *board) {
    if (shows_power_on(start))
        return;
    board->start_is_guessed = true;
    if (looks_like_start_up(start))
        return;
    const uint8_t presets[] = {CMD_SYS_EN, CMD_LCD_ON,
                               start->bias ? start->bias : bias_command(3, LCD1621_COMS)};
    memcpy(board->presets, presets, sizeof presets);
    board->preset_count = sizeof presets;
}
