#ifndef API_ERROR_H
#define API_ERROR_H

#include "base/failure.h"
#include "lcd1621.h"

#include <stdio.h>

/* Gives a caller of the public API the failure, if they asked for it. Returns false. */
static inline bool hand_over(const Failure *failure, lcd1621_error *error) {
    if (error)
        snprintf(error->text, sizeof error->text, "%.*s", (int)sizeof error->text - 1,
                 failure->text);
    return false;
}

#endif
