/* How an experiment came out, in the terms that repairs are judged by. */
#ifndef REPAIR_OUTCOME_H
#define REPAIR_OUTCOME_H

#include "check/findings.h"
#include "glass/glass.h"

/* How a RAM image looks on a glass; all zero with no glass. */
typedef struct {
    unsigned numerals, letters, illegible, points;
    unsigned gaps;   /* blank digits between lit ones */
    unsigned strays; /* addresses with a lit dot that the glass lacks */
} Legibility;

Legibility legibility_of(const Glass *glass, const uint8_t ram[LCD1621_SEGS]);

enum { LONGEST_DIGIT = 8 }; /* in nibbles */

/* Starts all zero. */
typedef struct {
    /* From the bus. Bit a of each mask stands for address a. */
    bool has_sys_en, has_lcd_on, has_bias;
    bool has_odd_command;               /* unknown, or with spare bits set */
    uint64_t written, lit;              /* ever, and with a dot */
    uint8_t past_ram[LCD1621_SEGS];     /* what addresses 32 to 63 were last sent */
    uint64_t starts[LONGEST_DIGIT + 1]; /* of writes, by length; the longer ones at 0 */
    unsigned writes, jumps;             /* a jump is a write that does not adjoin the last */
    unsigned rewrites;                  /* of one nibble, at the address of the last write */
    unsigned last_start, last_end;

    /* At the end. */
    bool has[RULE_COUNT];
    uint8_t ram[LCD1621_SEGS];
    uint8_t shown[LCD1621_SEGS]; /* the last picture */
    Legibility legibility;
} Outcome;

/* False if the bench has no room. */
bool outcome_attach(Outcome *outcome, Bench *bench);

/* After bench_finish. `glass` may be null. */
void outcome_complete(Outcome *outcome, const Bench *bench, const Findings *findings,
                      const Glass *glass);

/* How many findings of this kind it has. */
unsigned outcome_signs(const Outcome *outcome, Sign sign);

/* Writes of one length that partly cover each other, as those of whole digits never do. */
unsigned outcome_overlaps(const Outcome *outcome);

unsigned outcome_start_count(const Outcome *outcome);

static inline bool outcome_lights_past_ram(const Outcome *outcome) {
    return outcome->lit >> LCD1621_SEGS;
}

/* How unlike a sound host's it is. It only ranks repairs that have each proved themselves. */
unsigned outcome_cost(const Outcome *outcome);

#endif
