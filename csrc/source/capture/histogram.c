#include "source/capture/histogram.h"

#include <math.h>

enum { HALF = HISTOGRAM_BINS / 2 };

/* Less than this is a scope's own steps, or ripple. 3.3 V through a forgotten x10 probe is more. */
static const double LEAST_SWING = 0.25, LEAST_SWING_OF_LEVEL = 0.4;

/* The two sides' quartile ranges together, as a share of the swing: a sine has 0.77, noise 1.23. */
static const double WIDEST_SPREAD = 0.9;

static void merge_bin(Histogram *histogram, size_t from, size_t to) {
    if (from == to)
        return;
    histogram->counts[to] += histogram->counts[from];
    histogram->sums[to] += histogram->sums[from];
    histogram->counts[from] = 0;
    histogram->sums[from] = 0;
}

static void widen(Histogram *histogram) {
    for (size_t i = 0; i < HALF; i++) {
        merge_bin(histogram, HALF + i, HALF + i / 2);
        merge_bin(histogram, HALF - 1 - i, HALF - 1 - i / 2);
    }
    histogram->bin_volts *= 2;
}

static size_t bin_of(const Histogram *histogram, double volts) {
    return (size_t)fmin(fmax(volts / histogram->bin_volts + HALF, 0), HISTOGRAM_BINS - 1);
}

void histogram_add_time(Histogram *histogram, lcd1621_time time) {
    if (!histogram->times) {
        histogram->first_time = time;
    } else {
        lcd1621_time step = time - histogram->last_time;
        if (histogram->times == 1 || step < histogram->shortest_step)
            histogram->shortest_step = step;
        if (step > histogram->longest_step)
            histogram->longest_step = step;
    }
    histogram->last_time = time;
    histogram->times++;
}

void histogram_add(Histogram *histogram, double volts) {
    if (!histogram->samples++) {
        histogram->bin_volts = 1.0 / HALF;
        histogram->least = histogram->most = volts;
    }
    histogram->least = volts < histogram->least ? volts : histogram->least;
    histogram->most = volts > histogram->most ? volts : histogram->most;
    while (fabs(volts) >= HALF * histogram->bin_volts)
        widen(histogram);
    size_t bin = bin_of(histogram, volts);
    histogram->counts[bin]++;
    histogram->sums[bin] += volts;
}

static uint64_t count_in(const Histogram *histogram, size_t from, size_t to) {
    uint64_t count = 0;
    for (size_t bin = from; bin < to; bin++)
        count += histogram->counts[bin];
    return count;
}

/* Of the samples in the bins from `from` to before `to`; NAN if there are none. */
static double quantile(const Histogram *histogram, size_t from, size_t to, double share) {
    double left = share * (double)count_in(histogram, from, to);
    for (size_t bin = from; bin < to; bin++) {
        left -= (double)histogram->counts[bin];
        if (left < 0)
            return histogram->sums[bin] / (double)histogram->counts[bin];
    }
    return NAN;
}

static double spread(const Histogram *histogram, size_t from, size_t to) {
    return quantile(histogram, from, to, 0.75) - quantile(histogram, from, to, 0.25);
}

/* Otsu's split, which a few spikes do not move. */
static size_t split_by_variance(const Histogram *histogram) {
    double total = 0, sum = 0, below = 0, best = 0;
    for (size_t bin = 0; bin < HISTOGRAM_BINS; bin++)
        total += histogram->sums[bin];
    size_t split = 0;
    for (size_t bin = 0; bin < HISTOGRAM_BINS; bin++) {
        below += (double)histogram->counts[bin];
        sum += histogram->sums[bin];
        double above = (double)histogram->samples - below;
        if (below == 0 || above == 0)
            continue;
        double apart = (total - sum) / above - sum / below;
        if (below * above * apart * apart > best) {
            best = below * above * apart * apart;
            split = bin + 1;
        }
    }
    return split;
}

static bool find_swing(const Histogram *histogram, size_t split, TwoLevels *levels) {
    double low = quantile(histogram, 0, split, 0.5);
    double high = quantile(histogram, split, HISTOGRAM_BINS, 0.5);
    double swing = high - low;
    if (!(swing >= LEAST_SWING) || swing < LEAST_SWING_OF_LEVEL * fmax(fabs(low), fabs(high)) ||
        spread(histogram, 0, split) + spread(histogram, split, HISTOGRAM_BINS) >
            WIDEST_SPREAD * swing)
        return false;
    levels->low = low;
    levels->high = high;
    return true;
}

static uint64_t count_near(const Histogram *histogram, double level, double within) {
    return count_in(histogram, bin_of(histogram, level - within),
                    bin_of(histogram, level + within) + 1);
}

TwoLevels histogram_levels(const Histogram *histogram) {
    TwoLevels levels = {histogram->samples, .least = histogram->least, .most = histogram->most};
    if (!histogram->samples)
        return levels;
    /* Times that were rounded for print make the steps differ a little. */
    if (histogram->times > 1 && histogram->longest_step / 2 <= histogram->shortest_step)
        levels.period = llround((double)(histogram->last_time - histogram->first_time) /
                                (double)(histogram->times - 1));

    /* A level that is rare, as /CS low may be, weighs less than the other's noise. */
    size_t middle = bin_of(histogram, (levels.least + levels.most) / 2);
    levels.swings = find_swing(histogram, split_by_variance(histogram), &levels) ||
                    find_swing(histogram, middle, &levels);
    if (!levels.swings)
        levels.low = levels.high = quantile(histogram, 0, HISTOGRAM_BINS, 0.5);
    double within = SETTLED_WITHIN * (levels.high - levels.low);
    uint64_t settled =
        count_near(histogram, levels.low, within) + count_near(histogram, levels.high, within);
    levels.settled_share = levels.swings ? fmin(1, (double)settled / (double)levels.samples) : 1;
    levels.threshold = (levels.low + levels.high) / 2;
    return levels;
}
