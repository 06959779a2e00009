/* --follow: a line of JSON for each reading, at once. */
#ifndef CLI_FOLLOW_H
#define CLI_FOLLOW_H

#include "run/follow.h"

/* A ReadingSink, which needs no `self`. */
void print_reading_line(void *self, const Glass *glass, const TimedPicture *reading);

/* The time on the wall, from the first call. */
lcd1621_time wall_time(void);

/* Until the input ends or Ctrl-C. Returns the exit status. */
int follow_capture(const ReplayOptions *options, const char *path);

#endif
