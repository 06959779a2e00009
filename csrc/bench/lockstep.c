/* Driving the bench: both engines take each event, and are compared after it. */
#include "bench/difference.h"
#include "bench/inside.h"
#include "bench/physics.h"

#include <string.h>

enum { STEPS_PER_PROGRESS = 512 };

static lcd1621_time earlier(lcd1621_time one, lcd1621_time other) {
    return one < other ? one : other;
}

static bool states_differ(const lcd1621_state *one, const lcd1621_state *other) {
    return memcmp(one, other, sizeof *one) != 0;
}

static void count_mismatch(Bench *bench, const Mismatch *mismatch) {
    BenchTotals *totals = &bench->totals;
    recurrence_forget(bench);
    if (totals->mismatches++ == 0) {
        totals->first_mismatch = *mismatch;
        totals->before_mismatch_count = decoder_recent(&bench->decoder, totals->before_mismatch);
    }
    NOTIFY(&bench->watchers, mismatch, mismatch);
}

/* One mismatch is one stretch in which the two differ. */
static OUT_OF_LINE void take_divergence(Bench *bench, bool are_apart) {
    bool was_diverged = bench->diverged;
    bench->diverged = are_apart;
    bench->echo_is_due = true;
    recurrence_forget(bench);
    if (!was_diverged) {
        Mismatch mismatch = {bench->now, bench->meter.open.number, ""};
        describe_difference(&mismatch, bench->engines[0]->state, bench->engines[1]->state,
                            bench->board.vlcd);
        count_mismatch(bench, &mismatch);
    }
    NOTIFY(&bench->watchers, diverged, bench->now);
}

static inline void compare_engines(Bench *bench) {
    if (bench->engine_count - bench->pacer < 2)
        return;
    bool are_apart = states_differ(bench->engines[0]->state, bench->engines[1]->state);
    if (are_apart || bench->diverged)
        take_divergence(bench, are_apart);
}

static void end_frame(Bench *bench, const Frame *frame) {
    BenchTotals *totals = &bench->totals;
    Recurrence *recurrence = &bench->recurrence;
    totals->frames++;
    recurrence->steady_frames = frame->steady ? recurrence->steady_frames + 1 : 0;
    bool is_known_to_hold = bench->physics_held && bench->meter.last_was_repeat;
    bench->physics_held = false;
    if (glass_is_driven(&frame->half[frame->halves - 1].settings)) {
        totals->frames_checked += bench->engine_count > 1;
        totals->frames_steady += frame->steady;
        totals->frames_by_recurrence += rtl_rests(bench) && frame->start >= recurrence->rests_from;
        Mismatch mismatch = {frame->end, frame->number, ""};
        bench->physics_held = frame->steady && (is_known_to_hold ||
                                                physics_holds(frame, bench->board.part, &mismatch));
        if (frame->steady && !bench->physics_held)
            count_mismatch(bench, &mismatch);
    }
    NOTIFY(&bench->watchers, frame, frame);
}

static HOT void take_change(Bench *bench, const lcd1621_state *present) {
    lcd1621_state before = bench->state;
    bench->state = *present;
    bench->echo_is_due = true;
    NOTIFY(&bench->watchers, change, bench->now, &before, &bench->state);
    const Frame *frame = frame_meter_take(&bench->meter, bench->now, &before, present);
    if (frame)
        end_frame(bench, frame);
}

static inline void pace_progress(Bench *bench) {
    if (++bench->steps % STEPS_PER_PROGRESS == 0) {
        NOTIFY(&bench->watchers, progress, bench->now);
    }
}

static inline bool announce_change(Bench *bench, Engine *pacer) {
    pacer->may_have_changed = false;
    /* Most changes are of the half slot, and reading all of a state just written is slow. */
    if (bench->state.half_slot == pacer->state->half_slot &&
        !states_differ(&bench->state, pacer->state))
        return false;
    take_change(bench, pacer->state);
    return true;
}

/* While the engines differ, the decoder cannot agree with both, and that is counted already. */
static HOT OUT_OF_LINE void compare_decoder(Bench *bench) {
    Mismatch mismatch;
    *mismatch.text = '\0';
    bool agrees = echo_agrees(bench->echo, &mismatch);
    bench->echo_is_due = echo_differs(bench->echo);
    if (agrees || bench->diverged)
        return;
    mismatch.time = bench->now;
    mismatch.frame = bench->meter.open.number;
    count_mismatch(bench, &mismatch);
}

HOT void bench_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level) {
    lcd1621_level was = bench->host[pin];
    if (level == was || bench->halted)
        return;
    recurrence_forget(bench);
    /* The engines see a /RD that the part lacks, and so show that they ignore it. */
    bench->host[pin] = level;
    bench->last_edge = bench->now;
    engines_set_pin(bench, pin, level);
    if (bench->engines[0]->may_have_changed)
        announce_change(bench, bench->engines[0]);
    if (pin != LCD1621_RD || (bench->board.part->pins & LCD1621_HAS_RD)) {
        PinEvent event = {bench->now, pin, level, was == LCD1621_LOW, level == LCD1621_LOW};
        /* With a call of its own for each watcher, the processor foresees where each goes. */
#pragma GCC unroll 10
        NOTIFY(&bench->watchers, pin, &event);
        decoder_take(&bench->decoder, &event, bench->host[LCD1621_DATA] != LCD1621_LOW,
                     bench->state.data);
    }
    compare_engines(bench);
    if (bench->echo_is_due)
        compare_decoder(bench);
}

void bench_set_pins(Bench *bench, const lcd1621_level levels[LCD1621_INPUTS]) {
    static const lcd1621_pin ORDER[] = {LCD1621_DATA, LCD1621_WR, LCD1621_RD, LCD1621_CS};
    if (levels[LCD1621_CS] == LCD1621_LOW)
        bench_set_pin(bench, LCD1621_CS, LCD1621_LOW);
    for (size_t i = 0; i < COUNT_OF(ORDER); i++) {
        if (levels[ORDER[i]] != bench->host[ORDER[i]])
            bench_set_pin(bench, ORDER[i], levels[ORDER[i]]);
    }
}

static OUT_OF_LINE bool look_after_step(Bench *bench, Engine *pacer) {
    uint8_t half_slot = bench->state.half_slot;
    bool changed = announce_change(bench, pacer);
    compare_engines(bench);
    if (bench->state.half_slot != half_slot && !bench->diverged)
        recurrence_take_half_slot(bench);
    return changed;
}

/* Goes to the first change of either engine, so that neither can change unseen. */
static ALWAYS_INLINE bool step(Bench *bench, lcd1621_time limit) {
    Engine *pacer = bench->engines[bench->pacer], *last = bench->engines[bench->engine_count - 1];
    lcd1621_time foreseen = last->next_change ? *last->next_change : LCD1621_NEVER;
    limit = pacer->run(pacer, bench->now, earlier(limit, foreseen));
    if (last != pacer)
        last->run(last, bench->now, limit);
    bench->now = limit;
    pace_progress(bench);
    return (pacer->may_have_changed || limit == foreseen || bench->diverged) &&
           look_after_step(bench, pacer);
}

bool bench_run_to_change(Bench *bench, lcd1621_time limit) {
    limit = earlier(limit, LCD1621_TIME_LIMIT);
    while (bench->now < limit && !bench->halted) {
        if (step(bench, limit))
            return true;
    }
    return false;
}

/* To that time or that count of frames, whichever comes first. */
static ALWAYS_INLINE void run_to(Bench *bench, lcd1621_time time, uint64_t last_frame) {
    time = earlier(time, LCD1621_TIME_LIMIT);
    while (bench->now < time && bench->totals.frames < last_frame && !bench->halted) {
        if (step(bench, time) && bench->recurrence.period.ticks)
            recurrence_jump(bench, time, last_frame);
    }
}

HOT void bench_run_until(Bench *bench, lcd1621_time time) {
    run_to(bench, time, UINT64_MAX);
}

void bench_wait(Bench *bench, lcd1621_time span) {
    bench_run_until(bench, bench->now + earlier(span, LCD1621_TIME_LIMIT));
}

static lcd1621_time after(const Bench *bench, uint64_t count, lcd1621_time each) {
    return bench->now + (count < (uint64_t)(LCD1621_TIME_LIMIT / each) ? (lcd1621_time)count * each
                                                                       : LCD1621_TIME_LIMIT);
}

void bench_run_frames(Bench *bench, uint64_t count) {
    lcd1621_time frame = board_frame_time(&bench->board, &bench->state.settings);
    if (!bench_is_ticking(bench) || count == 0) {
        bench_run_until(bench, after(bench, count, frame));
        return;
    }
    const Frame *open = &bench->meter.open;
    bool at_start = open->start == bench->now && open->steady && bench->meter.is_whole;
    uint64_t last = bench->totals.frames + count + (!at_start && bench->meter.is_whole);
    /* The time is for an RTL whose scan is stuck. A nominal frame is up to 1 ps short. */
    run_to(bench, after(bench, count + 2, frame + 1), last);
}

void bench_halt(Bench *bench) {
    bench->halted = true;
}

void bench_end_input(Bench *bench) {
    bench->input_end = bench->now;
}

void bench_finish(Bench *bench) {
    recurrence_forget(bench);
    compare_engines(bench);
    NOTIFY(&bench->watchers, finish, bench->now);
}
