#include "source/capture/tape.h"

#include "base/temp_file.h"

#include <errno.h>

/* A record is the time since the one before, and a nibble each for low, floating and unknown.
 * A longer gap takes several records, all but the last with every level bit set. */
enum { PINS = (1 << LCD1621_INPUTS) - 1, LEVEL_BITS = 3 * LCD1621_INPUTS };
enum { ONLY_TIME = (1 << LEVEL_BITS) - 1 };

static const lcd1621_time LONGEST_GAP = INT64_MAX >> LEVEL_BITS;

static void add_record(Tape *tape, lcd1621_time gap, uint64_t levels) {
    if (tape->count == TAPE_BLOCK) {
        if (!tape->spill_error && ((!tape->spill && !(tape->spill = temp_file_open())) ||
                                   fwrite(tape->block, sizeof tape->block, 1, tape->spill) != 1))
            tape->spill_error = errno ? errno : EIO;
        tape->count = 0;
    }
    tape->block[tape->count++] = (uint64_t)gap << LEVEL_BITS | levels;
    tape->time += gap;
}

void tape_add(Tape *tape, const Sample *sample) {
    const Levels *levels = &sample->levels;
    while (sample->time - tape->time > LONGEST_GAP)
        add_record(tape, LONGEST_GAP, ONLY_TIME);
    add_record(tape, sample->time - tape->time,
               (levels->low & PINS) | (levels->floating & PINS) << LCD1621_INPUTS |
                   (levels->unknown & PINS) << 2 * LCD1621_INPUTS);
}

static bool play_block(const uint64_t *records, size_t count, lcd1621_time *time, SampleSink *sink,
                       void *self) {
    for (size_t i = 0; i < count; i++) {
        uint64_t record = records[i];
        *time += (lcd1621_time)(record >> LEVEL_BITS);
        Sample sample = {
            *time,
            {record & PINS, record >> LCD1621_INPUTS & PINS, record >> 2 * LCD1621_INPUTS & PINS}};
        if ((record & ONLY_TIME) != ONLY_TIME && !sink(self, &sample))
            return false;
    }
    return true;
}

bool tape_play(const Tape *tape, SampleSink *sink, void *self, Failure *failure) {
    errno = tape->spill_error;
    if (tape->spill_error || (tape->spill && fseeko(tape->spill, 0, SEEK_SET) != 0))
        return fail_temporary(failure);
    lcd1621_time time = 0;
    uint64_t block[TAPE_BLOCK];
    while (tape->spill && fread(block, sizeof block, 1, tape->spill) == 1) {
        if (!play_block(block, TAPE_BLOCK, &time, sink, self))
            return true;
    }
    if (tape->spill && ferror(tape->spill))
        return fail_temporary(failure);
    play_block(tape->block, tape->count, &time, sink, self);
    return true;
}

void tape_erase(Tape *tape) {
    if (tape->spill)
        fclose(tape->spill);
    tape->spill = NULL;
    tape->spill_error = 0;
    tape->time = 0;
    tape->count = 0;
}
