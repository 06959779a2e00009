/* edit-glass FILE [EDIT...] prints the glass after one edit, as JSON: its file's "text", and its
 * "statements" for the workbench to list. FILE stays as it is. */
#ifndef WEB_GLASS_EDITOR_H
#define WEB_GLASS_EDITOR_H

#include <stddef.h>

/* Returns the exit status. glass_edits.h lists the edits. */
int glass_editor_main(const char *path, const char *const *edit, size_t count);

#endif
