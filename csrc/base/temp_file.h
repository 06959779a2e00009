/* Temporary files, for what would not fit in memory in a long run. */
#ifndef BASE_TEMP_FILE_H
#define BASE_TEMP_FILE_H

#include "base/failure.h"

#include <stdio.h>

/* $TMPDIR if it can be written to, else /tmp. */
const char *temp_folder(void);

/* Like tmpfile(), but in that folder. Null, with errno set, if it cannot be made. */
FILE *temp_file_open(void);

/* Turns from writing to reading. False if any write has failed. */
bool temp_file_rewind(FILE *file, Failure *failure);

/* After a failed call on such a file: says why, from errno, and returns false. */
bool fail_temporary(Failure *failure);

#endif
