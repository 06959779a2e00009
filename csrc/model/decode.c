/* The commands, as ranges of bytes. */
#include "golden.h"

typedef enum {
    IGNORED,
    SYS_DIS,
    SYS_EN,
    SET_LCD,
    TIMER_DIS,
    SET_TIMER,
    SET_TONE,
    CLR_TIMER,
    CLR_WDT,
    SET_SOURCE,
    SET_BIAS,
    SET_PITCH,
    SET_IRQ,
    SET_RATE,
    SET_TEST,
} Effect;

typedef struct {
    unsigned first, last;
    unsigned group; /* LCD1621_TAKES_*, or 0 if every part has it */
    Effect effect;
    uint8_t value;
} Range;

static const Range RANGES[] = {
    {0x00, 0x00, 0, SYS_DIS, 0},
    {0x01, 0x01, 0, SYS_EN, 0},
    {0x02, 0x02, 0, SET_LCD, false},
    {0x03, 0x03, 0, SET_LCD, true},
    {0x04, 0x04, LCD1621_TAKES_TIMER_DIS, TIMER_DIS, 0},
    {0x05, 0x05, LCD1621_TAKES_TIMER_DIS, SET_TIMER, LCD1621_TIMER_OFF},
    {0x06, 0x06, LCD1621_TAKES_TIMER, SET_TIMER, LCD1621_TIMER_MODE},
    {0x07, 0x07, LCD1621_TAKES_TIMER, SET_TIMER, LCD1621_WDT_MODE},
    {0x08, 0x08, LCD1621_TAKES_TONE, SET_TONE, false},
    {0x09, 0x09, LCD1621_TAKES_TONE, SET_TONE, true},
    {0x0C, 0x0D, LCD1621_TAKES_TIMER, CLR_TIMER, 0},
    {0x0E, 0x0F, LCD1621_TAKES_TIMER, CLR_WDT, 0},
    {0x14, 0x17, LCD1621_TAKES_OSCI, SET_SOURCE, LCD1621_XTAL},
    {0x14, 0x17, LCD1621_TAKES_XTAL_ONLY, SET_SOURCE, LCD1621_XTAL},
    {0x18, 0x1B, LCD1621_TAKES_RC, SET_SOURCE, LCD1621_RC},
    {0x1C, 0x1F, LCD1621_TAKES_OSCI, SET_SOURCE, LCD1621_EXT},
    {0x20, 0x23, 0, SET_BIAS, 2},
    {0x24, 0x27, 0, SET_BIAS, 3},
    {0x28, 0x2F, 0, SET_BIAS, 4},
    {0x40, 0x5F, LCD1621_TAKES_TONE, SET_PITCH, false},
    {0x60, 0x7F, LCD1621_TAKES_TONE, SET_PITCH, true},
    {0x80, 0x87, LCD1621_TAKES_TIMER, SET_IRQ, false},
    {0x88, 0x8F, LCD1621_TAKES_TIMER, SET_IRQ, true},
    {0x90, 0x97, LCD1621_TAKES_TIMER, SET_IRQ, false},
    {0x98, 0x9F, LCD1621_TAKES_TIMER, SET_IRQ, true},
    {0xA0, 0xBF, LCD1621_TAKES_TIMER, SET_RATE, 0},
    {0xE0, 0xE0, 0, SET_TEST, true},
    {0xE3, 0xE3, 0, SET_TEST, false},
};

static Range range_of(const lcd1621_model *model, unsigned command) {
    for (size_t i = 0; i < sizeof RANGES / sizeof *RANGES; i++) {
        const Range *range = &RANGES[i];
        if (range->first <= command && command <= range->last && golden_takes(model, range->group))
            return *range;
    }
    return (Range){.effect = IGNORED};
}

void golden_obey(lcd1621_model *model, unsigned command) {
    lcd1621_settings *settings = &model->state.settings;
    Range range = range_of(model, command);
    switch (range.effect) {
    case IGNORED:
        break;
    case SYS_DIS:
        if (settings->source != LCD1621_EXT)
            settings->sys_en = settings->lcd_on = false;
        break;
    case SYS_EN:
        settings->sys_en = true;
        break;
    case SET_LCD:
        settings->lcd_on = range.value;
        break;
    case TIMER_DIS:
        if (settings->timer == LCD1621_TIMER_MODE)
            settings->timer = LCD1621_TIMER_OFF;
        break;
    case SET_TIMER:
        settings->timer = range.value;
        break;
    case SET_TONE:
        settings->tone_on = range.value;
        break;
    case CLR_TIMER:
        model->watchdog.pulses -= model->watchdog.pulses % GOLDEN_TIME_BASE_PULSES;
        break;
    case CLR_WDT:
        model->watchdog.pulses = 0;
        model->watchdog.timed_out = false;
        break;
    case SET_SOURCE:
        settings->source = range.value;
        break;
    case SET_BIAS:
        settings->commons = range.value;
        settings->bias = command % 2 ? 3 : 2;
        break;
    case SET_PITCH:
        settings->tone_2k = range.value;
        break;
    case SET_IRQ:
        settings->irq_en = range.value;
        break;
    case SET_RATE:
        settings->rate = (uint8_t)(command % 8);
        break;
    case SET_TEST:
        settings->test_mode = range.value;
        break;
    }
}
