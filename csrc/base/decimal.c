#include "base/decimal.h"

#include <string.h>

DecimalText decimal_text(int64_t scaled, unsigned places) {
    uint64_t rest = scaled < 0 ? -(uint64_t)scaled : (uint64_t)scaled;
    for (; places > 0 && rest % 10 == 0; places--)
        rest /= 10;
    DecimalText decimal;
    char *end = decimal.text + sizeof decimal.text, *first = end;
    *--first = '\0';
    for (unsigned digits = 0; rest > 0 || digits <= places; digits++, rest /= 10) {
        if (places > 0 && digits == places)
            *--first = '.';
        *--first = (char)('0' + rest % 10);
    }
    if (scaled < 0)
        *--first = '-';
    memmove(decimal.text, first, (size_t)(end - first));
    return decimal;
}
