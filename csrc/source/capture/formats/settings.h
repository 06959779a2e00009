/* The INI file in which a session of sigrok or DSView describes itself. */
#ifndef CAPTURE_SETTINGS_H
#define CAPTURE_SETTINGS_H

#include "source/capture/reader.h"

/* A section's heading comes as a key with an empty value. */
typedef bool SettingTaker(void *self, const char *key, const char *value, CaptureInfo *info,
                          Failure *failure);

/* The failure has no place in it yet. */
bool settings_read(const CaptureFile *file, const char *entry, SettingTaker *take, void *self,
                   CaptureInfo *info, Failure *failure);

/* Whether the key is `prefix` and a number, as "probe3" is. */
bool is_numbered(const char *key, const char *prefix, uint32_t *number);

#endif
