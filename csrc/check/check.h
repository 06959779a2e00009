/* What the checks share. Each is a watcher of its own. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "check/findings.h"
#include "glass/glass.h"

/* What each check's state begins with. */
typedef struct {
    const Bench *bench;
    const Board *board;
    Findings *findings;
} Check;

/* Gives the watcher `size` zero bytes that begin with a Check, and returns them; the bench frees
 * them. Null if memory runs out. */
void *check_add(Bench *bench, Findings *findings, Watcher watcher, size_t size);

enum { MOST_SET_UP_STRETCHES = 4 };

/* Start-up code that sets its pins up may pull /CS low, and clock once or twice. Only the first few
 * stretches can be that, and only until one has had a mode. */
static inline bool may_be_pin_set_up(const Transfer *transfer, bool has_had_mode) {
    return !has_had_mode && transfer && transfer->number <= MOST_SET_UP_STRETCHES &&
           transfer->wr_clocks < 3;
}

/* Each returns false if memory runs out. */
typedef bool CheckAttacher(Bench *bench, Findings *findings);

CheckAttacher framing_attach;     /* modes, addresses, and bits that are missing or left over */
CheckAttacher command_use_attach; /* commands, and the order that they come in */
CheckAttacher wire_faults_attach; /* glitches, contention, and /CS at the start */
bool blank_display_attach(Bench *bench, Findings *findings, const Glass *glass); /* or null */

/* Compares what a real chip answered in a capture with what the model answers. */
typedef struct {
    uint64_t compared_bits, differing_bits;
} AnswerTally;

/* With a `tally` it only counts, and without one it reports. */
bool answers_attach(Bench *bench, Findings *findings, AnswerTally *tally);

#endif
