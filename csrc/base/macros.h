/* What C11 lacks. */
#ifndef BASE_MACROS_H
#define BASE_MACROS_H

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* `index` is the place of the format among the parameters, from 1. */
#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* For the path of each pin edge. Its functions are HOT, which lays them side by side in memory. A
 * part that is seldom taken stays out of line, so that the rest need not save registers for it. */
#define HOT __attribute__((hot))
#define ALWAYS_INLINE __attribute__((always_inline)) inline
#define OUT_OF_LINE __attribute__((noinline))

#endif
