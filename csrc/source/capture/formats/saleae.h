/* What every binary file of Saleae Logic 2 begins with. */
#ifndef CAPTURE_SALEAE_H
#define CAPTURE_SALEAE_H

#include "source/capture/formats/bytes.h"
#include "source/capture/reader.h"

#include <string.h>

#define SALEAE_MARK "<SALEAE>"

enum { SALEAE_INNER_DIGITAL = 100 }; /* the type of a channel within a .sal file */

static inline bool saleae_read_mark(Bytes *bytes, uint64_t *version, uint64_t *type) {
    char mark[sizeof SALEAE_MARK] = "";
    bytes_read(bytes, mark, strlen(SALEAE_MARK));
    *version = bytes_number(bytes, 4);
    *type = bytes_number(bytes, 4);
    return strcmp(mark, SALEAE_MARK) == 0 && !bytes->ran_out;
}

#endif
