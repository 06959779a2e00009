#include "source/measure/periods.h"

#include "base/units.h"

#include <math.h>

/* Wide enough for a tone that is sampled ten times a period. */
static const double ALIKE = 0.15;

static size_t group_for(PeriodMeter *meter, double period) {
    size_t rarest = 0;
    for (size_t i = 0; i < COUNT_OF(meter->groups); i++) {
        const PeriodGroup *group = &meter->groups[i];
        if (group->count && fabs(period * (double)group->count / group->sum - 1) <= ALIKE)
            return i;
        if (group->count < meter->groups[rarest].count)
            rarest = i;
    }
    meter->groups[rarest] = (PeriodGroup){0};
    return rarest;
}

void periods_take_edge(PeriodMeter *meter, lcd1621_time time) {
    if (meter->edge_count > 0)
        meter->half = time - meter->edges[1];
    if (meter->edge_count == 2 && time > meter->edges[0]) {
        double period = seconds_of(time - meter->edges[0]);
        size_t index = group_for(meter, period);
        PeriodGroup *group = &meter->groups[index];
        group->sum += period;
        group->count++;
        bool goes_on = meter->latest == index + 1;
        if (goes_on && meter->pending > 0) {
            group->inner_sum += meter->pending;
            group->inner_count++;
        }
        meter->pending = goes_on ? period : 0;
        group->bursts += !goes_on;
        group->even += fabs(seconds_of(meter->half) / period - 0.5) < 0.1;
        meter->latest = index + 1;
    }
    meter->edges[0] = meter->edges[1];
    meter->edges[1] = time;
    meter->edge_count += meter->edge_count < 2;
}

void periods_break(PeriodMeter *meter) {
    meter->edge_count = 0;
    meter->latest = 0;
}

const PeriodGroup *periods_commonest(const PeriodMeter *meter) {
    const PeriodGroup *best = meter->groups;
    for (size_t i = 1; i < COUNT_OF(meter->groups); i++) {
        if (meter->groups[i].count > best->count)
            best = &meter->groups[i];
    }
    return best;
}

/* Within a burst the errors of the inner edges cancel, and those of two at each end remain. */
Figure periods_frequency(const PeriodMeter *meter, lcd1621_time resolution) {
    const PeriodGroup *group = periods_commonest(meter);
    if (group->count) {
        double count = (double)(group->inner_count ? group->inner_count : group->count);
        double sum = group->inner_count ? group->inner_sum : group->sum;
        double ends = fmin(2 * (double)group->bursts, count);
        return (Figure){count / sum, count / sum * ends * seconds_of(resolution) / sum};
    }
    if (meter->half <= 0)
        return (Figure){0, 0};
    double hz = 0.5 / seconds_of(meter->half);
    return (Figure){hz, hz * (double)resolution / (double)meter->half};
}
