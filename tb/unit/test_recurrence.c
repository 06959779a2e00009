/* What is known by recurrence must be what simulating every tick gives. */
#include "direct.h"

#define LIT "command SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 D7F3\n"

/* Takes out the one field that may differ, and returns it. */
static json_int_t take_covered(json_t *report) {
    json_int_t covered = json_integer_at(report, "frames_by_recurrence");
    json_object_del(report, "frames_by_recurrence");
    return covered;
}

static json_int_t assert_same_reports(json_t *on, json_t *off) {
    json_int_t covered = take_covered(on);
    cr_assert_eq(take_covered(off), 0);
    cr_assert(json_equal(on, off), "%s\nagainst\n%s", json_dumps(on, JSON_INDENT(1)),
              json_dumps(off, JSON_INDENT(1)));
    return covered;
}

/* Runs the program in two folders, and compares its whole reports and every file that it wrote.
 * Returns how many frames recurrence covered. */
static json_int_t covered_alike(const char *program, const char *arguments) {
    shell("cd \"$SCRATCH\" && rm -rf on off && mkdir on off");
    Ran on = shell("cd \"$SCRATCH/on\" && %s %s --json", program, arguments);
    Ran off = shell("cd \"$SCRATCH/off\" && %s %s --json --no-recurrence", program, arguments);
    cr_assert_eq(on.status, off.status);
    cr_assert_lt(on.status, 2, "%s", on.err);
    json_int_t covered = assert_same_reports(json_output(on), json_output(off));
    /* A view names its waveform by the whole path. */
    assert_status(shell("cd \"$SCRATCH\" && diff -rq -x '*.gtkw' on off"), 0);
    return covered;
}

static json_int_t vector_covered_alike(const char *text, const char *options) {
    return covered_alike("\"$LCD1621\"",
                         text_of("run %s %s", scratch_file("v.vec", text), options));
}

Test(recurrence, covers_all_but_a_few_frames_of_a_wait) {
    cr_assert_geq(vector_covered_alike(LIT "wait 3.2s\n", ""), 198);
    Ran ran = lcd1621("run %s", scratch_file("v.vec", LIT "wait 10h\n"));
    assert_contains(ran.out, "Recurrence covered 22");
    assert_contains(ran.out, "2250003 frames compared (2250002 steady), 0 mismatches");
}

/* A crystal needs an eighth of the ticks. */
Test(recurrence, holds_with_the_timer_the_watchdog_and_the_tone) {
    static const char *const SETTINGS[] = {"TIMER EN, F128", "TIMER EN, F4, BIAS 1/2 3COM",
                                           "WDT EN, F2, TONE 2K, TONE ON",
                                           "TIMER EN, F32, TONE ON, BIAS 1/3 2COM, LCD OFF"};
    for (size_t i = 0; i < COUNT_OF(SETTINGS); i++) {
        const char *text = text_of(LIT "command XTAL 32K, IRQ EN, %s\nwait 14.321s\n"
                                       "command LCD ON, RC 256K, TIMER EN, F64\nwait 200ms\n",
                                   SETTINGS[i]);
        json_int_t covered = vector_covered_alike(text, "--wires w.vcd --from 14.2s");
        cr_assert_gt(covered, strstr(SETTINGS[i], "LCD OFF") ? 0 : 200, "%s", SETTINGS[i]);
    }
}

Test(recurrence, works_with_either_engine_alone) {
    cr_assert_gt(vector_covered_alike(LIT "wait 4s\nwrite 1 0\n", "--engine rtl"), 100);
    cr_assert_gt(vector_covered_alike(LIT "wait 4s\nwrite 1 0\n", "--engine model"), 100);
}

Test(recurrence, counts_frames_exactly_when_they_are_no_whole_picoseconds) {
    cr_assert_gt(vector_covered_alike(LIT "wait 50000 frames\n", "--engine model --rc 9999991Hz"),
                 49000);
}

Test(recurrence, leaves_every_output_as_it_is) {
    const char *text = LIT "command XTAL 32K, TIMER EN, IRQ EN\nwait 5s\nwrite 0 7D\nwait 9s\n"
                           "write 2 F\nwait 4s\ncommand LCD OFF\nwait 4s\ncommand LCD ON\n";
    const char *outputs = "--timeline --battery CR2032 --glass khm1207a --csv r.csv --svg d.svg "
                          "--plot-frame f.svg --wires w.vcd --wave w.vcd.vcd";
    static const char *const WINDOWS[] = {"--to 100ms", "--from 9s --to 9.1s", "--from 21.9s"};
    for (size_t i = 0; i < COUNT_OF(WINDOWS); i++) {
        const char *options = text_of("%s %s", outputs, WINDOWS[i]);
        cr_assert_gt(vector_covered_alike(text, options), 1000);
        /* The model alone counts only what it jumps over. */
        cr_assert_gt(vector_covered_alike(text, text_of("%s --engine model", options)), 300);
    }
}

/* Most waits are a few frames, so that they end at any stage of the search, and some allow a jump.
 */
static const char ADD_WAITS[] =
    "/^expect/ { next } { sub(/ *expect .*/, \"\"); print }"
    "NR > 20 && NR % 12 == 0 { print \"command SYS EN, LCD ON\" }"
    "NR > 20 && NR % 6 == 0 { print \"wait\", NR == 48 ? 170 : 1 + NR % 7, \"frames\" }";

Test(recurrence, agrees_over_random_traffic_with_long_waits) {
    json_int_t covered = 0;
    for (unsigned seed = 1; seed <= 13; seed++) {
        const char *saved = scratch_path("random.vec");
        assert_status(lcd1621("random --seed %u --count 60 --save %s", seed, saved), 0);
        Ran slowed = shell("awk '%s' %s", ADD_WAITS, saved);
        covered += vector_covered_alike(slowed.out, "--timeline --transfers --battery CR2032");
    }
    cr_assert_gt(covered, 500, "only %lld", covered);
}

Test(recurrence, works_in_a_replay_and_through_the_library) {
    const char *text = LIT "wait 1s\nwrite 0 1\nwait 1s\nwrite 0 2\n";
    const char *capture = scratch_path("c.vcd");
    assert_status(lcd1621("run %s --wires %s", scratch_file("v.vec", text), capture), 0);
    cr_assert_gt(covered_alike("\"$LCD1621\"", text_of("replay %s", capture)), 110);
    cr_assert_gt(
        assert_same_reports(report_of_vector(text, ""), report_of_vector(text, "--no-recurrence")),
        110);
}

/* As firmware and sketches wait. */
Test(recurrence, works_through_many_short_waits) {
    const char *text = LIT;
    for (unsigned i = 0; i < 500; i++)
        text = text_of("%swait 1ms\n", text);
    cr_assert_geq(vector_covered_alike(text, ""), 28);
}

Test(recurrence, a_fault_that_takes_many_frames_is_caught_at_the_same_time) {
    const char *vector = scratch_file("v.vec", LIT "command XTAL 32K\nwait 9s\n");
    const char *faulty = "\"$BUILD/faults/late/lcd1621\"";
    cr_assert_eq(covered_alike(faulty, text_of("run %s --mismatch-wave m.vcd", vector)), 0);
    Ran ran = shell("%s run %s --mismatch-wave %s", faulty, vector, scratch_path("m.vcd"));
    assert_status(ran, 1);
    assert_contains(ran.out, "in frame 512\n  SEG0: RTL");
}

Test(recurrence, a_fault_in_every_frame_is_counted_in_every_frame) {
    const char *vector = scratch_file("v.vec", LIT "command XTAL 32K\nwait 4s\n");
    const char *faulty = "\"$BUILD/faults/scan/lcd1621\"";
    cr_assert_eq(covered_alike(faulty, text_of("run %s --mismatch-wave m.vcd", vector)), 0);
    cr_assert_eq(covered_alike(faulty, text_of("run %s --engine rtl", vector)), 0);
}
