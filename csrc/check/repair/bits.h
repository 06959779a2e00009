/* Traffic as bare bits, with no times: what a repair changes, and an experiment plays. */
#ifndef REPAIR_BITS_H
#define REPAIR_BITS_H

#include "check/findings.h"

enum { MODE_BITS = 3, ADDRESS_BITS = 6, HEAD_BITS = 9, COMMAND_BITS = 9, NIBBLE_BITS = 4 };
enum { LONGEST_KEPT = 4096 };

/* What is known of a transfer beside its bits. */
typedef struct {
    uint16_t count;
    bool before, after; /* DATA as the first clock began, and as /CS rose */
    bool is_skipped;    /* /CS had never been high */
    bool is_cut;        /* by the end of the run, or by LONGEST_KEPT */
    bool is_overlong;   /* the latter */
    bool has_reads;
    Moment first;
    uint64_t repeats;
} BitsFacts;

/* One transfer. A repair sets BEGINS_TRANSFER in a bit before which /CS should have risen. */
enum { BEGINS_TRANSFER = 2 };

typedef struct {
    BitsFacts facts;
    uint8_t bit[LONGEST_KEPT + 8];
} Bits;

/* The first of them highest. Bits past the end are zeros. */
unsigned bits_field(const Bits *bits, size_t at, unsigned width);

/* Puts the `width` low bits of `value` in the place of `removed` bits. */
void bits_replace(Bits *bits, size_t at, size_t removed, unsigned value, unsigned width);

void bits_reverse(Bits *bits, size_t at, size_t width);

/* Whether they are all zeros or all ones, as padding is. */
bool bits_are_filler(const Bits *bits, size_t at, unsigned width);

/* How many bits at the end make no whole command, address or nibble. */
size_t bits_left_over(const Bits *bits);

static inline unsigned bits_mode(const Bits *bits) {
    return bits->facts.count < MODE_BITS ? 0 : bits_field(bits, 0, MODE_BITS);
}

enum { BIT_LIST_TRANSFERS = 2048, BIT_LIST_BITS = 1 << 15 };

typedef struct {
    size_t count, used;
    struct {
        BitsFacts facts;
        uint16_t at;
    } transfers[BIT_LIST_TRANSFERS];
    uint8_t bit[BIT_LIST_BITS];
} BitList;

static inline void bit_list_clear(BitList *list) {
    list->count = list->used = 0;
}

/* Adds one transfer, or several if it has BEGINS_TRANSFER. What does not fit is left out. */
void bit_list_add(BitList *list, const Bits *bits);

void bit_list_get(const BitList *list, size_t index, Bits *bits);

#endif
