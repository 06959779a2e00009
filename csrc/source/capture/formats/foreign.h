/* Files that users bring and we cannot read, each with the way to export from it. */
#ifndef CAPTURE_FOREIGN_H
#define CAPTURE_FOREIGN_H

#include <stddef.h>

/* Each returns the words for the user, or null if the sign tells nothing. */
const char *foreign_by_head(const unsigned char *head, size_t size);
const char *foreign_by_zip_entry(const char *entry);
const char *foreign_by_file_name(const char *name);

#endif
