#include "lcd1621/part.h"

#include <ctype.h>

enum {
    EVERY_COMMAND = LCD1621_TAKES_READ | LCD1621_TAKES_RC | LCD1621_TAKES_OSCI |
                    LCD1621_TAKES_TIMER_DIS | LCD1621_TAKES_TIMER | LCD1621_TAKES_TONE,
    BUZZER_PINS = LCD1621_HAS_BZ | LCD1621_HAS_BZ_N,
    SSOP48_PINS = LCD1621_HAS_RD | LCD1621_HAS_OSCI | LCD1621_HAS_IRQ | BUZZER_PINS,
};

#define ALL_SEGS 0xFFFFFFFFU
#define SOP_SEGS 0xFFFFFE3FU    /* 0-5 and 9-31 */
#define BM1621_SEGS 0xF555D555U /* the even addresses, 15, 29 and 31 */

#define SOP_REMARK(count)                                                                          \
    "has " #count " of SEG0-5 and SEG9-31; the datasheet does not say which, so all 29 are "       \
    "modelled"

/* A part's first entry is its default package. */
static const lcd1621_part PARTS[] = {
    {"cms1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
    {"cms1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.5, ""},
    {"cms1621c", "sop28", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5, SOP_REMARK(18)},
    {"cms1621e", "sop24", EVERY_COMMAND, 0, SOP_SEGS, ALL_SEGS, 1024, 2.4, 5.5, SOP_REMARK(14)},
    {"tm1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
    {"tm1621", "lqfp44", EVERY_COMMAND, BUZZER_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
    {"cs1621b", "lqfp44", LCD1621_TAKES_READ | LCD1621_TAKES_RC | LCD1621_TAKES_TONE,
     LCD1621_HAS_RD | LCD1621_HAS_BZ, ALL_SEGS, ALL_SEGS, 768, 2.4, 5.5, ""},
    {"bm1621", "die", LCD1621_TAKES_TIMER_DIS, LCD1621_HAS_RC_OUT, BM1621_SEGS, BM1621_SEGS, 1024,
     2.4, 5.2,
     "names its pins SEG1-19 and COM1-4; here a SEG has the number of its address, and commons "
     "count from 0"},
    {"ht1621", "ssop48", EVERY_COMMAND, SSOP48_PINS, ALL_SEGS, ALL_SEGS, 1024, 2.4, 5.2, ""},
};

/* strcasecmp is not C11, and the golden model needs nothing more than C11. */
static bool is_named(const char *lower_case, const char *given) {
    while (*lower_case && *lower_case == tolower((unsigned char)*given)) {
        lower_case++;
        given++;
    }
    return !*lower_case && !*given;
}

const lcd1621_part *lcd1621_part_at(size_t index) {
    return index < sizeof PARTS / sizeof *PARTS ? &PARTS[index] : NULL;
}

const lcd1621_part *lcd1621_find_part(const char *name, const char *package) {
    for (size_t i = 0; lcd1621_part_at(i); i++) {
        if (is_named(PARTS[i].name, name ? name : PARTS[0].name) &&
            (!package || is_named(PARTS[i].package, package)))
            return &PARTS[i];
    }
    return NULL;
}
