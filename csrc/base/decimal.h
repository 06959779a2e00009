/* Fractions written with a point in every locale, which printf's %f does not do. */
#ifndef BASE_DECIMAL_H
#define BASE_DECIMAL_H

#include <stdint.h>

typedef struct {
    char text[24];
} DecimalText;

/* `scaled` / 10^places, without trailing zeros: (2500, 3) is "2.5". At most 18 places. */
DecimalText decimal_text(int64_t scaled, unsigned places);

#endif
