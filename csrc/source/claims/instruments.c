#include "source/claims/instruments.h"

#include "base/units.h"
#include "lcd1621/private/part_row.h"
#include "source/vector/values.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PATIENCE (10 * LCD1621_S)

Pins probe(const Bench *bench) {
    const lcd1621_state *state = bench_state(bench);
    Pins pins = {.data = (lcd1621_level)state->data,
                 .irq_low = state->irq_low,
                 .bz = state->bz,
                 .bz_n = state->bz_n,
                 .osco_running = state->osco_running};
    memcpy(pins.com, state->com, sizeof pins.com);
    memcpy(pins.seg, state->seg, sizeof pins.seg);
    return pins;
}

bool send_commands(const Host *host, const char *commands) {
    if (!*commands)
        return true;
    char line[200];
    snprintf(line, sizeof line, "%s", commands);
    Words words = words_of(line);
    Statement list = {.kind = DO_COMMAND};
    if (!parse_commands(&list, &words, &(Failure){""}))
        return false;
    host_command(host, list.items, list.count);
    return true;
}

bool com0_at_top(const Pins *pins) {
    return pins->com[0] == LCD1621_FULL_SCALE;
}

bool com1_at_top(const Pins *pins) {
    return pins->com[1] == LCD1621_FULL_SCALE;
}

bool bz_high(const Pins *pins) {
    return pins->bz;
}

bool irq_low(const Pins *pins) {
    return pins->irq_low;
}

lcd1621_time await_edge(Bench *bench, Trigger *trigger) {
    lcd1621_time limit = bench_now(bench) + PATIENCE;
    Pins pins = probe(bench);
    for (bool before = trigger(&pins); bench_run_to_change(bench, limit); before = trigger(&pins)) {
        pins = probe(bench);
        if (!before && trigger(&pins))
            return bench_now(bench);
    }
    return LCD1621_NEVER;
}

double seconds_between(Bench *bench, Trigger *start, Trigger *stop) {
    lcd1621_time from = await_edge(bench, start);
    lcd1621_time to = from == LCD1621_NEVER ? from : await_edge(bench, stop);
    return to == LCD1621_NEVER ? 0 : seconds_of(to - from);
}

/* A number that is 0 at rest, and changes when the group does. The commons stand for the glass. */
static unsigned group_value(const Pins *pins, PinGroup group) {
    unsigned value = 0;
    switch (group) {
    case GLASS:
        for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
            value |= pins->seg[seg] != 0;
        for (size_t com = 0; com < LCD1621_COMS; com++)
            value = value << 3 | pins->com[com];
        return value;
    case BUZZER:
        return pins->bz;
    case BUZZER_PAIR:
        return 2U * pins->bz + pins->bz_n;
    case IRQ:
        return pins->irq_low;
    default:
        return pins->osco_running;
    }
}

static void note_glass(Survey *seen, const Pins *pins, const lcd1621_part *part) {
    for (unsigned com = 0; com < LCD1621_COMS; com++) {
        for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
            if (!(part_dots_at(part, seg) >> com & 1))
                continue;
            seen->levels |= 1U << pins->com[com] | 1U << pins->seg[seg];
            if (abs(pins->com[com] - pins->seg[seg]) == LCD1621_FULL_SCALE)
                seen->lit[seg] |= (uint8_t)(1U << com);
        }
    }
}

static Activity activity_of(unsigned first, unsigned changes) {
    if (changes == 0)
        return first ? HOLDS : RESTS;
    if (changes == 1 && !first)
        return TURNS_ON;
    return changes >= 4 ? RUNS : ERRATIC;
}

Survey survey(Bench *bench, lcd1621_time span) {
    lcd1621_time end = bench_now(bench) + span;
    Survey seen = {0};
    Pins first = probe(bench), before = first;
    unsigned changes[PIN_GROUPS] = {0};
    bool always_opposite = true;
    do {
        Pins pins = probe(bench);
        note_glass(&seen, &pins, bench_board(bench)->part);
        always_opposite &= pins.bz != pins.bz_n;
        for (PinGroup group = 0; group < PIN_GROUPS; group++)
            changes[group] += group_value(&pins, group) != group_value(&before, group);
        before = pins;
    } while (bench_run_to_change(bench, end));

    for (PinGroup group = 0; group < PIN_GROUPS; group++)
        seen.activity[group] = activity_of(group_value(&first, group), changes[group]);
    if (seen.activity[BUZZER_PAIR] == RUNS && !always_opposite)
        seen.activity[BUZZER_PAIR] = ERRATIC;
    if (seen.activity[OSCO] == HOLDS) /* the bench shows whether it runs, not each of its ticks */
        seen.activity[OSCO] = RUNS;
    return seen;
}

const char *activity_text(PinGroup group, Activity activity) {
    static const char *const TEXTS[PIN_GROUPS][ERRATIC + 1] = {
        [GLASS] = {"COM and SEG stay at 0 V", "COM and SEG are frozen", "COM and SEG change once",
                   "the glass is scanned", "the scan is erratic"},
        [BUZZER] = {"BZ stays low", "BZ stays high", "BZ rises once", "BZ sounds", "BZ is erratic"},
        [BUZZER_PAIR] = {"BZ and /BZ stay low", "BZ or /BZ stays high", "BZ or /BZ rises once",
                         "BZ and /BZ sound in antiphase", "BZ and /BZ are not in antiphase"},
        [IRQ] = {"/IRQ stays released", "/IRQ stays low", "/IRQ is released, then falls",
                 "/IRQ toggles", "/IRQ is erratic"},
        [OSCO] = {"OSCO stays low", "OSCO stays high", "OSCO starts", "OSCO runs",
                  "OSCO is erratic"},
    };
    return TEXTS[group][activity];
}
