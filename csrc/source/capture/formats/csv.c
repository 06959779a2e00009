/* A table from an analyser, a scope or a spreadsheet. Some scopes save one for each channel, as
 * F0000CH1.CSV and F0000CH2.CSV: those are read together. */
#include "source/capture/formats/csv_rows.h"
#include "source/capture/reader.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_TABLES = 8 };

typedef struct {
    FILE *stream;
    const char *name;
    char path[PATH_MAX]; /* of any but the first */
    CsvLayout layout;
} Table;

typedef struct {
    Table tables[MOST_TABLES];
    size_t count;
} Csv;

static void csv_scan(void *self, Feed *feed) {
    const Csv *csv = self;
    CsvRows rows[MOST_TABLES];
    Track tracks[MOST_TABLES];
    for (size_t i = 0; i < csv->count; i++) {
        const Table *table = &csv->tables[i];
        rows[i] = (CsvRows){&table->layout, feed->channels, table->name,
                            .lines = lines_open(table->stream, table->name, feed->failure)};
        feed->has_failed |= !rows[i].lines;
        tracks[i] = csv_rows_track(&rows[i], feed->scan);
    }
    if (!feed->has_failed)
        feed_tracks(feed, tracks, csv->count);
    for (size_t i = 0; i < csv->count; i++)
        lines_close(rows[i].lines);
}

/* Where the digit stands in a file's name such as "F0000CH1.CSV"; 0 for any other name. */
static size_t place_of_channel_digit(const char *path) {
    const char *slash = strrchr(path, '/');
    size_t place = 0;
    for (const char *c = slash ? slash : path; *c; c++) {
        if (strncasecmp(c, "ch", 2) == 0 && c[2] >= '1' && c[2] <= '8' && strchr("._-", c[3]))
            place = (size_t)(c + 2 - path);
    }
    return place;
}

static void name_after_file(Channels *channels, char digit) {
    char *name = channels->names + channels->at[channels->count - 1].name;
    if (strncmp(name, "Channel ", strlen("Channel ")) == 0)
        snprintf(name, strlen(name), "CH%c", digit);
}

static bool open_other_tables(Csv *csv, const char *path, CaptureInfo *info, Failure *failure) {
    size_t place = place_of_channel_digit(path);
    if (!place || strlen(path) >= PATH_MAX)
        return true;
    name_after_file(&info->channels, path[place]);
    for (int number = 1; number <= MOST_TABLES && csv->count < MOST_TABLES; number++) {
        Table *table = &csv->tables[csv->count];
        snprintf(table->path, sizeof table->path, "%s", path);
        table->path[place] = (char)('0' + number);
        if (table->path[place] == path[place] || !(table->stream = fopen(table->path, "rb")))
            continue;
        table->name = table->path;
        table->layout.first_signal = (uint32_t)(csv->count++ * CSV_COLUMN_LIMIT);
        if (!csv_layout_read(&table->layout, table->stream, table->name, info, failure))
            return false;
        name_after_file(&info->channels, table->path[place]);
    }
    return true;
}

static bool csv_owns(const CaptureFile *file) {
    return !file->zip;
}

static bool csv_open(void *self, const CaptureFile *file, CaptureInfo *info, Failure *failure) {
    Csv *csv = self;
    Table *table = &csv->tables[csv->count++];
    table->stream = file->stream;
    table->name = info->name;
    info->x_is_no_data = true;
    if (!csv_layout_read(&table->layout, table->stream, table->name, info, failure))
        return false;
    if (file->path && info->channels.count == 1 && info->channels.at[0].is_analogue)
        return open_other_tables(csv, file->path, info, failure);
    return true;
}

static void csv_close(void *self) {
    Csv *csv = self;
    for (size_t i = 1; i < csv->count; i++)
        fclose(csv->tables[i].stream);
}

const Reader CSV_READER = {.state_size = sizeof(Csv),
                           .owns = csv_owns,
                           .open = csv_open,
                           .scan = csv_scan,
                           .close = csv_close};
