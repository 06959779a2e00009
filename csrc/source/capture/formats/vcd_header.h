/* The words of a VCD file, and the declarations that it begins with. */
#ifndef CAPTURE_VCD_HEADER_H
#define CAPTURE_VCD_HEADER_H

#include "base/lines.h"
#include "source/capture/reader.h"

typedef struct {
    Lines *lines;
    char *rest;     /* of the present line */
    uint64_t count; /* so far */
    ReadResult result;
    Failure *failure;
} VcdWords;

/* Null at the end, or if `result` is READ_FAILED. A word lasts until the next is read. */
char *vcd_word(VcdWords *words);

/* False if the file ends first. */
bool vcd_skip_to_end(VcdWords *words);

typedef struct {
    uint64_t code;  /* of its identifier; 0 in a free slot */
    uint64_t lanes; /* that show its bits, in the scan under way */
} VcdNet;

typedef struct {
    uint64_t tick_fs;
    uint64_t word_count; /* before the values */
    VcdNet *nets;        /* a hash table; a channel's signal is its net's slot */
} VcdHeader;

/* Null if it was not declared. */
VcdNet *vcd_net(const VcdHeader *header, const char *identifier);

bool vcd_header_read(VcdHeader *header, VcdWords *words, const CaptureHints *hints,
                     CaptureInfo *info);

#endif
