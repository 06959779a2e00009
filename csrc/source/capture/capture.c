#include "base/lines.h"
#include "base/units.h"
#include "source/capture/foreign.h"
#include "source/capture/reader.h"
#include "source/capture/unpack.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { HEAD_SIZE = 64, VCD_SIGN_LINES = 50, FST_WRAPPER_SIZE = 17 };

struct Capture {
    CaptureInfo info;
    const Reader *reader;
    void *state;
    FILE *unpacked;    /* null unless the file was compressed as a whole */
    bool is_cut_short; /* the compressed file was */
};

typedef struct {
    unsigned char bytes[HEAD_SIZE];
    size_t size;
} Head;

static Head head_of(FILE *stream) {
    Head head = {0};
    if (fseeko(stream, 0, SEEK_SET) == 0)
        head.size = fread(head.bytes, 1, sizeof head.bytes, stream);
    return head;
}

static bool has_at(const Head *head, size_t offset, const char *bytes, size_t size) {
    return offset + size <= head->size && memcmp(head->bytes + offset, bytes, size) == 0;
}

/* Some tools write a line or two of their own before the first keyword. */
static bool is_vcd(FILE *stream) {
    static const char *const KEYWORDS[] = {"$date",  "$version", "$comment",       "$timescale",
                                           "$scope", "$var",     "$enddefinitions"};
    Failure ignored;
    Lines *lines = lines_open(stream, "", &ignored);
    bool found = false;
    char *line;
    while (lines && !found && lines_number(lines) < VCD_SIGN_LINES &&
           lines_next(lines, &line, &ignored) == READ_OK) {
        line += strspn(line, " \t");
        for (size_t i = 0; i < COUNT_OF(KEYWORDS); i++)
            found |= strncmp(line, KEYWORDS[i], strlen(KEYWORDS[i])) == 0;
    }
    lines_close(lines);
    return found;
}

static const Reader *reader_for(FILE *stream, const Head *head) {
    if (has_at(head, 0, "PK", 2) && head->bytes[2] < ' ')
        return &SIGROK_READER;
    if (has_at(head, 0, "\0\0\0\0\0\0\0\x01\x49", 9))
        return &FST_READER;
    return is_vcd(stream) ? &VCD_READER : &CSV_READER;
}

static bool open_reader(Capture *capture, FILE *stream, const CaptureHints *hints,
                        Failure *failure) {
    const char *name = capture->info.name;
    Head head = head_of(stream);
    bool is_wrapped_fst = head.bytes[0] == 0xFE && has_at(&head, FST_WRAPPER_SIZE, "\x1F\x8B", 2);
    if (is_wrapped_fst || has_at(&head, 0, "\x1F\x8B", 2)) {
        capture->unpacked =
            gunzip(stream, is_wrapped_fst ? FST_WRAPPER_SIZE : 0, &capture->is_cut_short, failure);
        if (!capture->unpacked)
            return fail_at(failure, name, 0, "%s", failure->text);
        stream = capture->unpacked;
        head = head_of(stream);
    }
    if (head.size == 0)
        return fail_at(failure, name, 0, "the file is empty");

    const Reader *reader = reader_for(stream, &head);
    capture->state = calloc(1, reader->state_size);
    if (!capture->state)
        return fail(failure, "out of memory");
    capture->reader = reader;
    if (reader->open(capture->state, stream, hints, &capture->info, failure))
        return capture->info.channels.count > 0 ||
               fail_at(failure, name, 0, "the capture has no digital channel");

    const char *words = foreign_by_head(head.bytes, head.size);
    if (!words && !capture->info.format)
        words = foreign_by_file_name(name);
    return words && fail_at(failure, name, 0, "%s", words);
}

Capture *capture_open(FILE *stream, const char *name, const CaptureHints *hints, Failure *failure) {
    Capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    capture->info.name = name;
    capture->info.sample_hz = hints->sample_hz;
    if (open_reader(capture, stream, hints, failure))
        return capture;
    capture_close(capture);
    return NULL;
}

void capture_close(Capture *capture) {
    if (!capture)
        return;
    if (capture->reader && capture->reader->close)
        capture->reader->close(capture->state);
    if (capture->unpacked)
        fclose(capture->unpacked);
    channels_free(&capture->info.channels);
    free(capture->state);
    free(capture);
}

const CaptureInfo *capture_info(const Capture *capture) {
    return &capture->info;
}

bool capture_scan(Capture *capture, const Scan *scan, ScanFacts *facts, Failure *failure) {
    Feed feed;
    feed_begin(&feed, scan, &capture->info, failure);
    if (capture->is_cut_short)
        feed_cut_short(&feed, 0);
    capture->reader->scan(capture->state, &feed);
    bool ok = feed_end(&feed);
    *facts = feed.facts;
    return ok;
}

double sample_rate_in(const char *text) {
    char rate[40];
    size_t length = 0;
    text += strspn(text, " \t:=,;\"");
    for (; length + 1 < sizeof rate; text++) {
        if (strncmp(text, "\u00A0", 2) == 0)
            text += 2;
        bool is_mark = (*text == '.' || *text == ',') && isdigit((unsigned char)text[1]);
        if (!is_mark && !isalnum((unsigned char)*text) && *text != ' ')
            break;
        if (*text != ' ')
            rate[length++] = (char)(is_mark ? '.' : *text);
    }
    rate[length] = '\0';
    Failure ignored;
    double hz;
    return parse_sample_rate(rate, &hz, &ignored) ? hz : 0;
}
