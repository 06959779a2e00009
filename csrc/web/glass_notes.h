/* The comments of a glass file, which say how sure each line is and where the map came from. */
#ifndef WEB_GLASS_NOTES_H
#define WEB_GLASS_NOTES_H

#include "base/failure.h"

#include <stdio.h>

typedef struct {
    char *text;
    char *words;      /* without the comment and with single spaces; "" if it has none */
    const char *note; /* its comment, or "" */
    bool is_written;
} NotedLine;

typedef struct {
    NotedLine *lines;
    size_t count;
    size_t next; /* the first line whose place has not been passed */
} Notes;

/* Reads the file as it was before an edit. Either way call notes_close. */
bool notes_read(Notes *notes, FILE *stream, const char *name, Failure *failure);

/* Writes a statement of the edited glass: as it stood, if it is unchanged, and after the comments
 * that stood before it. Returns its own comment, or "". */
const char *notes_write(Notes *notes, const char *statement, FILE *out);

/* Writes the comments that are left. */
void notes_finish(Notes *notes, FILE *out);

void notes_close(Notes *notes);

#endif
