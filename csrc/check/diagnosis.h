/* The parts of the diagnosis. Each is a watcher of its own. */
#ifndef CHECK_DIAGNOSIS_H
#define CHECK_DIAGNOSIS_H

#include "bench/bench.h"
#include "check/rules.h"

/* What each part's state begins with. */
typedef struct {
    Bench *bench;
    const Board *board;
} Part;

/* Gives the watcher `size` zero bytes that begin with a Part, and returns them; the bench frees
 * them. Null if memory runs out. */
void *diagnosis_add_part(Bench *bench, Watcher watcher, size_t size);

/* When something happened that is judged only later. Transfer 0 is "never". */
typedef struct {
    lcd1621_time time;
    uint64_t transfer;
} Moment;

#define AT_START ((Moment){0, 0})

static inline Moment moment_of(const BusEvent *event) {
    return (Moment){event->time, event->transfer->number};
}

Finding *report_at(Bench *bench, const Rule *rule, Moment moment, const char *format, ...)
    PRINTF_LIKE(4);

bool framing_attach(Bench *bench); /* modes, addresses, and bits that are missing or left over */
bool command_use_attach(Bench *bench); /* commands, and the order that they come in */
bool wire_faults_attach(Bench *bench); /* glitches, contention, and /CS at the start */
bool blank_display_attach(Bench *bench);

/* Compares what a real chip answered in a capture with what the model answers. */
typedef struct {
    uint64_t compared_bits, differing_bits;
} AnswerTally;

/* With a `tally` it only counts, and without one it reports. */
bool answers_attach(Bench *bench, AnswerTally *tally);

/* Whether the datasheet says that RAM is zero at power-on; for the others it is assumed. */
bool part_states_empty_ram(const lcd1621_part *part);

#endif
