#include "electrical/chance.h"

#include "lcd1621/private/part_row.h"
#include "parts/commands.h"

enum { OFF = 1 << 0, ON = 1 << 1, EITHER = OFF | ON, ANY_OF_THREE = 7 };

static void take_sys_dis(uint8_t *possible) {
    uint8_t ext = 1 << LCD1621_EXT;
    if (possible[CHANCE_SOURCE] == ext)
        return;
    uint8_t kept = possible[CHANCE_SOURCE] & ext ? EITHER : 0; /* EXT would ignore it */
    possible[CHANCE_SYSTEM] = (possible[CHANCE_SYSTEM] & kept) | OFF;
    possible[CHANCE_LCD] = (possible[CHANCE_LCD] & kept) | OFF;
}

static void take_command(Chance *chance, uint8_t byte) {
    static const struct {
        CommandKind kind;
        ChanceSetting setting;
        uint8_t value;
    } SETTERS[] = {
        {CMD_SYS_EN, CHANCE_SYSTEM, ON},
        {CMD_LCD_OFF, CHANCE_LCD, OFF},
        {CMD_LCD_ON, CHANCE_LCD, ON},
        {CMD_BIAS, CHANCE_BIAS, ON},
        {CMD_RC, CHANCE_SOURCE, 1 << LCD1621_RC},
        {CMD_XTAL, CHANCE_SOURCE, 1 << LCD1621_XTAL},
        {CMD_EXT, CHANCE_SOURCE, 1 << LCD1621_EXT},
        {CMD_NORMAL, CHANCE_TEST, OFF},
        {CMD_TEST, CHANCE_TEST, ON},
        {CMD_TONE_OFF, CHANCE_TONE, OFF},
        {CMD_TONE_ON, CHANCE_TONE, ON},
        {CMD_TONE_4K, CHANCE_PITCH, OFF},
        {CMD_TONE_2K, CHANCE_PITCH, ON},
        {CMD_WDT_DIS, CHANCE_TIMER, 1 << LCD1621_TIMER_OFF},
        {CMD_TIMER_EN, CHANCE_TIMER, 1 << LCD1621_TIMER_MODE},
        {CMD_WDT_EN, CHANCE_TIMER, 1 << LCD1621_WDT_MODE},
        {CMD_IRQ_DIS, CHANCE_IRQ, OFF},
        {CMD_IRQ_EN, CHANCE_IRQ, ON},
        {CMD_RATE, CHANCE_RATE, ON},
    };
    const Command *command = command_of_byte(byte);
    if (!command || !part_takes(chance->part, command))
        return;
    uint8_t *timer = &chance->possible[CHANCE_TIMER];
    if (command->kind == CMD_SYS_DIS)
        take_sys_dis(chance->possible);
    if (command->kind == CMD_TIMER_DIS && *timer & 1 << LCD1621_TIMER_MODE)
        *timer = (*timer & 1 << LCD1621_WDT_MODE) | 1 << LCD1621_TIMER_OFF;
    for (size_t i = 0; i < COUNT_OF(SETTERS); i++) {
        if (SETTERS[i].kind == command->kind)
            chance->possible[SETTERS[i].setting] = SETTERS[i].value;
    }
}

static void on_bus(void *self, const BusEvent *event) {
    Chance *chance = self;
    if (event->kind == BUS_COMMAND)
        take_command(chance, event->value);
    if (event->kind == BUS_WRITE && event->address < LCD1621_SEGS)
        chance->unwritten &= ~(UINT32_C(1) << event->address);
}

bool chance_attach(Chance *chance, Bench *bench) {
    const Board *board = bench_board(bench);
    unsigned takes = board->part->takes;
    uint8_t tone = takes & LCD1621_TAKES_TONE ? EITHER : OFF;
    uint8_t timer = takes & LCD1621_TAKES_TIMER ? EITHER : OFF;
    *chance = (Chance){
        .part = board->part,
        .possible = {[CHANCE_SYSTEM] = EITHER,
                     [CHANCE_LCD] = EITHER,
                     [CHANCE_BIAS] = EITHER,
                     [CHANCE_SOURCE] = 1 << LCD1621_RC,
                     [CHANCE_TEST] = EITHER,
                     [CHANCE_TONE] = tone,
                     [CHANCE_PITCH] = tone,
                     [CHANCE_TIMER] = takes & LCD1621_TAKES_TIMER ? ANY_OF_THREE : OFF,
                     [CHANCE_IRQ] = timer,
                     [CHANCE_RATE] = timer},
        .unwritten = part_likely_segs(board->part),
    };
    for (lcd1621_source source = LCD1621_XTAL; source <= LCD1621_EXT; source++) {
        if (part_takes(board->part, command_of_byte(source == LCD1621_XTAL ? CMD_XTAL : CMD_EXT)))
            chance->possible[CHANCE_SOURCE] |= (uint8_t)(1 << source);
    }
    for (size_t i = 0; i < board->preset_count; i++)
        take_command(chance, board->presets[i]);
    return bench_watch(bench, &(Watcher){chance, .bus = on_bus});
}

static bool can_show(const Chance *chance, ChanceSetting setting) {
    const uint8_t *possible = chance->possible;
    bool may_sound = chance->part->pins & LCD1621_HAS_BZ && possible[CHANCE_TONE] & ON;
    bool may_interrupt = chance->part->pins & LCD1621_HAS_IRQ && possible[CHANCE_IRQ] & ON &&
                         possible[CHANCE_TIMER] != 1 << LCD1621_TIMER_OFF;
    if (setting == CHANCE_TONE || setting == CHANCE_PITCH)
        return may_sound;
    if (setting == CHANCE_TIMER || setting == CHANCE_IRQ || setting == CHANCE_RATE)
        return may_interrupt;
    if (setting == CHANCE_SYSTEM)
        return possible[CHANCE_SOURCE] != 1 << LCD1621_EXT;
    return true;
}

ChanceStatus chance_status(const Chance *chance, ChanceSetting setting) {
    if (setting == CHANCE_RAM)
        return chance->unwritten ? CHANCE_MATTERS : CHANCE_CERTAIN;
    if (__builtin_popcount(chance->possible[setting]) == 1)
        return CHANCE_CERTAIN;
    return can_show(chance, setting) ? CHANCE_MATTERS : CHANCE_HARMLESS;
}

const ChanceWords *chance_words(ChanceSetting setting) {
    static const ChanceWords WORDS[CHANCE_SETTINGS] = {
        {"system", "the oscillator", "SYS EN"},
        {"lcd", "the LCD", "LCD ON"},
        {"bias", "bias and duty", "BIAS"},
        {"source", "the clock source", "RC 256K"},
        {"test", "test mode", "NORMAL"},
        {"tone", "the tone", "TONE OFF"},
        {"pitch", "the pitch", "TONE 4K"},
        {"timer", "timer and watchdog", "WDT DIS"},
        {"irq", "the /IRQ output", "IRQ DIS"},
        {"rate", "the time base's rate", "F128"},
        {"ram", "the RAM", "a write of every address"},
    };
    return &WORDS[setting];
}
