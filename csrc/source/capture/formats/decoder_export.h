/* What a protocol decoder exports: bytes, from which the bits of a 1621 cannot be had again. */
#ifndef CAPTURE_DECODER_EXPORT_H
#define CAPTURE_DECODER_EXPORT_H

#include <stdbool.h>

#define DECODER_EXPORT_WORDS                                                                       \
    "this is the table of a protocol analyser: it holds what a decoder made of the bus, and not "  \
    "the edges. Export the raw channels instead: in Logic 2, File > Export Data; in PulseView or " \
    "DSView, save the session; on a scope, save the waveforms as CSV"

bool is_decoder_heading(const char *heading);

/* A line of sigrok-cli's or PulseView's annotations, such as "12-97 spi-1: 29". */
bool is_decoder_line(const char *line);

/* Whether a column of bytes with this heading is a decoder's, and not several channels in one. */
bool names_decoded_bytes(const char *heading);

#endif
