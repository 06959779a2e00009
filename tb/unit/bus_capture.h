/* Captures of firmware that writes these pictures, for the tests of readings and of learning. */
#ifndef TB_UNIT_BUS_CAPTURE_H
#define TB_UNIT_BUS_CAPTURE_H

#include "glass/settler.h"

/* A table of changes, with no command in it. Each nibble that differs from the picture before is
 * one write, and they follow `pace` apart from the picture's time on. Returns the file's path. */
const char *bus_capture(const char *name, const TimedPicture *pictures, size_t count,
                        lcd1621_time pace, lcd1621_time end);

/* What the six-digit glass needs to show this number of tenths. */
TimedPicture tenths_at(lcd1621_time time, unsigned tenths);

#endif
