#include "check/rule_names.h"

#include "util/failure.h"

#include <stddef.h>
#include <strings.h>

static const char *const NAMES[] = {
    "wr-clock",     "wr-pulse",        "rd-clock",      "rd-pulse",      "cs-high",
    "data-setup",   "data-hold",       "cs-setup",      "cs-hold",       "data-delay",
    "unknown-mode", "unknown-command", "address-range", "clock-stopped", "lcd-off",
};

const char *rule_name_like(const char *name) {
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        if (strcasecmp(name, NAMES[i]) == 0)
            return NAMES[i];
    }
    return NULL;
}
