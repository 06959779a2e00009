/* Opens a zip archive from a stream, even one that was cut short. */
#ifndef CAPTURE_ZIP_INPUT_H
#define CAPTURE_ZIP_INPUT_H

#include "base/failure.h"

#include <stdio.h>
#include <zip.h>

enum { ZIP_ENTRY_LIMIT = 60000, SESSION_LIMIT_GIB = 8 };

#define CUT_BEFORE_SAMPLES "the zip archive is cut short before any samples"

/* Borrows `stream`. Close the result with zip_discard. The failure has no place in it yet. */
zip_t *zip_input_open(FILE *stream, bool *is_cut_short, Failure *failure);

/* Refuses one that would unpack to more than the limit, before any of it is unpacked. */
bool zip_check_size(zip_t *zip, Failure *failure);

#endif
