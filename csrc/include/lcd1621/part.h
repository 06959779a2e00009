/* The parts of the family, one entry for each part and package that differs in its pins. */
#ifndef LCD1621_PART_H
#define LCD1621_PART_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Groups of commands that only some parts have. All have SYS, LCD, BIAS, TEST and NORMAL. */
enum {
    LCD1621_TAKES_READ = 1 << 0,      /* mode 110 */
    LCD1621_TAKES_RC = 1 << 1,        /* RC 256K */
    LCD1621_TAKES_OSCI = 1 << 2,      /* XTAL 32K, EXT 256K */
    LCD1621_TAKES_TIMER_DIS = 1 << 3, /* TIMER DIS, WDT DIS */
    LCD1621_TAKES_TIMER = 1 << 4,     /* TIMER EN, WDT EN, both clears, IRQ DIS/EN, F1..F128 */
    LCD1621_TAKES_TONE = 1 << 5,      /* TONE OFF/ON/4K/2K */
    LCD1621_TAKES_XTAL_ONLY = 1 << 6, /* XTAL 32K, but not EXT 256K */
};

/* Pins that only some parts have. */
enum {
    LCD1621_HAS_RD = 1 << 0,
    LCD1621_HAS_OSCI = 1 << 1,
    LCD1621_HAS_IRQ = 1 << 2,
    LCD1621_HAS_BZ = 1 << 3,
    LCD1621_HAS_BZ_N = 1 << 4,
    LCD1621_HAS_RC_OUT = 1 << 5, /* an OSCO that shows the RC oscillator */

    LCD1621_LACKS_COM3 = 1 << 6, /* only COM0 to COM2 have pins */
};

/* Entries come from the functions below. Later releases may add fields at the end. */
typedef struct {
    const char *name;
    const char *package;
    unsigned takes;      /* LCD1621_TAKES_* */
    unsigned pins;       /* LCD1621_HAS_* and LCD1621_LACKS_COM3 */
    uint32_t seg_pins;   /* bit a: address a has a SEG pin */
    uint32_t ram_cells;  /* bit a: address a stores a nibble */
    unsigned slot_ticks; /* RC ticks in a slot */
    double vdd_min, vdd_max;
    const char *remark; /* what a user of this entry should know, or "" */
} lcd1621_part;

/* Letter case is ignored, and ht1621b, vk1621 and cs1621 are other names of ht1621 and cs1621b.
 * A null name is cms1621; a null package is the one with the most pins.
 * Returns null if there is no such part or it does not come in that package. */
const lcd1621_part *lcd1621_find_part(const char *name, const char *package);

/* Returns null past the last entry. */
const lcd1621_part *lcd1621_part_at(size_t index);

#ifdef __cplusplus
}
#endif

#endif
