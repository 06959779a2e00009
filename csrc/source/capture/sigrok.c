/* A sigrok session (.sr): a zip archive with an INI file "metadata" and numbered chunks of raw
 * samples. */
#include "source/capture/reader.h"
#include "source/capture/zip_input.h"

#include <stdlib.h>
#include <string.h>

enum { METADATA_LIMIT = 1 << 16, BLOCK_SIZE = 1 << 16, WORD_SIZE = sizeof(uint64_t) };

typedef struct {
    zip_t *zip;
    bool is_cut_short;
    char chunk_name[64];
    size_t unit_size; /* bytes in a sample */
    double hz;
} Session;

typedef struct {
    const Session *session;
    Feed *feed;
    uint64_t watched, word, index;
    size_t kept; /* bytes of a sample that the last block split */
    unsigned char block[BLOCK_SIZE + WORD_SIZE];
} Pass;

static bool take_setting(Session *session, const char *key, const char *value, CaptureInfo *info,
                         Failure *failure) {
    if (strcmp(key, "capturefile") == 0)
        snprintf(session->chunk_name, sizeof session->chunk_name, "%s", value);
    if (strcmp(key, "samplerate") == 0 && info->sample_hz <= 0)
        info->sample_hz = sample_rate_in(value);
    if (strcmp(key, "unitsize") == 0)
        session->unit_size = strtoul(value, NULL, 10);
    if (strncmp(key, "probe", strlen("probe")) != 0)
        return true;
    unsigned long probe = strtoul(key + strlen("probe"), NULL, 10);
    if (probe < 1 || probe > MAX_LANES)
        return fail(failure, "%.20s is outside the limit of %d channels", key, MAX_LANES);
    return channels_add(&info->channels, value, (uint32_t)probe - 1, 1, failure);
}

static bool take_metadata(Session *session, char *text, CaptureInfo *info, Failure *failure) {
    char *rest;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        if (line[0] == '[' && session->chunk_name[0])
            break; /* a second device */
        char *value = strchr(line, '=');
        if (!value)
            continue;
        value += 1 + strspn(value + 1, " ");
        line[strcspn(line, " =")] = '\0';
        if (!take_setting(session, line, value, info, failure))
            return false;
    }
    if (!session->chunk_name[0])
        return fail(failure, "the session has no digital channel");
    if (session->unit_size < 1 || session->unit_size > WORD_SIZE)
        return fail(failure, "its unitsize is not from 1 to %d bytes", WORD_SIZE);
    /* A driver may name all its probes, and record only the first eight. */
    size_t kept = 0;
    for (size_t i = 0; i < info->channels.count; i++) {
        if (info->channels.at[i].signal < 8 * session->unit_size)
            info->channels.at[kept++] = info->channels.at[i];
    }
    info->channels.count = kept;
    session->hz = info->sample_hz;
    return session->hz > 0 ||
           fail(failure, "it states no sample rate; give it, as in --sample-rate 24MHz");
}

static bool check_unpacked_size(const Session *session, Failure *failure) {
    uint64_t left = (uint64_t)SESSION_LIMIT_GIB << 30;
    for (zip_int64_t i = 0; i < zip_get_num_entries(session->zip, 0); i++) {
        zip_stat_t entry;
        if (zip_stat_index(session->zip, (zip_uint64_t)i, 0, &entry) != 0 ||
            strncmp(entry.name, session->chunk_name, strlen(session->chunk_name)) != 0)
            continue;
        if (entry.size > left)
            return fail(failure, "its samples unpack to more than the limit of %d GiB",
                        SESSION_LIMIT_GIB);
        left -= entry.size;
    }
    return true;
}

static bool read_metadata(Session *session, CaptureInfo *info, Failure *failure) {
    zip_file_t *file = zip_fopen(session->zip, "metadata", 0);
    if (!file)
        return fail(failure, "cannot read its metadata: %s", zip_strerror(session->zip));
    info->format = "sigrok session";
    char text[METADATA_LIMIT];
    zip_int64_t size = zip_fread(file, text, sizeof text);
    bool is_whole = size >= 0 && size < METADATA_LIMIT && zip_fread(file, text + size, 1) == 0;
    zip_fclose(file);
    if (!is_whole && session->is_cut_short)
        return fail(failure, CUT_BEFORE_SAMPLES);
    if (!is_whole)
        return fail(failure, "its metadata is damaged, or longer than the limit of 64 KiB");
    text[size] = '\0';
    return take_metadata(session, text, info, failure) && check_unpacked_size(session, failure);
}

static bool session_owns(const CaptureFile *file) {
    return file_has_entry(file, "metadata");
}

static bool session_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Session *session = self;
    session->zip = file->zip;
    session->is_cut_short = file->is_cut_short;
    if (!read_metadata(session, info, failure))
        return fail_at(failure, info->name, 0, "%s", failure->text);
    return true;
}

static inline bool feed_samples(Pass *pass, size_t size, const size_t unit) {
    enum { RUN = 32 };
    const unsigned char *at = pass->block, *end = at + size - size % unit;
    for (; at < end; at += unit, pass->index++) {
        uint64_t word = 0;
        for (size_t i = unit; i--;)
            word = word << 8 | at[i];
        word &= pass->watched;
        if (word != pass->word || pass->index == 0) {
            pass->word = word;
            if (!feed_word(pass->feed, stamp_of_sample(pass->index, pass->session->hz),
                           &(Levels){.low = ~word & pass->watched}, 0))
                return false;
        } else if (pass->index % RUN == 0) {
            /* Most of a capture is idle, and goes by at the speed of memcmp. */
            for (; (size_t)(end - at) > RUN * unit && memcmp(at, at + unit, RUN * unit) == 0;
                 at += RUN * unit)
                pass->index += RUN;
        }
    }
    pass->kept = size % unit;
    memmove(pass->block, end, pass->kept);
    return true;
}

/* Most analysers have eight channels, for which the compiler makes a loop of its own. */
static bool feed_block(Pass *pass, size_t size) {
    size_t unit = pass->session->unit_size;
    return unit == 1 ? feed_samples(pass, size, 1) : feed_samples(pass, size, unit);
}

/* Returns whether to go on with the next. */
static bool feed_chunk(Pass *pass, zip_int64_t index) {
    zip_t *zip = pass->session->zip;
    zip_stat_t entry;
    zip_file_t *file = zip_stat_index(zip, (zip_uint64_t)index, 0, &entry) == 0
                           ? zip_fopen_index(zip, (zip_uint64_t)index, 0)
                           : NULL;
    if (!file)
        return feed_fail(pass->feed, 0, "cannot read the samples: %s", zip_strerror(zip));
    bool goes_on = true;
    uint64_t total = 0;
    zip_int64_t size = 0;
    while (goes_on && (size = zip_fread(file, pass->block + pass->kept, BLOCK_SIZE)) > 0 &&
           (total += (uint64_t)size) <= entry.size)
        goes_on = feed_block(pass, pass->kept + (size_t)size);
    if (goes_on && size != 0)
        goes_on = !pass->session->is_cut_short &&
                  feed_fail(pass->feed, 0, "the samples in %.64s are damaged", entry.name);
    zip_fclose(file);
    return goes_on;
}

static zip_int64_t find_chunk(const Session *session, unsigned number) {
    char name[sizeof session->chunk_name + 16];
    snprintf(name, sizeof name, number ? "%s-%u" : "%s", session->chunk_name, number);
    return zip_name_locate(session->zip, name, 0);
}

static bool has_chunk_from(const Session *session, unsigned number) {
    size_t length = strlen(session->chunk_name);
    for (zip_int64_t i = 0; i < zip_get_num_entries(session->zip, 0); i++) {
        const char *name = zip_get_name(session->zip, (zip_uint64_t)i, 0);
        if (name && strncmp(name, session->chunk_name, length) == 0 && name[length] == '-' &&
            strtoul(name + length + 1, NULL, 10) >= number)
            return true;
    }
    return false;
}

static void session_scan(void *self, Feed *feed) {
    Pass pass = {.session = self, .feed = feed};
    for (size_t bit = 0; bit < MAX_LANES; bit++)
        pass.watched |= (uint64_t)(feed->lanes_of[bit] != 0) << bit;
    if (pass.session->is_cut_short)
        feed_cut_short(feed, 0);

    /* The first version of the format has one chunk, with no number. */
    unsigned number = find_chunk(pass.session, 0) < 0;
    zip_int64_t index;
    while ((index = find_chunk(pass.session, number++)) >= 0 && feed_chunk(&pass, index))
        continue;
    if (index < 0 && has_chunk_from(pass.session, number))
        (void)feed_fail(feed, 0, "chunk %u of the samples is missing", number - 1);
}

const Reader SIGROK_READER = {.state_size = sizeof(Session),
                              .owns = session_owns,
                              .open = session_open,
                              .scan = session_scan};
