/* A DSView session (.dsl): a zip archive with an INI file "header", and for each channel numbered
 * chunks "L-3/0" with a bit for each sample, the lowest first. */
#include "source/capture/formats/channel_files.h"
#include "source/capture/formats/settings.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_FOLDERS = 256 };

/* A channel's signal is the number of its folder. */
typedef struct {
    zip_t *zip;
    char version[16];
    bool is_logic;
    uint64_t samples;
    unsigned long chunks;
    double hz;
} Session;

typedef struct {
    Cursor cursor;
    uint64_t index; /* of the next sample to look at */
} Place;

static bool take_setting(void *self, const char *key, const char *value, CaptureInfo *info,
                         Failure *failure) {
    Session *session = self;
    uint32_t number;
    if (strcmp(key, "version") == 0)
        snprintf(session->version, sizeof session->version, "%s", value);
    if (strcmp(key, "device mode") == 0)
        session->is_logic = strcmp(value, "0") == 0;
    if (strcmp(key, "total samples") == 0)
        session->samples = strtoull(value, NULL, 10);
    if (strcmp(key, "total blocks") == 0)
        session->chunks = strtoul(value, NULL, 10);
    if (strcmp(key, "samplerate") == 0 && info->sample_hz <= 0)
        info->sample_hz = sample_rate_in(value);
    if (!is_numbered(key, "probe", &number))
        return true;
    if (info->channels.count == MAX_LANES)
        return fail(failure, "more than the limit of %d channels", MAX_LANES);
    return channels_add(&info->channels, value, 0, 1, failure);
}

/* Older releases number the probes from 0 and the folders by socket, so only the order is sure. */
static bool find_folders(const CaptureFile *file, Channels *channels, Failure *failure) {
    size_t found = 0;
    for (uint32_t folder = 0; folder < MOST_FOLDERS && found < channels->count; folder++) {
        char name[32];
        snprintf(name, sizeof name, "L-%u/0", (unsigned)folder);
        if (!file_has_entry(file, name))
            continue;
        channels->at[found].signal = folder;
        channels->at[found++].socket = (uint16_t)(folder + 1);
    }
    if (found < channels->count)
        return fail(failure, "it names %zu channels, and holds the samples of %zu%s",
                    channels->count, found, file->is_cut_short ? ": it is cut short" : "");
    return true;
}

static bool read_header(Session *session, const CaptureFile *file, CaptureInfo *info,
                        Failure *failure) {
    session->is_logic = true;
    if (!settings_read(file, "header", take_setting, session, info, failure))
        return false;
    if (strcmp(session->version, "2") != 0 && strcmp(session->version, "3") != 0)
        return fail(
            failure,
            "this is a DSView session of version %s, and only 2 and 3 are known. Open it in "
            "DSView, choose File > Export, and pick CSV or VCD",
            *session->version ? session->version : "1");
    if (!session->is_logic)
        return fail(failure, "this DSView session is a scope's or a logger's. Open it in DSView, "
                             "choose File > Export, and pick CSV");
    session->hz = info->sample_hz;
    if (session->hz <= 0)
        return fail(failure, "it states no sample rate; give it, as in --sample-rate 24MHz");
    if (!session->samples)
        return fail(failure, "its header gives no total of samples");
    return find_folders(file, &info->channels, failure);
}

/* Moves to the next sample that differs from the level. False if there is none. */
static bool seek_edge(Place *place, uint64_t samples) {
    Bytes *bytes = &place->cursor.bytes;
    const unsigned char same = place->cursor.is_high ? 0xFF : 0;
    while (place->index < samples && bytes_fill(bytes)) {
        unsigned differing = (unsigned)(bytes->buffer[bytes->at] ^ same) >> place->index % 8;
        if (differing) {
            place->index += lowest_lane(differing);
            return place->index < samples;
        }
        size_t count = 1;
        while (bytes->at + count < bytes->size && bytes->buffer[bytes->at + count] == same)
            count++;
        place->index = (place->index / 8 + bytes_read(bytes, NULL, count)) * 8;
    }
    return false;
}

static bool advance(Track *track, Feed *feed) {
    Place *place = track->self;
    Cursor *cursor = &place->cursor;
    const Session *session = cursor->reader;
    Bytes *bytes = &cursor->bytes;
    if (!cursor->has_begun) {
        char prefix[32];
        snprintf(prefix, sizeof prefix, "L-%u/", (unsigned)cursor->signal);
        bytes_open_chunks(bytes, session->zip, prefix, 0);
        cursor->has_begun = true;
        if (!bytes_fill(bytes))
            return feed_ran_out(feed, bytes);
        cursor->is_high = bytes->buffer[0] & 1;
        return track_gives(track, (Stamp){0, 0}, level_of_cursor(cursor));
    }
    /* A part of a capture that was saved alone still states the samples of the whole. */
    if (cursor->has_ended && place->index < session->samples &&
        (bytes->is_damaged || bytes->chunk < session->chunks))
        return feed_ran_out(feed, bytes);
    if (cursor->has_ended)
        return false;
    cursor->has_ended = !seek_edge(place, session->samples);
    cursor->is_high ^= !cursor->has_ended;
    uint64_t index = !cursor->has_ended
                         ? place->index
                         : (place->index < session->samples ? place->index : session->samples) - 1;
    return track_gives(track, stamp_of_sample(index, session->hz), level_of_cursor(cursor));
}

static void session_scan(void *self, Feed *feed) {
    feed_channel_files(feed, self, sizeof(Place), advance, (Stamp){0, 0});
}

static bool session_owns(const CaptureFile *file) {
    return file_has_entry(file, "header");
}

static bool session_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Session *session = self;
    session->zip = file->zip;
    info->format = "DSView session";
    info->x_is_no_data = true;
    if (!read_header(session, file, info, failure))
        return fail_at(failure, info->name, 0, "%s", failure->text);
    return true;
}

const Reader DSVIEW_READER = {.state_size = sizeof(Session),
                              .owns = session_owns,
                              .open = session_open,
                              .scan = session_scan};
