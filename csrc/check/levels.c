/* The board's voltages against the datasheet and the glass, and its RC against the part's range. */
#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "check/check.h"
#include "check/electrical.h"
#include "electrical/contrast.h"

#include <math.h>

/* A scope's gain and offset are good to about this share of VDD. */
static const double SCOPE_ERROR = 0.03;

typedef struct {
    Check check;
    bool was_driven;
    lcd1621_settings driven; /* when the glass last was */
    Moment first_driven;
} LevelCheck;

/* ---- The bus ---- */

/* Returns whether the level is wrong. Without --vdd, a scope's level may just show another VDD. */
static bool judge_high(const Check *check, const char *whose, double high, bool is_measured) {
    const Board *board = check->board;
    DcFigures figures = dc_figures(board->part, board->vdd);
    double slack = is_measured ? SCOPE_ERROR * board->vdd : 1e-9;
    bool is_over = high > figures.highest_input + slack;
    if (!is_over && high >= figures.vih - slack)
        return false;
    RuleId rule = is_over ? INPUT_OVER_RATING : INPUT_OUT_OF_RANGE;
    if (is_measured && !board->vdd_is_given)
        rule = INPUT_AT_UNKNOWN_VDD;
    findings_report_at(check->findings, rule, AT_START,
                       "%s high level is %s, and with a VDD of %s %s %s %s%s", whose,
                       volts_text(high).text, volts_text(board->vdd).text, board->part->name,
                       is_over ? "is rated for at most" : "needs at least",
                       volts_text(is_over ? figures.highest_input : figures.vih).text,
                       figures.is_interpolated && !is_over ? " (interpolated)" : "");
    return true;
}

/* A low below the rating is far likelier to be the scope's coupling than the host's doing. */
static bool judge_measured(const Check *check, lcd1621_pin pin) {
    const Board *board = check->board;
    const PinVolts *volts = &board->measured[pin];
    double slack = SCOPE_ERROR * board->vdd, vil = dc_figures(board->part, board->vdd).vil;
    char whose[40] = "";
    APPEND(whose, "in the capture %s's", pin_name(pin));
    if (volts->low < -0.3 - slack) {
        findings_report_at(check->findings, INPUT_BELOW_GROUND, AT_START, "%s low level is %s",
                           whose, volts_text(volts->low).text);
        return true;
    }
    if (volts->low <= vil + slack)
        return judge_high(check, whose, volts->high, true);
    findings_report_at(check->findings,
                       board->vdd_is_given ? INPUT_OUT_OF_RANGE : INPUT_AT_UNKNOWN_VDD, AT_START,
                       "%s low level is %s, and with a VDD of %s %s needs at most %s", whose,
                       volts_text(volts->low).text, volts_text(board->vdd).text, board->part->name,
                       volts_text(vil).text);
    return true;
}

static void note_pull_ups(const Check *check, double high) {
    const Board *board = check->board;
    if (high >= board->vdd - 0.3)
        return;
    findings_report_at(check->findings, PULL_UPS_ON_HOST, AT_START,
                       "the host's %s is a valid high, but the chip's pull-ups and its answers put "
                       "%s on any pin that the host does not drive",
                       volts_text(high).text, volts_text(board->vdd).text);
}

static void judge_bus(const Check *check) {
    const Board *board = check->board;
    if (board->circuit.host_vdd > 0) {
        if (!judge_high(check, "the host's", board->circuit.host_vdd, false))
            note_pull_ups(check, board->circuit.host_vdd);
        return;
    }
    bool is_wrong = false;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        if (board->measured[pin].is_known)
            is_wrong |= judge_measured(check, pin);
    }
    const PinVolts *clock = &board->measured[LCD1621_WR];
    if (!is_wrong && board->vdd_is_given && clock->is_known && clock->high < 0.85 * board->vdd)
        note_pull_ups(check, clock->high);
}

/* ---- The glass ---- */

typedef struct {
    char text[200];
} Advice;

static Advice resistor_advice(const LevelCheck *levels, double wanted) {
    const Board *board = levels->check.board;
    double ohms = resistor_for(board, &levels->driven, wanted);
    Advice advice = {""};
    if (ohms > 0)
        APPEND(advice.text, "A VR of %s from VDD to VLCD gives about %s%s", ohms_text(ohms).text,
               volts_text(wanted).text,
               part_row(board->part)->sheet->states_ladder ? "" : ", if the chip's ladder is 60k");
    else if (wanted > board->vdd * 1.1)
        APPEND(advice.text, "No VR helps, since VLCD cannot exceed VDD (%s)",
               volts_text(board->vdd).text);
    else
        APPEND(advice.text, "Tie VLCD to VDD, with no VR");
    return advice;
}

static double hundredths(double volts) {
    return round(100 * volts) / 100;
}

static void judge_glass(const LevelCheck *levels) {
    Findings *findings = levels->check.findings;
    Contrast contrast = contrast_of(levels->check.board, &levels->driven);
    UnitText vlcd = volts_text(hundredths(contrast.vlcd));
    if (contrast.lights_no_glass) {
        findings_report_at(findings, LIGHTS_NO_GLASS, levels->first_driven,
                           "a VLCD of %s puts %s RMS on a lit dot, and no glass is taken to light "
                           "below %s",
                           vlcd.text, volts_text(hundredths(contrast.lit_rms)).text,
                           volts_text(LEAST_LIT_RMS).text);
        return;
    }
    if (contrast.glass_volts == 0)
        return;
    bool is_faint = contrast_darkness(&contrast, contrast.lit_rms) < FAINT_BELOW;
    double rms = is_faint ? contrast.lit_rms : contrast.unlit_rms;
    if (!is_faint && contrast_darkness(&contrast, rms) <= GHOST_ABOVE)
        return;
    findings_report_at(findings, is_faint ? FAINT_GLASS : GHOSTING, levels->first_driven,
                       "VLCD is %s on a glass for %s, so %s dots get %s RMS and are about %.0f %% "
                       "dark, by our assumed curve. %s",
                       vlcd.text, volts_text(contrast.glass_volts).text, is_faint ? "lit" : "unlit",
                       volts_text(hundredths(rms)).text, 100 * contrast_darkness(&contrast, rms),
                       resistor_advice(levels, contrast.glass_volts).text);
}

/* ---- The run ---- */

static void judge_rc(const Check *check) {
    const Board *board = check->board;
    RcRange range = rc_range(board->part);
    if (board->clocks.rc_hz >= range.slowest_hz && board->clocks.rc_hz <= range.fastest_hz)
        return;
    findings_report_at(check->findings, RC_OUT_OF_RANGE, AT_START,
                       "the RC oscillator is set to %s, and %s %s %s to %s",
                       frequency_text(board->clocks.rc_hz).text, board->part->name,
                       range.is_stated ? "keeps within" : "states no range; its relatives state",
                       frequency_text(range.slowest_hz).text,
                       frequency_text(range.fastest_hz).text);
}

static void take_settings(LevelCheck *levels, Moment moment) {
    const lcd1621_settings *settings = &bench_state(levels->check.bench)->settings;
    if (!glass_is_driven(settings))
        return;
    if (!levels->was_driven)
        levels->first_driven = moment;
    levels->was_driven = true;
    levels->driven = *settings;
}

static void on_bus(void *self, const BusEvent *event) {
    if (event->kind == BUS_COMMAND)
        take_settings(self, moment_of(event));
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    const LevelCheck *levels = self;
    judge_bus(&levels->check);
    judge_rc(&levels->check);
    if (levels->was_driven)
        judge_glass(levels);
}

bool levels_check_attach(Bench *bench, Findings *findings) {
    LevelCheck *levels =
        check_add(bench, findings, (Watcher){.bus = on_bus, .finish = on_finish}, sizeof *levels);
    if (levels)
        take_settings(levels, AT_START);
    return levels != NULL;
}
