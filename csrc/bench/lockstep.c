/* Driving the bench: both engines take each event, and are compared after it. */
#include "bench/difference.h"
#include "bench/inside.h"
#include "bench/physics.h"

#include <string.h>

enum { STEPS_PER_PROGRESS = 512 };

static lcd1621_time earlier(lcd1621_time one, lcd1621_time other) {
    return one < other ? one : other;
}

static void count_mismatch(Bench *bench, const Mismatch *mismatch) {
    BenchTotals *totals = &bench->totals;
    if (totals->mismatches++ == 0) {
        totals->first_mismatch = *mismatch;
        totals->before_mismatch_count = decoder_recent(&bench->decoder, totals->before_mismatch);
    }
    NOTIFY(&bench->watchers, mismatch, mismatch);
}

/* One mismatch is one stretch in which the two differ. */
static void compare_engines(Bench *bench) {
    if (bench->engine_count < 2)
        return;
    const lcd1621_state *rtl = bench->engines[0]->state, *model = bench->engines[1]->state;
    bool was_diverged = bench->diverged;
    bench->diverged = memcmp(rtl, model, sizeof *model) != 0;
    if (bench->diverged && !was_diverged) {
        Mismatch mismatch = {bench->now, bench->meter.open.number, ""};
        describe_difference(&mismatch, rtl, model, bench->board.vlcd);
        count_mismatch(bench, &mismatch);
    }
    if (bench->diverged || was_diverged) {
        NOTIFY(&bench->watchers, diverged, bench->now);
    }
}

static void end_frame(Bench *bench, const Frame *frame) {
    BenchTotals *totals = &bench->totals;
    totals->frames++;
    if (glass_is_driven(&frame->half[frame->halves - 1].settings)) {
        totals->frames_checked += bench->engine_count > 1;
        totals->frames_steady += frame->steady;
        Mismatch mismatch = {frame->end, frame->number, ""};
        if (frame->steady && !physics_holds(frame, bench->board.part, &mismatch))
            count_mismatch(bench, &mismatch);
    }
    NOTIFY(&bench->watchers, frame, frame);
}

static bool announce_change(Bench *bench) {
    if (++bench->steps % STEPS_PER_PROGRESS == 0) {
        NOTIFY(&bench->watchers, progress, bench->now);
    }
    if (memcmp(&bench->state, bench->engines[0]->state, sizeof bench->state) == 0)
        return false;
    lcd1621_state before = bench->state;
    bench->state = *bench->engines[0]->state;
    NOTIFY(&bench->watchers, change, bench->now, &before, &bench->state);
    const Frame *frame = frame_meter_take(&bench->meter, bench->now, &before, &bench->state);
    if (frame)
        end_frame(bench, frame);
    return true;
}

void engines_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level) {
    for (size_t i = 0; i < bench->engine_count; i++)
        bench->engines[i]->set_pin(bench->engines[i], pin, level);
}

/* While the engines differ, the decoder cannot agree with both, and that is counted already. */
static void compare_decoder(Bench *bench) {
    Mismatch mismatch;
    *mismatch.text = '\0';
    if (echo_agrees(bench->echo, &mismatch) || bench->diverged)
        return;
    mismatch.time = bench->now;
    mismatch.frame = bench->meter.open.number;
    count_mismatch(bench, &mismatch);
}

void bench_set_pin(Bench *bench, lcd1621_pin pin, lcd1621_level level) {
    lcd1621_level was = bench->host[pin];
    if (level == was || bench->halted)
        return;
    /* The engines see a /RD that the part lacks, and so show that they ignore it. */
    bench->host[pin] = level;
    engines_set_pin(bench, pin, level);
    announce_change(bench);
    if (pin != LCD1621_RD || (bench->board.part->pins & LCD1621_HAS_RD)) {
        PinEvent event = {bench->now, pin, level, was == LCD1621_LOW, level == LCD1621_LOW};
        NOTIFY(&bench->watchers, pin, &event);
        decoder_take(&bench->decoder, &event, bench->host[LCD1621_DATA] != LCD1621_LOW,
                     bench->state.data);
    }
    compare_engines(bench);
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

static void run_engines(Bench *bench, lcd1621_time limit) {
    for (size_t i = 0; i < bench->engine_count; i++)
        limit = bench->engines[i]->run(bench->engines[i], bench->now, limit);
    bench->now = limit;
}

/* Goes to the first change of either engine, so that neither can change unseen. */
static bool step(Bench *bench, lcd1621_time limit) {
    for (size_t i = 0; i < bench->engine_count; i++) {
        if (bench->engines[i]->next_change)
            limit = earlier(limit, bench->engines[i]->next_change(bench->engines[i]));
    }
    run_engines(bench, limit);
    bool changed = announce_change(bench);
    compare_engines(bench);
    return changed;
}

bool bench_run_to_change(Bench *bench, lcd1621_time limit) {
    limit = earlier(limit, LCD1621_TIME_LIMIT);
    while (bench->now < limit && !bench->halted) {
        if (step(bench, limit))
            return true;
    }
    return false;
}

static lcd1621_time frame_time(const Bench *bench) {
    return board_frame_time(&bench->board, &bench->state.settings);
}

static lcd1621_time after_frames(const Bench *bench, uint64_t count) {
    lcd1621_time frame = frame_time(bench);
    return bench->now + (count < (uint64_t)(LCD1621_TIME_LIMIT / frame)
                             ? (lcd1621_time)count * frame
                             : LCD1621_TIME_LIMIT);
}

/* The scan must be running. */
static void step_frames(Bench *bench, uint64_t count) {
    const Frame *open = &bench->meter.open;
    bool at_start = open->start == bench->now && open->steady && bench->meter.is_whole;
    uint64_t last = bench->totals.frames + count + (!at_start && bench->meter.is_whole);
    lcd1621_time deadline = after_frames(bench, count + 2); /* for an RTL whose scan is stuck */
    while (bench->totals.frames < last && bench_run_to_change(bench, deadline))
        ;
}

/* One engine has nothing to be compared with, and each steady frame equals the one before. */
static bool engine_can_jump(const Bench *bench) {
    return bench->engine_count == 1 && bench->engines[0]->next_change;
}

static bool may_jump(const Bench *bench, uint64_t frames) {
    enum { SHORTEST_JUMP = 1000 };
    return engine_can_jump(bench) && frames >= SHORTEST_JUMP && bench_is_ticking(bench) &&
           !watchers_need_every_change(&bench->watchers);
}

/* The model checks a few frames at the start of a long wait, and leaves the last few to check. */
static void jump_towards(Bench *bench, lcd1621_time time) {
    enum { FRAMES_AT_EACH_END = 4 };
    lcd1621_time frame = frame_time(bench);
    if (!may_jump(bench, (uint64_t)((time - bench->now) / frame)))
        return;
    step_frames(bench, FRAMES_AT_EACH_END);
    if (bench->halted)
        return;
    run_engines(bench, time - FRAMES_AT_EACH_END * frame);
    frame_meter_skip(&bench->meter);
    announce_change(bench);
    frame_meter_skip(&bench->meter); /* even if the jump landed in a first half slot */
}

void bench_run_until(Bench *bench, lcd1621_time time) {
    time = earlier(time, LCD1621_TIME_LIMIT);
    if (engine_can_jump(bench) && time > bench->now + LCD1621_MS)
        jump_towards(bench, time);
    while (bench->now < time && !bench->halted)
        step(bench, time);
}

void bench_wait(Bench *bench, lcd1621_time span) {
    bench_run_until(bench, bench->now + earlier(span, LCD1621_TIME_LIMIT));
}

/* Runs exactly `count` frames, three or more. A frame's nominal time is up to 1 ps short, so the
 * jump aims at the middle of the last frame but one. */
static void jump_frames(Bench *bench, uint64_t count) {
    step_frames(bench, 1);
    bench_run_until(bench, after_frames(bench, count - 2) - frame_time(bench) / 2);
    step_frames(bench, 1);
}

void bench_run_frames(Bench *bench, uint64_t count) {
    enum { LONGEST_JUMP = 1000000 }; /* 1 us of drift, in a frame of 25 us or more */
    while (may_jump(bench, count) && !bench->halted && bench->now < LCD1621_TIME_LIMIT) {
        uint64_t some = count < LONGEST_JUMP ? count : LONGEST_JUMP;
        jump_frames(bench, some);
        count -= some;
    }
    if (bench_is_ticking(bench) && count > 0)
        step_frames(bench, count);
    else
        bench_run_until(bench, after_frames(bench, count));
}

void bench_halt(Bench *bench) {
    bench->halted = true;
}

void bench_finish(Bench *bench) {
    compare_engines(bench);
    NOTIFY(&bench->watchers, finish, bench->now);
}
