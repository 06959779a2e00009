#include "source/capture/survey.h"

#include "bench/events.h"
#include "parts/commands.h"
#include "source/capture/traffic.h"

#include <math.h>
#include <string.h>

enum {
    CS = 1 << LCD1621_CS,
    WR = 1 << LCD1621_WR,
    DATA = 1 << LCD1621_DATA,
    BUS = (1 << LCD1621_INPUTS) - 1,
    FIRST_COMMAND_CLOCKS = 11,
    FEWEST_READ_CLOCKS = 4,
};

typedef struct {
    Survey *survey;
    bool has_begun, in_transfer;
    uint64_t low, floating, unknown, clocks;
    unsigned mode;
    lcd1621_time last_wr_edge; /* -1 before a transfer's first */

    /* For finding /RD: each other lane's falls after the address of a read or write, and not. */
    uint64_t read_falls[MAX_LANES], stray_falls[MAX_LANES];
    uint64_t lone_falls[MAX_LANES]; /* of the first: those with no /WR edge since its last */
    uint64_t fell_since_wr;
} Pass;

static void take_wr_edge(Pass *pass, lcd1621_time time, uint64_t changed) {
    Survey *survey = pass->survey;
    bool rose = !(pass->low & WR);
    pass->fell_since_wr = 0;
    if (!pass->in_transfer) {
        survey->unselected_clocks += rose && !(pass->low & CS);
        return;
    }
    if (pass->last_wr_edge >= 0)
        sampling_take_pulse(&survey->sampling, !rose, pass->last_wr_edge, time - pass->last_wr_edge,
                            survey->transfers);
    pass->last_wr_edge = time;
    if (!rose)
        return;
    survey->taken_clocks++;
    survey->races += (changed & DATA) != 0;
    if (++pass->clocks <= 3)
        pass->mode = pass->mode << 1 | !(pass->low & DATA);
    survey->has_command |= pass->mode == MODE_COMMAND && pass->clocks == FIRST_COMMAND_CLOCKS;
}

static void take_other_falls(Pass *pass, uint64_t fell) {
    bool may_read = pass->in_transfer && pass->clocks >= FEWEST_CLOCKS &&
                    (pass->mode == MODE_READ || pass->mode == MODE_WRITE);
    for (uint64_t lanes = fell; lanes; lanes &= lanes - 1) {
        int lane = __builtin_ctzll(lanes);
        (may_read ? pass->read_falls : pass->stray_falls)[lane]++;
        pass->lone_falls[lane] += may_read && pass->fell_since_wr >> lane & 1;
    }
    pass->fell_since_wr |= fell;
}

static void end_transfer(Pass *pass) {
    unsigned points = transfer_points(pass->mode, pass->clocks);
    pass->survey->known_transfers += points > 0;
    pass->survey->broken_transfers += pass->clocks && points < WHOLE_TRANSFER_POINTS;
    pass->in_transfer = false;
}

static bool take_sample(void *self, const Sample *sample) {
    Pass *pass = self;
    Survey *survey = pass->survey;
    uint64_t low = sample->levels.low, changed = low ^ pass->low;
    pass->low = low;
    uint64_t floating = sample->levels.floating & BUS, unknown = sample->levels.unknown & BUS;
    if (!pass->has_begun || (changed & BUS) || floating != pass->floating ||
        unknown != pass->unknown)
        tape_add(&survey->tape, sample);
    pass->floating = floating;
    pass->unknown = unknown;
    if (!pass->has_begun) {
        for (int pin = 0; pin < LCD1621_INPUTS; pin++)
            survey->starts_low[pin] = low >> pin & 1;
        return pass->has_begun = true;
    }
    if (changed & BUS) {
        if (survey->edges)
            sampling_take_gap(&survey->sampling, sample->time - survey->end);
        survey->end = sample->time;
        survey->data_edges += (changed & DATA) != 0;
        for (uint64_t pins = changed & BUS; pins; pins &= pins - 1)
            survey->edges++;
    }
    if (changed & low & CS) {
        survey->transfers++;
        pass->in_transfer = true;
        pass->clocks = pass->mode = 0;
        pass->last_wr_edge = -1;
    }
    if (changed & WR)
        take_wr_edge(pass, sample->time, changed);
    if (changed & low & ~(uint64_t)BUS)
        take_other_falls(pass, changed & low & ~(uint64_t)BUS);
    if (changed & ~low & CS && pass->in_transfer)
        end_transfer(pass);
    return true;
}

static bool run_pass(Pass *pass, Capture *capture, Scan *scan, Failure *failure) {
    Survey *survey = pass->survey;
    tape_erase(&survey->tape);
    *survey = (Survey){.pins = survey->pins, .is_rounded = survey->is_rounded};
    *pass = (Pass){.survey = survey};
    scan->keeps_rows_apart = survey->is_rounded;
    scan->sink = take_sample;
    scan->self = pass;
    if (!capture_scan(capture, scan, &survey->facts, failure))
        return false;
    survey->ends_in_transfer = pass->in_transfer && pass->clocks;
    survey->known_transfers += pass->in_transfer && transfer_points(pass->mode, pass->clocks);
    return true;
}

/* Copies of one net have the same counts, and the first stands for them. */
static bool find_rd(const Pass *pass, const Scan *scan, const CaptureInfo *info, PinChoice *pins,
                    Failure *failure) {
    size_t found = 0;
    for (size_t lane = LCD1621_INPUTS; lane < scan->lanes; lane++) {
        uint64_t falls = pass->read_falls[lane];
        if (falls < FEWEST_READ_CLOCKS || pass->stray_falls[lane] > 1 + falls / 10 ||
            2 * pass->lone_falls[lane] <= falls)
            continue;
        if (found && falls != pass->read_falls[found])
            return fail_at(failure, info->name, 0,
                           "two channels behave like /RD. Choose with --pins rd=X from:\n  %.200s\n"
                           "  %.200s",
                           channel_name(&info->channels, scan->channels[found]).text,
                           channel_name(&info->channels, scan->channels[lane]).text);
        found = found ? found : lane;
    }
    if (found) {
        pins->channel[LCD1621_RD] = scan->channels[found];
        pins->basis[LCD1621_RD] = PIN_BY_BEHAVIOUR;
    }
    return true;
}

static void look_for_better_pins(Survey *survey, Capture *capture) {
    Failure ignored;
    PinChoice other = pins_none();
    bool is_told = survey->pins.basis[LCD1621_CS] <= PIN_BY_NAME ||
                   survey->pins.basis[LCD1621_WR] <= PIN_BY_NAME ||
                   survey->pins.basis[LCD1621_DATA] <= PIN_BY_NAME;
    if (is_told && !survey->known_transfers &&
        pins_find_by_behaviour(capture, false, &other, &ignored) &&
        other.basis[LCD1621_CS] == PIN_BY_BEHAVIOUR)
        survey->better_pins = other;
}

static bool names_whole_bus(const PinChoice *pins) {
    return pins->basis[LCD1621_CS] == PIN_GIVEN && pins->basis[LCD1621_WR] == PIN_GIVEN &&
           pins->basis[LCD1621_DATA] == PIN_GIVEN;
}

bool survey_capture(Survey *survey, Capture *capture, const char *given_pins,
                    const lcd1621_part *part, Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    PinChoice *pins = &survey->pins;
    bool has_rd = part->pins & LCD1621_HAS_RD;
    *survey = (Survey){0};
    if (!pins_choose(capture, given_pins, has_rd, pins, failure))
        return false;

    bool seeks_rd = has_rd && !pins->basis[LCD1621_RD] && !names_whole_bus(pins);
    Scan scan = pins_scan(&info->channels, pins, seeks_rd);
    Pass pass = {.survey = survey};
    if (!run_pass(&pass, capture, &scan, failure) || !find_rd(&pass, &scan, info, pins, failure))
        return false;
    survey->is_rounded = survey->facts.merged_pulses.count > 0;
    if (survey->is_rounded || (seeks_rd && pins->basis[LCD1621_RD])) {
        scan = pins_scan(&info->channels, pins, false);
        if (!run_pass(&pass, capture, &scan, failure))
            return false;
    }
    look_for_better_pins(survey, capture);

    if (info->sample_hz > 0 && !survey->is_rounded)
        survey->sample_period = llround((double)LCD1621_S / info->sample_hz);
    else if (survey->is_rounded || sampling_jittery_levels(&survey->sampling) == 2)
        survey->sample_period = sampling_step(&survey->sampling);
    return true;
}

void survey_free(Survey *survey) {
    tape_erase(&survey->tape);
}

void survey_fit_board(const Survey *survey, Board *board) {
    memcpy(board->starts_low, survey->starts_low, sizeof board->starts_low);
    board->captured = true;
    board->sample_period = survey->sample_period;
    if (!survey->has_command) {
        const uint8_t presets[] = {CMD_SYS_EN, CMD_LCD_ON, bias_command(3, LCD1621_COMS)};
        memcpy(board->presets, presets, sizeof presets);
        board->preset_count = sizeof presets;
    }
}
