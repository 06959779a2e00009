/* Learning a glass: from captures, with hints, and by the guided walk. */
#include "appliance.h"
#include "bus_capture.h"
#include "support.h"

#include "base/units.h"
#include "glass/learn/walk.h"

#include <math.h>

#define SECONDS(count) ((count)*LCD1621_S)

Test(learn, seeded_appliances_are_read_with_three_hints_and_never_wrongly_proved) {
    for (unsigned seed = 1; seed <= 64; seed += 5) {
        Appliance *appliance = appliance_make(seed, NULL);
        Learned learned;
        Marks marks = appliance_learn(appliance, 3, NULL, &learned);
        cr_assert(marks.reads_right && marks.has_digits, "seed %u", seed);
        cr_assert(!marks.proved_wrongly && marks.proved > 0, "seed %u", seed);
        free(appliance);
    }
}

Test(learn, appliances_with_scant_or_misleading_evidence_are_read_with_no_hint) {
    const struct {
        unsigned seed;
        const char *glass, *difficulty;
    } cases[] = {
        {5064, NULL, "the value passes zero once"},
        {5069, NULL, "the value settles, and leaps over zero"},
        {3244, NULL, "the sign changes among padded zeros"},
        {687, NULL, "an icon changes at small values"},
        {293, NULL, "a leading 7 shows in few of a thousand readings"},
        {441, NULL, "a leading digit mostly changes by one segment"},
        {1429, NULL, "half-written pictures stand as long as whole ones"},
        {3047, NULL, "only blinking parts two rows of random values"},
        {980, NULL, "a row has two digits"},
        {572, NULL, "an icon changes as the value jumps tenfold"},
        {3, "sonoff-elite", "a unit is a digit's spare dot"},
        {5005, "jjrc-remote", "bars form numerals"},
        {9013, "lcm0844", "scattered icons form numerals"},
        {245, "jjrc-remote", "a leading 1 stands before a 0 just once"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Appliance *appliance = appliance_make(cases[i].seed, cases[i].glass);
        Learned learned;
        Marks marks = appliance_learn(appliance, 0, NULL, &learned);
        cr_expect(marks.reads_right && !marks.proved_wrongly, "%s", cases[i].difficulty);
        free(appliance);
    }
}

Test(learn, what_the_pictures_leave_open_is_settled_by_the_hints_asked_for) {
    /* Two leading digits that could each be 4 or 7; and signs that light twice and three times. */
    const unsigned seeds[] = {5111, 18200, 376};
    for (size_t i = 0; i < COUNT_OF(seeds); i++) {
        Appliance *appliance = appliance_make(seeds[i], NULL);
        Learned learned;
        lcd1621_time asked[3];
        Marks marks = appliance_learn(appliance, 0, NULL, &learned);
        cr_assert_not(marks.reads_right, "seed %u", seeds[i]);
        for (size_t h = 0; h < COUNT_OF(asked) && learned.has_telling_time; h++) {
            asked[h] = learned.telling_time;
            marks = appliance_learn(appliance, h + 1, asked, &learned);
        }
        cr_assert(marks.reads_right && !marks.proved_wrongly, "seed %u", seeds[i]);
        free(appliance);
    }
}

Test(learn, a_short_capture_proves_nothing_that_is_wrong) {
    for (unsigned seed = 1; seed <= 24; seed++) {
        Appliance *appliance = appliance_make(seed * 3, NULL);
        appliance->reading_count = 4 + seed;
        appliance->end = appliance->readings[appliance->reading_count].time - LCD1621_MS;
        while (appliance->pictures[appliance->picture_count - 1].time > appliance->end)
            appliance->picture_count--;
        Learned learned;
        cr_assert_not(appliance_learn(appliance, 0, NULL, &learned).proved_wrongly, "seed %u",
                      seed);
        free(appliance);
    }
}

Test(learn, the_scattered_clipper_duet_is_learned_from_its_bus_with_no_hint) {
    Appliance *appliance = appliance_make(3, "clipper-duet");
    const char *capture =
        bus_capture("log.csv", appliance->pictures, appliance->picture_count, 0, appliance->end);
    Ran ran = lcd1621("learn %s --save $SCRATCH/my.glass", capture);
    assert_status(ran, 0);
    assert_contains(ran.out, "--glass clipper-duet");
    const char *learned = file_text(scratch_path("my.glass"));
    assert_contains(learned, "digit  11.0  10.0  10.1  7.0   7.1   15.0  11.1  ");
    assert_contains(
        learned,
        "digit  21.1  19.1  19.0  18.0  22.0  22.1  18.1  -     # segments proved, place inferred");
    free(appliance);
}

/* A scale whose load grows by 3.7 each half second, written a nibble each 20 ms. */
static const char *scale(const char *name, unsigned first, unsigned count) {
    TimedPicture pictures[300];
    for (unsigned i = 0; i < count; i++)
        pictures[i] = tenths_at(SECONDS(i) / 2, 37 * (first + i));
    return bus_capture(name, pictures, count, 20 * LCD1621_MS, SECONDS(count) / 2);
}

static const char *verdict_of(json_t *report, size_t hint) {
    return json_text_at(json_array_get(json_object_get(report, "hints"), hint), "verdict");
}

Test(learn, slow_firmware_is_learned_and_the_asked_for_hint_proves_the_order) {
    const char *capture = scale("scale.csv", 0, 270);
    json_t *report = json_output(lcd1621("learn %s --json --save $SCRATCH/my.glass", capture));
    assert_lacks(file_text(scratch_path("my.glass")), "place proved");
    Ran ran = lcd1621("replay %s --engine model --glass $SCRATCH/my.glass --expect 995.3", capture);
    assert_status(ran, 0);

    json_t *asked = json_object_get(report, "best_hint");
    double time = json_real_value(json_object_get(asked, "time_s"));
    unsigned tenths = 37 * (unsigned)(time * 2);
    ran = lcd1621("learn %s --at '%.3fs=%u.%u kg' --save $SCRATCH/my.glass", capture, time,
                  tenths / 10, tenths % 10);
    assert_status(ran, 0);
    const char *learned = file_text(scratch_path("my.glass"));
    assert_lacks(learned, "inferred");
    assert_contains(learned, "0.0   # segments proved, place proved, point proved");
    assert_contains(learned, "\" kg\"");
}

/* A meter that shows volts and watts in turn, each for `stay` pictures. */
Test(learn, a_unit_that_changes_as_the_value_leaps_is_no_minus) {
    for (unsigned stay = 3; stay < 300; stay *= 3) {
        TimedPicture pictures[300];
        for (unsigned i = 0; i < COUNT_OF(pictures); i++) {
            bool shows_watts = i / stay % 2;
            pictures[i] = tenths_at(SECONDS(i), shows_watts ? 9990 - 23 * i : 3 + 7 * i);
            pictures[i].lit[20] = shows_watts ? 1 : 2;
        }
        Recording recording = {pictures, COUNT_OF(pictures), SECONDS(COUNT_OF(pictures))};
        Learned learned;
        Failure failure;
        cr_assert(learn_glass(&recording, 1, NULL, 0, &learned, &failure));
        cr_assert_eq(learned.field_count, 1, "%u", stay);
        cr_expect_not(learned.fields[0].minus.dot.wired, "%u", stay);
    }
}

/* A meter of `counts` on four scattered digits, whose value sweeps from 1 to 900 and back. */
static void assert_ranges_are_learned(unsigned counts) {
    static const uint8_t FONT[] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};
    TimedPicture pictures[600] = {0};
    char texts[COUNT_OF(pictures)][LEARN_TEXT_SIZE];
    for (unsigned i = 0; i < COUNT_OF(pictures); i++) {
        double value = pow(900, 0.5 - cos(i / 61.0) / 2);
        unsigned decimals = 3;
        while (lround(value * pow(10, decimals)) >= counts)
            decimals--;
        long rest = lround(value * pow(10, decimals));
        snprintf(texts[i], LEARN_TEXT_SIZE, "%.*f", (int)decimals,
                 (double)rest / pow(10, decimals));
        pictures[i].time = SECONDS(i);
        for (unsigned digit = 0; rest; digit++, rest /= 10) {
            unsigned shape = FONT[rest % 10] | (digit && digit == decimals) << DIGIT_POINT;
            for (unsigned dot = 0; dot < DIGIT_DOTS; dot++) {
                if (shape >> dot & 1)
                    dot_light(dot_numbered((8 * digit + dot) * 37 % DOT_COUNT), pictures[i].lit);
            }
        }
    }
    Recording recording = {pictures, COUNT_OF(pictures), SECONDS(COUNT_OF(pictures))};
    Learned learned;
    Glass glass;
    Failure failure;
    cr_assert(learn_glass(&recording, 1, NULL, 0, &learned, &failure));
    cr_assert(learned_glass(&learned, &glass, &failure));
    for (size_t i = 0; i < COUNT_OF(pictures); i++) {
        char read[LEARN_TEXT_SIZE];
        cr_assert_str_eq(appliance_numbers(&glass, pictures[i].lit, read), texts[i]);
    }
}

Test(learn, a_meters_points_take_turns_and_are_no_minus_or_leading_one) {
    assert_ranges_are_learned(10000);
    assert_ranges_are_learned(4000);
    assert_ranges_are_learned(6000);
}

Test(learn, a_wrong_hint_is_named_and_not_used) {
    const char *capture = scale("scale.csv", 0, 270);
    const char *const wrong[] = {"20.4s=158.0", "20.4s=184.0", "20.4s=14.80", "20.4s=-148.0",
                                 "20.4s=Err"};
    for (size_t i = 0; i < COUNT_OF(wrong); i++) {
        Ran ran =
            lcd1621("learn %s --at 50.4s=370.0 --at %s --at 0.9s=3.7 --json", capture, wrong[i]);
        assert_status(ran, 1);
        json_t *report = json_output(ran);
        cr_assert_str_eq(verdict_of(report, 0), "agrees", "%s", wrong[i]);
        cr_assert_str_eq(verdict_of(report, 1), "contradicts", "%s", wrong[i]);
        cr_assert_str_eq(verdict_of(report, 2), "agrees", "%s", wrong[i]);
    }
    Ran ran = lcd1621("learn %s --at 20.4s=184.0 --at 900s=1", capture);
    assert_contains(ran.out, "The hint 20.4s=184.0 contradicts the capture, which reads \"148.0\"");
    assert_contains(ran.out, "The hint 900s=1 is outside its capture");
}

Test(learn, captures_add_up_and_each_can_have_hints) {
    const char *low = scale("low.csv", 0, 130), *high = scale("high.csv", 130, 140);
    Ran ran = lcd1621("learn %s", low);
    assert_contains(ran.out, "To prove digit 1, add a capture in which it shows 0 5 6 7 8 9.");
    ran = lcd1621("learn %s %s --at 2:1.4s=488.4 --at 1:1.4s=7.4", low, high);
    assert_status(ran, 0);
    assert_lacks(ran.out, "segments inferred");
    assert_contains(lcd1621("learn %s --at 2:1s=1", low).err, "no such capture");
}

Test(learn, too_little_variety_is_said_and_replaces_no_file) {
    const char *old = scratch_file("my.glass", "good\n");
    Ran ran = lcd1621("learn %s --at 0.9s=373.7 --save %s", scale("still.csv", 100, 3), old);
    assert_status(ran, 1);
    assert_contains(ran.out, "Too little variety");
    cr_assert_str_eq(file_text(old), "good\n");
}

Test(learn, the_real_remote_stands_still_but_is_in_the_catalogue) {
    const char *capture = shared_capture("jjrc_runtime.csv");
    Ran ran = lcd1621("learn %s", capture);
    assert_contains(ran.out, "Too little variety");
    assert_contains(ran.out, "--glass jjrc-remote");
    assert_contains(lcd1621("replay %s", capture).out,
                    "--glass jjrc-remote reads \"78 % 100 % 6.0 V\"");
    assert_lacks(lcd1621("replay %s", shared_capture("jjrc_power_on.csv")).out, "legible on");
}

Test(learn, wrong_usage_is_refused) {
    scale("a.csv", 0, 3);
    const char *const cases[][2] = {
        {"", "learn takes captures, or --walk, or --answers"},
        {"a.csv --at 104.4", "is not TIME=TEXT"},
        {"a.csv --at soon=1", "soon"},
        {"a.csv --at 0:1s=1", "counts the captures from 1"},
        {"a.csv --save a.csv", "would replace this input"},
        {"a.csv --save b.sr", "name it NAME.glass"},
        {"--walk a.csv", "may hold answers"},
        {"none.csv", "none.csv: cannot open"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = shell("cd $SCRATCH && $LCD1621 learn %s", cases[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, cases[i][1]);
    }
}

/* What a user would write, who sent the form's patterns to this glass. */
static char *answers_for(const Glass *glass, const char *form) {
    static char text[16384];
    char *end = text;
    for (const char *line = form; (line = strstr(line, "\n\n# ")); line++) {
        uint8_t ram[LCD1621_SEGS];
        for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
            ram[seg] = (uint8_t)strtoul((char[]){line[4 + seg], 0}, NULL, 16);
        end += sprintf(end, "%.2s", line + 5 + LCD1621_SEGS);
        for (const GlassElement *e = glass->elements; e < glass->elements + glass->count; e++) {
            unsigned segments = digit_segments(e, ram);
            if (e->kind == GLASS_ROW && e[1].kind == GLASS_FIELD)
                end = stpcpy(end, " /");
            if (e->kind == GLASS_ICON && segments)
                end += sprintf(end, " +%s", e->name);
            if (e->kind == GLASS_DIGIT)
                end = stpcpy(end, segments ? " " : " -");
            for (unsigned i = 0; i < DIGIT_DOTS && e->kind == GLASS_DIGIT; i++)
                end += sprintf(end, "%.*s", segments >> i & 1, &"abcdefg."[i]);
        }
        end = stpcpy(end, "\r\n");
    }
    return text;
}

Test(learn, the_walk_maps_a_glass_and_shows_any_one_wrong_answer) {
    Glass truth, walked;
    Failure failure;
    cr_assert(glass_load(&truth, "clipper-duet", &failure));
    assert_status(lcd1621("learn --walk $SCRATCH/walk.txt"), 0);
    assert_contains(lcd1621("learn --answers $SCRATCH/walk.txt").err, "not filled in yet");
    char *answers = answers_for(&truth, file_text(scratch_path("walk.txt")));
    assert_status(
        lcd1621("learn --answers %s --save $SCRATCH/g", scratch_file("filled.txt", answers)), 0);
    cr_assert(glass_load(&walked, scratch_path("g"), &failure), "%s", failure.text);
    uint8_t true_dots[LCD1621_SEGS], dots[LCD1621_SEGS];
    glass_dots(&truth, true_dots);
    glass_dots(&walked, dots);
    cr_assert_arr_eq(dots, true_dots, sizeof dots);
    const char *saved = file_text(scratch_path("g"));
    assert_contains(
        saved,
        "digit 8.0 16.0 16.1 6.1 9.1 9.0 8.1 6.0\ndigit 26.0 27.0 27.1 28.1 25.1 25.0 26.1\nrow\n");
    assert_contains(saved, "icon bell 5.0\n");

    *strchr(answers, 'c') = 'd';
    Ran ran = lcd1621("learn --answers %s", scratch_file("filled.txt", answers));
    assert_status(ran, 2);
    assert_contains(ran.err, "one answer about segment c of digit 1 is wrong");
    assert_contains(lcd1621("learn --answers %s", scratch_file("w", "1: ab c\n2: ab\n")).err,
                    "w:2: the answers above have 2 digits");
    assert_contains(lcd1621("learn --answers %s", scratch_file("w", "1: ab kg\n")).err,
                    "an icon is written +kg");
}

Test(learn, the_walks_sketch_sends_its_patterns) {
    const char *sketch = "docs/examples/arduino/Walk/Walk.ino";
    Ran ran =
        shell("PATH=$BUILD/stage/bin:$PATH; lcd1621-sketch %s -o $SCRATCH/walk -- $LDFLAGS && "
              "$SCRATCH/walk "
              "--pins cs=10,wr=11,data=12 --for 80s --engine model --timeline --settle 1s --json | "
              "grep -v '^[1-8]'",
              sketch);
    json_t *shown = json_object_get(json_output(ran), "timeline");
    cr_assert_eq(json_array_size(shown), WALK_PATTERNS);
    for (unsigned i = 0; i < WALK_PATTERNS; i++) {
        uint8_t ram[LCD1621_SEGS];
        walk_pattern(i, ram);
        cr_assert_str_eq(json_text_at(json_array_get(shown, i), "lit"), nibbles_text(ram).text);
    }
}

Test(learn, two_digits_in_common_are_no_match_with_the_catalogue) {
    Ran ran = lcd1621("learn docs/examples/captures/scale.csv");
    assert_status(ran, 0);
    assert_lacks(ran.out, "legible on");
}

/* Their second rows have two digits, which move like the noise at the end of a longer number. */
Test(learn, two_points_make_two_numbers) {
    static const unsigned SEEDS[] = {3028, 3102, 3156};
    for (size_t i = 0; i < COUNT_OF(SEEDS); i++) {
        Appliance *appliance = appliance_make(SEEDS[i], NULL);
        Learned learned;
        cr_expect(appliance_learn(appliance, 0, NULL, &learned).reads_right, "seed %u", SEEDS[i]);
        free(appliance);
    }
}
