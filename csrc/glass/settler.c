#include "glass/settler.h"

#include <string.h>

static bool are_same(const uint8_t *dots, const uint8_t *lit, const uint8_t *other) {
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
        if ((lit[seg] ^ other[seg]) & dots[seg])
            return false;
    }
    return true;
}

bool settler_same_value(const Settler *settler, const uint8_t *lit, const uint8_t *other) {
    return are_same(settler->value_dots, lit, other);
}

void settler_start(Settler *settler, const Glass *glass, lcd1621_time settle) {
    *settler = (Settler){.settle = settle};
    memset(settler->dots, 0xF, LCD1621_SEGS);
    memset(settler->value_dots, 0xF, LCD1621_SEGS);
    if (glass && glass->count > 0) {
        glass_dots(glass, settler->dots);
        glass_value_dots(glass, settler->value_dots);
    }
}

bool settler_wait(Settler *settler, lcd1621_time now) {
    const TimedPicture *showing = &settler->showing;
    if (are_same(settler->dots, showing->lit, settler->settled.lit))
        return false;
    bool is_new_value = !settler_same_value(settler, showing->lit, settler->settled.lit);
    lcd1621_time since = is_new_value ? settler->value_since : showing->time;
    if (now - since < settler->settle)
        return false;
    settler->settled = *showing;
    settler->settled.time = since;
    return true;
}

bool settler_show(Settler *settler, lcd1621_time now, const uint8_t lit[LCD1621_SEGS]) {
    bool has_settled = settler_wait(settler, now);
    if (!settler_same_value(settler, lit, settler->showing.lit))
        settler->value_since = now;
    if (!are_same(settler->dots, lit, settler->showing.lit))
        settler->showing.time = now;
    memcpy(settler->showing.lit, lit, LCD1621_SEGS);
    return has_settled;
}
