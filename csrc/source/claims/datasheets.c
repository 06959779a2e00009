#include "source/claims/family.h"

#include <string.h>

static const struct {
    const char *part;
    const Datasheet *sheet;
} DATASHEETS[] = {
    {"cms1621", &CMS1621_SHEET}, {"cms1621c", &CMS1621C_SHEET}, {"cms1621e", &CMS1621C_SHEET},
    {"tm1621", &TM1621_SHEET},   {"cs1621b", &CS1621B_SHEET},   {"bm1621", &BM1621_SHEET},
    {"ht1621", &HT1621_SHEET},
};

const Datasheet *datasheet_of(const lcd1621_part *part) {
    for (size_t i = 0; i < COUNT_OF(DATASHEETS); i++) {
        if (strcmp(DATASHEETS[i].part, part->name) == 0)
            return DATASHEETS[i].sheet;
    }
    return NULL;
}
