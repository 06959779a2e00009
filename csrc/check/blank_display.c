/* Why the glass is blank, or shows less than the RAM holds, when the run ends. */
#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "check/check.h"
#include "check/dots.h"
#include "lcd1621/private/part_row.h"
#include "parts/commands.h"

#include <string.h>

typedef struct {
    Check check;
    const Glass *glass; /* or null */
    lcd1621_settings before;
    bool has_bias, was_sent_bias, has_had_sys_en;
    bool was_sent[UINT8_MAX + 1]; /* by command byte */
    uint32_t written;
    Moment first_dots, lcd_on;
    Moment stopped, turned_off, source_chosen; /* the latest of each */
    bool is_off_by_sys_dis;
    Moment frozen;                       /* since when a driven glass has had no ticks */
    Moment dots_on_common[LCD1621_COMS]; /* the first */
    bool is_frozen;

    /* Whether it is meant to be off. */
    bool has_shown;       /* dots, for a frame */
    bool has_woken_fully; /* from an earlier rest, so the host knows how */
    bool half_woken;      /* since it last went dark: SYS EN or LCD ON, and still dark */
    bool has_new_dots;    /* since it last went dark */
    uint8_t ram[LCD1621_SEGS];
} Blank;

static bool glass_is_frozen(const Blank *blank) {
    return glass_is_driven(&bench_state(blank->check.bench)->settings) &&
           !bench_is_ticking(blank->check.bench);
}

static void report_frozen(const Blank *blank, lcd1621_time until) {
    findings_report_at(
        blank->check.findings, FROZEN_GLASS, blank->frozen,
        "the LCD is on, but %s has no ticks: the outputs freeze for %s, with DC on the glass",
        source_name(blank->before.source), time_text(until - blank->frozen.time).text);
}

/* A standstill of less than a frame, as between two commands of a start-up, does no harm. */
static void take_command(Blank *blank, const BusEvent *event) {
    const lcd1621_settings *before = &blank->before,
                           *now = &bench_state(blank->check.bench)->settings;
    const Command *command = command_of_byte(event->value);
    bool is_frozen = glass_is_frozen(blank);
    blank->was_sent[event->value] = true;
    blank->was_sent_bias |= command && command->kind == CMD_BIAS;
    blank->has_bias |= blank->was_sent_bias;
    if (clock_is_enabled(before) && !clock_is_enabled(now))
        blank->stopped = moment_of(event);
    if (before->source != now->source)
        blank->source_chosen = moment_of(event);
    if (!before->lcd_on && now->lcd_on)
        blank->lcd_on = moment_of(event);
    if (before->lcd_on && !now->lcd_on) {
        blank->turned_off = moment_of(event);
        blank->is_off_by_sys_dis = event->value == CMD_SYS_DIS;
    }
    /* A product that was running had a picture, though the capture holds no frame of it. */
    const Board *board = blank->check.board;
    blank->has_shown |= board->captured && board->preset_count && glass_is_driven(before) &&
                        !glass_is_driven(now) && blank->first_dots.transfer;
    if (glass_is_driven(before) != glass_is_driven(now)) {
        blank->has_woken_fully |= glass_is_driven(now) && blank->has_shown;
        blank->half_woken = blank->has_new_dots = false;
    } else if (event->value == CMD_SYS_DIS || event->value == CMD_LCD_OFF) {
        blank->half_woken &= before->sys_en == now->sys_en && before->lcd_on == now->lcd_on;
    } else {
        blank->half_woken |= now->sys_en > before->sys_en || now->lcd_on > before->lcd_on;
    }
    blank->has_had_sys_en |= before->sys_en;
    if (is_frozen && !blank->is_frozen)
        blank->frozen = moment_of(event);
    if (!is_frozen && blank->is_frozen &&
        event->time - blank->frozen.time > board_frame_time(blank->check.board, before))
        report_frozen(blank, event->time);
    blank->is_frozen = is_frozen;
    blank->before = *now;
}

static void on_bus(void *self, const BusEvent *event) {
    Blank *blank = self;
    if (event->kind == BUS_COMMAND)
        take_command(blank, event);
    if (event->kind != BUS_WRITE || event->address >= LCD1621_SEGS)
        return;
    blank->written |= UINT32_C(1) << event->address;
    blank->has_new_dots |= (event->value & ~blank->ram[event->address]) != 0;
    blank->ram[event->address] = event->value;
    if (event->value && !blank->first_dots.transfer)
        blank->first_dots = moment_of(event);
    for (int common = 0; common < LCD1621_COMS; common++) {
        if (event->value >> common & 1 && !blank->dots_on_common[common].transfer)
            blank->dots_on_common[common] = moment_of(event);
    }
}

static void on_frame(void *self, const Frame *frame) {
    Blank *blank = self;
    if (!blank->has_shown && glass_is_driven(&frame->half[0].settings))
        blank->has_shown = dots_are_any(frame->lit);
}

/* Firmware often goes on drawing behind LCD OFF. New dots for a sleeping chip suggest that it was
 * meant to be woken. */
static bool is_switched_off(const Blank *blank) {
    bool is_only_hidden = clock_is_enabled(&blank->before) && !blank->is_off_by_sys_dis;
    bool was_meant_to_wake = blank->half_woken || (blank->has_new_dots && !is_only_hidden);
    return blank->has_shown && !glass_is_driven(&blank->before) &&
           (blank->has_woken_fully || !was_meant_to_wake);
}

typedef struct {
    char text[160];
} Hint;

/* What never came may have been in a damaged transfer. Empty if no finding tells of one. */
static Hint loss_hint(const Blank *blank, const char *lead) {
    static const RuleId LOSSES[] = {UNDERSAMPLED, STUCK_DATA,    GLITCH,
                                    HOST_GLITCH,  CS_NEVER_HIGH, CLOCK_SLIP,
                                    UNKNOWN_MODE, CUT_TRANSFER,  UNKNOWN_COMMAND};
    Hint hint = {""};
    for (size_t i = 0; i < COUNT_OF(LOSSES) && !*hint.text; i++) {
        const Finding *finding = findings_of_rule(blank->check.findings, LOSSES[i]);
        if (finding)
            APPEND(hint.text, ". %s a lost or damaged transfer: see %s", lead, finding->rule->name);
    }
    return hint;
}

/* The other reading of a capture that was taken to begin at power-on. */
static Hint preset_hint(const Blank *blank) {
    Hint hint = {""};
    if (!blank->check.board->start_is_guessed || blank->was_sent[CMD_SYS_DIS])
        return hint;
    char names[48] = "";
    if (!blank->was_sent[CMD_SYS_EN] && !clock_is_enabled(&blank->before))
        APPEND(names, ", SYS EN");
    if (!blank->was_sent[CMD_LCD_ON])
        APPEND(names, ", LCD ON");
    if (!blank->has_bias)
        APPEND(names, ", BIAS 1/3 4COM");
    if (*names)
        APPEND(hint.text, " (if it came before the capture began, give --preset '%s')", names + 2);
    return hint;
}

static Hint missing_command_hint(const Blank *blank) {
    Hint hint = loss_hint(blank, "It may have been in");
    return *hint.text ? hint : preset_hint(blank);
}

static void note_switched_off(const Blank *blank, const lcd1621_settings *settings) {
    Findings *findings = blank->check.findings;
    if (!settings->lcd_on)
        findings_report_at(findings, SWITCHED_OFF, blank->turned_off,
                           "the display was working, and the host switched it off with %s",
                           blank->is_off_by_sys_dis ? "SYS DIS" : "LCD OFF");
    if (!clock_is_enabled(settings))
        findings_report_at(findings, PUT_TO_SLEEP, blank->stopped,
                           "the display was working, and the host stopped the oscillator");
}

static void explain_stopped_clock(const Blank *blank, const lcd1621_settings *settings) {
    if (!board_source_hz(blank->check.board, settings))
        findings_report_at(
            blank->check.findings, NO_TICKS, blank->source_chosen,
            "the glass is blank because %s is chosen, and nothing supplies that clock",
            source_name(settings->source));
    else if (blank->stopped.transfer && blank->has_had_sys_en)
        findings_report_at(
            blank->check.findings, ASLEEP, blank->stopped,
            "the glass is blank because the oscillator was stopped, and no SYS EN follows");
    else
        findings_report_at(
            blank->check.findings, NO_SYS_EN, blank->first_dots,
            "the glass is blank because the oscillator never starts: there is no SYS EN%s",
            missing_command_hint(blank).text);
}

static void explain_lcd_off(const Blank *blank, const lcd1621_settings *settings) {
    if (!blank->turned_off.transfer)
        findings_report_at(
            blank->check.findings, NO_LCD_ON, blank->first_dots,
            "the glass is blank because the LCD is never turned on: there is no LCD ON%s",
            missing_command_hint(blank).text);
    else if (blank->is_off_by_sys_dis)
        findings_report_at(blank->check.findings, OFF_BY_SYS_DIS, blank->turned_off,
                           "the glass is blank because SYS DIS turned the LCD off too, and %s",
                           settings->sys_en ? "the chip is woken without LCD ON"
                                            : "no LCD ON follows");
    else
        findings_report_at(blank->check.findings, TURNED_OFF, blank->turned_off,
                           "the glass is blank because of LCD OFF, and no LCD ON follows");
}

/* Bit k: RAM holds a dot on COMk, which the glass has if one is given. */
static unsigned commons_in_use(const Blank *blank, const Glass *glass) {
    uint8_t dots[LCD1621_SEGS];
    memset(dots, 0xF, sizeof dots);
    if (glass)
        glass_dots(glass, dots);
    unsigned commons = 0;
    for (int address = 0; address < LCD1621_SEGS; address++)
        commons |= bench_state(blank->check.bench)->ram[address] & dots[address];
    return commons;
}

static void judge_dots(const Blank *blank, const lcd1621_settings *settings) {
    const Bench *bench = blank->check.bench;
    const lcd1621_part *part = blank->check.board->part;
    if (!blank->has_bias && bench_totals(bench)->commands)
        findings_report_at(
            blank->check.findings, NO_BIAS,
            blank->lcd_on.transfer ? blank->lcd_on : blank->first_dots,
            "there is no BIAS command. The model took 1/3 bias and 4 commons; a real chip "
            "may start otherwise, and show faint, wrong or no dots%s",
            preset_hint(blank).text);
    unsigned not_scanned = ~0U << settings->commons;
    unsigned unscanned = commons_in_use(blank, blank->glass) & not_scanned;
    if (!unscanned && commons_in_use(blank, NULL) & not_scanned)
        findings_leave_open(blank->check.findings, UNSCANNED_COMMON);
    if (unscanned)
        findings_report_at(
            blank->check.findings, UNSCANNED_COMMON,
            blank->dots_on_common[__builtin_ctz(unscanned)],
            "RAM holds dots on COM%d, but the duty scans only %u commons, so they never show",
            __builtin_ctz(unscanned), settings->commons);
    uint32_t unwritten = part->seg_pins & ~blank->written;
    if (unwritten && glass_is_driven(settings) && !part_row(part)->sheet->states_empty_ram)
        findings_report_at(
            blank->check.findings, UNWRITTEN_RAM, blank->first_dots,
            "%d addresses are never written, the first being %d; they were taken to be blank",
            __builtin_popcount(unwritten), __builtin_ctz(unwritten));
}

static void note_presets(const Blank *blank) {
    const Board *board = blank->check.board;
    char names[BOARD_MAX_PRESETS * 16] = "";
    for (size_t i = 0; i < board->preset_count; i++) {
        const Command *command = command_of_byte(board->presets[i]);
        APPEND(names, "%s%s", i ? ", " : "", command ? command->name : "?");
    }
    Findings *findings = blank->check.findings;
    if (!board->start_is_guessed) {
        findings_report_at(findings, PRESET, AT_START, "the capture was taken to begin after %s",
                           names);
        return;
    }
    const char *other_reading = "";
    if (!blank->was_sent[CMD_SYS_EN] || !blank->was_sent[CMD_LCD_ON])
        other_reading =
            ". If it does begin at power-on, the host never wakes the chip and the real "
            "glass stays blank: --preset none shows that";
    else if (!blank->was_sent_bias)
        other_reading = ". If it does begin at power-on, BIAS is missing: --preset none shows that";
    findings_report_at(findings, PRESET, AT_START,
                       "the capture holds %s, so it was taken to begin after --preset '%s'%s%s",
                       bench_totals(blank->check.bench)->commands ? "no start-up" : "no command",
                       names, other_reading,
                       loss_hint(blank, "The start-up may have been in").text);
}

static void on_finish(void *self, lcd1621_time time) {
    const Blank *blank = self;
    const Bench *bench = blank->check.bench;
    const Board *board = blank->check.board;
    const lcd1621_state *state = bench_state(bench);
    const lcd1621_settings *settings = &state->settings;

    if (board->captured && board->preset_count)
        note_presets(blank);
    if (blank->is_frozen)
        report_frozen(blank, time);
    if (settings->source != LCD1621_RC && board_source_hz(board, settings))
        findings_report_at(
            blank->check.findings, OUTER_CLOCK, blank->source_chosen,
            "%s is chosen, and the board was taken to supply it. Many boards have neither a "
            "crystal nor a clock on OSCI, and their display then stays blank",
            source_name(settings->source));
    if (!dots_are_any(state->ram)) {
        if (board->captured && bench_totals(bench)->transfers)
            findings_report(blank->check.findings, EMPTY_RAM, time,
                            "the glass is blank because RAM holds no lit dot%s",
                            loss_hint(blank, "The dots may have been in").text);
        return;
    }
    if (is_switched_off(blank)) {
        note_switched_off(blank, settings);
    } else {
        if (!bench_is_ticking(bench))
            explain_stopped_clock(blank, settings);
        if (!settings->lcd_on)
            explain_lcd_off(blank, settings);
    }
    /* A vector that was saved from such a capture may expect that there is neither. */
    if (board->captured && !bench_totals(bench)->commands && !bench_is_ticking(bench))
        findings_leave_open(blank->check.findings, NO_SYS_EN);
    if (board->captured && !bench_totals(bench)->commands && !settings->lcd_on)
        findings_leave_open(blank->check.findings, NO_LCD_ON);
    judge_dots(blank, settings);
}

bool blank_display_attach(Bench *bench, Findings *findings, const Glass *glass) {
    Blank *blank = check_add(
        bench, findings,
        (Watcher){.bus = on_bus, .frame = on_frame, .finish = on_finish, .repeats = NO_REPEATS},
        sizeof *blank);
    if (!blank)
        return false;
    blank->glass = glass;
    blank->before = bench_state(bench)->settings;
    blank->is_frozen = glass_is_frozen(blank);
    for (size_t i = 0; i < blank->check.board->preset_count; i++) {
        const Command *command = command_of_byte(blank->check.board->presets[i]);
        blank->has_bias |= command && command->kind == CMD_BIAS;
    }
    return true;
}
