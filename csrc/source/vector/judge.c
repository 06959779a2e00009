/* Expectations. */
#include "base/append.h"
#include "base/units.h"
#include "source/vector/player.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

void judge(Player *player, bool holds, const char *format, ...) {
    if (bench_is_halted(player->host.bench))
        return;
    player->expectations++;
    if (holds)
        return;
    char what[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    Failure message;
    failure_set_at(&message, player->name, player->line, "at %s, %s",
                   time_text(bench_now(player->host.bench)).text, what);
    player->unmet(player->unmet_self, message.text);
}

void judge_items(Player *player, const char *what, const uint8_t *got, const uint8_t *expected,
                 size_t count, const char *letters) {
    enum { SHOWN = 32 };
    size_t wrong = 0;
    bool expects_any = false;
    for (; wrong < count && (expected[wrong] == ANY_ITEM || expected[wrong] == got[wrong]); wrong++)
        expects_any |= expected[wrong] != ANY_ITEM;
    if (wrong == count && !expects_any)
        return;
    size_t first = wrong < count ? wrong / SHOWN * SHOWN : 0;
    char got_text[SHOWN + 1] = "";
    char expected_text[SHOWN + 1] = "";
    for (size_t i = first; i < count && i < first + SHOWN; i++) {
        got_text[i - first] = letters[got[i]];
        expected_text[i - first] = (char)(expected[i] == ANY_ITEM ? '?' : letters[expected[i]]);
    }
    char skipped[40] = "";
    if (first)
        APPEND(skipped, " after the first %zu", first);
    judge(player, wrong == count, "%s%s: got %s, expected %s", what, skipped, got_text,
          expected_text);
}

static void judge_dots(Player *player, const Statement *statement, const char *name,
                       const uint8_t dots[LCD1621_SEGS], const char *remark) {
    char what[100] = "";
    APPEND(what, "%s from address %u%s", name, statement->number, remark);
    judge_items(player, what, dots + statement->number, statement->items, statement->count,
                HEX_LETTERS);
}

static void expect_ram(Player *player, const Statement *statement) {
    judge_dots(player, statement, "RAM", bench_state(player->host.bench)->ram, "");
}

/* Whether the glass is being scanned with a picture that the last frame did not end with. */
static bool picture_is_new(const Bench *bench) {
    const lcd1621_state *now = bench_state(bench);
    const Frame *frame = bench_last_frame(bench);
    if (!now->settings.lcd_on || !bench_is_ticking(bench))
        return false;
    if (!frame)
        return true;
    const lcd1621_state *then = &frame->half[frame->halves - 1];
    return !then->settings.lcd_on || then->settings.commons != now->settings.commons ||
           memcmp(then->ram, now->ram, sizeof now->ram) != 0;
}

static void expect_lit(Player *player, const Statement *statement) {
    const Bench *bench = player->host.bench;
    if (picture_is_new(bench)) {
        judge(player, false,
              "no frame has ended since the picture changed: put 'wait 1 frame' first");
        return;
    }
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(bench, lit);
    bool is_steady = bench_last_frame(bench) && bench_last_frame(bench)->steady;
    judge_dots(player, statement, "lit dots", lit,
               is_steady ? "" : " (there has not just been a steady frame)");
}

static unsigned level_of(const lcd1621_state *state, unsigned pin) {
    return pin >= FIRST_COM_PIN ? state->com[pin - FIRST_COM_PIN] : state->seg[pin];
}

static UnitText lcd_pin_text(unsigned pin) {
    UnitText name = {""};
    APPEND(name.text, "%s%u", pin >= FIRST_COM_PIN ? "COM" : "SEG", pin % FIRST_COM_PIN);
    return name;
}

static void expect_level(Player *player, const Statement *statement) {
    unsigned level = level_of(bench_state(player->host.bench), statement->number);
    judge(player, level == statement->value, "%s is at %s of VLCD, expected %s",
          lcd_pin_text(statement->number).text, level_text(level).text,
          level_text(statement->value).text);
}

static void expect_levels(Player *player, const Statement *statement) {
    const Frame *frame = bench_last_frame(player->host.bench);
    if (!frame) {
        judge(player, false, "no frame has ended yet");
    } else if (frame->halves != statement->count) {
        judge(player, false, "the last frame had %u half slots, expected %zu", frame->halves,
              statement->count);
    } else {
        uint8_t steps[FRAME_MAX_HALVES];
        for (unsigned i = 0; i < frame->halves; i++)
            steps[i] = (uint8_t)(level_of(&frame->half[i], statement->number) *
                                 frame->half[i].settings.bias / LCD1621_FULL_SCALE);
        judge_items(player, lcd_pin_text(statement->number).text, steps, statement->items,
                    statement->count, "0123");
    }
}

static unsigned value_of(const lcd1621_state *state, Output output) {
    const unsigned values[] = {state->data, state->irq_low,      state->bz,
                               state->bz_n, state->osco_running, state->half_slot == 0};
    return values[output];
}

static void expect_output(Player *player, const Statement *statement) {
    Output output = statement->number;
    unsigned value = value_of(bench_state(player->host.bench), output);
    judge(player, value == statement->value, "%s is %s, expected %s", OUTPUT_NAMES[output],
          OUTPUT_VALUES[output][value], OUTPUT_VALUES[output][statement->value]);
}

static bool run_to_onset(Bench *bench, Output output, lcd1621_time deadline) {
    for (bool was = value_of(bench_state(bench), output); bench_run_to_change(bench, deadline);) {
        bool is = value_of(bench_state(bench), output);
        if (is && !was)
            return true;
        was = is;
    }
    return false;
}

static void expect_frequency(Player *player, const Statement *statement) {
    Bench *bench = player->host.bench;
    Output output = statement->number;
    lcd1621_time deadline = bench_now(bench) + llround(3 * (double)LCD1621_S / statement->hz);
    bool starts = run_to_onset(bench, output, deadline);
    lcd1621_time start = bench_now(bench);
    if (!starts || !run_to_onset(bench, output, deadline)) {
        judge(player, false, "%s has no whole period in three periods of the expected %s",
              OUTPUT_NAMES[output], frequency_text(statement->hz).text);
        return;
    }
    double hz = 1 / seconds_of(bench_now(bench) - start);
    judge(player, fabs(hz / statement->hz - 1) <= 0.001, "%s runs at %s, expected %s",
          OUTPUT_NAMES[output], frequency_text(hz).text, frequency_text(statement->hz).text);
}

static bool is_near(double got, double expected) {
    return fabs(got - expected) <= 0.01 * expected;
}

static void expect_current(Player *player, const Statement *statement) {
    static const char *const BOUNDS[] = {"", "below ", "above "};
    bool is_average = statement->number;
    double got = (is_average ? supply_average : supply_now)(&player->supply).typical;
    const bool holds[] = {is_near(got, statement->amount), (got < statement->amount),
                          (got > statement->amount)};
    judge(player, holds[statement->value], "the %ssupply current is %s, expected %s%s",
          is_average ? "average " : "", current_text(got).text, BOUNDS[statement->value],
          current_text(statement->amount).text);
}

static void expect_vlcd(Player *player, const Statement *statement) {
    const Bench *bench = player->host.bench;
    double got = board_vlcd(bench_board(bench), &bench_state(bench)->settings);
    judge(player, is_near(got, statement->amount), "VLCD is %s, expected %s", volts_text(got).text,
          volts_text(statement->amount).text);
}

/* There are far fewer rules than places, so with repeats left out there is always room. */
static void expect_finding(Player *player, const Statement *statement) {
    for (size_t i = 0; i < player->finding_count; i++) {
        const ExpectedFinding *known = &player->findings[i];
        if (strcmp(known->rule, statement->rule) == 0 && known->present == statement->value)
            return;
    }
    player->findings[player->finding_count++] =
        (ExpectedFinding){statement->rule, statement->value, player->line};
}

void judge_findings(Player *player, const Findings *findings) {
    uint64_t last_line = player->line;
    for (size_t i = 0; i < player->finding_count; i++) {
        const ExpectedFinding *expected = &player->findings[i];
        bool present = findings_named(findings, expected->rule);
        player->line = expected->line;
        judge(player,
              present == expected->present || findings_is_left_open(findings, expected->rule),
              "the run has %s finding %s", present ? "the" : "no", expected->rule);
    }
    player->line = last_line;
}

void play_expectation(Player *player, const Statement *statement) {
    static void (*const BY_KIND[])(Player *, const Statement *) = {
        [EXPECT_RAM] = expect_ram,         [EXPECT_LIT] = expect_lit,
        [EXPECT_LEVEL] = expect_level,     [EXPECT_LEVELS] = expect_levels,
        [EXPECT_OUTPUT] = expect_output,   [EXPECT_FREQUENCY] = expect_frequency,
        [EXPECT_CURRENT] = expect_current, [EXPECT_VLCD] = expect_vlcd,
        [EXPECT_FINDING] = expect_finding,
    };
    BY_KIND[statement->kind](player, statement);
}
