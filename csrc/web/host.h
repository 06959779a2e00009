/* What the program asks of the browser. worker/imports.js passes each call on.
 */
#ifndef WEB_HOST_H
#define WEB_HOST_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* `share` is of the run that is done, from 0 to 1. */
void host_progress(double share);

/* Streams of deflate, with zlib's arguments and results. `window` picks the wrapper too. Each step
 * moves the four words of `flow` on: next_in, avail_in, next_out and avail_out. */
int host_flate_open(bool packs, int level, int window); /* a handle, or 0 */
int host_flate_step(int handle, uint32_t flow[4], int flush);
int host_flate_reset(int handle);
void host_flate_close(int handle);

/* The parsers take a whole file, and return the size of its words, each ended by a NUL, which
 * host_take_words then copies. */
void host_take_words(char *words);

/* Each event is a sign, a line number, and
 *   after <   the element's name, each attribute's name and value, and an empty word
 *   after >   the element's name
 *   after t   text
 *   after !   the cause of an error
 * A name in a namespace is that namespace, `separator`, and the local name. */
uint32_t host_xml_parse(const char *bytes, uint32_t size, char separator);

/* No words, for a bad file. A value is a sign, and
 *   after "        the string
 *   after 0        the number
 *   after =        true, false or null
 *   after [ or {   the count of members, and for each a key and a value */
uint32_t host_json_parse(const char *bytes, uint32_t size);

static inline const char *take_word(const char **at) {
    const char *word = *at;
    *at += strlen(word) + 1;
    return word;
}

#endif
