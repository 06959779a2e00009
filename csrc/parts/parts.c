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

/* ---- DC characteristics. A part with no OSCI keeps its relatives' rows for XTAL and EXT. ---- */

static const DcTable CMSEMICON_DC = {
    .running = {{.typical = {170, 220}}, {.typical = {60, 100}}, {.typical = {70, 140}}},
    .standby = {{0.1, 0.3}, {5, 10}},
    .vil = {0.6, 1},
    .vih = {2, 3},
    .pull_up_kohms = {74, 38},
};

static const DcTable HOLTEK_DC_TABLE = {
    .running = {{{150, 300}, {300, 600}}, {{60, 120}, {120, 240}}, {{100, 200}, {200, 400}}},
    .standby = {{0.1, 0.3}, {5, 10}},
    .vil = {0.6, 1},
    .vih = {2.4, 4},
    .pull_up_kohms = {80, 60},
    .least_pull_up_kohms = {40, 30},
};

/* ---- Datasheets ---- */

#define CMSEMICON .dc = &CMSEMICON_DC, .rc_slowest_hz = 197000, .rc_fastest_hz = 315000
#define HOLTEK_RC .rc_slowest_hz = 192000, .rc_fastest_hz = 320000
#define LIKE_HOLTEK .dc = &HOLTEK_DC_TABLE, .ladder_kohms = {60, 60}

static const PartSheet CMS1621 = {
    .id = SHEET_CMS1621, .bus = CMS1621_BUS, CMSEMICON, .ladder_kohms = {60, 60}};
static const PartSheet CMS1621C = {.id = SHEET_CMS1621C,
                                   .bus = CMS1621_BUS,
                                   CMSEMICON,
                                   .ladder_kohms = {82, 122},
                                   .states_ladder = true};
static const PartSheet TM1621 = {.id = SHEET_TM1621, .bus = CMS1621_BUS, LIKE_HOLTEK};
static const PartSheet CS1621B = {.id = SHEET_CS1621B,
                                  .bus = CS1621B_BUS,
                                  .states_empty_ram = true,
                                  .dc = &HOLTEK_DC_TABLE,
                                  .ladder_kohms = {110, 110},
                                  .states_ladder = true};
static const PartSheet BM1621 = {
    .id = SHEET_BM1621, .bus = BM1621_BUS, .states_empty_ram = true, LIKE_HOLTEK};
static const PartSheet HT1621 = {
    .id = SHEET_HT1621, .bus = HT1621_BUS, .power_on_wait = LCD1621_MS, LIKE_HOLTEK, HOLTEK_RC};
static const PartSheet HT1621D = {
    .id = SHEET_HT1621D, .bus = HT1621_BUS, .power_on_wait = LCD1621_MS, LIKE_HOLTEK, HOLTEK_RC};
static const PartSheet TM1621C = {
    .id = SHEET_TM1621C, .bus = TM1621D_BUS, LIKE_HOLTEK, .borrows_dc = true};
static const PartSheet TM1621D = {.id = SHEET_TM1621D, .bus = TM1621D_BUS, LIKE_HOLTEK};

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

#define SSOP48_PINOUT                                                                              \
    .pinout = "SEG7-0 /CS /RD /WR DATA VSS OSCO OSCI VLCD VDD /IRQ BZ /BZ COM0-3 SEG31-8"
#define LQFP44_PINOUT .pinout = "/CS /WR DATA VSS VLCD VDD BZ /BZ COM0-3 SEG31-0"
#define SOP24_PINOUT .pinout = "SEG17-9 /CS /WR DATA VSS VLCD VDD COM0-3 SEG22-18"
#define OSC_DOUBT .pinout_doubt = "OSCO is 14 and OSCI 15, as the pad table has them."

#define SOP_REMARK(count, likely)                                                                  \
    "has " #count " of SEG0-5 and SEG9-31, probably " likely                                       \
    "; the datasheet does not say which, so all 29 are modelled"

/* A part's first row is its default package. Indices are public, so a new row goes at the end.
 * Each begins: name, package, commands, pins, SEG pins, RAM, RC ticks a slot, VDD, remark. */
// clang-format off
static const PartRow ROWS[] = {
    {{"cms1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
     .sheet = &CMS1621, .rtl_number = 0, SSOP48_PINOUT, OSC_DOUBT},
    {{"cms1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
     .sheet = &CMS1621, .rtl_number = 0, LQFP44_PINOUT},
    {{"cms1621c", "sop28", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5,
      SOP_REMARK(18, "SEG0-5, 13-19 and 26-30")},
     .sheet = &CMS1621C, .rtl_number = 1, .likely_segs = TM1621C_SEGS,
     .pinout = "SEG*5 /CS /WR DATA VSS VLCD VDD COM0-3 SEG*13"},
    {{"cms1621e", "sop24", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5,
      SOP_REMARK(14, "SEG9-22")},
     .sheet = &CMS1621C, .rtl_number = 2, .likely_segs = TM1621D_SEGS, SOP24_PINOUT,
     .pinout_doubt = "its SEG pins are those of tm1621d (A22)."},
    {{"tm1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &TM1621, .rtl_number = 3, SSOP48_PINOUT, OSC_DOUBT},
    {{"tm1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &TM1621, .rtl_number = 3, LQFP44_PINOUT,
     .pinout_doubt = "pin 2 is /WR, though it is printed as /RD (A21)."},
    {{"cs1621b", "lqfp44", LCD1621_TAKES_READ | LCD1621_TAKES_RC | LCD1621_TAKES_TONE,
      LCD1621_HAS_RD | LCD1621_HAS_BZ, ALL_SEGS, ALL_SEGS, 768, 2.4, 5.5, ""},
     .sheet = &CS1621B, .rtl_number = 4,
     .pinout = "/CS /RD /WR DATA VSS VLCD VDD BZ COM0-3 SEG0-31",
     .pinout_doubt = "the SEG pins run as printed, though on every other LQFP44 13 is SEG31.", .other_names = {"cs1621"}},
    {{"bm1621", "die", LCD1621_TAKES_TIMER_DIS, LCD1621_HAS_RC_OUT, BM1621_SEGS, BM1621_SEGS, 1024,
      2.4, 5.2, "names its pins SEG1-19 and COM1-4; here a SEG has the number of its address, and "
                "commons count from 0"},
     .sheet = &BM1621, .rtl_number = 5,
     .pinout = "/CS SEG0-31 COM0-3 NC VDD OSCO VLCD VSS DATA /WR"},
    {{"ht1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
     .sheet = &HT1621, .rtl_number = 6, .other_names = {"ht1621b", "vk1621"}, SSOP48_PINOUT,
     .pinout_doubt = "it is HT1621B. On the plain HT1621, 15 is not connected, 16 is OSCI, and 17 "
                     "is both VDD and VLCD."},
    {{"ht1621", "lqfp44", EVERY_COMMAND, LCD1621_HAS_RD | LCD1621_HAS_BZ, ALL_SEGS, ALL_SEGS, 1024,
      2.4, 5.2, ""},
     .sheet = &HT1621, .rtl_number = 6,
     .pinout = "/CS /RD /WR DATA VSS VLCD VDD BZ COM0-3 SEG31-0"},
    {{"ht1621d", "skdip28", EVERY_COMMAND,
      LCD1621_HAS_RD | LCD1621_HAS_IRQ | LCD1621_HAS_BZ | LCD1621_LACKS_COM3, ODD_SEGS, ALL_SEGS,
      1024, 2.4, 5.2, "has only the odd SEGs, and COM0-2"},
     .sheet = &HT1621D, .rtl_number = 14,
     .pinout = "SEG5-1 /CS /RD /WR DATA VSS VLCD VDD /IRQ BZ COM0-2 SEG31-7"},
    {{"tm1621c", "sop28", SMALL_TITAN_COMMANDS, 0, TM1621C_SEGS, SEGS(0, 30), 1024, 2.4, 5.2,
      "has SEG0-5, 13-19 and 26-30, as drivers report of its datasheet; its package is a guess, "
      "and its commands and limits are taken from tm1621d"},
     .sheet = &TM1621C, .rtl_number = 7},
    {{"tm1621d", "sop24", SMALL_TITAN_COMMANDS, 0, TM1621D_SEGS, SEGS(0, 22), 1024, 2.4, 5.2,
      "has SEG9-22, so the first address that shows is 9"},
     .sheet = &TM1621D, .rtl_number = 15, SOP24_PINOUT},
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
