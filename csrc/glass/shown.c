#include "glass/shown.h"

#include "lcd1621/private/part_row.h"

#include <string.h>

/* One update of the RAM can spoil two frames. After that, the mixture is what a person sees. */
enum { MIXED_FRAMES_LEFT_OUT = 2 };

static bool show(Shown *shown, const uint8_t lit[LCD1621_SEGS], lcd1621_time time) {
    if (memcmp(shown->lit, lit, LCD1621_SEGS) == 0)
        return false;
    memcpy(shown->lit, lit, LCD1621_SEGS);
    shown->since = time > shown->since ? time : shown->since;
    return true;
}

static bool is_dark(const Bench *bench) {
    return !glass_is_driven(&bench_state(bench)->settings) || !bench_is_ticking(bench);
}

static bool shows_ram_of(const Frame *frame, const lcd1621_state *state, const lcd1621_part *part) {
    unsigned scanned = ((1U << state->settings.commons) - 1) & part_com_pins(part);
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
        if (part->seg_pins >> seg & 1 && frame->lit[seg] != (state->ram[seg] & scanned))
            return false;
    }
    return true;
}

static bool is_mixed(const Frame *frame, const lcd1621_part *part) {
    for (unsigned half = 0; half < frame->halves; half++) {
        if (shows_ram_of(frame, &frame->half[half], part))
            return false;
    }
    return true;
}

bool shown_at_frame(Shown *shown, const Bench *bench, const Frame *frame) {
    shown->unsteady_frames = frame->steady ? 0 : shown->unsteady_frames + 1;
    if (is_dark(bench) || (!frame->steady && shown->unsteady_frames <= MIXED_FRAMES_LEFT_OUT &&
                           is_mixed(frame, bench_board(bench)->part)))
        return false;
    return show(shown, frame->lit, frame->steady ? frame->start : frame->end);
}

bool shown_at_change(Shown *shown, const Bench *bench, lcd1621_time time) {
    static const uint8_t BLANK[LCD1621_SEGS];
    if (!is_dark(bench))
        return false;
    shown->unsteady_frames = 0;
    return show(shown, BLANK, time);
}

bool shown_at_end(Shown *shown, const Bench *bench) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(bench, lit);
    return show(shown, lit, bench_now(bench));
}

void lit_by_ram(const lcd1621_part *part, const lcd1621_settings *settings,
                const uint8_t ram[LCD1621_SEGS], uint8_t lit[LCD1621_SEGS]) {
    unsigned scanned = glass_is_driven(settings) ? (1U << settings->commons) - 1 : 0;
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++)
        lit[seg] = (uint8_t)(ram[seg] & scanned & part_dots_at(part, seg));
}
