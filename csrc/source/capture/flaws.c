#include "source/capture/flaws.h"

#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "source/pins/traffic.h"

#include <inttypes.h>
#include <string.h>

static void report_inversion(const CaptureInfo *info, const Survey *survey, Findings *findings) {
    enum { CS = 1 << LCD1621_CS, WR = 1 << LCD1621_WR, RD = 1 << LCD1621_RD };
    if (!survey->pins.needs_inverting)
        return;
    unsigned inverted = survey->pins.inverted;
    if (inverted & CS && survey->pins.basis[LCD1621_RD] &&
        survey->starts_low[LCD1621_RD] != ((info->hints.inverted & RD) != 0))
        inverted |= RD;
    if (!inverted) {
        findings_report_at(findings, INVERTED_PIN, AT_START,
                           "the transfers make no sense with --invert, and do without it");
        return;
    }
    char names[40] = "";
    FOR_EACH_LANE(pin, inverted) {
        APPEND(names, "%s%s",
               !*names               ? ""
               : inverted >> pin > 1 ? ", "
                                     : " and ",
               pin_name((lcd1621_pin)pin));
    }
    findings_report_at(findings, inverted == WR ? INVERTED_CLOCK : INVERTED_PIN, AT_START,
                       "%s seem%s to be inverted: the transfers make sense with --invert %s", names,
                       inverted & (inverted - 1) ? "" : "s", inverted_text(inverted).text);
}

static void report_gaps(const Survey *survey, Findings *findings) {
    const Gaps *gaps = &survey->gaps;
    if (!gaps->found.count)
        return;
    Finding *finding = findings_report_at(
        findings, RECORDING_GAP, (Moment){gaps->found.time, 0},
        "the recording has no data for %s, so whatever the host sent then is missing",
        time_text(gaps->missing).text);
    if (gaps->cut_transfers)
        APPEND(finding->message, ", and so is the rest of %" PRIu64 " transfer%s that it cuts",
               gaps->cut_transfers, plural(gaps->cut_transfers));
    finding->count = gaps->found.count;
}

static void report_dropped_pulses(const CaptureInfo *info, const Survey *survey,
                                  Findings *findings) {
    const Occurrences *dropped = &survey->facts.dropped_pulses;
    if (!dropped->count)
        return;
    findings_report_at(findings, DROPPED_PULSES, (Moment){dropped->time, 0},
                       "--deglitch dropped %" PRIu64 " pulse%s shorter than %s", dropped->count,
                       plural(dropped->count), time_text(info->hints.deglitch).text)
        ->count = dropped->count;
}

static void report_pins(const CaptureInfo *info, const Survey *survey, Findings *findings) {
    const PinBasis *basis = survey->pins.basis;
    if (survey->better_pins.basis[LCD1621_CS])
        findings_report_at(findings, WRONG_PINS, AT_START,
                           "no transfer makes sense on these pins, but transfers do with %s",
                           pins_text(&info->channels, &survey->better_pins).text);
    if (basis[LCD1621_CS] == PIN_GUESSED || basis[LCD1621_WR] == PIN_GUESSED ||
        basis[LCD1621_DATA] == PIN_GUESSED)
        findings_report_at(
            findings, GUESSED_PINS, AT_START,
            "few transfers or none make sense on any channels, so the pins were guessed "
            "from the shape of the signals");
}

static void report_dead_pins(const Survey *survey, Findings *findings) {
    if (!survey->edges)
        findings_report_at(findings, IDLE_BUS, AT_START, "the bus is idle: no pin moves in %s",
                           time_text(survey->facts.end - survey->facts.start).text);
    else if (!survey->transfers)
        findings_report_at(findings, CS_NEVER_FALLS, AT_START,
                           "/CS never falls, so the chip takes nothing");
    else if (!survey->taken_clocks && survey->unselected_clocks >= FEWEST_CLOCKS)
        findings_report_at(findings, CLOCKS_UNSELECTED, AT_START,
                           "/WR rises %" PRIu64
                           " times while /CS is high and never in a transfer, so the "
                           "chip takes nothing: /CS seems to be inverted",
                           survey->unselected_clocks);
    else if (!survey->taken_clocks)
        findings_report_at(findings, NO_CLOCKS, AT_START,
                           "/WR never rises in a transfer, so the chip takes nothing");
    else if (!survey->data_edges && survey->taken_clocks >= FEWEST_CLOCKS)
        findings_report_at(findings, STUCK_DATA, AT_START, "DATA never changes, so every bit is %d",
                           !survey->starts_low[LCD1621_DATA]);
}

static void report_times(const CaptureInfo *info, const Survey *survey, Findings *findings) {
    const Occurrences *shared = &survey->facts.shared_times;
    if (info->assumed_seconds)
        findings_report_at(findings, ASSUMED_SECONDS, AT_START,
                           "the times are in no unit that is known, and were taken as seconds");
    if (!shared->count)
        return;
    Finding *finding = findings_report_at(
        findings, survey->is_rounded ? ROUNDED_TIMES : SHARED_TIMES, (Moment){shared->time, 0},
        "edges share a time though they stand apart in the file, first at line %" PRIu64 ". %s",
        shared->line,
        survey->is_rounded ? "The times were rounded until pulses merged: the edges were taken in "
                             "the file's order, and the bus timing cannot be trusted"
                           : "If the times were rounded, their order may be lost");
    finding->count = shared->count;
}

/* Sampled about once a clock, /WR seems slow, and only scraps are left of each transfer. */
static bool is_aliased(const Survey *survey, lcd1621_time step) {
    uint64_t widths = survey->sampling.widths_seen;
    lcd1621_time shortest = (lcd1621_time)(widths & -widths);
    return survey->scraps >= 2 && 2 * survey->scraps >= survey->broken_transfers &&
           survey->whole_transfers <= survey->scraps / 4 &&
           survey->data_edges >= 2 * survey->scraps && shortest <= 2 * step;
}

static void report_sampling(const Survey *survey, Findings *findings) {
    const Sampling *sampling = &survey->sampling;
    lcd1621_time step = survey->sample_period ? survey->sample_period : sampling_step(sampling);
    if (!survey->is_rounded && step && is_aliased(survey, step)) {
        findings_report_at(findings, UNDERSAMPLED, AT_START,
                           "at a sample rate of %s only a few clocks are left of each transfer, so "
                           "the capture is sampled too slowly to trust",
                           frequency_text(1 / seconds_of(step)).text);
        return;
    }
    bool did_harm = survey->races || survey->broken_transfers;
    /* Where short pulses are lost or last one sample, only the long ones can vary. */
    bool is_sampled = survey->sample_period || (did_harm && sampling_jittery_levels(sampling));
    if (survey->is_rounded || !is_sampled || !sampling->shortest_transfer || !step ||
        sampling->shortest_pulse > step + step / 2)
        return;
    findings_report_at(
        findings, did_harm ? UNDERSAMPLED : BARELY_SAMPLED,
        (Moment){sampling->shortest_at, sampling->shortest_transfer},
        "at a sample rate of %s a /WR pulse lasts only one sample, so %s",
        frequency_text(1 / seconds_of(step)).text,
        did_harm ? "the capture is sampled too slowly to trust: clocks may be missing from "
                   "it, and the other findings may come from that"
                 : "a shorter one would be missed; every transfer is whole, though");
}

static void report_cut(const Survey *survey, Findings *findings) {
    const ScanFacts *facts = &survey->facts;
    if (facts->cut_line)
        findings_report(findings, CUT_SHORT, survey->end,
                        "the file is cut short in line %" PRIu64 "; all before that was replayed",
                        facts->cut_line);
    else if (facts->is_cut_short)
        findings_report(findings, CUT_SHORT, survey->end,
                        "the file is cut short; the samples that it holds were replayed");
    else if (survey->ends_in_transfer)
        findings_report(findings, CUT_SHORT, survey->end,
                        "the capture ends inside a transfer, so it may have been cut short");
}

void flaws_report(const CaptureInfo *info, const Survey *survey, Findings *findings) {
    report_pins(info, survey, findings);
    report_inversion(info, survey, findings);
    report_gaps(survey, findings);
    report_dropped_pulses(info, survey, findings);
    report_dead_pins(survey, findings);
    report_times(info, survey, findings);
    report_sampling(survey, findings);
    report_cut(survey, findings);
}

static void advise(Findings *findings, const char *rule_name, const char *advice) {
    Finding *finding = (Finding *)findings_named(findings, rule_name);
    if (finding)
        APPEND(finding->message, "%s", advice);
}

static void advise_on_skipped_start(const Survey *survey, Findings *findings) {
    /* Each says that something was never sent. */
    static const char *const ABSENCES[] = {"clock-stopped", "lcd-off",       "no-bias",
                                           "preset",        "empty-ram",     "unwritten-ram",
                                           "not-cleared",   "read-unwritten"};
    if (survey->skipped_clocks < FEWEST_CLOCKS)
        return;
    advise(findings, "cs-never-high",
           "; if the capture was triggered by that fall of /CS, --triggered takes it");
    for (size_t i = 0; i < COUNT_OF(ABSENCES); i++)
        advise(findings, ABSENCES[i],
               ". What is missing may be in the skipped stretch at the start, which --triggered "
               "takes");
}

void flaws_add_advice(const CaptureInfo *info, const Survey *survey, Findings *findings) {
    advise_on_skipped_start(survey, findings);
    Finding *unselected = findings_edit(findings, CLOCKS_UNSELECTED);
    if (unselected && findings_of_rule(findings, INVERTED_PIN))
        unselected->cause = findings_of_rule(findings, INVERTED_PIN);
    lcd1621_time limit = sampling_glitch_limit(&survey->sampling);
    char advice[100] = "; if it is in the capture only, --deglitch drops it";
    if (limit > info->hints.deglitch) {
        UnitText time = time_text(limit);
        int digits = (int)strcspn(time.text, " ");
        snprintf(advice, sizeof advice,
                 "; if it is in the capture only, --deglitch %.*s%s drops it", digits, time.text,
                 time.text + digits + 1);
    }
    advise(findings, "glitch", advice);
}
