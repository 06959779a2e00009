#include "lcd1621/private/part_row.h"
#include "source/claims/family.h"
#include "source/claims/sheet_small_packages.h"

/* A datasheet with no claims stops the build. */
#pragma GCC diagnostic error "-Wswitch"

const Datasheet *datasheet_of(const lcd1621_part *part) {
    switch (part_row(part)->sheet->id) {
    case SHEET_CMS1621:
        return &CMS1621_SHEET;
    case SHEET_CMS1621C:
        return &CMS1621C_SHEET;
    case SHEET_TM1621:
        return &TM1621_SHEET;
    case SHEET_CS1621B:
        return &CS1621B_SHEET;
    case SHEET_BM1621:
        return &BM1621_SHEET;
    case SHEET_HT1621:
        return &HT1621_SHEET;
    case SHEET_HT1621D:
        return &HT1621D_SHEET;
    case SHEET_TM1621C:
        return &TM1621C_SHEET;
    case SHEET_TM1621D:
        return &TM1621D_SHEET;
    }
    return NULL;
}
