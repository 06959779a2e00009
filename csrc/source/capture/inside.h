/* What an open capture holds. */
#ifndef CAPTURE_INSIDE_H
#define CAPTURE_INSIDE_H

#include "source/capture/reader.h"

struct Capture {
    CaptureInfo info;
    CaptureFile file;
    const Reader *reader;
    void *state;
    FILE *opened, *unpacked; /* each null unless it is ours to close */
    char *inner_path;        /* of the file that stands for a folder */
    TwoLevels *levels;       /* by channel, once any has been asked for */
};

/* One pass of the reader, into a feed that has been begun. */
bool capture_pour(Capture *capture, Feed *feed);

#endif
