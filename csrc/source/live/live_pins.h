/* Finds the bus among a live capture's channels, from its first changes. */
#ifndef LIVE_LIVE_PINS_H
#define LIVE_LIVE_PINS_H

#include "source/live/live_reader.h"

/* As a replay of just these samples would. `channels` is by lcd1621_pin, with NO_CHANNEL for one
 * that is absent. `given` is the text of --pins, or null. A guess counts only with `may_guess`. */
bool live_find_pins(const LiveReader *reader, const LiveSample *samples, size_t count,
                    const char *name, const char *given, bool may_guess,
                    size_t channels[LCD1621_INPUTS], Failure *failure);

#endif
