/* All that the C code knows of a part. This is no public interface: it stands
 * here so that parts.c builds with include/ alone. The RTL keeps a table of its own, and
 * tb/unit/test_every_part.c holds the two together. */
#ifndef LCD1621_PRIVATE_PART_ROW_H
#define LCD1621_PRIVATE_PART_ROW_H

#include "lcd1621/part.h"
#include "lcd1621/types.h"

/* Each is a least time, but for those that end in _MAX. */
typedef enum {
    LIMIT_WR_PERIOD,
    LIMIT_WR_PERIOD_MAX,
    LIMIT_WR_PULSE,
    LIMIT_WR_PULSE_MAX,
    LIMIT_RD_PERIOD,
    LIMIT_RD_PULSE,
    LIMIT_CS_HIGH,
    LIMIT_DATA_SETUP,
    LIMIT_DATA_HOLD,
    LIMIT_CS_SETUP,
    LIMIT_CS_HOLD,
    LIMIT_DATA_DELAY, /* tDD: how long after /RD falls the host must wait to sample */
    LIMIT_KINDS,
} LimitKind;

typedef struct {
    lcd1621_time at_3v, at_5v; /* 0 if the datasheet gives none */
    bool typical;              /* it is given only as a typical figure */
} StatedLimit;

typedef struct {
    double at_3v, at_5v; /* 0 if the datasheet gives none */
} AtSupplies;

/* Microamperes, with no load. */
typedef struct {
    AtSupplies typical, most;
} StatedCurrent;

typedef struct {
    StatedCurrent running[LCD1621_EXT + 1]; /* IDD, by lcd1621_source */
    StatedCurrent standby;
    AtSupplies vil, vih; /* the highest low and the lowest high, in volts */
    AtSupplies pull_up_kohms, least_pull_up_kohms;
} DcTable;

/* Picks a list of claims in source/claims/datasheets.c. None is 0, so that a row must choose. */
typedef enum {
    SHEET_CMS1621 = 1,
    SHEET_CMS1621C,
    SHEET_TM1621,
    SHEET_CS1621B,
    SHEET_BM1621,
    SHEET_HT1621,
    SHEET_HT1621D,
    SHEET_TM1621C,
    SHEET_TM1621D,
} SheetId;

/* What a datasheet states of every part and package that it covers. */
typedef struct {
    SheetId id;
    const StatedLimit *bus;     /* by LimitKind */
    lcd1621_time power_on_wait; /* the least time before the first /CS; 0 if none is asked */
    bool states_empty_ram;      /* says that power-on clears the circuit; A2 holds for all */

    const DcTable *dc;
    bool borrows_dc;                       /* its own table was not at hand */
    uint32_t rc_slowest_hz, rc_fastest_hz; /* 0 if it gives only the typical 256 kHz */

    /* From VLCD to VSS, at 1/2 and at 1/3 bias. Unless it is stated, it is what the datasheet's
     * example of a VR implies. */
    double ladder_kohms[2];
    bool states_ladder;
} PartSheet;

typedef struct {
    lcd1621_part part; /* first, so that part_row can find the rest */
    const PartSheet *sheet;
    uint8_t rtl_number; /* what lcd1621_part_number.v makes of the name */

    /* The SEG pins that a real chip probably has, where the datasheet does not say which of
     * `part.seg_pins` they are (assumption A22); otherwise 0. */
    uint32_t likely_segs;

    const char *other_names[3]; /* in the part's first row; the rest are null */

    /* The pins from pin 1, for parts/pinout.h; null if they are not known. `pinout_doubt` says what
     * of them is assumed, or is null. */
    const char *pinout, *pinout_doubt;
} PartRow;

/* `part` must come from lcd1621_find_part or lcd1621_part_at, and not be a copy. */
static inline const PartRow *part_row(const lcd1621_part *part) {
    return (const PartRow *)part;
}

/* The SEG pins that the chip on a user's board can be expected to have. */
static inline uint32_t part_likely_segs(const lcd1621_part *part) {
    uint32_t likely = part_row(part)->likely_segs;
    return likely ? likely : part->seg_pins;
}

static inline double part_ladder_ohms(const lcd1621_part *part, unsigned bias) {
    return 1000 * part_row(part)->sheet->ladder_kohms[bias == 3];
}

/* Bit k: COMk has a pin. */
static inline unsigned part_com_pins(const lcd1621_part *part) {
    return part->pins & LCD1621_LACKS_COM3 ? 0x7U : 0xFU;
}

/* Of the nibble at `address`, the bits whose dots have both their pins. */
static inline unsigned part_dots_at(const lcd1621_part *part, unsigned address) {
    return part->seg_pins >> address & 1 ? part_com_pins(part) : 0;
}

/* Whether `address` is modelled with a SEG pin that a real chip probably lacks. */
static inline bool part_doubts_seg(const lcd1621_part *part, unsigned address) {
    return (part->seg_pins & ~part_likely_segs(part)) >> address & 1;
}

#endif
