/* For the tests that run the rigs of tb/fpga/. */
#ifndef TB_UNIT_FPGA_SUPPORT_H
#define TB_UNIT_FPGA_SUPPORT_H

#include "support.h"

#include <stdlib.h>

#define rig(name, ...) shell("\"$BUILD\"/rigs/" name "/rig " __VA_ARGS__)

static inline double number_after(const char *text, const char *words) {
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

static inline void assert_follows(Ran ran) {
    assert_status(ran, 0);
    assert_contains(ran.out, "PASS");
}

#endif
