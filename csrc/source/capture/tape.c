#include "source/capture/tape.h"

#include "base/temp_file.h"

#include <errno.h>

void tape_spill_block(Tape *tape) {
    if (!tape->spill_error && ((!tape->spill && !(tape->spill = temp_file_open())) ||
                               fwrite(&tape->latest, sizeof tape->latest, 1, tape->spill) != 1))
        tape->spill_error = errno ? errno : EIO;
    tape->spilled_blocks++;
    tape->latest.count = 0;
}

bool tape_rewind(const Tape *tape, Failure *failure) {
    errno = tape->spill_error;
    if (tape->spill_error || (tape->spill && fseeko(tape->spill, 0, SEEK_SET) != 0))
        return fail_temporary(failure);
    return true;
}

bool tape_read_block(const Tape *tape, TapeBlock *block, Failure *failure) {
    return fread(block, sizeof *block, 1, tape->spill) == 1 || fail_temporary(failure);
}

void tape_erase(Tape *tape) {
    if (tape->spill)
        fclose(tape->spill);
    tape->spill = NULL;
    tape->spill_error = 0;
    tape->time = tape->gap = 0;
    tape->spilled_blocks = tape->latest.count = 0;
}
