#include "source/capture/formats/settings.h"

#include "source/capture/formats/bytes.h"
#include "source/capture/formats/zip_input.h"

#include <stdlib.h>
#include <string.h>

enum { SETTINGS_LIMIT = 1 << 16 };

static bool take_lines(char *text, SettingTaker *take, void *self, CaptureInfo *info,
                       Failure *failure) {
    char *rest;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        char *end = line + strcspn(line, "=");
        const char *value = *end ? end + 1 + strspn(end + 1, " ") : "";
        while (end > line && end[-1] == ' ')
            end--;
        *end = '\0';
        if (!take(self, line, value, info, failure))
            return false;
    }
    return true;
}

bool settings_read(const CaptureFile *file, const char *entry, SettingTaker *take, void *self,
                   CaptureInfo *info, Failure *failure) {
    struct {
        Bytes bytes;
        char text[SETTINGS_LIMIT + 1];
    } *room = calloc(1, sizeof *room);
    if (!room)
        return fail(failure, "out of memory");
    bytes_open_entry(&room->bytes, file->zip, entry);
    bool ok = bytes_read(&room->bytes, room->text, sizeof room->text) <= SETTINGS_LIMIT &&
              !room->bytes.is_damaged;
    if (ok)
        ok = take_lines(room->text, take, self, info, failure);
    else if (file->is_cut_short)
        failure_set(failure, CUT_BEFORE_SAMPLES);
    else
        failure_set(failure, "its %s is damaged, or longer than the limit of 64 KiB", entry);
    bytes_close(&room->bytes);
    free(room);
    return ok;
}

bool is_numbered(const char *key, const char *prefix, uint32_t *number) {
    if (strncmp(key, prefix, strlen(prefix)) != 0)
        return false;
    const char *digits = key + strlen(prefix);
    size_t length = strspn(digits, "0123456789");
    *number = (uint32_t)strtoul(digits, NULL, 10);
    return length && length < 9 && !digits[length];
}
