/* What the reader of a format gives. A new format is one such file, and a row in capture.c. */
#ifndef CAPTURE_READER_H
#define CAPTURE_READER_H

#include "source/capture/feed.h"

#include <zip.h>

enum { FILE_HEAD_SIZE = 64 };

/* It lasts as long as the capture. */
typedef struct {
    FILE *stream;     /* unpacked already, if the file was in gzip form */
    const char *path; /* null unless files may lie beside it */
    unsigned char head[FILE_HEAD_SIZE];
    size_t head_size;
    zip_t *zip;        /* null unless it is a zip archive */
    bool is_cut_short; /* the archive or the gzip file is */
} CaptureFile;

bool file_has_at(const CaptureFile *file, size_t offset, const char *bytes, size_t size);
bool file_has_entry(const CaptureFile *file, const char *name);

typedef struct {
    size_t state_size; /* it is given that many zero bytes as `self` */
    bool (*owns)(const CaptureFile *file);
    bool (*open)(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure);
    void (*scan)(void *self, Feed *feed);
    void (*close)(void *self); /* also after a failed open; may be null */
    bool can_tally;
} Reader;

extern const Reader CSV_READER, VCD_READER, FST_READER, SIGROK_READER, DSVIEW_READER, KINGST_READER,
    SALEAE_SESSION_READER, SALEAE_EXPORT_READER;

static inline bool is_sample_rate(double hz) {
    return hz >= 1 && hz <= (double)LCD1621_S;
}

/* The rate that `text` begins with, such as "5 MHz"; 0 if none. */
double sample_rate_in(const char *text);

#endif
