/* What of an artwork's markup is only drawing. Each function writes nothing for anything else. */
#ifndef GLASS_ARTWORK_FILTER_H
#define GLASS_ARTWORK_FILTER_H

#include <stdbool.h>
#include <stdio.h>

/* Keeps the artwork's ids apart from those of the picture around it. */
#define ARTWORK_ID_PREFIX "art-"

/* The name to write an element under; null if it is left out, with all that it holds. */
const char *filter_element(const char *name);

bool is_plain_id(const char *id);
bool is_plain_value(const char *value);

/* ` name="value"`, for an attribute of geometry. */
void filter_geometry(FILE *out, const char *name, const char *value);

/* `name:value;`, for a property of paint or type. */
void filter_property(FILE *out, const char *name, const char *value);

/* The same for each declaration of a style attribute, which ends at a NUL or a brace. */
void filter_style(FILE *out, const char *style);

/* The same for the rules of a style sheet that name one of these classes. */
void filter_classes(FILE *out, const char *sheet, const char *classes);

#endif
