/* The pins' samples, kept as the survey reads them, so that a capture is parsed only once. All but
 * the latest are in a temporary file, at two bytes each where edges come evenly, and
 * mostly six where not. */
#ifndef CAPTURE_TAPE_H
#define CAPTURE_TAPE_H

#include "base/macros.h"
#include "source/capture/capture.h"

/* A record's first word has a nibble each for low, floating and unknown, and one for the count of
 * words that follow. They hold the time since the record before; none, if that is as it was. */
typedef uint16_t TapeWord;

enum { TAPE_BLOCK = 1 << 15, TAPE_WORD_BITS = 16, TAPE_LONGEST_RECORD = 5, TAPE_PINS = 0xF };

typedef struct {
    size_t count;
    TapeWord words[TAPE_BLOCK];
} TapeBlock;

/* All zero is an empty tape. */
typedef struct {
    FILE *spill;
    int spill_error; /* an errno */
    size_t spilled_blocks;
    lcd1621_time time, gap;
    TapeBlock latest;
} Tape;

/* The file's part in the functions below. */
void tape_spill_block(Tape *tape);
bool tape_rewind(const Tape *tape, Failure *failure);
bool tape_read_block(const Tape *tape, TapeBlock *block, Failure *failure);

/* Keeps the first lanes, which are the pins. */
static inline void tape_add(Tape *tape, const Sample *sample) {
    const Levels *levels = &sample->levels;
    TapeWord *record = tape->latest.words + tape->latest.count;
    uint64_t more = 0, gap = (uint64_t)(sample->time - tape->time);
    if ((lcd1621_time)gap != tape->gap) {
        tape->gap = (lcd1621_time)gap;
        do
            record[++more] = (TapeWord)gap;
        while (gap >>= TAPE_WORD_BITS);
    }
    *record = (TapeWord)((levels->low & TAPE_PINS) | (levels->floating & TAPE_PINS) << 4 |
                         (levels->unknown & TAPE_PINS) << 8 | more << 12);
    tape->time = sample->time;
    tape->latest.count += 1 + more;
    if (tape->latest.count > TAPE_BLOCK - TAPE_LONGEST_RECORD)
        tape_spill_block(tape);
}

/* Inline, so that the sink can be too. */
static ALWAYS_INLINE bool tape_play(const Tape *tape, SampleSink *sink, void *self,
                                    Failure *failure) {
    if (!tape_rewind(tape, failure))
        return false;
    lcd1621_time time = 0, gap = 0;
    TapeBlock spilled;
    for (size_t number = 0; number <= tape->spilled_blocks; number++) {
        const TapeBlock *block = number < tape->spilled_blocks ? &spilled : &tape->latest;
        if (block == &spilled && !tape_read_block(tape, &spilled, failure))
            return false;
        for (const TapeWord *record = block->words; record < block->words + block->count;) {
            unsigned head = *record, more = head >> 12;
            gap = more ? 0 : gap;
            for (unsigned i = more; i > 0; i--)
                gap = gap << TAPE_WORD_BITS | record[i];
            record += 1 + more;
            time += gap;
            if (!sink(self,
                      &(Sample){time,
                                {head & TAPE_PINS, head >> 4 & TAPE_PINS, head >> 8 & TAPE_PINS}}))
                return true;
        }
    }
    return true;
}

/* Leaves it empty. */
void tape_erase(Tape *tape);

#endif
