/* What the pin-level chip finds on its wires, and what it offers a bench. */
#include "support.h"

static Ran simulate(const char *bench, const char *options, const char *arguments) {
    return shell(
        "${IVERILOG:-iverilog} -y rtl -y tb/chip -o $SCRATCH/bench %s %s && cd $SCRATCH && "
        "${VVP:-vvp} -n bench %s",
        options, bench, arguments);
}

static json_int_t times_in(const char *text, const char *words) {
    json_int_t times = 0;
    for (; (text = strstr(text, words)); text++)
        times++;
    return times;
}

/* Returns how often both found `rule`. */
static json_int_t agree_on_dump(const char *said, const char *pins, const char *rule) {
    static const char *const RULES[] = {"glitch", "data-race", "unknown-level", "data-contention"};
    json_t *report = json_output(lcd1621("replay $SCRATCH/bus.vcd --json --pins %s", pins));
    json_int_t of_rule = 0;
    for (size_t i = 0; i < COUNT_OF(RULES); i++) {
        json_t *finding = finding_in(report, RULES[i]);
        json_int_t replayed = finding ? json_integer_at(finding, "count") : 0;
        json_int_t printed = times_in(said, text_of("warning %s:", RULES[i]));
        if (strcmp(RULES[i], "unknown-level") == 0)
            printed += times_in(said, "warning data-unknown:");
        cr_assert_eq(printed, replayed, "replay has %s %lld times, but the chip said:\n%s",
                     RULES[i], replayed, said);
        if (strcmp(RULES[i], rule) == 0)
            of_rule = printed;
    }
    return of_rule;
}

Test(chip_checks, each_fault_is_found_as_replay_finds_it) {
    static const char *const CASES[][2] = {
        {"none", ""},
        {"pins-set-up", ""},
        {"unknown-wr", "unknown-level"},
        {"unknown-data", "unknown-level"},
        {"short-wr", "glitch"},
        {"short-rd", "glitch"},
        {"short-cs", "glitch"},
        {"cs-cut", "glitch"},
        {"race", "data-race"},
        {"early-race", "data-race"},
        {"late-race", "data-race"},
        {"contention", "data-contention"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = simulate("tb/chip/wire_faults_bench.v", "", text_of("+fault=%s", CASES[i][0]));
        json_int_t times = agree_on_dump(ran.out, "cs=cs_n,wr=wr_n,rd=rd_n,data=data", CASES[i][1]);
        cr_assert_eq(times, *CASES[i][1] ? 1 : 0, "%s:\n%s", CASES[i][0], ran.out);
        assert_contains(ran.out, text_of("\n%lld violations", times_in(ran.out, ": warning ")));
    }
}

Test(chip_checks, the_silent_bench_is_no_longer_silent) {
    shell("sed 's/initial begin/& $dumpfile(\"bus.vcd\"); $dumpvars(0, cs, wr, rd, data);/; "
          "s/.PART(PART)/&, .MESSAGES(99)/' tb/cases/hdl/silent.v >$SCRATCH/silent.v");
    Ran ran = simulate("$SCRATCH/silent.v", "", "");
    cr_assert_eq(agree_on_dump(ran.out, "cs=cs,wr=wr,rd=rd,data=data", "glitch"), 13);
    assert_contains(ran.out, "ram[1]=f violations=13\n");
    assert_contains(ran.out, "ram[2]=5 violations=35\n");
    assert_contains(ran.out, "ram[3]=f violations=36\n");
}

Test(chip_checks, host_tasks_drive_it_and_wires_show_it) {
    Ran ran = simulate("tb/chip/tasks_bench.v", "", "");
    assert_status(ran, 0);
    assert_contains(ran.out, "read da0, settings e017\n"
                             "RAM 0da00000000000000000000000000000\n"
                             "lit 05200000000000000000000000000000\n"
                             "then lit 0\n");
}

Test(chip_checks, it_stops_at_the_first_violation_if_asked) {
    Ran runs[] = {simulate("tb/chip/tasks_bench.v", "-Ptasks_bench.WR_HZ=400000", ""),
                  simulate("tb/chip/wire_faults_bench.v", "", "+fault=race +lcd1621_stop")};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        assert_status(runs[i], 1);
        assert_contains(runs[i].out, ": warning ");
        assert_lacks(runs[i].out, i == 0 ? "RAM" : " violations");
        assert_contains(runs[i].out, "stopped at the first violation");
    }
}

Test(chip_checks, a_missing_timescale_is_named_and_does_not_hang, .timeout = HANG_SECONDS) {
    shell("for f in example_bench example_host; do grep -v timescale tb/chip/$f.v; done "
          ">$SCRATCH/bare.v; grep -v timescale tb/cases/hdl/silent.v >$SCRATCH/no-clock.v");
    Ran ran = simulate("$SCRATCH/bare.v", "", "");
    assert_status(ran, 1);
    assert_contains(ran.out, "lack a first line such as `timescale 1ns / 1ps");

    /* This one never starts the oscillator, so it can run on. */
    ran = simulate("$SCRATCH/no-clock.v", "", "");
    assert_status(ran, 0);
    assert_contains(ran.out, "`timescale");
}
