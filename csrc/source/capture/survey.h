/* Reading a whole capture before it is played: this refuses a bad file before anything runs, and
 * learns all that must be known at time 0. */
#ifndef CAPTURE_SURVEY_H
#define CAPTURE_SURVEY_H

#include "check/start_up.h"
#include "engine/board.h"
#include "source/capture/gaps.h"
#include "source/capture/pins.h"
#include "source/capture/sampling.h"
#include "source/capture/tape.h"
#include "source/capture/volts.h"

typedef struct {
    PinChoice pins;
    PinChoice better_pins;            /* if those give no sound transfer, and these do */
    TwoLevels levels[LCD1621_INPUTS]; /* with no samples unless the pin's channel is in volts */
    ScanFacts facts;
    Gaps gaps;
    bool is_rounded; /* times were rounded until pulses merged, so the rows' order counts */
    bool starts_low[LCD1621_INPUTS];
    bool was_triggered;      /* /CS is low in the first sample, and is taken to fall there */
    uint64_t skipped_clocks; /* while it is low at the start, if not */
    lcd1621_time end;        /* of the last edge on a pin */
    uint64_t edges, data_edges;
    uint64_t taken_clocks, unselected_clocks; /* rises of /WR in a transfer; with /CS high */
    uint64_t transfers, known_transfers, whole_transfers, broken_transfers,
        scraps;     /* see Follower */
    uint64_t races; /* DATA changed in the sample in which /WR rose */
    bool ends_in_transfer;
    Sampling sampling;
    lcd1621_time sample_period; /* 0 if the times are taken as exact */
    StartUp start_up;
    Tape tape;
} Survey;

/* `given_pins` is the text of --pins, or null. Call survey_free whatever the result. */
bool survey_capture(Survey *survey, Capture *capture, const char *given_pins,
                    const lcd1621_part *part, Failure *failure);
void survey_free(Survey *survey);

/* Tells the board how the capture starts and was sampled. */
void survey_fit_board(const Survey *survey, Board *board);

#endif
