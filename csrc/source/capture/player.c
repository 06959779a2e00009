#include "source/capture/player.h"

typedef struct {
    Bench *bench;
    Findings *findings;
    bool is_plain; /* it has begun, and every pin is at 0 or 1 */
    Levels levels;
    lcd1621_time since;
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

static OUT_OF_LINE void take_any_sample(Player *player, Sample sample) {
    const Levels *now = &sample.levels;
    if (player->levels.unknown | now->unknown)
        judge_unknown_levels(player, &sample);
    set_all_pins(player->bench, now);
    player->is_plain = !(now->floating | now->unknown);
    player->levels = *now;
}

/* Most samples only drive DATA or /WR to the other level, and need no sorting of their edges. */
static inline bool take_sample(void *self, const Sample *sample) {
    Player *player = self;
    uint64_t low = sample->levels.low, changed = low ^ player->levels.low;
    bench_run_until(player->bench, sample->time);
    if (!player->is_plain || sample->levels.floating || sample->levels.unknown ||
        has_pin(changed, LCD1621_CS) || has_pin(changed, LCD1621_RD)) {
        take_any_sample(player, *sample);
    } else {
        player->levels.low = low;
        if (has_pin(changed, LCD1621_DATA))
            bench_set_pin(player->bench, LCD1621_DATA,
                          has_pin(low, LCD1621_DATA) ? LCD1621_LOW : LCD1621_HIGH);
        if (has_pin(changed, LCD1621_WR))
            bench_set_pin(player->bench, LCD1621_WR,
                          has_pin(low, LCD1621_WR) ? LCD1621_LOW : LCD1621_HIGH);
    }
    player->since = sample->time;
    return !bench_is_halted(player->bench);
}

HOT bool survey_play(const Survey *survey, Bench *bench, Findings *findings, Failure *failure) {
    Player player = {.bench = bench, .findings = findings};
    return tape_play(&survey->tape, take_sample, &player, failure);
}
