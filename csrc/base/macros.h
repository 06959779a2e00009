/* What C11 lacks. */
#ifndef BASE_MACROS_H
#define BASE_MACROS_H

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* `index` is the place of the format among the parameters, from 1. */
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

#endif
