#ifndef CLAIMS_SHEET_SMALL_PACKAGES_H
#define CLAIMS_SHEET_SMALL_PACKAGES_H

#include "source/claims/claim.h"

extern const Datasheet TM1621C_SHEET, TM1621D_SHEET, HT1621D_SHEET;

#endif
