#include "output/wave/highlights.h"

#include <string.h>

/* As much as stays legible in one window. */
enum { CLOCKS_IN_SIGHT = 42, IRQ_EDGES_IN_SIGHT = 6, TONE_EDGES_IN_SIGHT = 40 };

#define BURST_GAP (2 * LCD1621_MS)

static void extend(Stretch *stretch, lcd1621_time start, lcd1621_time end) {
    if (stretch->end == 0)
        stretch->start = start;
    stretch->end = end;
}

void highlights_take_transfer(Highlights *highlights, const Transfer *transfer) {
    Stretch *seen = &highlights->transfers;
    uint64_t clocks = transfer->wr_clocks + transfer->rd_clocks;
    lcd1621_time length = transfer->end - transfer->start;
    if (transfer->number == 0 || clocks == 0)
        return;
    if (!highlights->clock_time && clocks >= 3)
        highlights->clock_time = length / (int64_t)clocks;
    highlights->clocks += clocks;
    if (seen->end == 0 && clocks > CLOCKS_IN_SIGHT)
        extend(seen, transfer->start, transfer->start + length / (int64_t)clocks * CLOCKS_IN_SIGHT);
    else if (seen->end == 0 || (highlights->clocks <= CLOCKS_IN_SIGHT &&
                                transfer->start - seen->end < seen->end - seen->start))
        extend(seen, transfer->start, transfer->end);
}

void highlights_take_frame(Highlights *highlights, const Frame *frame) {
    if (!frame->steady || !glass_is_driven(&frame->half[0].settings))
        return;
    if (frame->start != highlights->frames.end)
        highlights->frames.start = frame->start;
    highlights->frames.end = frame->end;
    highlights->frame_time = frame->end - frame->start;
    memcpy(highlights->lit, frame->lit, sizeof highlights->lit);
}

void highlights_take_change(Highlights *highlights, lcd1621_time time, const lcd1621_state *before,
                            const lcd1621_state *now) {
    if (memcmp(before->ram, now->ram, sizeof now->ram) != 0) {
        if (time - highlights->burst.end > BURST_GAP)
            highlights->burst.end = 0;
        extend(&highlights->burst, time, time);
    }
    if (now->irq_low != before->irq_low && highlights->irq_edges < IRQ_EDGES_IN_SIGHT) {
        highlights->irq_edges++;
        extend(&highlights->irq, time, time);
    }
    if (now->bz != before->bz && highlights->tone_edges < TONE_EDGES_IN_SIGHT) {
        highlights->tone_edges++;
        extend(&highlights->tone, time, time);
    }
}

ViewKind highlights_kind(const Highlights *highlights) {
    if (highlights->frames.end)
        return highlights->burst.end ? VIEW_ALL : VIEW_LCD;
    if (highlights->irq.end)
        return VIEW_TIMER;
    return highlights->tone.end ? VIEW_TONE : VIEW_BUS;
}

/* Not the very last, if there are more: GTKWave cannot start close to the end. */
static Stretch two_late_frames(const Highlights *highlights) {
    lcd1621_time start = highlights->frames.end - 3 * highlights->frame_time;
    start = start > highlights->frames.start ? start : highlights->frames.start;
    return (Stretch){start, start + 2 * highlights->frame_time};
}

/* The last writes, or their last frame's worth, and the frame after them. */
static Stretch writes_and_a_frame(const Highlights *highlights) {
    Stretch burst = highlights->burst;
    lcd1621_time frame = highlights->frame_time;
    lcd1621_time start = burst.end - burst.start < frame ? burst.start : burst.end - frame;
    return (Stretch){start - frame / 4, burst.end + frame};
}

Stretch highlights_around(const Highlights *highlights, lcd1621_time time, Stretch window) {
    lcd1621_time third = highlights->clock_time * (CLOCKS_IN_SIGHT / 3);
    bool can_be_reached = third > 0 && window.end - time > third / 4;
    return can_be_reached ? (Stretch){time - third, time + 2 * third} : window;
}

Stretch highlights_stretch(const Highlights *highlights, ViewKind kind, Stretch window) {
    if (kind == VIEW_ALL && highlights->burst.end && highlights->frames.end)
        return writes_and_a_frame(highlights);
    if (kind == VIEW_BUS && highlights->transfers.end)
        return highlights->transfers;
    if (kind == VIEW_LCD && highlights->frames.end)
        return two_late_frames(highlights);
    if (kind == VIEW_TIMER && highlights->irq_edges == IRQ_EDGES_IN_SIGHT)
        return (Stretch){2 * highlights->irq.start - highlights->irq.end, highlights->irq.end};
    if (kind == VIEW_TONE && highlights->tone_edges == TONE_EDGES_IN_SIGHT)
        return highlights->tone;
    return window;
}
