/* One row for each part and package. Users copy this file beside the golden model, so it needs
 * nothing but include/, and defines no global name but the public ones. */
#include "lcd1621/private/part_row.h"

#include <ctype.h>

/* ---- Bus limits ---- */

#define NS(count) ((count)*LCD1621_NS)
#define KHZ(count) (LCD1621_MS / (count))

static const StatedLimit CMS1621_BUS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(300), KHZ(500), false},
    [LIMIT_RD_PERIOD] = {KHZ(300), KHZ(500), false},
    [LIMIT_CS_HIGH] = {NS(4000), NS(4000), false},
    [LIMIT_DATA_DELAY] = {NS(2000), NS(1000), false},
};

static const StatedLimit TM1621D_BUS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(300), KHZ(500), false},
};

static const StatedLimit CS1621B_BUS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(150), KHZ(300), false},
    [LIMIT_WR_PERIOD_MAX] = {KHZ(4), KHZ(4), false},
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false},
    [LIMIT_RD_PERIOD] = {KHZ(75), KHZ(150), false},
    [LIMIT_RD_PULSE] = {NS(6670), NS(3340), false},
    [LIMIT_CS_HIGH] = {NS(250), NS(250), true},
    [LIMIT_DATA_SETUP] = {NS(120), NS(120), true},
    [LIMIT_DATA_HOLD] = {NS(120), NS(120), true},
    [LIMIT_CS_SETUP] = {NS(100), NS(100), true},
    [LIMIT_CS_HOLD] = {NS(100), NS(100), true},
};

static const StatedLimit BM1621_BUS[LIMIT_KINDS] = {
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false}, [LIMIT_CS_HIGH] = {NS(250), NS(250), true},
    [LIMIT_DATA_SETUP] = {NS(120), NS(120), true},  [LIMIT_DATA_HOLD] = {NS(120), NS(120), true},
    [LIMIT_CS_SETUP] = {NS(100), NS(100), true},    [LIMIT_CS_HOLD] = {NS(100), NS(100), true},
};

static const StatedLimit HT1621_BUS[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(150), KHZ(300), false},
    [LIMIT_WR_PERIOD_MAX] = {KHZ(4), KHZ(4), false},
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false},
    [LIMIT_WR_PULSE_MAX] = {NS(125000), NS(125000), false},
    [LIMIT_RD_PERIOD] = {KHZ(75), KHZ(150), false},
    [LIMIT_RD_PULSE] = {NS(6670), NS(3340), false},
    [LIMIT_CS_HIGH] = {NS(250), NS(250), false},
    [LIMIT_DATA_SETUP] = {NS(60), NS(60), false},
    [LIMIT_DATA_HOLD] = {NS(250), NS(250), false},
    [LIMIT_CS_SETUP] = {NS(500), NS(500), false},
    [LIMIT_CS_HOLD] = {NS(250), NS(250), false},
};

/* ---- Datasheets ---- */

static const PartSheet CMS1621 = {.id = SHEET_CMS1621, .bus = CMS1621_BUS};
static const PartSheet CMS1621C = {.id = SHEET_CMS1621C, .bus = CMS1621_BUS};
static const PartSheet TM1621 = {.id = SHEET_TM1621, .bus = CMS1621_BUS};
static const PartSheet CS1621B = {
    .id = SHEET_CS1621B, .bus = CS1621B_BUS, .states_empty_ram = true};
static const PartSheet BM1621 = {.id = SHEET_BM1621, .bus = BM1621_BUS, .states_empty_ram = true};
static const PartSheet HT1621 = {
    .id = SHEET_HT1621, .bus = HT1621_BUS, .power_on_wait = LCD1621_MS};
static const PartSheet HT1621D = {
    .id = SHEET_HT1621D, .bus = HT1621_BUS, .power_on_wait = LCD1621_MS};
static const PartSheet TM1621C = {.id = SHEET_TM1621C, .bus = TM1621D_BUS};
static const PartSheet TM1621D = {.id = SHEET_TM1621D, .bus = TM1621D_BUS};

/* ---- Parts ---- */

enum {
    EVERY_COMMAND = LCD1621_TAKES_READ | LCD1621_TAKES_RC | LCD1621_TAKES_OSCI |
                    LCD1621_TAKES_TIMER_DIS | LCD1621_TAKES_TIMER | LCD1621_TAKES_TONE,
    SMALL_TITAN_COMMANDS = LCD1621_TAKES_RC | LCD1621_TAKES_XTAL_ONLY,
    BUZZER_PINS = LCD1621_HAS_BZ | LCD1621_HAS_BZ_N,
    SSOP48_PINS = LCD1621_HAS_RD | LCD1621_HAS_OSCI | LCD1621_HAS_IRQ | BUZZER_PINS,
};

#define SEGS(first, last) (0xFFFFFFFFU >> (31 - (last)) & 0xFFFFFFFFU << (first))
#define ALL_SEGS SEGS(0, 31)
#define SOP_SEGS (SEGS(0, 5) | SEGS(9, 31))
#define TM1621C_SEGS (SEGS(0, 5) | SEGS(13, 19) | SEGS(26, 30))
#define TM1621D_SEGS SEGS(9, 22)
#define ODD_SEGS 0xAAAAAAAAU
#define BM1621_SEGS 0xF555D555U /* the even addresses, 15, 29 and 31 */

#define SOP_REMARK(count, likely)                                                                  \
    "has " #count " of SEG0-5 and SEG9-31, probably " likely                                       \
    "; the datasheet does not say which, so all 29 are modelled"

/* A part's first row is its default package. Indices are public, so a new row goes at the end.
 * Each begins: name, package, commands, pins, SEG pins, RAM, RC ticks a slot, VDD, remark. */
// clang-format off
static const PartRow ROWS[] = {
    {{"cms1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
     .sheet = &CMS1621, .rtl_number = 0},
    {{"cms1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
     .sheet = &CMS1621, .rtl_number = 0},
    {{"cms1621c", "sop28", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5,
      SOP_REMARK(18, "SEG0-5, 13-19 and 26-30")},
     .sheet = &CMS1621C, .rtl_number = 1, .likely_segs = TM1621C_SEGS},
    {{"cms1621e", "sop24", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5,
      SOP_REMARK(14, "SEG9-22")},
     .sheet = &CMS1621C, .rtl_number = 2, .likely_segs = TM1621D_SEGS},
    {{"tm1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &TM1621, .rtl_number = 3},
    {{"tm1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &TM1621, .rtl_number = 3},
    {{"cs1621b", "lqfp44", LCD1621_TAKES_READ | LCD1621_TAKES_RC | LCD1621_TAKES_TONE,
      LCD1621_HAS_RD | LCD1621_HAS_BZ, ALL_SEGS, ALL_SEGS, 768, 2.4, 5.5, ""},
     .sheet = &CS1621B, .rtl_number = 4, .other_names = {"cs1621"}},
    {{"bm1621", "die", LCD1621_TAKES_TIMER_DIS, LCD1621_HAS_RC_OUT, BM1621_SEGS, BM1621_SEGS, 1024,
      2.4, 5.2, "names its pins SEG1-19 and COM1-4; here a SEG has the number of its address, and "
                "commons count from 0"},
     .sheet = &BM1621, .rtl_number = 5},
    {{"ht1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &HT1621, .rtl_number = 6, .other_names = {"ht1621b", "vk1621"}},
    {{"ht1621", "lqfp44", EVERY_COMMAND, LCD1621_HAS_RD | LCD1621_HAS_BZ, ALL_SEGS, ALL_SEGS, 1024,
      2.4, 5.2, ""},
     .sheet = &HT1621, .rtl_number = 6},
    {{"ht1621d", "skdip28", EVERY_COMMAND,
      LCD1621_HAS_RD | LCD1621_HAS_IRQ | LCD1621_HAS_BZ | LCD1621_LACKS_COM3, ODD_SEGS, ALL_SEGS,
      1024, 2.4, 5.2, "has only the odd SEGs, and COM0-2"},
     .sheet = &HT1621D, .rtl_number = 14},
    {{"tm1621c", "sop28", SMALL_TITAN_COMMANDS, 0, TM1621C_SEGS, SEGS(0, 30), 1024, 2.4, 5.2,
      "has SEG0-5, 13-19 and 26-30, as drivers report of its datasheet; its package is a guess, "
      "and its commands and limits are taken from tm1621d"},
     .sheet = &TM1621C, .rtl_number = 7},
    {{"tm1621d", "sop24", SMALL_TITAN_COMMANDS, 0, TM1621D_SEGS, SEGS(0, 22), 1024, 2.4, 5.2,
      "has SEG9-22, so the first address that shows is 9"},
     .sheet = &TM1621D, .rtl_number = 15},
};
// clang-format on

enum {
    ROW_COUNT = sizeof ROWS / sizeof *ROWS,
    MOST_OTHER_NAMES = sizeof ROWS->other_names / sizeof *ROWS->other_names,
};

/* strcasecmp is not C11, and the golden model needs nothing more than C11. */
static bool is_named(const char *lower_case, const char *given) {
    while (*lower_case && *lower_case == tolower((unsigned char)*given)) {
        lower_case++;
        given++;
    }
    return !*lower_case && !*given;
}

/* The name that the rows have for what a user calls `given`. */
static const char *usual_name(const char *given) {
    for (const PartRow *row = ROWS; row < ROWS + ROW_COUNT; row++) {
        for (size_t i = 0; i < MOST_OTHER_NAMES && row->other_names[i]; i++) {
            if (is_named(row->other_names[i], given))
                return row->part.name;
        }
    }
    return given;
}

const lcd1621_part *lcd1621_part_at(size_t index) {
    return index < ROW_COUNT ? &ROWS[index].part : NULL;
}

const lcd1621_part *lcd1621_find_part(const char *name, const char *package) {
    name = name ? usual_name(name) : ROWS[0].part.name;
    for (const PartRow *row = ROWS; row < ROWS + ROW_COUNT; row++) {
        if (is_named(row->part.name, name) && (!package || is_named(row->part.package, package)))
            return &row->part;
    }
    return NULL;
}
