#include "capture/flaws.h"

#include "check/diagnosis.h"
#include "text/units.h"

#include <inttypes.h>

bool is_flaw_of_recording(const Rule *rule) {
    static const RuleId FLAWS[] = {WRONG_PINS,    NO_TRANSFER,         ROUNDED_TIMES,
                                   SHARED_TIMES,  UNDERSAMPLED,        BARELY_SAMPLED,
                                   CUT_SHORT,     GUESSED_PINS,        ASSUMED_SECONDS,
                                   UNKNOWN_LEVEL, UNKNOWN_WHILE_DRIVEN};
    for (size_t i = 0; i < COUNT_OF(FLAWS); i++) {
        if (rule == &RULES[FLAWS[i]])
            return true;
    }
    return false;
}

static void report_pins(const CaptureInfo *info, const Survey *survey, Bench *bench) {
    const PinBasis *basis = survey->pins.basis;
    if (survey->better_pins.basis[LCD1621_CS])
        bench_report(bench, &RULES[WRONG_PINS], 0,
                     "no transfer makes sense on these pins, but transfers do with %s",
                     pins_text(&info->channels, &survey->better_pins).text)
            ->transfer = 0;
    if (basis[LCD1621_CS] == PIN_GUESSED || basis[LCD1621_WR] == PIN_GUESSED ||
        basis[LCD1621_DATA] == PIN_GUESSED)
        bench_report(bench, &RULES[GUESSED_PINS], 0,
                     "few transfers or none make sense on any channels, so the pins were guessed "
                     "from the shape of the signals")
            ->transfer = 0;
    if (!survey->transfers)
        bench_report(bench, &RULES[NO_TRANSFER], survey->end,
                     "/CS never falls, so the chip takes nothing; /WR rises %" PRIu64 " times",
                     survey->wr_clocks);
}

static void report_times(const CaptureInfo *info, const Survey *survey, Bench *bench) {
    const Occurrences *shared = &survey->facts.shared_times;
    if (info->assumed_seconds)
        bench_report(bench, &RULES[ASSUMED_SECONDS], 0,
                     "the times name no unit, and were taken as seconds")
            ->transfer = 0;
    if (!shared->count)
        return;
    Finding *finding = bench_report(
        bench, survey->is_rounded ? &RULES[ROUNDED_TIMES] : &RULES[SHARED_TIMES], shared->time,
        "edges share a time though they stand apart in the file, first at line %" PRIu64 ". %s",
        shared->line,
        survey->is_rounded ? "The times were rounded until pulses merged: the edges were taken in "
                             "the file's order, and the bus timing cannot be trusted"
                           : "If the times were rounded, their order may be lost");
    finding->count = shared->count;
    finding->transfer = 0;
}

static void report_sampling(const Survey *survey, Bench *bench) {
    const Sampling *sampling = &survey->sampling;
    lcd1621_time step = survey->sample_period ? survey->sample_period : sampling_step(sampling);
    bool did_harm = survey->races || survey->broken_transfers;
    /* Where short pulses are lost or last one sample, only the long ones can vary. */
    bool is_sampled = survey->sample_period || (did_harm && sampling_jittery_levels(sampling));
    if (survey->is_rounded || !is_sampled || !sampling->shortest_transfer || !step ||
        sampling->shortest_pulse > step + step / 2)
        return;
    bench_report(
        bench, did_harm ? &RULES[UNDERSAMPLED] : &RULES[BARELY_SAMPLED], sampling->shortest_at,
        "at a sample rate of %s a /WR pulse lasts only one sample, so %s",
        frequency_text(1 / seconds_of(step)).text,
        did_harm ? "the capture is sampled too slowly to trust: clocks may be missing from "
                   "it, and the other findings may come from that"
                 : "a shorter one would be missed; every transfer is whole, though")
        ->transfer = sampling->shortest_transfer;
}

static void report_cut(const Survey *survey, Bench *bench) {
    const ScanFacts *facts = &survey->facts;
    if (facts->cut_line)
        bench_report(bench, &RULES[CUT_SHORT], survey->end,
                     "the file is cut short in line %" PRIu64 "; all before that was replayed",
                     facts->cut_line);
    else if (facts->is_cut_short)
        bench_report(bench, &RULES[CUT_SHORT], survey->end,
                     "the file is cut short; the samples that it holds were replayed");
    else if (survey->ends_in_transfer)
        bench_report(bench, &RULES[CUT_SHORT], survey->end,
                     "the capture ends inside a transfer, so it may have been cut short");
}

void flaws_report(const CaptureInfo *info, const Survey *survey, Bench *bench) {
    report_pins(info, survey, bench);
    report_times(info, survey, bench);
    report_sampling(survey, bench);
    report_cut(survey, bench);
}
