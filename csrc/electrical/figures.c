#include "electrical/figures.h"

#include <math.h>

/* Along the straight line through the two stated figures. */
static double at_supply(AtSupplies figure, double vdd) {
    return figure.at_3v + (figure.at_5v - figure.at_3v) * (vdd - 3) / 2;
}

static Current current_at(const StatedCurrent *stated, double vdd) {
    double typical = at_supply(stated->typical, vdd);
    return (Current){typical, stated->most.at_5v > 0 ? at_supply(stated->most, vdd) : 2 * typical};
}

DcFigures dc_figures(const lcd1621_part *part, double vdd) {
    const DcTable *table = part_row(part)->sheet->dc;
    DcFigures figures = {
        .chip[SUPPLY_ASLEEP] = current_at(&table->standby, vdd),
        .pull_up_ohms = 1000 * at_supply(table->pull_up_kohms, vdd),
        .least_pull_up_ohms = 1000 * at_supply(table->least_pull_up_kohms, vdd),
        .vil = at_supply(table->vil, vdd),
        .vih = at_supply(table->vih, vdd),
        .highest_input = vdd + 0.3,
        .is_interpolated = vdd != 3 && vdd != 5,
        .lacks_limits = table->least_pull_up_kohms.at_5v == 0,
    };
    for (lcd1621_source source = LCD1621_RC; source <= LCD1621_EXT; source++)
        figures.chip[source] = current_at(&table->running[source], vdd);
    if (figures.lacks_limits)
        figures.least_pull_up_ohms = figures.pull_up_ohms / 2;
    return figures;
}

RcRange rc_range(const lcd1621_part *part) {
    const PartSheet *sheet = part_row(part)->sheet;
    if (sheet->rc_slowest_hz)
        return (RcRange){sheet->rc_slowest_hz, sheet->rc_fastest_hz, true};
    RcRange widest = {LCD1621_RC_HZ, LCD1621_RC_HZ, false};
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        sheet = part_row(part)->sheet;
        if (sheet->rc_slowest_hz) {
            widest.slowest_hz = fmin(widest.slowest_hz, sheet->rc_slowest_hz);
            widest.fastest_hz = fmax(widest.fastest_hz, sheet->rc_fastest_hz);
        }
    }
    return widest;
}
