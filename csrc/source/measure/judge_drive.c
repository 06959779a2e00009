/* The levels at COM and SEG against the datasheet, the commands and the golden model. */
#include "base/append.h"
#include "source/measure/judging.h"

#include <math.h>

/* Of a scope's gain. */
static const double SCOPE_ERROR = 0.03;

/* No datasheet has a limit. This is what makers of glass commonly ask for. */
static const double HARMLESS_DC = 0.05;

static void judge_no_scan(Measurement *measurement) {
    const DriveWindow *window = &measurement->log.best;
    const OutputPins *pins = &measurement->pins;
    bool is_named = pins->lcd_count && pins->lcd->kind != LCD_UNNAMED;
    lcd1621_time span = (lcd1621_time)measurement->drive.traces.length * CELL_TIME;
    /* An unused COM stands still at 1/2 bias. */
    bool may_rest = pins->lcd->kind == LCD_COM && window->knowledge.settings.commons < LCD1621_COMS;
    if (is_named && !may_rest && window->state == DRIVE_ON && span > 50 * LCD1621_MS &&
        measurement->drive.traces.resolution < 300 * LCD1621_US) {
        Comparison *row =
            add_comparison(measurement, "drive", OUTCOME_OUTSIDE,
                           "%s shows no scan in %s with the LCD on. Check VLCD, the "
                           "clock source and the probe",
                           measurement_trace_name(measurement, 0).text, time_text(span).text);
        APPEND(row->stated, "COM and SEG are scanned after SYS EN and LCD ON");
        return;
    }
    add_comparison(measurement, "drive", OUTCOME_UNSHOWN,
                   "frame rate, commons, bias and levels: %s",
                   is_named                ? "COM and SEG have no three half slots of a scan"
                   : pins->has_digital_lcd ? "a COM or SEG must be recorded in volts, by a scope"
                                           : "no channel is a COM or SEG in volts");
}

static void judge_setting(Measurement *measurement, FigureId id, unsigned seen,
                          unsigned commanded) {
    bool is_bias = id == FIGURE_BIAS,
         is_commanded = knows(&measurement->log.best.knowledge, KNOWS_BIAS);
    const char *name = is_bias ? "bias" : "commons", *lead = is_bias ? "1/" : "";
    if (!seen) {
        add_comparison(measurement, name, OUTCOME_UNSHOWN, "it needs %s",
                       is_bias ? "a COM, or a SEG with dots both on and off"
                               : "a whole frame of a COM that is in use");
        return;
    }
    set_figure(measurement, id, (Figure){seen, 0});
    bool is_wrong = is_commanded ? seen != commanded : seen > LCD1621_COMS;
    Comparison *row = add_comparison(measurement, name, is_wrong ? OUTCOME_OUTSIDE : OUTCOME_WITHIN,
                                     "%s%u %s", lead, seen, name);
    if (is_commanded)
        APPEND(row->stated, "the host's BIAS asks for %s%u", lead, commanded);
    else
        APPEND(row->stated, "%s", is_bias ? "1/2 or 1/3" : "2, 3 or 4");
}

static void judge_vlcd(Measurement *measurement) {
    const Board *board = &measurement->board;
    const DriveFacts *drive = &measurement->drive;
    double most = board->vdd_is_given ? board->vdd : board->part->vdd_max;
    bool is_over = drive->vlcd.value - drive->vlcd.error > most * (1 + SCOPE_ERROR);
    set_figure(measurement, FIGURE_VLCD, drive->vlcd);
    Comparison *row = add_comparison(
        measurement, "vlcd", is_over ? OUTCOME_OUTSIDE : OUTCOME_WITHIN, "%s +-%s%s%s",
        volts_text(drive->vlcd.value).text, volts_text(drive->vlcd.error).text,
        drive->is_vlcd_inferred ? ", from the two middle levels" : "",
        is_over ? ". Is the probe's 10x setting right?" : "");
    APPEND(row->stated, "not above %s, %s", board->vdd_is_given ? "VDD" : "the highest VDD",
           volts_text(most).text);
}

static void judge_levels(Measurement *measurement) {
    const DriveFacts *drive = &measurement->drive;
    Comparison *row = add_comparison(measurement, "levels", OUTCOME_TYPICAL, "%s", "");
    for (size_t i = 0; i < drive->level_count; i++) {
        double share = (drive->levels[i].value - drive->bottom) / drive->vlcd.value;
        double ideal = drive->is_vlcd_inferred ? (double)(i + 1) / 3
                                               : (double)i / (double)(drive->level_count - 1);
        if (fabs(share - ideal) > fabs(row->deviation))
            row->deviation = share - ideal;
        APPEND(row->measured, "%s%s", i ? ", " : "", volts_text(drive->levels[i].value).text);
    }
    row->has_deviation = true;
    APPEND(row->measured, "; at worst %.1f %% of VLCD from even steps", 100 * fabs(row->deviation));
    APPEND(row->stated, "even steps from 0 to VLCD, with no tolerance");
}

static void judge_dc(Measurement *measurement) {
    const DriveFacts *drive = &measurement->drive;
    if (drive->dc.error == 0) {
        add_comparison(measurement, "dc", OUTCOME_UNSHOWN, "it needs whole frames");
        return;
    }
    set_figure(measurement, FIGURE_DC, drive->dc);
    Comparison *row =
        add_comparison(measurement, "dc", OUTCOME_TYPICAL, "%s +-%s ",
                       volts_text(drive->dc.value).text, volts_text(drive->dc.error).text);
    if (drive->has_dot)
        APPEND(row->measured, "from %.80s to %.80s",
               measurement_trace_name(measurement, drive->dc_com).text,
               measurement_trace_name(measurement, drive->dc_seg).text);
    else
        APPEND(row->measured, "from half of VLCD, on %.80s alone: a dot needs a COM and a SEG",
               measurement_trace_name(measurement, drive->reference).text);
    if (fabs(drive->dc.value) - drive->dc.error > HARMLESS_DC)
        APPEND(row->measured, ". Over 50 mV is taken to harm a glass; first put both probes on one "
                              "pin, to see the scope's own offset");
    APPEND(row->stated, "0 V in the drawn waveform, with no limit");
}

static void note_fitted_pins(const Measurement *measurement, Comparison *row) {
    for (size_t trace = 0; trace < measurement->pins.lcd_count; trace++) {
        int number = measurement->likeness.numbers[trace];
        if (!measurement->drive.roles[trace].is_used ||
            measurement->pins.lcd[trace].number != NO_NUMBER)
            continue;
        APPEND(row->measured, "; %.80s ", measurement_trace_name(measurement, trace).text);
        if (number == NO_NUMBER)
            APPEND(row->measured, "fits no address that is written, and is left out");
        else
            APPEND(row->measured, "is taken as %s%d",
                   measurement->drive.roles[trace].kind == LCD_COM ? "COM" : "SEG", number);
    }
}

static void judge_likeness(Measurement *measurement) {
    const Likeness *likeness = &measurement->likeness;
    if (!likeness->frames) {
        add_comparison(measurement, "waveform", OUTCOME_UNSHOWN,
                       "comparing it with the golden model's needs %s",
                       measurement->bus.basis[LCD1621_CS] ? "a COM, or a write to the SEG's address"
                                                          : "the bus in the same capture");
        return;
    }
    Comparison *row = add_comparison(
        measurement, "waveform", likeness->differing_frames ? OUTCOME_OUTSIDE : OUTCOME_WITHIN,
        "%llu of %llu frames differ, and the worst level is %s off",
        (unsigned long long)likeness->differing_frames, (unsigned long long)likeness->frames,
        volts_text(likeness->worst_volts).text);
    if (likeness->differing_frames) {
        double cell = measurement->drive.halves.bounds[likeness->first_difference];
        APPEND(row->measured, "; the first is %.80s at %s",
               measurement_trace_name(measurement, likeness->differing_trace).text,
               time_text(measurement->drive.traces.start + llround(cell) * CELL_TIME).text);
    }
    note_fitted_pins(measurement, row);
    APPEND(row->stated, "the golden model's levels for the host's BIAS and RAM");
}

void judge_drive(Measurement *measurement) {
    const DriveFacts *drive = &measurement->drive;
    const lcd1621_settings *commanded = &measurement->log.best.knowledge.settings;
    if (!drive->halves.count) {
        judge_no_scan(measurement);
        return;
    }
    if (!measurement->has_figure[FIGURE_FRAME])
        add_comparison(measurement, "frame", OUTCOME_UNSHOWN, "it needs the number of commons");
    judge_setting(measurement, FIGURE_COMMONS, drive->commons, commanded->commons);
    judge_setting(measurement, FIGURE_BIAS, drive->bias, commanded->bias);
    if (!drive->bias && drive->bottom < -drive->vlcd.value / 4) {
        add_comparison(measurement, "vlcd", OUTCOME_UNSHOWN,
                       "two levels about 0 V could be the middle ones: couple the probe for DC");
    } else {
        judge_vlcd(measurement);
        judge_levels(measurement);
        judge_dc(measurement);
    }
    judge_likeness(measurement);
    if (drive->traces.is_cut)
        add_comparison(measurement, "drive", OUTCOME_UNSHOWN, "COM and SEG are read for only %s",
                       time_text((lcd1621_time)drive->traces.length * CELL_TIME).text);
}
