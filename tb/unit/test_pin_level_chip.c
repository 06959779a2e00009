/* The pin-level chip in Icarus, and the run of vectors on it. */
#include "support.h"

#include "base/append.h"
#include "check/bus_limits.h"
#include "source/claims/experiments.h"
#include "source/claims/trial.h"

#include <strings.h>

static const char *simulate(const char *bench, const char *options) {
    Ran ran = shell("${IVERILOG:-iverilog} -y rtl -y tb/chip -o $SCRATCH/bench %s tb/chip/%s.v && "
                    "${VVP:-vvp} -n $SCRATCH/bench",
                    options, bench);
    assert_status(ran, 0);
    cr_assert_str_empty(ran.err);
    return ran.out;
}

Test(pin_level_chip, its_pins_behave) {
    const char *said = simulate("pins_bench", "");
    assert_lacks(said, "FAIL");
    assert_contains(said, "warning data-unknown");
    assert_contains(said, "warning data-contention");
    assert_contains(said, "13 checks hold");
}

static const char *said_at_power_on(const lcd1621_part *part, double vdd, unsigned rc_hz) {
    return simulate("lcd1621_chip", text_of("'-Plcd1621_chip.PART=\"%s\"' -Plcd1621_chip.VDD=%f "
                                            "-Plcd1621_chip.RC_HZ=%u",
                                            part->name, vdd, rc_hz));
}

Test(pin_level_chip, it_warns_of_a_parameter_out_of_range) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        cr_assert_str_empty(said_at_power_on(part, part->vdd_min, 0));
        cr_assert_str_empty(said_at_power_on(part, part->vdd_max, 10000000));
        assert_contains(said_at_power_on(part, part->vdd_min - 0.1, 256000), "warning: VDD is");
        assert_contains(said_at_power_on(part, part->vdd_max + 0.1, 256000), "warning: VDD is");
    }
    assert_contains(said_at_power_on(lcd1621_part_at(0), 5, 256000000), "warning: RC_HZ is");
}

Test(pin_level_chip, the_example_fails_with_a_host_that_is_too_fast) {
    static const char *const SIMULATORS[] = {"${VVP:-vvp} -n $BUILD/chip/example.vvp",
                                             "$BUILD/chip/verilated/Vexample_bench"};
    for (size_t i = 0; i < COUNT_OF(SIMULATORS); i++) {
        const char *said = shell("%s +half_period=5", SIMULATORS[i]).out;
        assert_contains(
            said,
            "warning wr-clock: /WR period is 1000.0 ns; tm1621 asks for at least 3333.3 ns at 3 V");
        assert_contains(said, "RAM d a, read b 5"); /* the bits are taken, but read too early */
        assert_contains(said, "FAIL");
    }
}

static void compare_with_verilog(Trial *trial) {
    Board board = trial_board(trial);
    Bench *bench = bench_open(&board);
    trial_run(trial, bench);
    const BusFigures *bus = &trial->claim->bus;
    const char *said = simulate(
        "limits_bench",
        text_of("'-Plimits_bench.PART=\"%s\"' -Plimits_bench.VDD=%f -Plimits_bench.WR_HZ=%u "
                "-Plimits_bench.RD_HZ=%u -Plimits_bench.SAMPLES_LATE=%d",
                trial->part->name, bench_board(bench)->vdd, bus->wr_hz, bus->rd_hz,
                bus->samples_late));
    bench_close(bench);
    assert_contains(said, "with 0 violations");
    cr_assert(
        !strncasecmp(strstr(said, "wrote"), trial->measured, strlen("wrote A5C3 and read A5C3")),
        "%s %s: %s, but in Icarus %s", trial->part->name, trial->id, trial->measured, said);
}

Test(pin_level_chip, a_host_at_the_limits_reads_what_the_claims_say) {
    static const char *const PARTS[] = {"cms1621", "tm1621", "cs1621b", "ht1621"};
    unsigned compared = 0;
    for (size_t i = 0; i < COUNT_OF(PARTS); i++) {
        for (Trial trial = {.part = lcd1621_find_part(PARTS[i], NULL)}; trial_next(&trial);) {
            if (trial.claim->experiment == host_at_limits) {
                compare_with_verilog(&trial);
                compared++;
            }
        }
    }
    cr_assert_eq(compared, 12);
}

/* Spans from 50 ns to 300 us in steps of 12 %, in every place where a limit applies. */
static const char *sweep_of_spans(const lcd1621_part *part, double vdd) {
    static char text[60000];
    snprintf(text, sizeof text, "chip %s\npackage %s\nvdd %g\nwait 1us\n", part->name,
             part->package, vdd);
    /* Pins being set up count for neither, until a transfer has had its mode. */
    APPEND(text, "pin cs 0\npin wr 0\nwait 20ns\npin wr 1\npin cs 1\nwait 20ns\ncommand SYS DIS\n");
    static const char *const EDGES[] = {"cs 0", "wr 0", "data 0", "wr 1", "data 1", "cs 1",
                                        "cs 0", "wr 0", "wr 1",   "wr 0", "wr 1",   "rd 0",
                                        "rd 1", "rd 0", "rd 1",   "cs 1"};
    for (unsigned ns = 50; ns < 300000; ns += ns / 8) {
        for (size_t i = 0; i < COUNT_OF(EDGES); i++) {
            if (part->pins & LCD1621_HAS_RD || EDGES[i][0] != 'r')
                APPEND(text, "pin %s\nwait %uns\n", EDGES[i], ns);
        }
    }
    return scratch_file("sweep.vec", text);
}

static void compare_breaches(const lcd1621_part *part, double vdd) {
    const char *vector = sweep_of_spans(part, vdd);
    json_t *rows = json_object_get(json_output(lcd1621("run --json %s", vector)), "timing");
    char expected[200] = "bus limit:";
    for (size_t kind = 0, row = 0; kind < LIMIT_DATA_DELAY; kind++) {
        bool has_limit = bus_limit(part, vdd, kind).time;
        json_int_t broken = has_limit ? json_integer_at(json_array_get(rows, row++), "broken") : 0;
        cr_assert_eq(broken > 0, has_limit, "the sweep misses limit %zu", kind);
        APPEND(expected, " %lld", broken);
    }
    APPEND(expected, "\n");
    Ran ran = shell("tb/icarus/run-vector.sh %s $SCRATCH/sweep", vector);
    cr_assert(strstr(ran.out, expected), "%s at %g V: not %s%s%s", part->name, vdd, expected,
              ran.out, ran.err);
}

Test(pin_level_chip, it_counts_the_breaches_that_the_checker_counts) {
    for (size_t i = 0; lcd1621_part_at(i); i++) {
        compare_breaches(lcd1621_part_at(i), 3);
        compare_breaches(lcd1621_part_at(i), 5);
    }
}

static Ran run_on_changed_rtl(const char *sed_script) {
    const char *vector =
        scratch_file("run.vec", "command SYS EN, LCD ON\nwait 3ms\ncommand TONE ON\n");
    return shell("sed '%s' rtl/*.v >$SCRATCH/rtl.v && ! cat rtl/*.v | cmp -s - $SCRATCH/rtl.v && "
                 "RTL=$SCRATCH/rtl.v tb/icarus/run-vector.sh %s $SCRATCH/run",
                 sed_script, vector);
}

Test(icarus, a_fault_in_the_rtl_fails_the_run) {
    static const char *const FAULTS[][2] = {
        {"s/&by_eight)/\\&by_eight[1:0])/", "an output changes"},
        {"s/&& !wave/\\&\\& wave/", "BZ, /BZ"},
        {"s/o_base_count <= 7.d0;//", "x"}, /* no reset, which Verilator would not show */
    };
    for (size_t i = 0; i < COUNT_OF(FAULTS); i++) {
        Ran ran = run_on_changed_rtl(FAULTS[i][0]);
        assert_status(ran, 1);
        assert_contains(ran.out, "FAIL at");
        assert_contains(strstr(ran.out, "FAIL at"), FAULTS[i][1]);
    }
}

Test(icarus, random_traffic_agrees_with_the_model) {
    for (int seed = 1; seed <= 4; seed++) {
        Ran ran = shell("$LCD1621 random --seed %d --count 60 --save $SCRATCH/r.vec >/dev/null && "
                        "tb/icarus/run-vector.sh $SCRATCH/r.vec $SCRATCH/r",
                        seed);
        assert_status(ran, 0);
    }
}
