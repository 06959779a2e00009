/* What is there only for speed must give what the long way gives. */
#include "bench/frames.h"
#include "engine/ticks.h"
#include "output/wave/lz4_pack.h"
#include "source/capture/tape.h"
#include "support.h"

#include <lz4.h>
#include <stdlib.h>
#include <string.h>

static uint64_t below(unsigned short random[3], uint64_t bound) {
    return ((uint64_t)nrand48(random) << 31 | (uint64_t)nrand48(random)) % bound;
}

Test(short_cuts, a_cursor_falls_on_every_tick) {
    static const uint32_t RATES[] = {1, 3, 32768, 197000, 256000, 9999991, LCD1621_MAX_HZ};
    for (size_t i = 0; i < COUNT_OF(RATES); i++) {
        uint64_t first = ticks_by(LCD1621_TIME_LIMIT / 2, RATES[i]) - 500;
        TickCursor cursor = cursor_at_tick(first, RATES[i]);
        for (uint64_t tick = first; tick < first + 1000; tick++, cursor_advance(&cursor)) {
            if (cursor.time != time_of_tick(tick, RATES[i]))
                cr_assert_fail("%u Hz, tick %u", RATES[i], (unsigned)(tick - first));
        }
    }
}

/* Stretches of noise, and copies of every length from near and from beyond the format's reach. */
static void fill_with_repeats(uint8_t *data, size_t size, unsigned short random[3]) {
    for (size_t at = 0; at < size;) {
        size_t distance = at && below(random, 3) ? 1 + below(random, at) : 0;
        for (size_t left = 1 + below(random, 600); left && at < size; left--, at++)
            data[at] = distance ? data[at - distance] : (uint8_t)below(random, 256);
    }
}

/* Returns the packed size. No buffer has a byte to spare, so a sanitizer sees any overrun. */
static size_t pack_and_unpack(const uint8_t *given, size_t size) {
    uint8_t *data = malloc(size), *packed = malloc(lz4_longest(size)), *back = malloc(size);
    if (!data || !packed || !back)
        abort();
    memcpy(data, given, size);
    size_t packed_size = lz4_pack(data, size, packed);
    int unpacked = LZ4_decompress_safe((char *)packed, (char *)back, (int)packed_size, (int)size);
    bool is_same = unpacked == (int)size && memcmp(data, back, size) == 0;
    free(data);
    free(packed);
    free(back);
    if (packed_size > lz4_longest(size) || !is_same)
        cr_assert_fail("%zu bytes", size);
    return packed_size;
}

enum { LARGEST_PACKED = 200000 };

Test(short_cuts, liblz4_unpacks_what_we_pack) {
    static uint8_t data[LARGEST_PACKED];
    unsigned short random[3] = {1, 6, 21};
    size_t packed_size = 0;
    for (size_t size = 1; size <= LARGEST_PACKED;
         size += size < 1000 ? 1 : (LARGEST_PACKED - 1000) / 10) {
        fill_with_repeats(data, size, random);
        packed_size = pack_and_unpack(data, size);
    }
    cr_assert_lt(packed_size, (size_t)LARGEST_PACKED * 9 / 10);
}

/* Each length of a copy or of literals about the format's steps, and a copy that meets the end. */
Test(short_cuts, liblz4_unpacks_periods_that_run_to_the_end) {
    static const size_t PERIODS[] = {1, 2, 7, 8, 9, 14, 15, 16, 64, 269, 270, 271, 525, 1200};
    uint8_t data[1200];
    unsigned short random[3] = {1, 6, 21};
    for (size_t i = 0; i < COUNT_OF(PERIODS); i++) {
        for (size_t size = 1; size <= sizeof data; size++) {
            data[size - 1] =
                size > PERIODS[i] ? data[size - 1 - PERIODS[i]] : (uint8_t)below(random, 256);
            pack_and_unpack(data, size);
        }
    }
}

Test(short_cuts, a_copy_reaches_as_far_back_as_lz4_allows_and_no_further) {
    enum { NOISE = 1000 };
    static uint8_t data[LARGEST_PACKED];
    unsigned short random[3] = {1, 6, 21};
    for (size_t distance = UINT16_MAX - 1; distance <= UINT16_MAX + 2; distance++) {
        memset(data, 0, sizeof data);
        for (size_t at = 0; at < NOISE; at++)
            data[at] = data[distance + at] = (uint8_t)below(random, 256);
        bool is_copied = pack_and_unpack(data, distance + NOISE) < (size_t)2 * NOISE;
        cr_assert_eq(is_copied, distance <= UINT16_MAX, "%zu bytes back", distance);
    }
}

Test(short_cuts, a_busy_fst_holds_what_its_vcd_holds) {
    Ran ran =
        shell("cd \"$SCRATCH\" && awk 'BEGIN { print \"speed 250kHz\\ncommand SYS EN, LCD ON\"; "
              "for (i = 0; i < 2500; i++) printf \"write %%d %%08X\\n\", i %% 32, i * i * 331 }' "
              ">busy.vec && "
              "for format in vcd fst; do \"$LCD1621\" run busy.vec --wave w.$format >/dev/null || "
              "exit; done; "
              "vcd2fst w.vcd theirs.fst >/dev/null && for f in w theirs; do fst2vcd $f.fst | "
              "sed '1,/enddefinitions/d' | awk '/^#/ { t = $0 } /^[01rbs]/ { print t, $0 }' | "
              "LC_ALL=C sort | cksum; done | uniq | wc -l; od -An -tu1 -j72 -N1 w.fst");
    int distinct = 0, blocks = 0;
    cr_assert_eq(sscanf(ran.out, "%d %d", &distinct, &blocks), 2, "%s", ran.err);
    cr_assert_eq(distinct, 1);
    cr_assert_gt(blocks, 1);
}

typedef struct {
    unsigned short random[3];
    Sample sample;
    lcd1621_time gap;
    size_t count;
} Samples;

static const Sample *next_sample(Samples *samples) {
    uint64_t bits = below(samples->random, 1 << 12);
    if (below(samples->random, 2))
        samples->gap = (lcd1621_time)below(
            samples->random, UINT64_C(1) << below(samples->random, samples->count < 99 ? 56 : 40));
    samples->sample =
        (Sample){samples->sample.time + samples->gap, {bits & 15, bits >> 4 & 15, bits >> 8}};
    samples->count++;
    return &samples->sample;
}

static bool is_next_sample(void *self, const Sample *sample) {
    const Sample *wanted = next_sample(self);
    if (sample->time != wanted->time || levels_differing(&sample->levels, &wanted->levels))
        cr_assert_fail("sample %zu differs", ((Samples *)self)->count);
    return true;
}

Test(short_cuts, a_tape_gives_back_gaps_of_every_length) {
    static Tape tape;
    Samples added = {.random = {1, 6, 21}}, played = added;
    while (tape.spilled_blocks < 3)
        tape_add(&tape, next_sample(&added));
    tape_add(&tape, next_sample(&added));
    Failure failure;
    cr_assert(tape_play(&tape, is_next_sample, &played, &failure));
    cr_assert_eq(played.count, added.count);
    tape_erase(&tape);
}

typedef struct {
    FrameMeter meter;
    lcd1621_state state;
    lcd1621_time now;
} Scope;

static const Frame *move(Scope *scope, lcd1621_time wait, uint8_t half_slot, uint8_t seg) {
    lcd1621_state before = scope->state;
    scope->state.half_slot = half_slot;
    scope->state.seg[5] = seg;
    return frame_meter_take(&scope->meter, scope->now += wait, &before, &scope->state);
}

/* SEG5 is at 0 for the first half slot, but for a pulse at its end, and then at `level`. */
static double dc_of_frame(Scope *scope, lcd1621_time first, lcd1621_time pulse, uint8_t level) {
    if (pulse)
        move(scope, first - pulse, 0, LCD1621_FULL_SCALE);
    if (pulse)
        move(scope, pulse, 0, 0);
    move(scope, pulse ? 0 : first, 1, level);
    return -move(scope, 1000 - first, 0, 0)->dc[0][5];
}

Test(short_cuts, a_frame_that_differs_from_its_like_is_measured_afresh) {
    static const struct {
        lcd1621_time first, pulse;
        uint8_t level;
        double dc;
    } ODD[] = {{501, 0, 6, 0.499}, {500, 1, 6, 0.501}, {500, 0, 3, 0.25}};
    static Scope scope;
    frame_meter_init(&scope.meter, lcd1621_find_part(NULL, NULL));
    for (size_t i = 0; i < COUNT_OF(ODD); i++) {
        for (int plain = 0; plain < 3; plain++) {
            double dc = dc_of_frame(&scope, 500, 0, 6);
            cr_assert_float_eq(dc, 0.5, 1e-9);
            cr_assert_eq(scope.meter.last_was_repeat, plain > 0);
        }
        double dc = dc_of_frame(&scope, ODD[i].first, ODD[i].pulse, ODD[i].level);
        cr_assert_float_eq(dc, ODD[i].dc, 1e-9);
    }
}
