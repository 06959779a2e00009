#include "source/capture/formats/decoder_export.h"

#include "base/macros.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

bool is_decoder_heading(const char *heading) {
    static const char *const HEADINGS[] = {"start_time",    "Packet ID",
                                           "Analyzer Name", "Decoded Protocol Result",
                                           "Framing Error", "Parity Error"};
    for (size_t i = 0; i < COUNT_OF(HEADINGS); i++) {
        if (strcasecmp(heading, HEADINGS[i]) == 0)
            return true;
    }
    return strstr(heading, "SPI: ") != NULL; /* DSView's "0:SPI: MOSI data" */
}

bool is_decoder_line(const char *line) {
    int with_samples = 0, with_instance = 0;
    sscanf(line, "%*[0-9]-%*[0-9]%*[ ]%*1[A-Za-z]%*[^:,;]:%n", &with_samples);
    sscanf(line, "%*1[a-z]%*[a-z0-9_]-%*1[0-9]:%*[ ]%n", &with_instance);
    return with_samples || with_instance;
}

bool names_decoded_bytes(const char *heading) {
    return strncasecmp(heading, "MOSI", 4) == 0 || strncasecmp(heading, "MISO", 4) == 0;
}
