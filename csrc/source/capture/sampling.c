#include "source/capture/sampling.h"

#include "base/failure.h"

#include <math.h>

/* Analysers' rates whose period is no whole number of the nanoseconds that their times are rounded
 * to, slowest first. */
static const double ODD_RATES[] = {1.5e6, 3e6, 6e6, 12e6, 16e6, 24e6, 32e6, 48e6};

enum { FEWEST_GAPS = 30, RAREST_JITTER = 50 };

static lcd1621_time greatest_common_divisor(lcd1621_time one, lcd1621_time other) {
    while (other) {
        lcd1621_time rest = one % other;
        one = other;
        other = rest;
    }
    return one;
}

void sampling_try_gap(Sampling *sampling, lcd1621_time gap) {
    sampling->common_divisor = greatest_common_divisor(gap, sampling->common_divisor);
    if (!gap || gap > LCD1621_S || sampling->gaps_tried >= GAPS_TO_TRY)
        return;
    sampling->gaps_tried++;
    for (unsigned i = 0; i < COUNT_OF(ODD_RATES); i++) {
        if (fabs(remainder((double)gap, (double)LCD1621_S / ODD_RATES[i])) > SAMPLING_ROUNDING)
            sampling->unfit_rates |= 1U << i;
    }
}

/* The last wide gap below a microsecond or so: ringing may have several widths of its own. */
lcd1621_time sampling_glitch_limit(const Sampling *sampling) {
    enum { LONGEST_GLITCH_BIT = 19 };
    uint64_t seen = sampling->widths_seen;
    int found = -1;
    for (int bit = 0; bit < 62; bit++) {
        bool ends_cluster = (seen >> bit & 3) == 1 && seen >> bit > 1;
        if (ends_cluster && (found < 0 || bit < LONGEST_GLITCH_BIT))
            found = bit;
    }
    if (found < 0)
        return 0;
    static const int STEPS[] = {1, 2, 3, 5};
    for (lcd1621_time decade = 1; decade < LCD1621_S; decade *= 10) {
        for (size_t i = 0; i < COUNT_OF(STEPS); i++) {
            if (decade * STEPS[i] >> found >= 2)
                return decade * STEPS[i];
        }
    }
    return 0;
}

lcd1621_time sampling_step(const Sampling *sampling) {
    bool may_be_rounded =
        sampling->common_divisor <= LCD1621_NS && sampling->gaps_tried >= FEWEST_GAPS;
    for (unsigned i = 0; may_be_rounded && i < COUNT_OF(ODD_RATES); i++) {
        if (!(sampling->unfit_rates >> i & 1))
            return llround((double)LCD1621_S / ODD_RATES[i]);
    }
    return sampling->common_divisor;
}

unsigned sampling_jittery_levels(const Sampling *sampling) {
    lcd1621_time most = sampling_step(sampling) + (lcd1621_time)2 * SAMPLING_ROUNDING;
    unsigned levels = 0;
    for (int level = 0; level < 2; level++)
        levels += sampling->least_jitter[level] && sampling->least_jitter[level] <= most &&
                  sampling->varied[level] >= sampling->pulses / RAREST_JITTER;
    return levels;
}
