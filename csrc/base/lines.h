/* Users' text files, line by line, however they were saved. */
#ifndef BASE_LINES_H
#define BASE_LINES_H

#include "base/failure.h"

#include <stdio.h>

enum { LINE_LIMIT = 1 << 20, PIPE_LIMIT_GIB = 4 };

/* Opens a file that can be read more than once: "-" and pipes are copied to a temporary file. */
FILE *input_open(const char *path, Failure *failure);

/* Gives UTF-8, without BOM, from UTF-8, UTF-16, GBK, Windows-1252 or Windows-1251. A line ends at
 * LF, CRLF or CR. */
typedef struct Lines Lines;

typedef enum { READ_OK, READ_END, READ_FAILED } ReadResult;

/* Reads `stream` from its start. Borrows it and `name`, which is for messages. */
Lines *lines_open(FILE *stream, const char *name, Failure *failure);

/* The line has no line end. It may be changed in place, and lasts until the next call.
 * A NUL byte, an overlong line or a read error fails with file, line and cause. */
ReadResult lines_next(Lines *lines, char **line, Failure *failure);

/* Of the line last read, from 1. */
uint64_t lines_number(const Lines *lines);

/* Whether the file ended within the line last read, as one that was cut short does. */
bool lines_lacks_end(const Lines *lines);

void lines_close(Lines *lines);

#endif
