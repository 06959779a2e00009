#include "bench/physics.h"

#include "base/append.h"
#include "lcd1621/private/part_row.h"

#include <math.h>

/* Ticks fall on whole picoseconds, so two half slots may differ by one. */
static const double TOLERANCE = 1e-5;

/* A dot that is not selected has 1/bias of VLCD across it. */
double rms_when_on(unsigned bias, unsigned commons) {
    return sqrt((1 + (commons - 1.0) / (bias * bias)) / commons);
}

double rms_when_off(unsigned bias, unsigned commons) {
    return bias == 3 ? 1.0 / 3 : sqrt((commons - 1.0) / (4 * commons));
}

static bool is_near(double measured, double expected, const char *what, unsigned common,
                    unsigned address, Mismatch *mismatch) {
    if (fabs(measured - expected) <= TOLERANCE)
        return true;
    APPEND(mismatch->text, "COM%u-SEG%u: %s is %.4f of VLCD, and should be %.4f", common, address,
           what, measured, expected);
    return false;
}

bool physics_holds(const Frame *frame, const lcd1621_part *part, Mismatch *mismatch) {
    const lcd1621_state *chip = &frame->half[0];
    unsigned commons = chip->settings.commons;
    const double rms[] = {rms_when_off(chip->settings.bias, commons),
                          rms_when_on(chip->settings.bias, commons)};
    for (unsigned a = 0; a < LCD1621_SEGS; a++) {
        unsigned dots = part_dots_at(part, a);
        if (!dots)
            continue;
        unsigned shown = chip->ram[a] & dots & ((1U << commons) - 1);
        for (unsigned k = 0; k < LCD1621_COMS; k++) {
            if (!is_near(frame->dc[k][a], 0, "the DC", k, a, mismatch))
                return false;
        }
        if (frame->lit[a] != shown) {
            APPEND(mismatch->text, "SEG%u: the voltages light %X, and the RAM has %X", a,
                   frame->lit[a], shown);
            return false;
        }
        for (unsigned k = 0; k < commons; k++) {
            if (dots >> k & 1 &&
                !is_near(frame->rms[k][a], rms[shown >> k & 1], "the RMS", k, a, mismatch))
                return false;
        }
    }
    return true;
}
