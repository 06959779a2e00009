#include "output/wave/chip_signals.h"

#include "lcd1621/private/part_row.h"

#include "bench/names.h"
#include "output/wave/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A faulty RTL may put out any value. */
#define NAME_IN(names, value) ((value) < COUNT_OF(names) ? (names)[value] : "invalid")

static const char *state_name(unsigned value) {
    return value <= LCD1621_READ ? serial_name((lcd1621_serial)value) : "invalid";
}

static const char *clock_name(unsigned value) {
    return value <= LCD1621_EXT ? source_name((lcd1621_source)value) : "invalid";
}

static const char *bias_name(unsigned value) {
    return value == 2 ? "1/2" : "1/3";
}

static const char *timer_name(unsigned value) {
    static const char *const NAMES[] = {"off", "timer", "WDT"};
    return NAME_IN(NAMES, value);
}

static const char *rate_name(unsigned value) {
    static const char *const NAMES[] = {"F1", "F2", "F4", "F8", "F16", "F32", "F64", "F128"};
    return NAME_IN(NAMES, value);
}

static const char *pitch_name(unsigned value) {
    return value ? "2K" : "4K";
}

static const char *slot_name(unsigned value) {
    static const char *const NAMES[] = {"COM0+", "COM0-", "COM1+", "COM1-",
                                        "COM2+", "COM2-", "COM3+", "COM3-"};
    return NAME_IN(NAMES, value ^ 1); /* the selected common is low first */
}

#define AT(member) offsetof(lcd1621_state, member)

static const struct {
    const char *name;
    unsigned needs_pin;
    ChipByte byte;
} SINGLE_SIGNALS[] = {
    {"data_chip", 0, {AT(data), SIGNAL_WIRE, "01z", NULL}},
    {"irq_n", LCD1621_HAS_IRQ, {AT(irq_low), SIGNAL_WIRE, "z0x", NULL}},
    {"bz", LCD1621_HAS_BZ, {AT(bz), SIGNAL_WIRE, "01x", NULL}},
    {"bz_n", LCD1621_HAS_BZ_N, {AT(bz_n), SIGNAL_WIRE, "01x", NULL}},
    {"osco_running", LCD1621_HAS_RC_OUT, {AT(osco_running), SIGNAL_WIRE, "01x", NULL}},
    {"state", 0, {AT(serial), SIGNAL_TEXT, NULL, state_name}},
    {"slot", 0, {AT(half_slot), SIGNAL_TEXT, NULL, slot_name}},
    {"sys_en", 0, {AT(settings.sys_en), SIGNAL_WIRE, "01x", NULL}},
    {"lcd_on", 0, {AT(settings.lcd_on), SIGNAL_WIRE, "01x", NULL}},
    {"bias", 0, {AT(settings.bias), SIGNAL_TEXT, NULL, bias_name}},
    {"commons", 0, {AT(settings.commons), SIGNAL_NUMBER, NULL, NULL}},
    {"source", 0, {AT(settings.source), SIGNAL_TEXT, NULL, clock_name}},
    {"timer", 0, {AT(settings.timer), SIGNAL_TEXT, NULL, timer_name}},
    {"rate", 0, {AT(settings.rate), SIGNAL_TEXT, NULL, rate_name}},
    {"irq_en", 0, {AT(settings.irq_en), SIGNAL_WIRE, "01x", NULL}},
    {"tone_on", 0, {AT(settings.tone_on), SIGNAL_WIRE, "01x", NULL}},
    {"pitch", 0, {AT(settings.tone_2k), SIGNAL_TEXT, NULL, pitch_name}},
    {"test_mode", 0, {AT(settings.test_mode), SIGNAL_WIRE, "01x", NULL}},
};

int64_t level_microvolts(const Board *board, const lcd1621_settings *settings, int sixths) {
    return llround(board_vlcd(board, settings) * 1e6 * sixths / LCD1621_FULL_SCALE);
}

static void declare(ChipSignals *chip, const char *scope, const char *name, ChipByte byte) {
    SignalId id = trace_declare_as(chip->trace, scope, name, byte.kind, 4);
    if (chip->count == 0)
        chip->first = id;
    chip->bytes[chip->count++] = byte;
    chip->signal_of[byte.offset] = (uint8_t)chip->count;
}

static void declare_row(ChipSignals *chip, const char *scope, const char *prefix, size_t offset,
                        SignalKind kind, uint32_t present) {
    for (unsigned i = 0; i < LCD1621_SEGS; i++) {
        char name[16];
        snprintf(name, sizeof name, "%s%u%s", prefix, i, kind == SIGNAL_VOLTS ? "_v" : "");
        if (present >> i & 1)
            declare(chip, scope, name, (ChipByte){(uint8_t)(offset + i), kind, NULL, NULL});
    }
}

void chip_signals_declare(ChipSignals *chip, Trace *trace, const char *scope, const Board *board) {
    *chip = (ChipSignals){.trace = trace};
    for (int level = 0; level <= UINT8_MAX; level++) {
        for (uint8_t bias = 2; bias <= 3; bias++)
            chip->microvolts[bias == 3][level] =
                level_microvolts(board, &(lcd1621_settings){.bias = bias}, level);
    }
    for (size_t i = 0; i < COUNT_OF(SINGLE_SIGNALS); i++) {
        if (!(SINGLE_SIGNALS[i].needs_pin & ~board->part->pins))
            declare(chip, scope, SINGLE_SIGNALS[i].name, SINGLE_SIGNALS[i].byte);
    }
    declare_row(chip, scope, "com", AT(com), SIGNAL_VOLTS, part_com_pins(board->part));
    declare_row(chip, scope, "seg", AT(seg), SIGNAL_VOLTS, board->part->seg_pins);
    declare_row(chip, scope, "ram", AT(ram), SIGNAL_NUMBER, board->part->ram_cells);
}

bool chip_signal_differs(const ChipSignals *chip, size_t index, const lcd1621_state *one,
                         const lcd1621_state *other) {
    size_t offset = chip->bytes[index].offset;
    return ((const uint8_t *)one)[offset] != ((const uint8_t *)other)[offset];
}

static ALWAYS_INLINE void set_signal(const ChipSignals *chip, size_t index,
                                     const lcd1621_state *now) {
    const ChipByte *byte = &chip->bytes[index];
    SignalId id = chip->first + (SignalId)index;
    uint8_t value = ((const uint8_t *)now)[byte->offset];
    if (byte->kind == SIGNAL_VOLTS)
        trace_set(chip->trace, id, chip->microvolts[now->settings.bias == 3][value]);
    else if (byte->kind == SIGNAL_TEXT)
        trace_set_text(chip->trace, id, byte->name(value));
    else
        trace_set(chip->trace, id, byte->letters ? byte->letters[value % 3] : value);
}

/* Lists the signals that differ, in the order of their declaration, and returns their count. */
static size_t list_differing(const ChipSignals *chip, const uint8_t *one, const uint8_t *other,
                             uint8_t *list) {
    enum { AT_ONCE = 8, SIZE = sizeof(lcd1621_state) };
    size_t count = 0;
#pragma GCC unroll 16
    for (size_t group = 0; group < SIZE; group += AT_ONCE) {
        size_t start = group + AT_ONCE <= SIZE ? group : SIZE - AT_ONCE;
        uint64_t differing = (word_at(one + start) ^ word_at(other + start)) >> 8 * (group - start);
        while (differing) {
            size_t offset = group + lowest_byte(differing);
            differing &= ~(UINT64_C(0xFF) << 8 * lowest_byte(differing));
            if (!chip->signal_of[offset])
                continue;
            uint8_t index = chip->signal_of[offset] - 1;
            size_t place = count++;
            for (; place > 0 && list[place - 1] > index; place--)
                list[place] = list[place - 1];
            list[place] = index;
        }
    }
    return count;
}

HOT void chip_signals_set(const ChipSignals *chip, const lcd1621_state *before,
                          const lcd1621_state *now) {
    /* With the bias VLCD may have moved, and with it a level that stays. */
    if (!before || before->settings.bias != now->settings.bias) {
        for (size_t i = 0; i < chip->count; i++)
            set_signal(chip, i, now);
        return;
    }
    uint8_t differing[sizeof *now];
    size_t count = list_differing(chip, (const uint8_t *)before, (const uint8_t *)now, differing);
    for (size_t i = 0; i < count; i++)
        set_signal(chip, differing[i], now);
}
