/* A KingstVIS capture (.kvdat): settings in XML, a mark, four numbers, and then for each channel a
 * header and the samples at which it changes. The layout is as the DecodedHub project describes it.
 */
#include "source/capture/formats/channel_files.h"
#include "source/capture/formats/unpack.h"
#include "source/capture/reader.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SETTINGS_LIMIT = 1 << 20, CHANNEL_MARK = 0x00442323, RECORD_SIZE = 5 };

static const char MARK[8] = "kvdat";

typedef struct {
    uint64_t offset, records;
    bool starts_high;
} Block;

/* A channel's signal is its block. */
typedef struct {
    FILE *stream;
    uint64_t samples;
    double hz;
    bool is_cut_short;
    Block blocks[MAX_LANES];
    Bytes bytes;
    char settings[SETTINGS_LIMIT + 1];
} Kingst;

typedef struct {
    Cursor cursor;
    uint64_t records, last;
} Place;

/* Leaves the text before the mark in `settings`, if that is not null. Returns where the mark ends,
 * or -1. It looks far past the limit, so that the error can name that. */
static long find_mark(FILE *stream, char *settings) {
    if (fseeko(stream, 0, SEEK_SET) != 0)
        return -1;
    size_t matched = 0;
    for (long at = 0; at < 16L * SETTINGS_LIMIT; at++) {
        int byte = getc(stream);
        if (byte == EOF)
            break;
        if (settings && at < SETTINGS_LIMIT)
            settings[at] = (char)byte;
        matched = byte == MARK[matched] ? matched + 1 : byte == MARK[0];
        if (matched == sizeof MARK)
            return at + 1;
    }
    return -1;
}

typedef struct {
    char text[128];
} Element;

static Element element_named(const char *xml, const char *name) {
    static const char *const ENTITIES[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"};
    static const char MEANINGS[] = "&<>\"'";
    Element element = {""};
    char tag[32];
    snprintf(tag, sizeof tag, "<%s>", name);
    const char *in = strstr(xml, tag);
    in = in ? in + strlen(tag) : "";
    for (size_t length = 0; *in && *in != '<' && length + 1 < sizeof element.text; length++) {
        size_t used = 1;
        element.text[length] = *in;
        for (size_t i = 0; i < COUNT_OF(ENTITIES); i++) {
            if (strncmp(in, ENTITIES[i], strlen(ENTITIES[i])) == 0) {
                element.text[length] = MEANINGS[i];
                used = strlen(ENTITIES[i]);
            }
        }
        in += used;
    }
    return element;
}

static bool add_channel(const Kingst *kingst, unsigned number, Channels *channels,
                        Failure *failure) {
    char tag[24];
    snprintf(tag, sizeof tag, "chnShowName%u", number);
    Element name = element_named(kingst->settings, tag);
    if (!*name.text)
        snprintf(name.text, sizeof name.text, "Channel %u", number);
    if (!channels_add(channels, name.text, (uint32_t)channels->count, 1, failure))
        return false;
    channels->at[channels->count - 1].socket = (uint16_t)(number + 1);
    return true;
}

static bool read_blocks(Kingst *kingst, Channels *channels, Failure *failure) {
    Bytes *bytes = &kingst->bytes;
    uint64_t size = (uint64_t)size_of_stream(kingst->stream);
    while (bytes->offset < size && !kingst->is_cut_short) {
        uint64_t start = bytes->offset, mark = bytes_number(bytes, 4);
        unsigned number = (unsigned)bytes_number(bytes, 1),
                 level = (unsigned)bytes_number(bytes, 1);
        bytes_read(bytes, NULL, 2);
        uint64_t records = bytes_number(bytes, 8);
        if ((kingst->is_cut_short = bytes->ran_out))
            break;
        if (mark != CHANNEL_MARK || level > 1)
            return fail(failure, "what stands at byte %" PRIu64 " is no channel's header", start);
        if (channels->count == MAX_LANES)
            return fail(failure, "more than the limit of %d channels", MAX_LANES);
        kingst->blocks[channels->count] = (Block){bytes->offset, records, level};
        if (!add_channel(kingst, number, channels, failure))
            return false;
        kingst->is_cut_short = records > (size - bytes->offset) / RECORD_SIZE;
        bytes_open_file(bytes, kingst->stream, bytes->offset + records * RECORD_SIZE);
    }
    if (kingst->is_cut_short && channels->count < 3)
        return fail(failure, "it is cut short at byte %" PRIu64 ", before its third channel", size);
    return true;
}

static bool read_header(Kingst *kingst, CaptureInfo *info, Failure *failure) {
    Bytes *bytes = &kingst->bytes;
    long start = find_mark(kingst->stream, kingst->settings);
    if (start > SETTINGS_LIMIT + (long)sizeof MARK)
        return fail(failure, "its settings are longer than the limit of 1 MiB");
    bytes_open_file(bytes, kingst->stream, (uint64_t)start);
    Element version = element_named(kingst->settings, "version");
    if (*version.text && strncmp(version.text, "3.6.", strlen("3.6.")) != 0)
        return fail(
            failure,
            "this capture is from KingstVIS %.20s, and only those of 3.6 are known. Open it "
            "there, and export the data as CSV",
            version.text);
    kingst->samples = bytes_number(bytes, 8);
    double hz = (double)bytes_number(bytes, 8);
    bytes_read(bytes, NULL, 16); /* the trigger's sample, and how many channels the device has */
    if (bytes->ran_out)
        return fail(failure, "it is cut short at byte %" PRIu64 ", in its header", bytes->offset);
    if (info->sample_hz <= 0 && !is_sample_rate(hz))
        return fail(failure, "it states no sample rate; give it, as in --sample-rate 24MHz");
    kingst->hz = info->sample_hz = info->sample_hz > 0 ? info->sample_hz : hz;
    return read_blocks(kingst, &info->channels, failure);
}

static bool advance(Track *track, Feed *feed) {
    Place *place = track->self;
    Cursor *cursor = &place->cursor;
    const Kingst *kingst = cursor->reader;
    const Block *block = &kingst->blocks[cursor->signal];
    if (!cursor->has_begun) {
        bytes_open_file(&cursor->bytes, kingst->stream, block->offset);
        cursor->has_begun = true;
        cursor->is_high = block->starts_high;
        return track_gives(track, (Stamp){0, 0}, level_of_cursor(cursor));
    }
    if (place->records++ == block->records)
        return false;
    uint64_t offset = cursor->bytes.offset, sample = bytes_number(&cursor->bytes, RECORD_SIZE);
    if (cursor->bytes.ran_out)
        return feed_ran_out(feed, &cursor->bytes);
    if (sample > UINT32_MAX)
        return feed_fail(feed, 0,
                         "the record at byte %" PRIu64
                         " has a flag that is not known; export the data as CSV",
                         offset);
    if (sample > kingst->samples || (sample <= place->last && place->records > 1))
        return feed_fail(feed, 0,
                         "the record at byte %" PRIu64 " is out of order, or past the last sample",
                         offset);
    place->last = sample;
    cursor->is_high ^= sample < kingst->samples; /* the last record only marks the end */
    return track_gives(track, stamp_of_sample(sample, kingst->hz), level_of_cursor(cursor));
}

static void kingst_scan(void *self, Feed *feed) {
    const Kingst *kingst = self;
    feed_channel_files(feed, self, sizeof(Place), advance, (Stamp){0, 0});
    if (kingst->is_cut_short)
        feed_cut_short(feed, 0);
}

static bool kingst_owns(const CaptureFile *file) {
    bool is_xml = file_has_at(file, 0, "<", 1) || file_has_at(file, 0, "\xEF\xBB\xBF<", 4);
    return (is_xml || file_has_at(file, 0, MARK, sizeof MARK)) &&
           find_mark(file->stream, NULL) >= 0;
}

static bool kingst_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Kingst *kingst = self;
    kingst->stream = file->stream;
    info->format = "KingstVIS capture";
    info->x_is_no_data = true;
    if (!read_header(kingst, info, failure))
        return fail_at(failure, info->name, 0, "%s", failure->text);
    return true;
}

const Reader KINGST_READER = {
    .state_size = sizeof(Kingst), .owns = kingst_owns, .open = kingst_open, .scan = kingst_scan};
