/* The binary export of Saleae Logic 2, versions 0 and 1: a file for each channel, digital_0.bin or
 * analog_0.bin. One of them stands for all in its folder, and a zip archive of them does too. */
#include "source/capture/formats/channel_files.h"
#include "source/capture/formats/saleae.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

enum { DIGITAL, ANALOGUE };

typedef struct {
    FILE *stream; /* null in an archive */
    bool is_ours;
    char name[128]; /* of the entry, or of the file without its folder */
} Part;

/* A channel's signal is its part. */
typedef struct {
    zip_t *zip;
    Part parts[MAX_LANES];
    size_t count;
    Stamp start;
} Export;

/* A stretch with no gap in it. Version 0 has just one. */
typedef struct {
    double begin, end, hz;
    uint64_t count, done; /* of edges, or of samples in volts */
} Stretch;

typedef struct {
    Cursor cursor;
    uint64_t version, type, stretches;
    Stretch stretch;
    bool is_in_stretch;
    double latest;
} Place;

static const char *const PREFIXES[] = {[DIGITAL] = "digital_", [ANALOGUE] = "analog_"};

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* -1 for any name but those of an export. */
static int number_in(const char *path) {
    const char *name = base_name(path);
    for (size_t i = 0; i < COUNT_OF(PREFIXES); i++) {
        int number, used = 0;
        if (strncmp(name, PREFIXES[i], strlen(PREFIXES[i])) == 0 &&
            sscanf(name + strlen(PREFIXES[i]), "%2d.bin%n", &number, &used) == 1 && used &&
            !name[strlen(PREFIXES[i]) + (size_t)used])
            return number;
    }
    return -1;
}

static void open_part(const Export *export, const Part *part, Place *place) {
    Bytes *bytes = &place->cursor.bytes;
    if (part->stream)
        bytes_open_file(bytes, part->stream, 0);
    else
        bytes_open_entry(bytes, export->zip, part->name);
    place->cursor.has_begun = saleae_read_mark(bytes, &place->version, &place->type);
    place->stretches = place->version ? bytes_number(bytes, 8) : 1;
    place->latest = -INFINITY;
}

static void read_stretch(Place *place) {
    Bytes *bytes = &place->cursor.bytes;
    Stretch *stretch = &place->stretch;
    *stretch = (Stretch){0};
    place->stretches--;
    if (place->type == DIGITAL) {
        place->cursor.is_high = bytes_number(bytes, 4);
        stretch->hz = place->version ? bytes_double(bytes) : 0;
        stretch->begin = bytes_double(bytes);
        stretch->end = bytes_double(bytes);
    } else {
        stretch->begin = bytes_double(bytes);
        bytes_read(bytes, NULL, place->version ? sizeof(double) : 0); /* the trigger's time */
        stretch->hz = place->version ? bytes_double(bytes) : (double)bytes_number(bytes, 8);
        stretch->hz /= fmax(1, (double)bytes_number(bytes, 8));
    }
    stretch->count = bytes_number(bytes, 8);
}

static bool give_time(Track *track, double time, char level, Feed *feed) {
    Place *place = track->self;
    const Export *export = place->cursor.reader;
    if (place->cursor.bytes.ran_out)
        return feed_ran_out(feed, &place->cursor.bytes);
    if (!isfinite(time) || time < place->latest)
        return feed_fail(feed, 0,
                         "the time before byte %" PRIu64 " of %s goes backwards, or is no number",
                         place->cursor.bytes.offset, export->parts[place->cursor.signal].name);
    place->latest = time;
    return track_gives(track, stamp_of_seconds(time), level);
}

static bool advance_digital(Track *track, Feed *feed) {
    Place *place = track->self;
    Cursor *cursor = &place->cursor;
    Stretch *stretch = &place->stretch;
    if (place->is_in_stretch && stretch->done++ < stretch->count) {
        cursor->is_high = !cursor->is_high;
        return give_time(track, bytes_double(&cursor->bytes), level_of_cursor(cursor), feed);
    }
    if (cursor->has_ended) {
        cursor->has_ended = false;
        place->is_in_stretch = true;
        stretch->done = 0;
        return give_time(track, stretch->begin, level_of_cursor(cursor), feed);
    }
    double end = fmax(stretch->end, place->latest);
    bool follows_stretch = place->is_in_stretch;
    place->is_in_stretch = false;
    if (!place->stretches)
        return follows_stretch && give_time(track, end, level_of_cursor(cursor), feed);
    read_stretch(place);
    if (follows_stretch && stretch->begin - end > 1.5 / fmax(stretch->hz, 1)) {
        cursor->has_ended = true;
        return give_time(track, end, 'x', feed);
    }
    place->is_in_stretch = true;
    return give_time(track, stretch->begin, level_of_cursor(cursor), feed);
}

static bool advance_analogue(Track *track, Feed *feed) {
    Place *place = track->self;
    Stretch *stretch = &place->stretch;
    while (stretch->done == stretch->count && !place->cursor.bytes.ran_out) {
        if (!place->stretches)
            return false;
        read_stretch(place);
    }
    track->volts[lowest_lane(track->lanes)] = bytes_float(&place->cursor.bytes);
    return give_time(track, stretch->begin + (double)stretch->done++ / stretch->hz, '1', feed);
}

static bool advance(Track *track, Feed *feed) {
    Place *place = track->self;
    const Export *export = place->cursor.reader;
    if (!place->cursor.has_begun)
        open_part(export, &export->parts[place->cursor.signal], place);
    return place->type == DIGITAL ? advance_digital(track, feed) : advance_analogue(track, feed);
}

static void export_scan(void *self, Feed *feed) {
    const Export *export = self;
    feed_channel_files(feed, export, sizeof(Place), advance, export->start);
}

static bool check_part(const Part *part, const Place *place, Failure *failure) {
    if (!place->cursor.has_begun)
        return fail(failure, "%s does not begin with <SALEAE> and a version", part->name);
    if (place->type == SALEAE_INNER_DIGITAL)
        return fail(failure, "%s is a part of a .sal file; give that file whole", part->name);
    if (place->version > 1 || place->type > ANALOGUE)
        return fail(failure,
                    "%s is Saleae's binary export of version %" PRIu64 " and type %" PRIu64
                    ", and only versions 0 and 1 of types 0 and 1 are known. Export as CSV instead",
                    part->name, place->version, place->type);
    return true;
}

/* Takes the part at `export->count`. */
static bool add_part(Export *export, CaptureInfo *info, Failure *failure) {
    const Part *part = &export->parts[export->count];
    uint32_t signal = (uint32_t) export->count++;
    Place place = {0};
    open_part(export, part, &place);
    bool is_known = check_part(part, &place, failure), has_stretch = is_known && place.stretches;
    if (has_stretch)
        read_stretch(&place);
    bool ran_out = place.cursor.bytes.ran_out;
    bytes_close(&place.cursor.bytes);
    if (!is_known)
        return false;
    if (ran_out)
        return fail(failure, "%s is cut short in its header", part->name);
    Stamp begin = stamp_of_seconds(place.stretch.begin);
    if (has_stretch && stamp_is_before(begin, export->start))
        export->start = begin;
    if (place.type == DIGITAL && info->sample_hz <= 0 && is_sample_rate(place.stretch.hz))
        info->sample_hz = place.stretch.hz;

    char name[32];
    snprintf(name, sizeof name, "Channel %d",
             number_in(part->name) < 0 ? 0 : number_in(part->name));
    if (place.type == ANALOGUE)
        return channels_add_analogue(&info->channels, name, signal, failure);
    return channels_add(&info->channels, name, signal, 1, failure);
}

static bool add_entries(Export *export, CaptureInfo *info, Failure *failure) {
    for (zip_int64_t i = 0; i < zip_get_num_entries(export->zip, 0); i++) {
        const char *name = zip_get_name(export->zip, (zip_uint64_t)i, 0);
        if (!name || number_in(name) < 0)
            continue;
        if (export->count == MAX_LANES)
            return fail(failure, "more than the limit of %d channels", MAX_LANES);
        snprintf(export->parts[export->count].name, sizeof export->parts->name, "%s", name);
        if (!add_part(export, info, failure))
            return false;
    }
    return true;
}

static bool add_neighbours(Export *export, const char *path, CaptureInfo *info, Failure *failure) {
    enum { NUMBERS = MAX_LANES + 1 }; /* so that one too many is seen */
    for (size_t i = 0; i < COUNT_OF(PREFIXES) * NUMBERS; i++) {
        Part part = {.is_ours = true};
        char neighbour[PATH_MAX];
        snprintf(part.name, sizeof part.name, "%s%zu.bin", PREFIXES[i / NUMBERS], i % NUMBERS);
        snprintf(neighbour, sizeof neighbour, "%.*s%s", (int)(base_name(path) - path), path,
                 part.name);
        if (!(part.stream = fopen(neighbour, "rb")))
            continue;
        if (export->count == MAX_LANES) {
            fclose(part.stream);
            return fail(failure, "more than the limit of %d channels", MAX_LANES);
        }
        export->parts[export->count] = part;
        if (!add_part(export, info, failure))
            return false;
    }
    return true;
}

static bool export_owns(const CaptureFile *file) {
    for (zip_int64_t i = 0; file->zip && i < zip_get_num_entries(file->zip, 0); i++) {
        const char *name = zip_get_name(file->zip, (zip_uint64_t)i, 0);
        if (name && number_in(name) >= 0)
            return true;
    }
    return file_has_at(file, 0, SALEAE_MARK, strlen(SALEAE_MARK));
}

static bool add_parts(Export *export, const CaptureFile *file, CaptureInfo *info,
                      Failure *failure) {
    if (file->zip)
        return add_entries(export, info, failure);
    if (file->path && number_in(file->path) >= 0)
        return add_neighbours(export, file->path, info, failure);
    export->parts[0] = (Part){file->stream, false, "this"};
    return add_part(export, info, failure);
}

static bool export_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Export *export = self;
    export->zip = file->zip;
    export->start = (Stamp){STAMP_FAR_SECONDS, 0};
    info->format = "Saleae binary export";
    info->x_is_no_data = true;
    if (!add_parts(export, file, info, failure))
        return fail_at(failure, info->name, 0, "%s", failure->text);
    if (export->count == 1 && !info->channels.traces)
        return fail_at(failure, info->name, 0,
                       "this is Saleae's binary export of a single channel. Give the folder that "
                       "holds digital_0.bin and the others, or a zip archive of it");
    return true;
}

static void export_close(void *self) {
    Export *export = self;
    for (size_t i = 0; i < export->count; i++) {
        if (export->parts[i].is_ours)
            fclose(export->parts[i].stream);
    }
}

const Reader SALEAE_EXPORT_READER = {.state_size = sizeof(Export),
                                     .owns = export_owns,
                                     .open = export_open,
                                     .scan = export_scan,
                                     .close = export_close};
