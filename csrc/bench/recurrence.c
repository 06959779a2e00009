#include "bench/inside.h"
#include "engine/ticks.h"

/* A mark may lie before the cycle, as when the watchdog has yet to time out. So it moves on, after
 * ever longer waits (Brent's method). */
enum { FIRST_PATIENCE = 32, PATIENCE_GROWTH = 8 };

static uint32_t source_hz(const Bench *bench) {
    return board_source_hz(&bench->board, &bench->state.settings);
}

static ScanCount scan_count(const Bench *bench) {
    return (ScanCount){ticks_by(bench->now, source_hz(bench)), bench->totals.frames};
}

/* Whole periods would leave it as it is, so it takes only the ticks that are left over. */
void recurrence_wake_rtl(Bench *bench) {
    const Recurrence *recurrence = &bench->recurrence;
    Engine *rtl = bench->engines[0];
    uint64_t tick = scan_count(bench).ticks;
    uint64_t owed = (tick - recurrence->rests_from_tick) % recurrence->period.ticks;
    for (lcd1621_time time = time_of_tick(tick - owed, source_hz(bench)); time < bench->now;)
        time = rtl->run(rtl, time, bench->now);
    rtl->may_have_changed = true;
    bench->pacer = 0;
}

static void move_mark(Bench *bench) {
    Recurrence *recurrence = &bench->recurrence;
    for (size_t i = 0; i < bench->engine_count; i++)
        bench->engines[i]->mark(bench->engines[i]);
    recurrence->mark = scan_count(bench);
    recurrence->half_slots = 0;
    recurrence->patience =
        recurrence->patience ? recurrence->patience * PATIENCE_GROWTH : FIRST_PATIENCE;
}

static bool engines_are_at_mark(const Bench *bench) {
    for (size_t i = 0; i < bench->engine_count; i++) {
        if (!bench->engines[i]->is_at_mark(bench->engines[i]))
            return false;
    }
    return true;
}

static void take_period(Bench *bench) {
    Recurrence *recurrence = &bench->recurrence;
    ScanCount now = scan_count(bench);
    recurrence->period =
        (ScanCount){now.ticks - recurrence->mark.ticks, now.frames - recurrence->mark.frames};
    recurrence->rests_from_tick = now.ticks;
    recurrence->rests_from = bench->now;
    bench->pacer = bench->engine_count - 1;
}

void recurrence_take_half_slot(Bench *bench) {
    Recurrence *recurrence = &bench->recurrence;
    if (recurrence->is_off || recurrence->period.ticks)
        return;
    if (recurrence->patience && engines_are_at_mark(bench))
        take_period(bench);
    else if (++recurrence->half_slots >= recurrence->patience)
        move_mark(bench);
}

static uint64_t fewer(uint64_t one, uint64_t other) {
    return one < other ? one : other;
}

static uint64_t periods_to_jump(const Bench *bench, lcd1621_time limit, uint64_t last_frame) {
    const ScanCount period = bench->recurrence.period, now = scan_count(bench);
    lcd1621_time horizon = watchers_horizon(&bench->watchers, bench->last_edge, bench->now, limit);
    uint64_t ticks = ticks_by(horizon, source_hz(bench)) - now.ticks;
    uint64_t frames = fewer(ticks * period.frames / period.ticks, last_frame - now.frames);
    return frames > FRAMES_AROUND_A_JUMP ? (frames - FRAMES_AROUND_A_JUMP) / period.frames : 0;
}

static void count_frames(Bench *bench, uint64_t frames) {
    BenchTotals *totals = &bench->totals;
    totals->frames += frames;
    if (!glass_is_driven(&bench->state.settings))
        return;
    totals->frames_checked += bench->engine_count > 1 ? frames : 0;
    totals->frames_steady += frames;
    totals->frames_by_recurrence += frames;
}

void recurrence_jump(Bench *bench, lcd1621_time limit, uint64_t last_frame) {
    const ScanCount period = bench->recurrence.period;
    if (!period.ticks || !period.frames || bench->halted)
        return;
    /* From the start of a frame, once each frame of the period has been held to the physics. */
    if (bench->meter.open.start != bench->now || !bench->meter.is_whole ||
        bench->recurrence.steady_frames < period.frames + FRAMES_AROUND_A_JUMP)
        return;
    uint64_t periods = periods_to_jump(bench, limit, last_frame);
    if (periods == 0)
        return;
    lcd1621_time landing =
        time_of_tick(scan_count(bench).ticks + periods * period.ticks, source_hz(bench));
    Engine *pacer = bench->engines[bench->pacer];
    if (pacer->next_change)
        pacer->run(pacer, bench->now, landing);
    bench->now = landing;
    frame_meter_jump(&bench->meter, landing, periods * period.frames);
    count_frames(bench, periods * period.frames);
}
