#include "source/live/live_reader.h"

#include "base/append.h"

#include <stdlib.h>
#include <string.h>

enum { KEPT_START_SECONDS = 10 }; /* as in a replay, so that the two give the same times */

bool live_flush(LiveReader *reader, Failure *failure) {
    if (!reader->has_time || (reader->has_given && reader->given == reader->latest.low))
        return true;
    reader->has_given = true;
    reader->given = reader->latest.low;
    return reader->sink(reader->self, &reader->latest, failure);
}

bool live_set_time(LiveReader *reader, Stamp stamp, Failure *failure) {
    if (!reader->has_time && (stamp.seconds < 0 || stamp.seconds >= KEPT_START_SECONDS))
        reader->origin = stamp;
    reader->has_time = true;
    int64_t seconds = stamp.seconds - reader->origin.seconds;
    if (llabs(stamp.seconds) >= STAMP_FAR_SECONDS || seconds >= LCD1621_TIME_LIMIT / LCD1621_S)
        return fail(failure, "the time is past the limit of %d days",
                    (int)(LCD1621_TIME_LIMIT / LCD1621_S / 86400));
    lcd1621_time time = seconds < 0 ? -1 : seconds * LCD1621_S + stamp.ps - reader->origin.ps;
    if (time < reader->latest.time)
        return fail(failure, "the time goes backwards");
    reader->latest.time = time;
    return true;
}

bool live_add_channel(LiveReader *reader, const char *name, Failure *failure) {
    if (reader->channel_count == LIVE_CHANNELS)
        return fail(failure, "--follow takes at most %d channels", LIVE_CHANNELS);
    char *own = reader->names[reader->channel_count++];
    *own = '\0';
    append(own, LIVE_NAME_SIZE, "%s", name);
    return true;
}

bool live_take_line(LiveReader *reader, char *line, Failure *failure) {
    if (reader->form == LIVE_UNKNOWN) {
        line += strncmp(line, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
        line += strspn(line, " \t");
        if (!*line || strncmp(line, "META ", 5) == 0) /* sigrok puts this before a VCD too */
            return !*line || live_take_row(reader, line, failure);
        reader->form = *line == '$' ? LIVE_VCD_HEAD : LIVE_TABLE_HEAD;
    }
    if (reader->form >= LIVE_VCD_HEAD)
        return live_take_vcd_line(reader, line, failure);
    return live_take_row(reader, line, failure);
}
