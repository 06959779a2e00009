#include "check/bus_limits.h"

unsigned bus_limit_volts(double vdd) {
    return vdd < 4.5 ? 3 : 5; /* assumption A19 */
}

static bool needs_rd(LimitKind kind) {
    return kind == LIMIT_RD_PERIOD || kind == LIMIT_RD_PULSE || kind == LIMIT_DATA_DELAY;
}

BusLimit bus_limit(const lcd1621_part *part, double vdd, LimitKind kind) {
    if (needs_rd(kind) && !(part->pins & LCD1621_HAS_RD))
        return (BusLimit){0, false};
    const StatedLimit *stated = &part_row(part)->sheet->bus[kind];
    return (BusLimit){bus_limit_volts(vdd) == 3 ? stated->at_3v : stated->at_5v, stated->typical};
}
