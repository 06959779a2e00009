/* A capture of Saleae Logic 2 (.sal): a zip archive with "meta.json" and a "digital-0.bin" for each
 * channel. That holds blocks of runs, each run a count of samples at one level. Saleae does not
 * publish this: the MIPI Alliance's SWI3S Studio describes versions 3 and 4, version 2 is the same,
 * and version 1 was worked out by comparing Saleae's own test file with its export. */
#include "source/capture/formats/channel_files.h"
#include "source/capture/formats/saleae.h"

#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>

enum { MOST_NUMBERS = 256, NEWEST_VERSION = 4, BLOCK_LIMIT_MIB = 16, META_LIMIT_MIB = 4 };

#define EXPORT_INSTEAD "Open it in Logic 2, choose File > Export Data, and export the raw channels"

/* A channel's signal is its number. */
typedef struct {
    zip_t *zip;
    double given_hz; /* the user's, or 0 */
} Session;

typedef struct {
    Cursor cursor; /* its memory holds the block's runs */
    uint64_t version, blocks;
    double hz;
    uint64_t sample, block_end, block_offset;
    size_t at, size, room;
    bool has_block, awaits_block;
} Place;

/* The failure has no place in it yet. */
static bool open_channel(const Session *session, uint32_t number, Place *place, Failure *failure) {
    Bytes *bytes = &place->cursor.bytes;
    char name[32];
    snprintf(name, sizeof name, "digital-%u.bin", (unsigned)number);
    bytes_open_entry(bytes, session->zip, name);
    uint64_t type;
    if (!saleae_read_mark(bytes, &place->version, &type))
        return fail(failure, "%s does not begin with <SALEAE> and a version", name);
    if (place->version < 1 || place->version > NEWEST_VERSION || type != SALEAE_INNER_DIGITAL)
        return fail(failure,
                    "%s is of version %" PRIu64 " and type %" PRIu64
                    ", and only versions 1 to %d of type %d are known. " EXPORT_INSTEAD,
                    name, place->version, type, NEWEST_VERSION, SALEAE_INNER_DIGITAL);
    bool is_known = bytes_number(bytes, 1) == 1;
    place->hz = bytes_double(bytes);
    bytes_read(bytes, NULL, 16); /* the time of day */
    for (int field = 0; field < 2; field++) {
        uint64_t is_present = bytes_number(bytes, 1);
        bytes_read(bytes, NULL, is_present ? 8 : 0);
        is_known &= is_present <= 1;
    }
    place->blocks = bytes_number(bytes, 8);
    if (bytes->ran_out || !is_known || !is_sample_rate(place->hz))
        return fail(failure,
                    "the header of %s is damaged, or of a kind that is not known. " EXPORT_INSTEAD,
                    name);
    place->hz = session->given_hz > 0 ? session->given_hz : place->hz;
    return true;
}

static bool refuse_block(const Place *place, const char *cause, Feed *feed) {
    return feed_fail(feed, 0, "the block at byte %" PRIu64 " of %s %s. " EXPORT_INSTEAD,
                     place->block_offset, place->cursor.bytes.entry_name, cause);
}

/* In version 1 the first level follows the runs, in an index into them. */
static uint64_t read_index(Bytes *bytes) {
    enum { ENTRY_SIZE = 20 };
    uint64_t entries = bytes_number(bytes, 8);
    bytes_read(bytes, NULL, ENTRY_SIZE - 4);
    uint64_t level = bytes_number(bytes, 4);
    for (uint64_t i = 1; i < entries && !bytes->ran_out; i++)
        bytes_read(bytes, NULL, ENTRY_SIZE);
    return entries ? level : UINT64_MAX;
}

static bool read_block(Place *place, Feed *feed) {
    Cursor *cursor = &place->cursor;
    Bytes *bytes = &cursor->bytes;
    place->blocks--;
    place->block_offset = bytes->offset;
    uint64_t begin = bytes_number(bytes, 8), end = bytes_number(bytes, 8), level = 0;
    if (place->version == 1)
        bytes_read(bytes, NULL, 24); /* the length again, and the rate as a fraction */
    else
        level = bytes_number(bytes, 2);
    uint64_t size = bytes_number(bytes, 8);
    if (size > (uint64_t)BLOCK_LIMIT_MIB << 20)
        return refuse_block(place, "is larger than the limit of 16 MiB", feed);
    if (size > place->room) {
        free(cursor->memory);
        place->room = (size_t)size;
        if (!(cursor->memory = malloc(place->room)))
            return feed_fail(feed, 0, "out of memory");
    }
    place->size = bytes_read(bytes, cursor->memory, (size_t)size);
    level = place->version == 1 ? read_index(bytes) : level;
    if (bytes->ran_out)
        return feed_ran_out(feed, bytes);
    if (level > 1 || end < begin || begin < place->block_end)
        return refuse_block(place, "is damaged", feed);
    cursor->is_high = level;
    place->sample = begin;
    place->block_end = end;
    place->at = 0;
    return true;
}

/* One less than its length, in base 128 from the highest digit. If more follow, the first has 0x40
 * added, and any other 0x80. */
static bool take_run(Place *place) {
    const unsigned char *runs = place->cursor.memory;
    unsigned byte = runs[place->at++];
    uint64_t length = byte < 0x40 ? byte : byte - 0x40;
    for (bool has_more = byte >= 0x40; has_more; has_more = byte & 0x80) {
        if (place->at == place->size || length >> 56)
            return false;
        byte = runs[place->at++];
        length = length << 7 | (byte & 0x7F);
    }
    if (length >= place->block_end - place->sample)
        return false;
    place->sample += length + 1;
    return place->at < place->size || place->sample == place->block_end;
}

static bool give_sample(Track *track, uint64_t sample, char level) {
    const Place *place = track->self;
    return track_gives(track, stamp_of_sample(sample, place->hz), level);
}

static bool advance(Track *track, Feed *feed) {
    Place *place = track->self;
    Cursor *cursor = &place->cursor;
    if (!cursor->has_begun && !open_channel(cursor->reader, cursor->signal, place, feed->failure))
        return feed_fail(feed, 0, "%s", feed->failure->text);
    cursor->has_begun = true;
    if (cursor->has_ended)
        return false;
    if (place->awaits_block) {
        place->awaits_block = false;
        return give_sample(track, place->sample, level_of_cursor(cursor));
    }
    if (place->at < place->size && !take_run(place))
        return refuse_block(place, "has runs that do not add up to its length", feed);
    if (place->at < place->size) {
        cursor->is_high = !cursor->is_high;
        return give_sample(track, place->sample, level_of_cursor(cursor));
    }
    uint64_t end = place->block_end;
    cursor->has_ended = !place->blocks;
    if (cursor->has_ended)
        return place->has_block && give_sample(track, end, level_of_cursor(cursor));
    if (!read_block(place, feed))
        return false;
    place->awaits_block = place->has_block && place->sample > end;
    place->has_block = true;
    if (place->awaits_block)
        return give_sample(track, end, 'x');
    return give_sample(track, place->sample, level_of_cursor(cursor));
}

static void session_scan(void *self, Feed *feed) {
    feed_channel_files(feed, self, sizeof(Place), advance, (Stamp){0, 0});
}

static size_t read_meta(void *buffer, size_t size, void *self) {
    Bytes *bytes = self;
    return bytes->offset < (uint64_t)META_LIMIT_MIB << 20 ? bytes_read(bytes, buffer, size) : 0;
}

/* Null if the user's settings do not name it. */
static const char *name_of(json_t *meta, uint32_t number) {
    json_t *rows = json_object_get(json_object_get(meta, "data"), "rowsSettings");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *name, *type;
        json_int_t channel;
        if (json_unpack(json_array_get(rows, i), "{ss s{ss sI}}", "name", &name, "channel", "type",
                        &type, "deviceChannel", &channel) == 0 &&
            strcmp(type, "Digital") == 0 && channel == number && *name)
            return name;
    }
    return NULL;
}

static bool add_channels(const Session *session, const CaptureFile *file, json_t *meta,
                         Place *place, CaptureInfo *info, Failure *failure) {
    for (uint32_t number = 0; number < MOST_NUMBERS; number++) {
        char name[32];
        snprintf(name, sizeof name, "digital-%u.bin", (unsigned)number);
        if (!file_has_entry(file, name))
            continue;
        snprintf(name, sizeof name, "Channel %u", (unsigned)number);
        const char *own = name_of(meta, number);
        if (!open_channel(session, number, place, failure) ||
            !channels_add(&info->channels, own ? own : name, number, 1, failure))
            return false;
        info->channels.at[info->channels.count - 1].socket = (uint16_t)(number + 1);
        info->sample_hz = place->hz;
    }
    if (!info->channels.count)
        return fail(failure, "this Saleae Logic 2 capture (.sal) has no digital channel, and its "
                             "analogue ones cannot be read. " EXPORT_INSTEAD);
    return true;
}

/* The settings come last, so a file that is cut short has none. */
static bool session_owns(const CaptureFile *file) {
    return file_has_entry(file, "meta.json") || file_has_entry(file, "digital-0.bin");
}

static bool session_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Session *session = self;
    *session = (Session){file->zip, info->sample_hz};
    info->format = "Saleae Logic 2 capture";
    info->x_is_no_data = true;
    Place place = {0};
    bytes_open_entry(&place.cursor.bytes, file->zip, "meta.json");
    json_t *meta = json_load_callback(read_meta, &place.cursor.bytes, 0, NULL);
    bool ok = add_channels(session, file, meta, &place, info, failure);
    json_decref(meta);
    bytes_close(&place.cursor.bytes);
    if (!ok)
        return fail_at(failure, info->name, 0, "%s", failure->text);
    return true;
}

const Reader SALEAE_SESSION_READER = {.state_size = sizeof(Session),
                                      .owns = session_owns,
                                      .open = session_open,
                                      .scan = session_scan};
