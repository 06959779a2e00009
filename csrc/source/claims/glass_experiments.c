#include "source/claims/experiments.h"

#include "lcd1621/private/part_row.h"

#include <stdlib.h>
#include <string.h>

static double volts_of(const Rig *rig, unsigned sixths) {
    return bench_board(rig->host.bench)->vlcd * sixths / LCD1621_FULL_SCALE;
}

static unsigned levels_with_dots_on_and_off(const Rig *rig) {
    host_write(&rig->host, 0, (const uint8_t[]){0x5}, 1);
    return rig_survey_frame(rig).levels;
}

bool bias_levels(Rig *rig) {
    unsigned levels = levels_with_dots_on_and_off(rig), stated = 0;
    for (unsigned sixths = 0; sixths <= LCD1621_FULL_SCALE; sixths++) {
        if (sixths * (unsigned)rig->claim->value % LCD1621_FULL_SCALE == 0)
            stated |= 1U << sixths;
        if (levels >> sixths & 1)
            rig_say(rig, "%s%.2f V", *rig->measured ? ", " : "", volts_of(rig, sixths));
    }
    return levels == stated;
}

bool lcd_supply(Rig *rig) {
    unsigned top = 0;
    for (unsigned levels = levels_with_dots_on_and_off(rig); levels > 1; levels >>= 1)
        top++;
    rig_say(rig, "the commons swing to %.2f V", volts_of(rig, top));
    return rig_agrees(rig, volts_of(rig, top), rig->claim->value);
}

static bool com0_at_bottom(const Pins *pins) {
    return pins->com[0] == 0;
}

bool drawn_levels(Rig *rig) {
    Bench *bench = rig->host.bench;
    unsigned long both = strtoul(rig->claim->nibbles, NULL, 16);
    host_write(&rig->host, 0, (const uint8_t[]){(uint8_t)(both >> 4), (uint8_t)(both & 15)}, 2);
    double half_slot = seconds_between(bench, com0_at_bottom, com0_at_top);
    await_edge(bench, com0_at_bottom);

    char levels[] = "........ ........";
    lcd1621_time quarter_slot = (lcd1621_time)(half_slot / 2 * (double)LCD1621_S);
    for (size_t half = 0; half < FRAME_MAX_HALVES; half++) {
        bench_wait(bench, quarter_slot);
        Pins pins = probe(bench);
        levels[half] = (char)('0' + pins.seg[0] / 2);
        levels[FRAME_MAX_HALVES + 1 + half] = (char)('0' + pins.seg[1] / 2);
        bench_wait(bench, quarter_slot);
    }
    rig_say(rig, "RAM %s gives SEG0 and SEG1 the levels %s", rig->claim->nibbles, levels);
    return strcmp(levels, rig->claim->levels) == 0;
}

static unsigned count_lit(const Survey *seen) {
    unsigned count = 0;
    for (unsigned dot = 0; dot < LCD1621_SEGS * LCD1621_COMS; dot++)
        count += seen->lit[dot / LCD1621_COMS] >> dot % LCD1621_COMS & 1U;
    return count;
}

bool dot_count(Rig *rig) {
    uint8_t nibbles[LCD1621_SEGS];
    memset(nibbles, 0xF, sizeof nibbles);
    host_write(&rig->host, 0, nibbles, sizeof nibbles);
    Survey seen = rig_survey_frame(rig);
    rig_say(rig, "%u dots can be lit", count_lit(&seen));
    return count_lit(&seen) == (unsigned)rig->claim->value;
}

bool ram_map(Rig *rig) {
    unsigned tried = 0, right = 0, coms = part_com_pins(bench_board(rig->host.bench)->part);
    for (unsigned address = 0; address < LCD1621_SEGS; address++) {
        for (unsigned com = 0; coms >> com & 1 && rig->claim->addresses >> address & 1; com++) {
            uint8_t dot = (uint8_t)(1U << com);
            host_write(&rig->host, address, &dot, 1);
            Survey seen = rig_survey_frame(rig);
            tried++;
            right += seen.lit[address] == dot && count_lit(&seen) == 1;
        }
        host_write(&rig->host, address, (const uint8_t[]){0}, 1);
    }
    rig_say(rig, "%u of %u bits light their own dot and no other", right, tried);
    return tried && right == tried;
}

bool ram_starts_clear(Rig *rig) {
    Survey seen = rig_survey_frame(rig);
    rig_say(rig, "%s, and %u dots are lit", activity_text(GLASS, seen.activity[GLASS]),
            count_lit(&seen));
    return seen.activity[GLASS] == RUNS && count_lit(&seen) == 0;
}
