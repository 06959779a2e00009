#include "source/capture/player.h"

typedef struct {
    Bench *bench;
    Findings *findings;
    bool is_plain; /* it has begun, and every pin is at 0 or 1 */
    Levels levels;
    lcd1621_time since; /* of the levels, unless they are plain */
} Player;

static bool has_pin(uint64_t lanes, lcd1621_pin pin) {
    return lanes >> pin & 1;
}

/* A simulator shows two drivers, or none that is known, as x. The bench has no such level. */
static void judge_unknown_levels(const Player *player, const Sample *sample) {
    const Levels *before = &player->levels, *now = &sample->levels;
    if (has_pin(before->unknown, LCD1621_DATA) && sample->time > player->since &&
        bench_state(player->bench)->data != LCD1621_RELEASED)
        findings_report(player->findings, UNKNOWN_WHILE_DRIVEN, player->since,
                        "DATA is x while the chip drives it, so the host drives it too");
    if (!has_pin(now->low, LCD1621_CS))
        return;
    if (has_pin(now->unknown, LCD1621_DATA) && has_pin(before->low & ~now->low, LCD1621_WR))
        findings_report(player->findings, UNKNOWN_LEVEL, sample->time,
                        "DATA is x at a rising /WR, and was taken as 1");
    if (has_pin(now->unknown & ~before->unknown, LCD1621_WR))
        findings_report(player->findings, UNKNOWN_LEVEL, sample->time,
                        "/WR is x within a transfer, and was taken as high");
}

static lcd1621_level level_of(const Levels *levels, lcd1621_pin pin) {
    return has_pin(levels->low, pin)                          ? LCD1621_LOW
           : has_pin(levels->floating | levels->unknown, pin) ? LCD1621_RELEASED
                                                              : LCD1621_HIGH;
}

static void set_all_pins(Bench *bench, const Levels *now) {
    lcd1621_level levels[LCD1621_INPUTS];
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++)
        levels[pin] = level_of(now, pin);
    bench_set_pins(bench, levels);
}

/* In pieces, so that the caller need not keep each sample in memory. */
static OUT_OF_LINE bool take_any_sample(Player *player, lcd1621_time time, uint64_t low,
                                        uint64_t floating, uint64_t unknown) {
    Sample sample = {time, {low, floating, unknown}};
    if (bench_is_halted(player->bench))
        return false;
    bench_run_until(player->bench, time);
    if (player->levels.unknown | unknown)
        judge_unknown_levels(player, &sample);
    set_all_pins(player->bench, &sample.levels);
    player->is_plain = !(floating | unknown);
    player->levels = sample.levels;
    player->since = time;
    return true;
}

/* Most samples only drive DATA or /WR to the other level, and need no sorting of their edges. A
 * bench that is halted ignores them. */
static inline bool take_sample(void *self, const Sample *sample) {
    Player *player = self;
    const Levels *now = &sample->levels;
    uint64_t low = now->low, changed = low ^ player->levels.low;
    if (!player->is_plain || now->floating || now->unknown ||
        changed & (1 << LCD1621_CS | 1 << LCD1621_RD))
        return take_any_sample(player, sample->time, low, now->floating, now->unknown);
    player->levels.low = low;
    bench_run_until(player->bench, sample->time);
    if (has_pin(changed, LCD1621_DATA))
        bench_set_pin(player->bench, LCD1621_DATA,
                      has_pin(low, LCD1621_DATA) ? LCD1621_LOW : LCD1621_HIGH);
    if (has_pin(changed, LCD1621_WR))
        bench_set_pin(player->bench, LCD1621_WR,
                      has_pin(low, LCD1621_WR) ? LCD1621_LOW : LCD1621_HIGH);
    return true;
}

HOT bool survey_play(const Survey *survey, Bench *bench, Findings *findings, Failure *failure) {
    Player player = {.bench = bench, .findings = findings};
    return tape_play(&survey->tape, take_sample, &player, failure);
}
