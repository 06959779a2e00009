/* The changes that the workbench makes to a glass. AT is the index of a statement's first element.
 *
 *   wire AT SLOT DOT   gives the slot that dot, or none for "-"; its last owner gets the slot's
 *   name AT NAME
 *   text AT TEXT
 *   add AT KIND DOT    a digit, icon, field or row before AT; the first two start with DOT
 *   remove AT
 *   raise AT           swaps the statement with the one before it
 */
#ifndef WEB_GLASS_EDITS_H
#define WEB_GLASS_EDITS_H

#include "glass/glass.h"

/* The result may break a rule of glass files: write it and read it again to know. */
bool glass_edit(Glass *glass, const char *const *words, size_t count, Failure *failure);

/* One past the last element of the statement that starts at `first`. */
size_t statement_end(const Glass *glass, size_t first);

/* A place for a dot in a statement. */
typedef struct {
    size_t element, place;
    char name[8];
} Slot;

/* False past the statement's last. */
bool statement_slot(const Glass *glass, size_t first, size_t index, Slot *slot);

#endif
