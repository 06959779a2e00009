/* Whether a capture begins before the chip was set up, or after. It is judged from a power-on in
 * the recording, from which commands come first, and from whether they come again. */
#ifndef CHECK_START_UP_H
#define CHECK_START_UP_H

#include "engine/board.h"

/* Starts all zero. */
typedef struct {
    bool has_begun, cs, wr;
    lcd1621_time cs_since, unpowered_for, longest_selection;
    bool has_been_high, may_be_unpowered, is_in_transfer;
    uint64_t clocks;
    unsigned mode, word;

    uint64_t blank_nibbles; /* written before the first dot */
    bool has_dots, had_dots_first, has_slept, has_blinked;
    lcd1621_time first_dots, switched_off;
    bool opens[UINT8_MAX + 1]; /* by byte: came before the first picture had stood a while */
    unsigned opening_count;
    bool repeats[UINT8_MAX + 1]; /* of those: came again, with a write between */
    uint64_t nibbles, nibbles_at[UINT8_MAX + 1];
    uint8_t bias; /* the first, or 0 */
} StartUp;

/* Each change of the pins; the first call gives their levels at time 0. */
void start_up_take(StartUp *start, lcd1621_time time, bool cs, bool wr, bool data);

void start_up_take_bit(StartUp *start, bool bit, lcd1621_time time);

/* The same, for an edge of /WR within a transfer. One of DATA alone need not be taken. */
static inline void start_up_take_wr_edge(StartUp *start, lcd1621_time time, bool rose, bool data) {
    start->wr = rose;
    if (rose)
        start_up_take_bit(start, data, time);
}

/* Gives the board the commands that the chip must have taken earlier, if any. */
void start_up_fit_board(const StartUp *start, Board *board);

#endif
