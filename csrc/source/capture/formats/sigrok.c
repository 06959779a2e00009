/* A sigrok session (.sr): a zip archive with an INI file "metadata" and numbered chunks of raw
 * samples. The digital channels share theirs, and each analogue one has floats of its own. */
#include "source/capture/formats/channel_files.h"
#include "source/capture/formats/settings.h"

#include <stdlib.h>
#include <string.h>

enum { BLOCK_SIZE = 1 << 16, WORD_SIZE = sizeof(uint64_t) };

/* A digital channel's signal is its bit, and an analogue one's is its number in the session. */
typedef struct {
    zip_t *zip;
    unsigned devices;
    char chunk_name[64];
    size_t unit_size; /* bytes in a sample */
    double hz;
} Session;

typedef struct {
    const Session *session;
    Feed *feed;
    uint64_t watched, word, index;
    Bytes logic, traces[MAX_LANES];
    unsigned char block[BLOCK_SIZE];
} Pass;

static bool take_setting(void *self, const char *key, const char *value, CaptureInfo *info,
                         Failure *failure) {
    Session *session = self;
    uint32_t number;
    session->devices += strncmp(key, "[device", strlen("[device")) == 0;
    if (session->devices > 1)
        return true;
    if (strcmp(key, "capturefile") == 0)
        snprintf(session->chunk_name, sizeof session->chunk_name, "%s", value);
    if (strcmp(key, "samplerate") == 0 && info->sample_hz <= 0)
        info->sample_hz = sample_rate_in(value);
    if (strcmp(key, "unitsize") == 0)
        session->unit_size = strtoul(value, NULL, 10);
    if (is_numbered(key, "analog", &number))
        return channels_add_analogue(&info->channels, value, number, failure);
    if (!is_numbered(key, "probe", &number))
        return true;
    if (number < 1 || number > MAX_LANES)
        return fail(failure, "%.20s is outside the limit of %d channels", key, MAX_LANES);
    return channels_add(&info->channels, value, number - 1, 1, failure);
}

static bool check_settings(Session *session, CaptureInfo *info, Failure *failure) {
    Channels *channels = &info->channels;
    if (channels->count > channels->traces &&
        (session->unit_size < 1 || session->unit_size > WORD_SIZE))
        return fail(failure, "its unitsize is not from 1 to %d bytes", WORD_SIZE);
    /* A driver may name all its probes, and record only the first eight. */
    size_t kept = 0;
    for (size_t i = 0; i < channels->count; i++) {
        if (channels->at[i].is_analogue || channels->at[i].signal < 8 * session->unit_size)
            channels->at[kept++] = channels->at[i];
    }
    channels->count = kept;
    session->hz = info->sample_hz;
    if (session->hz <= 0)
        return fail(failure, "it states no sample rate; give it, as in --sample-rate 24MHz");
    return true;
}

static bool session_owns(const CaptureFile *file) {
    return file_has_entry(file, "metadata");
}

static bool session_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Session *session = self;
    session->zip = file->zip;
    info->format = "sigrok session";
    info->x_is_no_data = true;
    if (!settings_read(file, "metadata", take_setting, session, info, failure) ||
        !check_settings(session, info, failure))
        return fail_at(failure, info->name, 0, "%s", failure->text);
    return true;
}

static bool feed_sample(Pass *pass, uint64_t index) {
    return feed_word(pass->feed, stamp_of_sample(index, pass->session->hz),
                     ~pass->word & pass->watched);
}

static ALWAYS_INLINE uint64_t low_bits_at(const unsigned char *at, size_t unit, uint64_t watched) {
    uint64_t word = 0;
    for (size_t i = unit; i--;)
        word = word << 8 | at[i];
    return ~word & watched;
}

static ALWAYS_INLINE bool feed_samples(Pass *pass, size_t size, const size_t unit) {
    enum { RUN = 32 };
    const unsigned char *at = pass->block, *end = at + size - size % unit;
    uint64_t index = pass->index, watched = pass->watched;
    uint64_t last = index ? ~pass->word & watched : ~low_bits_at(at, unit, watched);
    while (at < end) {
        SampledWord changes[FEED_BATCH], *next = changes;
        while (at < end && next + RUN <= changes + FEED_BATCH) {
            const unsigned char *stop = (size_t)(end - at) > RUN * unit ? at + RUN * unit : end;
            for (; at < stop; at += unit) {
                uint64_t low_bits = low_bits_at(at, unit, watched);
                *next = (SampledWord){index++, low_bits};
                next += low_bits != last;
                last = low_bits;
            }
            /* Most of a capture is idle, and goes by at the speed of memcmp. */
            for (; (size_t)(end - at) >= RUN * unit && memcmp(at - unit, at, RUN * unit) == 0;
                 at += RUN * unit)
                index += RUN;
        }
        if (!feed_sampled_words(pass->feed, changes, (size_t)(next - changes), pass->session->hz))
            return false;
        pass->index = index;
        pass->word = ~last;
    }
    return true;
}

/* Returns the bytes that ran out, or null if the feed has had enough. */
static const Bytes *feed_logic(Pass *pass) {
    size_t unit = pass->session->unit_size;
    for (size_t size;
         (size = bytes_read(&pass->logic, pass->block, BLOCK_SIZE - BLOCK_SIZE % unit));) {
        /* Most analysers have eight channels, for which the compiler makes a loop of its own. */
        if (!(unit == 1 ? feed_samples(pass, size, 1) : feed_samples(pass, size, unit)))
            return NULL;
    }
    return !pass->index || feed_sample(pass, pass->index - 1) ? &pass->logic : NULL;
}

static const Bytes *feed_mixed(Pass *pass) {
    Feed *feed = pass->feed;
    for (;; pass->index++) {
        pass->word = pass->watched ? bytes_number(&pass->logic, pass->session->unit_size) : 0;
        if (pass->logic.ran_out)
            return &pass->logic;
        FOR_EACH_LANE(lane, feed->analogue_lanes) {
            feed->volts[lane] = bytes_float(&pass->traces[lane]);
            if (pass->traces[lane].ran_out)
                return &pass->traces[lane];
        }
        if (!feed_sample(pass, pass->index))
            return NULL;
    }
}

static void open_samples(Pass *pass) {
    const Session *session = pass->session;
    const Feed *feed = pass->feed;
    char prefix[sizeof session->chunk_name + 1];
    snprintf(prefix, sizeof prefix, "%s-", session->chunk_name);
    /* The first version of the format has one chunk, with no number. */
    if (zip_name_locate(session->zip, session->chunk_name, 0) >= 0)
        bytes_open_entry(&pass->logic, session->zip, session->chunk_name);
    else
        bytes_open_chunks(&pass->logic, session->zip, prefix, 1);
    FOR_EACH_LANE(lane, feed->analogue_lanes) {
        snprintf(prefix, sizeof prefix, "analog-1-%u-",
                 (unsigned)feed->channels->at[feed->scan->channels[lane]].signal);
        bytes_open_chunks(&pass->traces[lane], session->zip, prefix, 1);
    }
}

static HOT void session_scan(void *self, Feed *feed) {
    Pass *pass = calloc(1, sizeof *pass);
    if (!pass) {
        (void)feed_fail(feed, 0, "out of memory");
        return;
    }
    pass->session = self;
    pass->feed = feed;
    for (size_t bit = 0; bit < MAX_LANES; bit++)
        pass->watched |= feed->lanes_of[bit] ? lane_bit(bit) : 0;
    open_samples(pass);
    const Bytes *ended = feed->analogue_lanes ? feed_mixed(pass)
                         : pass->watched      ? feed_logic(pass)
                                              : NULL;
    if (ended && (ended->is_damaged || bytes_miss_a_chunk(ended)))
        feed_ran_out(feed, ended);
    bytes_close(&pass->logic);
    FOR_EACH_LANE(lane, feed->analogue_lanes) {
        bytes_close(&pass->traces[lane]);
    }
    free(pass);
}

const Reader SIGROK_READER = {.state_size = sizeof(Session),
                              .owns = session_owns,
                              .open = session_open,
                              .scan = session_scan};
