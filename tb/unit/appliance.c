#include "appliance.h"

#include "base/append.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static unsigned below(Appliance *appliance, unsigned count) {
    appliance->random = appliance->random * 6364136223846793005U + 1442695040888963407U;
    return (unsigned)(appliance->random >> 33) % count;
}

static double fraction(Appliance *appliance) {
    return below(appliance, 1 << 30) / (double)(1 << 30);
}

static void shuffle(Appliance *appliance, uint8_t *items, unsigned count) {
    for (; count > 1; count--) {
        unsigned other = below(appliance, count);
        uint8_t item = items[other];
        items[other] = items[count - 1];
        items[count - 1] = item;
    }
}

/* ---- The glass ---- */

static GlassElement *add(Glass *glass, GlassElementKind kind, const char *text) {
    GlassElement *element = &glass->elements[glass->count];
    *element = (GlassElement){.kind = kind, .segments = DIGIT_SEGMENTS};
    if (kind == GLASS_FIELD || kind == GLASS_ICON)
        APPEND(element->name, "name%zu", glass->count);
    APPEND(element->text, "%s", text);
    glass->count++;
    return element;
}

/* A regular glass has a byte for each digit, all alike, in rising or falling order. */
static void wire(Appliance *appliance, unsigned digits, uint8_t dots[DOT_COUNT]) {
    uint8_t byte[DIGIT_DOTS] = {0, 1, 2, 3, 4, 5, 6, 7};
    shuffle(appliance, byte, DIGIT_DOTS);
    unsigned first = 4 * below(appliance, 33 - 2 * digits), falls = below(appliance, 2);
    for (unsigned i = 0; i < DOT_COUNT; i++) {
        unsigned place = falls && i / 8 < digits ? digits - 1 - i / 8 : i / 8;
        dots[i] = (uint8_t)((first + 8 * place + byte[i % 8]) % DOT_COUNT);
    }
    shuffle(appliance, dots + 8 * (size_t)digits, DOT_COUNT - 8 * digits);
    if (appliance->is_scattered)
        shuffle(appliance, dots, DOT_COUNT);
}

static void make_glass(Appliance *appliance, unsigned digits) {
    Glass *glass = &appliance->glass;
    uint8_t dots[DOT_COUNT];
    wire(appliance, digits, dots);
    const uint8_t *spare = dots + 8 * (size_t)digits;
    bool has_two_rows = digits > 7 || (digits > 4 && below(appliance, 2));
    unsigned second_row = has_two_rows ? digits / 2 + below(appliance, 2) : digits;
    for (unsigned d = 0; d < digits; d++) {
        if (d == second_row)
            add(glass, GLASS_ROW, "");
        if (d == 0 || d == second_row) {
            add(glass, GLASS_FIELD, "");
            if (below(appliance, 3) == 0)
                add(glass, GLASS_ICON, "-")->dots[0] = dot_numbered(*spare++);
        }
        GlassElement *digit = add(glass, GLASS_DIGIT, "");
        for (unsigned i = 0; i < DIGIT_DOTS; i++)
            digit->dots[i] = dot_numbered(dots[8 * d + i]);
    }
    add(glass, GLASS_ROW, "");
    for (unsigned icons = below(appliance, 8); icons > 0; icons--)
        add(glass, GLASS_ICON, "")->dots[0] = dot_numbered(*spare++);
    for (unsigned steps = 2 * below(appliance, 4); steps > 0; steps--)
        add(glass, GLASS_BAR, "")->dots[0] = dot_numbered(*spare++);
}

/* ---- The firmware ---- */

typedef struct {
    const GlassElement *digits[LEARN_MOST_DIGITS], *minus;
    unsigned count, decimals, shown[LEARN_MOST_DIGITS];
    bool has_leading_one, pads_with_zeros;
    double top, value, target, speed;
} Row;

typedef struct {
    Appliance *appliance;
    Row rows[APPLIANCE_ROWS];
    size_t row_count;
    uint8_t font[10], ram[LCD1621_SEGS], icons[LCD1621_SEGS];
    unsigned level;
    lcd1621_time write_time, hold;
    bool clears_first;
} Firmware;

static void start_row(Appliance *appliance, Row *row) {
    row->has_leading_one = !row->digits[0]->dots[0].wired;
    row->top = (row->has_leading_one ? 2 : 10) * pow(10, row->count - 1) - 1;
    row->decimals = below(appliance, row->count < 4 ? row->count : 4);
    if (!row->digits[row->count - 1 - row->decimals]->dots[DIGIT_POINT].wired)
        row->decimals = 0;
    /* A point among padded zeros leaves no trace in the pictures. */
    row->pads_with_zeros = row->decimals == 0 && !row->has_leading_one && below(appliance, 4) == 0;
    if (row->decimals > 0 && row->decimals == row->count - 1 && appliance->is_scattered)
        row->decimals = row->digits[1]->dots[DIGIT_POINT].wired ? row->decimals - 1 : 0;
}

static void find_rows(Firmware *firmware) {
    const Glass *glass = &firmware->appliance->glass;
    Row row = {0};
    for (size_t i = 0; i <= glass->count; i++) {
        const GlassElement *element = &glass->elements[i];
        if (i == glass->count || element->kind == GLASS_FIELD) {
            if (row.count > 0) {
                start_row(firmware->appliance, &row);
                firmware->rows[firmware->row_count++] = row;
            }
            row = (Row){0};
        } else if (element->kind == GLASS_DIGIT) {
            row.digits[row.count++] = element;
        } else if (strcmp(element->text, "-") == 0) {
            row.minus = element;
        }
    }
}

static double any_size(Appliance *appliance, const Row *row) {
    return below(appliance, 2) ? fraction(appliance) * row->top
                               : pow(row->top, fraction(appliance));
}

static void move(Appliance *appliance, Row *row) {
    bool is_there = fabs(row->value - row->target) < 2;
    if (is_there || below(appliance, 40) == 0) {
        row->target = below(appliance, 4) ? any_size(appliance, row) : 0;
        row->target *= row->minus && below(appliance, 3) == 0 ? -1 : 1;
        row->speed = 1 + fabs(row->target - row->value) * fraction(appliance) / 10;
    }
    double gap = row->target - row->value, noise = below(appliance, 5) - 2.0;
    if (appliance->moves == MOVES_BY_WANDERING)
        row->value += copysign(fmin(fabs(gap), row->speed * 2 * fraction(appliance)), gap) + noise;
    else if (appliance->moves == MOVES_BY_COUNTING)
        row->value += copysign(fmin(fabs(gap), round(row->speed)), gap);
    else if (appliance->moves == MOVES_BY_SETTLING)
        row->value += gap * 0.6 + noise;
    else
        row->value = any_size(appliance, row);
    row->value = round(fmax(row->minus ? -row->top : 0, fmin(row->top, row->value)));
}

static void put_shape(const GlassElement *digit, unsigned shape, uint8_t *lit) {
    for (unsigned i = 0; i < DIGIT_DOTS; i++) {
        if (shape >> i & 1)
            dot_light(digit->dots[i], lit);
    }
}

static void put_number(const Firmware *firmware, Row *row, uint8_t *lit) {
    uint64_t rest = (uint64_t)fabs(row->value);
    for (unsigned i = 0; i < row->count && (rest || i <= row->decimals || row->pads_with_zeros);
         i++, rest /= 10) {
        unsigned place = row->count - 1 - i, point = i > 0 && i == row->decimals;
        put_shape(row->digits[place], firmware->font[rest % 10] | point << DIGIT_POINT, lit);
        row->shown[place] |= 1U << rest % 10;
    }
    if (row->value < 0)
        dot_light(row->minus->dots[0], lit);
}

static void put_word(Appliance *appliance, const Row *row, uint8_t *lit) {
    static const uint8_t WORDS[][3] = {{0x79, 0x50, 0x50}, {0, 0x38, 0x5C},    {0x39, 0x77, 0x38},
                                       {0x3F, 0x71, 0x71}, {0x40, 0x40, 0x40}, {0, 0x76, 0x06}};
    const uint8_t *word = WORDS[below(appliance, COUNT_OF(WORDS))];
    for (unsigned i = 0; i < 3 && i + row->has_leading_one < row->count; i++)
        put_shape(row->digits[row->count - 1 - i], word[2 - i], lit);
}

/* Icons stay lit, switch now and then, or blink; bars rise and fall. */
static void put_icons(Firmware *firmware, uint8_t *lit) {
    Appliance *appliance = firmware->appliance;
    firmware->level = below(appliance, 10) ? firmware->level : below(appliance, 8);
    for (size_t i = 0, step = 0; i < appliance->glass.count; i++) {
        const GlassElement *element = &appliance->glass.elements[i];
        Dot dot = element->dots[0];
        step = element->kind == GLASS_BAR ? step + 1 : 0;
        bool is_icon = element->kind == GLASS_ICON && strcmp(element->text, "-") != 0;
        if (is_icon && i % 4 > 0 && below(appliance, i % 4 == 1 ? 2 : 60) == 0)
            firmware->icons[dot.seg] ^= (uint8_t)(1 << dot.com);
        if (is_icon ? i % 8 == 0 || dot_is_lit(dot, firmware->icons)
                    : step && step <= firmware->level)
            dot_light(dot, lit);
    }
}

static void write_ram(Firmware *firmware, const uint8_t *lit) {
    Appliance *appliance = firmware->appliance;
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
        appliance->end += firmware->write_time;
        if (firmware->ram[seg] == lit[seg] ||
            appliance->picture_count == COUNT_OF(appliance->pictures))
            continue;
        firmware->ram[seg] = lit[seg];
        TimedPicture *picture = &appliance->pictures[appliance->picture_count++];
        picture->time = appliance->end;
        memcpy(picture->lit, firmware->ram, LCD1621_SEGS);
    }
}

static void show(Firmware *firmware, const uint8_t *lit) {
    if (firmware->clears_first)
        write_ram(firmware, (const uint8_t[LCD1621_SEGS]){0});
    write_ram(firmware, lit);
    firmware->appliance->end += firmware->hold * (2 + below(firmware->appliance, 3)) / 2;
}

static bool has_shown_all(const Firmware *firmware) {
    for (const Row *row = firmware->rows; row < firmware->rows + firmware->row_count; row++) {
        for (unsigned i = row->has_leading_one; i < row->count; i++) {
            if ((row->shown[i] | (i == 0)) != 0x3FF)
                return false;
        }
    }
    return true;
}

static void run_firmware(Firmware *firmware) {
    Appliance *appliance = firmware->appliance;
    size_t least = 100 + below(appliance, 300);
    uint8_t lamps[LCD1621_SEGS];
    glass_dots(&appliance->glass, lamps);
    if (below(appliance, 2))
        memset(lamps, 0xF, sizeof lamps);
    if (below(appliance, 3))
        show(firmware, lamps);
    while (appliance->reading_count < APPLIANCE_READINGS &&
           (appliance->reading_count < least || !has_shown_all(firmware))) {
        uint8_t lit[LCD1621_SEGS] = {0};
        unsigned oddity = below(appliance, 60); /* a word on one row, or a row that blinks */
        put_icons(firmware, lit);
        for (size_t r = 0; r < firmware->row_count; r++) {
            move(appliance, &firmware->rows[r]);
            if (oddity == 2 * r)
                put_word(appliance, &firmware->rows[r], lit);
            else if (oddity != 2 * r + 1)
                put_number(firmware, &firmware->rows[r], lit);
        }
        show(firmware, lit);
        if (oddity >= 2 * firmware->row_count)
            appliance->readings[appliance->reading_count++] =
                appliance->pictures[appliance->picture_count - 1];
    }
}

Appliance *appliance_make(unsigned seed, const char *glass) {
    Appliance *appliance = calloc(1, sizeof *appliance);
    Failure failure;
    if (!appliance || (glass && !glass_load(&appliance->glass, glass, &failure)))
        abort();
    appliance->random = seed * UINT64_C(0x9E3779B97F4A7C15) + 1;
    appliance->is_scattered = seed % 2 || glass;
    appliance->moves = (Moves)(seed / 2 % 4);
    if (!glass)
        make_glass(appliance, 3 + seed / 8 % 8);
    Firmware firmware = {.appliance = appliance,
                         .font = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F}};
    if (below(appliance, 4) == 0) {
        firmware.font[6] = 0x7C;
        appliance->glass.shapes[0] = (Shape){shape_of(0x7C, DIGIT_SEGMENTS), "6"};
        appliance->glass.shape_count = 1;
    }
    firmware.font[7] = below(appliance, 3) ? 0x07 : 0x27;
    firmware.font[9] = below(appliance, 3) ? 0x6F : 0x67;
    firmware.write_time = below(appliance, 2) ? 60 * LCD1621_US : 5 * LCD1621_MS;
    firmware.hold = (100 + below(appliance, 400)) * LCD1621_MS;
    firmware.clears_first = below(appliance, 5) == 0;
    find_rows(&firmware);
    run_firmware(&firmware);
    return appliance;
}
