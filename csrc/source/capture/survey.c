#include "source/capture/survey.h"

#include "source/capture/opening.h"

#include <math.h>
#include <string.h>

enum {
    CS = 1 << LCD1621_CS,
    WR = 1 << LCD1621_WR,
    RD = 1 << LCD1621_RD,
    DATA = 1 << LCD1621_DATA,
    BUS = (1 << LCD1621_INPUTS) - 1,
};

typedef struct {
    Survey *survey;
    Follower follower;
    Opening opening;
    Levels taped;
    bool takes_clocks; /* in a transfer, and far from its start and from any gap */
    lcd1621_time last_edge[LCD1621_INPUTS]; /* 0 before the first */
    lcd1621_time last_wr_edge;              /* -1 before a transfer's first */
} Pass;

static ALWAYS_INLINE void take_wr_edge(Pass *pass, lcd1621_time time, uint64_t low,
                                       uint64_t changed) {
    Survey *survey = pass->survey;
    const Follower *follower = &pass->follower;
    bool rose = !(low & WR);
    if (!follower->in_transfer && !(changed & CS && pass->last_wr_edge >= 0)) {
        survey->unselected_clocks += rose && !(low & CS);
        return;
    }
    if (pass->last_wr_edge >= 0)
        sampling_take_pulse(&survey->sampling, !rose, pass->last_wr_edge, time - pass->last_wr_edge,
                            follower->transfers);
    pass->last_wr_edge = time;
    survey->taken_clocks += rose;
    survey->races += rose && changed & DATA;
}

static ALWAYS_INLINE void take_edges(Pass *pass, lcd1621_time time, uint64_t low,
                                     uint64_t changed) {
    Survey *survey = pass->survey;
    if (survey->edges)
        sampling_take_gap(&survey->sampling, time - survey->end);
    survey->end = time;
    survey->data_edges += (changed & DATA) != 0;
#pragma GCC unroll 4
    for (unsigned pin = 0; pin < LCD1621_INPUTS; pin++) {
        if (!(changed >> pin & 1))
            continue;
        survey->edges++;
        if (pass->last_edge[pin])
            sampling_take_width(&survey->sampling, time - pass->last_edge[pin]);
        pass->last_edge[pin] = time;
    }
    if (changed & low & CS)
        pass->last_wr_edge = -1;
    if (changed & WR)
        take_wr_edge(pass, time, low, changed);
    if (changed & ~low & CS)
        pass->last_wr_edge = -1;
}

static OUT_OF_LINE void take_first_levels(Pass *pass, const Sample *sample) {
    Survey *survey = pass->survey;
    uint64_t low = sample->levels.low, first = survey->was_triggered ? low & ~(uint64_t)CS : low;
    for (int pin = 0; pin < LCD1621_INPUTS; pin++)
        survey->starts_low[pin] = first >> pin & 1;
    follower_take(&pass->follower, first);
    opening_take(&pass->opening, sample->time, first, 0);
}

static OUT_OF_LINE bool count_sample(void *self, const Sample *sample) {
    Pass *pass = self;
    if (!pass->follower.has_begun)
        take_first_levels(pass, sample);
    uint64_t low = sample->levels.low, changed = (low ^ pass->follower.low) & BUS;
    follower_take(&pass->follower, low);
    if (!changed)
        return true;
    opening_take(&pass->opening, sample->time, low, changed);
    take_edges(pass, sample->time, low, changed);
    return true;
}

static bool keep_sample(void *self, const Sample *sample) {
    Pass *pass = self;
    if (!pass->follower.has_begun || levels_differing(&pass->taped, &sample->levels) & BUS) {
        uint64_t high = ~sample->levels.low;
        tape_add(&pass->survey->tape, sample);
        start_up_take(&pass->survey->start_up, sample->time, high & CS, high & WR, high & DATA);
    }
    pass->taped = sample->levels;
    return count_sample(pass, sample);
}

static OUT_OF_LINE void take_any_sample(Pass *pass, const Sample *sample) {
    Survey *survey = pass->survey;
    gaps_take(&survey->gaps, sample, keep_sample, pass);
    pass->takes_clocks = pass->follower.in_transfer && survey->start_up.is_in_transfer &&
                         !opening_heeds_clocks(&pass->opening) && gaps_are_far(&survey->gaps) &&
                         !pass->taped.unknown;
}

/* Nearly every sample lies within a transfer, and only drives /WR or DATA to the other level. Each
 * caller says which, so that the compiler leaves out what does not concern them. */
static ALWAYS_INLINE void take_clock_sample(Pass *pass, Survey *survey, const Sample *sample,
                                            uint64_t changed, bool is_wr_low) {
    lcd1621_time time = sample->time;
    uint64_t all_low = sample->levels.low, low = (all_low & DATA) | (is_wr_low ? WR : 0);
    pass->taped.low = survey->gaps.last.low = pass->follower.low = all_low;
    if (changed & WR)
        follower_take_wr_edge(&pass->follower, !is_wr_low, !(low & DATA));
    take_edges(pass, time, low | CS, changed);
    tape_add(&survey->tape, &(Sample){time, {.low = all_low, .floating = sample->levels.floating}});
    if (changed & WR)
        start_up_take_wr_edge(&survey->start_up, time, !is_wr_low, !(low & DATA));
}

static HOT void take_samples(void *self, const Sample *samples, size_t count) {
    Pass *pass = self;
    Survey *survey = pass->survey;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        const Levels *now = &sample->levels;
        bool is_driven = !now->unknown && now->floating == pass->taped.floating;
        uint64_t changed = pass->takes_clocks && is_driven ? now->low ^ pass->taped.low : 0;
        if (changed == WR && now->low & WR)
            take_clock_sample(pass, survey, sample, WR, true);
        else if (changed == WR)
            take_clock_sample(pass, survey, sample, WR, false);
        else if (changed == (WR | DATA))
            take_clock_sample(pass, survey, sample, WR | DATA, now->low & WR);
        else if (changed == DATA)
            take_clock_sample(pass, survey, sample, DATA, now->low & WR);
        else
            take_any_sample(pass, sample);
    }
}

static bool take_sample(void *self, const Sample *sample) {
    take_samples(self, sample, 1);
    return true;
}

static void begin_pass(Pass *pass) {
    Survey *survey = pass->survey;
    *pass =
        (Pass){survey, .follower.bus = {LCD1621_CS, LCD1621_WR, LCD1621_DATA}, .last_wr_edge = -1};
    survey->edges = survey->data_edges = survey->taken_clocks = survey->unselected_clocks = 0;
    survey->races = 0;
    survey->end = 0;
    survey->sampling = (Sampling){0};
}

static void end_pass(const Pass *pass) {
    Survey *survey = pass->survey;
    const Follower *follower = &pass->follower;
    survey->transfers = follower->transfers;
    survey->ends_in_transfer = follower->in_transfer && follower->clocks;
    survey->known_transfers =
        follower->known_transfers +
        (follower->in_transfer && transfer_points(follower->bits, follower->clocks));
    survey->whole_transfers = follower->whole_transfers;
    survey->broken_transfers = follower->broken_transfers;
    survey->scraps = follower->scraps;
    survey->skipped_clocks = pass->opening.first.clocks;
}

static bool run_pass(Pass *pass, Capture *capture, Scan *scan, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    Survey *survey = pass->survey;
    tape_erase(&survey->tape);
    survey->start_up = (StartUp){0};
    survey->gaps = (Gaps){.x_is_no_data = info->x_is_no_data};
    begin_pass(pass);
    /* The other lanes are there only in case one is /RD. */
    uint64_t inverted = info->hints.inverted | (info->hints.inverted & RD ? ~(uint64_t)BUS : 0);
    scan->inverted_lanes = inverted & first_lanes(scan->lanes);
    if (!survey->pins.basis[LCD1621_RD])
        scan->inverted_lanes &= ~(uint64_t)RD;
    scan->keeps_rows_apart = survey->is_rounded;
    scan->sink = take_sample;
    scan->batch_sink = take_samples;
    scan->self = pass;
    if (!capture_scan(capture, scan, &survey->facts, failure))
        return false;
    if (!pass->follower.has_begun)
        return fail_at(failure, info->name, 0, "%.100s has no data: it is X throughout",
                       channel_name(&info->channels, survey->pins.channel[LCD1621_CS]).text);
    end_pass(pass);
    return true;
}

static bool find_rd(const Pass *pass, const Scan *scan, const CaptureInfo *info, PinChoice *pins,
                    Failure *failure) {
    uint64_t lanes = follower_read_clocks(&pass->follower) & ~(uint64_t)BUS;
    if (!lanes)
        return true;
    size_t channel = scan->channels[lowest_lane(lanes)];
    lanes &= lanes - 1;
    if (lanes)
        return fail_at(failure, info->name, 0,
                       "two channels behave like /RD. Choose with --pins rd=X from:\n  %.200s\n"
                       "  %.200s",
                       channel_name(&info->channels, channel).text,
                       channel_name(&info->channels, scan->channels[lowest_lane(lanes)]).text);
    pins->channel[LCD1621_RD] = channel;
    pins->basis[LCD1621_RD] = PIN_BY_BEHAVIOUR;
    return true;
}

static bool names_whole_bus(const PinChoice *pins) {
    return pins->basis[LCD1621_CS] == PIN_GIVEN && pins->basis[LCD1621_WR] == PIN_GIVEN &&
           pins->basis[LCD1621_DATA] == PIN_GIVEN;
}

static bool read_bus(Pass *pass, Capture *capture, bool has_rd, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    Survey *survey = pass->survey;
    PinChoice *pins = &survey->pins;
    bool seeks_rd = has_rd && !pins->basis[LCD1621_RD] && !names_whole_bus(pins);
    Scan scan = pins_scan(&info->channels, pins, seeks_rd);
    if (!run_pass(pass, capture, &scan, failure) || !find_rd(pass, &scan, info, pins, failure))
        return false;
    survey->is_rounded = survey->facts.merged_pulses.count > 0;
    if (!survey->is_rounded && !(seeks_rd && pins->basis[LCD1621_RD]))
        return true;
    scan = pins_scan(&info->channels, pins, false);
    return run_pass(pass, capture, &scan, failure);
}

static bool find_sample_period(Survey *survey, Capture *capture, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    lcd1621_time of_traces = 0;
    for (int pin = 0; pin < LCD1621_INPUTS; pin++) {
        size_t channel = survey->pins.channel[pin];
        if (!survey->pins.basis[pin] || !info->channels.at[channel].is_analogue)
            continue;
        if (!capture_levels(capture, channel, &survey->levels[pin], failure))
            return false;
        if (survey->levels[pin].period > of_traces)
            of_traces = survey->levels[pin].period;
    }
    if (of_traces)
        survey->sample_period = of_traces;
    else if (info->sample_hz > 0 && !survey->is_rounded)
        survey->sample_period = llround((double)LCD1621_S / info->sample_hz);
    else if (survey->is_rounded || sampling_jittery_levels(&survey->sampling) == 2)
        survey->sample_period = sampling_step(&survey->sampling);
    return true;
}

static bool settle_opening(Pass *pass, const CaptureHints *hints, Failure *failure) {
    Survey *survey = pass->survey;
    survey->was_triggered =
        survey->starts_low[LCD1621_CS] &&
        (hints->takes_start ||
         opening_was_triggered(&pass->opening, &pass->follower, survey->sample_period));
    if (!survey->was_triggered)
        return true;
    begin_pass(pass);
    if (!tape_play(&survey->tape, count_sample, pass, failure))
        return false;
    end_pass(pass);
    return true;
}

/* Pins that the user or their names chose have not yet been held to their behaviour. */
static bool doubt_told_pins(Survey *survey, Capture *capture, Failure *failure) {
    const PinBasis *basis = survey->pins.basis;
    bool is_told = basis[LCD1621_CS] <= PIN_BY_NAME || basis[LCD1621_WR] <= PIN_BY_NAME ||
                   basis[LCD1621_DATA] <= PIN_BY_NAME;
    if (!is_told || survey->pins.needs_inverting ||
        survey->whole_transfers > survey->broken_transfers)
        return true;
    if (!pins_try_inverting(capture, &survey->pins, failure))
        return false;
    Failure ignored;
    PinChoice other = pins_none();
    if (!survey->known_transfers && !survey->pins.needs_inverting &&
        pins_find_by_behaviour(capture, false, &other, &ignored) &&
        other.basis[LCD1621_CS] == PIN_BY_BEHAVIOUR && !other.needs_inverting)
        survey->better_pins = other;
    return true;
}

bool survey_capture(Survey *survey, Capture *capture, const char *given_pins,
                    const lcd1621_part *part, Failure *failure) {
    bool has_rd = part->pins & LCD1621_HAS_RD;
    *survey = (Survey){0};
    Pass pass = {.survey = survey};
    if (!pins_choose(capture, given_pins, has_rd, &survey->pins, failure))
        return false;
    if (!read_bus(&pass, capture, has_rd, failure))
        return false;
    if (!find_sample_period(survey, capture, failure))
        return false;
    if (!settle_opening(&pass, &capture_info(capture)->hints, failure))
        return false;
    return doubt_told_pins(survey, capture, failure);
}

void survey_free(Survey *survey) {
    tape_erase(&survey->tape);
}

void survey_fit_board(const Survey *survey, Board *board) {
    memcpy(board->starts_low, survey->starts_low, sizeof board->starts_low);
    board->captured = true;
    board->rd_is_unprobed = survey->pins.basis[LCD1621_RD] == PIN_ABSENT;
    board->sample_period = survey->sample_period;
}
