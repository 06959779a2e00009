/* A run that a capture drives while it is still being made, and that gives readings at once. */
#ifndef RUN_FOLLOW_H
#define RUN_FOLLOW_H

#include "glass/settler.h"
#include "run/replay.h"

/* Long enough for most firmware to finish a picture, and shorter than any refresh. */
#define FOLLOW_USUAL_SETTLE (20 * LCD1621_MS)

typedef struct Follow Follow;

/* `glass` is null if none was asked for. */
typedef void ReadingSink(void *self, const Glass *glass, const TimedPicture *reading);

/* Borrows `name`, which is for messages, and the strings of `options`. */
Follow *follow_open(const ReplayOptions *options, const char *name, ReadingSink *sink, void *self,
                    Failure *failure);

/* Any number of bytes, cut anywhere. */
bool follow_take(Follow *follow, const uint8_t *bytes, size_t count, Failure *failure);

/* No byte has come for this long. A source that tells only of changes is silent while a picture
 * stands, so the silence counts as its time. */
bool follow_wait(Follow *follow, lcd1621_time silence, Failure *failure);

/* The input has ended, or the user has stopped it. Writes the files that were asked for. */
bool follow_finish(Follow *follow, Failure *failure);

/* Takes null. */
void follow_close(Follow *follow);

#endif
