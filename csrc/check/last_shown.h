/* The last picture that a glass showed, which outlasts the display being switched off. */
#ifndef CHECK_LAST_SHOWN_H
#define CHECK_LAST_SHOWN_H

#include "check/dots.h"
#include "glass/shown.h"

/* Starts all zero. */
typedef struct {
    const Bench *bench;
    Shown now;
    bool exists;
    uint8_t lit[LCD1621_SEGS];
    lcd1621_time until; /* when the glass last went blank */
} LastShown;

/* False if the bench has no room. */
bool last_shown_attach(LastShown *last, Bench *bench);

#endif
