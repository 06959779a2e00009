#include "base/lines.h"
#include "source/capture/formats/foreign.h"
#include "source/capture/formats/unpack.h"
#include "source/capture/formats/zip_input.h"
#include "source/capture/inside.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The first that owns a file reads it. */
static const Reader *const READERS[] = {
    &SIGROK_READER,        &DSVIEW_READER, &SALEAE_SESSION_READER,
    &SALEAE_EXPORT_READER, &KINGST_READER, &FST_READER,
    &VCD_READER,           &CSV_READER};

static void read_head(CaptureFile *file) {
    file->head_size = 0;
    if (fseeko(file->stream, 0, SEEK_SET) == 0)
        file->head_size = fread(file->head, 1, sizeof file->head, file->stream);
}

/* Undoes gzip, and opens a zip archive. The failure has no place in it yet. */
static bool unwrap(Capture *capture, Failure *failure) {
    enum { FST_WRAPPER_SIZE = 17 };
    CaptureFile *file = &capture->file;
    read_head(file);
    bool is_wrapped_fst =
        file_has_at(file, 0, "\xFE", 1) && file_has_at(file, FST_WRAPPER_SIZE, "\x1F\x8B", 2);
    if (is_wrapped_fst || file_has_at(file, 0, "\x1F\x8B", 2)) {
        capture->unpacked = gunzip(file->stream, is_wrapped_fst ? FST_WRAPPER_SIZE : 0,
                                   &file->is_cut_short, failure);
        if (!capture->unpacked)
            return false;
        file->stream = capture->unpacked;
        read_head(file);
    }
    if (file->head_size == 0)
        return fail(failure, "the file is empty");
    if (!file_has_at(file, 0, "PK", 2) || file->head[2] >= ' ')
        return true;
    file->zip = zip_input_open(file->stream, &file->is_cut_short, failure);
    return file->zip && zip_check_size(file->zip, failure);
}

static bool refuse_archive(const CaptureFile *file, const char *name, Failure *failure) {
    for (zip_int64_t i = 0; i < zip_get_num_entries(file->zip, 0); i++) {
        const char *entry = zip_get_name(file->zip, (zip_uint64_t)i, 0);
        const char *words = entry ? foreign_by_zip_entry(entry) : NULL;
        if (words)
            return fail_at(failure, name, 0, "%s", words);
    }
    if (file->is_cut_short)
        return fail_at(failure, name, 0, CUT_BEFORE_SAMPLES);
    return fail_at(
        failure, name, 0,
        "this zip archive is no session of sigrok, DSView or Logic 2; unpack the capture first");
}

static bool open_reader(Capture *capture, Failure *failure) {
    const CaptureFile *file = &capture->file;
    const char *name = capture->info.name;
    if (!unwrap(capture, failure))
        return fail_at(failure, name, 0, "%s", failure->text);
    size_t row = 0;
    while (row < COUNT_OF(READERS) && !READERS[row]->owns(file))
        row++;
    if (row == COUNT_OF(READERS))
        return refuse_archive(file, name, failure);

    capture->state = calloc(1, READERS[row]->state_size);
    if (!capture->state)
        return fail(failure, "out of memory");
    capture->reader = READERS[row];
    if (!capture->reader->open(capture->state, file, &capture->info, failure)) {
        const char *words = foreign_by_head(file->head, file->head_size);
        if (!words && !capture->info.format)
            words = foreign_by_file_name(name);
        if (words)
            failure_set_at(failure, name, 0, "%s", words);
        return false;
    }
    if (!capture->info.channels.count)
        return fail_at(failure, name, 0, "the capture has no channel");
    return channels_put_traces_last(&capture->info.channels, failure);
}

static Capture *capture_new(const char *name, const CaptureHints *hints, Failure *failure) {
    Capture *capture = calloc(1, sizeof *capture);
    if (!capture) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    capture->info.name = name;
    capture->info.hints = *hints;
    capture->info.sample_hz = hints->sample_hz;
    return capture;
}

Capture *capture_open(FILE *stream, const char *name, const CaptureHints *hints, Failure *failure) {
    Capture *capture = capture_new(name, hints, failure);
    if (!capture)
        return NULL;
    capture->file.stream = stream;
    if (open_reader(capture, failure))
        return capture;
    capture_close(capture);
    return NULL;
}

/* Logic 2 exports into a folder. Gives the first of its files, to be freed, or null. */
static char *export_within(const char *folder) {
    enum { LONGEST_NAME = 32 };
    static const char *const STEMS[] = {"digital", "analog"};
    size_t size = strlen(folder) + LONGEST_NAME;
    char *path = malloc(size);
    for (int i = 0; path && i < (int)COUNT_OF(STEMS) * (MAX_LANES + 1); i++) {
        const char *stem = STEMS[i / (MAX_LANES + 1)];
        int number = i % (MAX_LANES + 1);
        if (number < MAX_LANES)
            snprintf(path, size, "%s/%s_%d.bin", folder, stem, number);
        else
            snprintf(path, size, "%s/%s.csv", folder, stem);
        if (*folder && access(path, F_OK) == 0)
            return path;
    }
    free(path);
    return NULL;
}

Capture *capture_open_path(const char *path, const CaptureHints *hints, Failure *failure) {
    bool is_piped = strcmp(path, "-") == 0;
    Capture *capture = capture_new(is_piped ? "standard input" : path, hints, failure);
    if (!capture)
        return NULL;
    capture->inner_path = is_piped ? NULL : export_within(path);
    path = capture->inner_path ? capture->inner_path : path;
    capture->file.path = is_piped ? NULL : path;
    capture->file.stream = capture->opened = input_open(path, failure);
    if (capture->opened && open_reader(capture, failure))
        return capture;
    capture_close(capture);
    return NULL;
}

void capture_close(Capture *capture) {
    if (!capture)
        return;
    if (capture->reader && capture->reader->close)
        capture->reader->close(capture->state);
    if (capture->file.zip)
        zip_discard(capture->file.zip);
    if (capture->unpacked)
        fclose(capture->unpacked);
    if (capture->opened)
        fclose(capture->opened);
    channels_free(&capture->info.channels);
    free(capture->inner_path);
    free(capture->levels);
    free(capture->state);
    free(capture);
}

const CaptureInfo *capture_info(const Capture *capture) {
    return &capture->info;
}
