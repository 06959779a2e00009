/* Characters of users' text, for those who write it into a picture, a waveform or a terminal. */
#ifndef BASE_UTF8_CHAR_H
#define BASE_UTF8_CHAR_H

#include <stdbool.h>
#include <stddef.h>

/* The bytes in the character at `text`; 0 if it is a control character, or not valid in UTF-8 or
 * in XML. */
size_t printable_char_length(const char *text);

/* Whether it has only such characters. */
bool is_printable(const char *text);

/* Turns each byte that is not part of such a character, nor one of `spared`, into '?'. */
void mask_unprintable(char *text, const char *spared);

/* Roughly the columns that it takes: one for each character, and two for East Asian ones. */
size_t text_columns(const char *text);

#endif
