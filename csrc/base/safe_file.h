/* An output file that takes its name only when it is whole, so a failure leaves the old one. */
#ifndef BASE_SAFE_FILE_H
#define BASE_SAFE_FILE_H

#include "base/failure.h"

#include <stdio.h>

typedef struct {
    FILE *stream;
    char *path;
    char *temp_path; /* beside `path`; null for a pipe or device, which is written directly */
} SafeFile;

/* For a program's main: `prepare` is called before each file is begun, so that it can catch the
 * signals that would leave the file behind. */
void safe_file_prepare_with(void (*prepare)(void));

bool safe_file_open(SafeFile *file, const char *path, Failure *failure);

/* Reports any write error since the open. Either way the file is closed. */
bool safe_file_commit(SafeFile *file, Failure *failure);

/* Harmless on a zeroed, committed or discarded file. */
void safe_file_discard(SafeFile *file);

/* Flushes any stream. Returns the errno of a write that failed, now or earlier, or else 0. */
int write_error(FILE *stream);

#endif
