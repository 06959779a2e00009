/* Turns the pictures on a glass into readings: those that stood long enough to have been meant. */
#ifndef GLASS_SETTLER_H
#define GLASS_SETTLER_H

#include "glass/glass.h"

typedef struct {
    lcd1621_time time; /* when it appeared */
    uint8_t lit[LCD1621_SEGS];
} TimedPicture;

/* A new text or field settles however icons blink beside it, and comes with the icons of that
 * moment. A change of icons alone settles when the whole picture has stood. */
typedef struct {
    lcd1621_time settle;
    uint8_t dots[LCD1621_SEGS], value_dots[LCD1621_SEGS];
    TimedPicture showing;
    lcd1621_time value_since;
    TimedPicture settled; /* the latest reading; blank before the first */
} Settler;

/* Starts with a blank glass. Without a `glass`, every dot counts as part of the value. */
void settler_start(Settler *settler, const Glass *glass, lcd1621_time settle);

/* Time has reached `now` with no new picture. True if `settled` is a new reading. */
bool settler_wait(Settler *settler, lcd1621_time now);

/* The glass shows `lit` from `now` on. True if what it showed before is a new reading. */
bool settler_show(Settler *settler, lcd1621_time now, const uint8_t lit[LCD1621_SEGS]);

/* Whether the two pictures give the same text and fields. */
bool settler_same_value(const Settler *settler, const uint8_t *lit, const uint8_t *other);

#endif
