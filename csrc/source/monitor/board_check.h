/* Hardware in the loop: plays the edges of a bench into an FPGA board, in their order but not at
 * their times, and holds the board's RAM, settings and answers to the golden model's. */
#ifndef MONITOR_BOARD_CHECK_H
#define MONITOR_BOARD_CHECK_H

#include "bench/bench.h"

typedef struct BoardCheck BoardCheck;

typedef struct BoardFacts {
    const char *port;
    uint64_t edges;   /* played */
    uint64_t states;  /* times that RAM and settings were compared */
    uint64_t answers; /* times that DATA was */
    bool differs;
} BoardFacts;

/* Told of the first difference, after which the board is left alone. */
typedef void BoardDiffers(void *self, const char *message);

/* Resets the board's chip, and watches the bench, which owns the result. Null on failure. A `baud`
 * of 0 is the default. */
BoardCheck *board_check_attach(Bench *bench, const char *port, uint64_t baud, BoardDiffers *differs,
                               void *self, Failure *failure);

/* Compares what is left. False if the link failed, now or earlier: that halts the bench. */
bool board_check_finish(BoardCheck *check, Failure *failure);

const BoardFacts *board_check_facts(const BoardCheck *check);

#endif
