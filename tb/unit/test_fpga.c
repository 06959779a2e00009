/* The FPGA tops, clock by clock, against the golden model. tb/fpga/ builds the rigs. */
#include "fpga_support.h"
#include "lcd1621/types.h"

static void assert_loses(Ran ran) {
    assert_status(ran, 1);
    assert_contains(ran.out, "differs");
}

Test(fpga, follows_the_model_through_the_vectors) {
    assert_follows(rig("12mhz", "play --longest 100ms vectors/serial/*.vec vectors/tone/*.vec "
                                "vectors/parts/*.vec vectors/lcd/bias-1-?-3com.vec "
                                "vectors/clocks/ext.vec vectors/timebase/square-wave.vec"));
    assert_follows(rig("hx8k", "play vectors/serial/read-modify-write.vec vectors/tone/2k.vec "
                               "vectors/serial/cs-low-at-power-on.vec"));
}

Test(fpga, takes_the_part_as_a_parameter) {
    Ran ran = rig("bm1621-tristate", "play vectors/parts/bm1621.vec");
    assert_follows(ran);
    assert_contains(ran.out, "RAM 1030507090B0D0F120406080A0C0EF12");
}

Test(fpga, rc_is_right_to_a_hundredth_of_a_percent_on_any_clock) {
    const char *text = "command SYS EN\nwait 50ms\n";
    Ran even = rig("12mhz", "play %s", scratch_file("even.vec", text));
    Ran odd = rig("bm1621-tristate", "play %s",
                  scratch_file("odd.vec", text_of("chip bm1621\n%s", text)));
    cr_assert_float_eq(number_after(even.out, "frame "), 62.5, 62.5e-4);
    cr_assert_float_eq(number_after(odd.out, "frame "), 62.5, 62.5e-4);
    cr_assert_float_eq(number_after(odd.out, "OSCO rises "), 256000 * 0.062, 10);
}

/* Each is the least that any datasheet states, as a limit or as typical. */
#define DATASHEET_TIMES                                                                            \
    "--wr-low 1us --wr-high 1us --rd-low 1us --rd-high 1us --data-setup 60ns --data-hold 120ns "   \
    "--cs-high 250ns --cs-setup 100ns --cs-hold 100ns"

Test(fpga, meets_every_bus_limit_of_every_part) {
    Ran runs[] = {rig("12mhz", "host " DATASHEET_TIMES), rig("hx8k", "host " DATASHEET_TIMES)};
    const double most_tdd_ns[] = {500, 146};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        assert_follows(runs[i]);
        assert_contains(runs[i].out, "; 0 pulses dropped");
        double tdd_ns = number_after(runs[i].out, "at most ");
        cr_assert(tdd_ns > 0 && tdd_ns <= most_tdd_ns[i], "tDD is %g ns", tdd_ns);
    }
    assert_follows(rig("bm1621-tristate", "host " DATASHEET_TIMES));
}

Test(fpga, takes_the_fastest_bus_that_the_manual_gives) {
    assert_follows(rig("12mhz", "host --wr-low 167ns --wr-high 167ns --rd-low 167ns --cs-high "
                                "167ns --data-setup 83ns --data-hold 84ns --cs-setup 0ns "
                                "--cs-hold 0ns"));
    assert_follows(rig("hx8k", "host --wr-low 63ns --wr-high 63ns --rd-low 63ns --cs-high 63ns "
                               "--data-setup 42ns --data-hold 21ns --cs-setup 0ns --cs-hold 0ns"));
    assert_follows(rig("12mhz", "host --data-setup 0ns --data-hold 167ns"));
}

Test(fpga, loses_bits_on_a_faster_bus) {
    assert_loses(rig("12mhz", "host --wr-high 155ns"));
    assert_loses(rig("12mhz", "host --rd-low 155ns"));
    assert_loses(rig("12mhz", "host --data-hold 75ns"));
    assert_loses(rig("hx8k", "host --wr-low 57ns"));
}

Test(fpga, drops_glitches_on_every_pin_and_reports_them) {
    Ran runs[] = {rig("12mhz", "host --glitch 83ns"), rig("hx8k", "host --glitch 41ns")};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        assert_follows(runs[i]);
        assert_contains(runs[i].out, "; 255 pulses dropped");
    }
    assert_loses(rig("12mhz", "host --glitch 95ns"));
}

Test(fpga, takes_the_real_power_on_capture) {
    Ran saved = lcd1621("replay %s --engine model --save $SCRATCH/real.vec",
                        shared_capture("jjrc_power_on.csv"));
    assert_status(saved, 0);
    Ran ran = rig("12mhz", "play $SCRATCH/real.vec");
    assert_follows(ran);
    assert_contains(ran.out, "RAM FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF");
}

Test(fpga, a_wrong_parameter_stops_elaboration_and_says_why) {
    static const char *const CASES[][2] = {
        {"fpga -GRC_HZ=4000000", "RC_HZ_must_be_from_1_to"},
        {"fpga -GGLITCH_NS=200000", "GLITCH_NS_must_be_from_0_to_1000"},
        {"monitor_top -GBAUD=12000000", "BAUD_must_be_from_9600_to"},
        {"emulator -GCONTRAST=0", "CONTRAST_must_be_from_1_to_16"},
        {"glass_top -GCLK_HZ=8000000", "CLK_HZ_must_be_at_least_12_MHz"},
        {"glass_top -GPADS='\"dac\"'", "PADS_must_be_pwm_or_tristate"},
        {"glass_top -GPART='\"HT1621\"'", "PART_must_be_a_lower_case_part_name"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = shell("verilator --lint-only --top-module lcd1621_%s rtl/*.v rtl/fpga/*.v",
                        CASES[i][0]);
        cr_assert_neq(ran.status, 0);
        assert_contains(ran.err, CASES[i][1]);
    }
}

Test(fpga, the_example_in_the_manual_works_in_icarus) {
    Ran ran = shell(
        "sed -n '/^module four_dots/,/^endmodule/p' docs/reference/core.md >$SCRATCH/example.v && "
        "iverilog -g2005 -s four_dots_bench -o $SCRATCH/bench tb/fpga/four_dots_bench.v "
        "$SCRATCH/example.v rtl/*.v rtl/fpga/*.v && vvp -n $SCRATCH/bench");
    assert_status(ran, 0);
    assert_contains(ran.out, "at power-on z\nread d, then z; LEDs d\n");
}

Test(fpga, make_refuses_a_wrong_choice_before_it_builds) {
    static const char *const CASES[][2] = {
        {"BOARD=nano", "is not one of: hx8k"},
        {"PADS=dac", "is not pwm or tristate"},
        {"PRESET=29,1,3", "of two hex digits each"},
        {"PRESET='SYS EN'", "of two hex digits each"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = shell("MAKEFLAGS= make fpga BUILD=$SCRATCH %s", CASES[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
    }
}

Test(fpga, each_port_of_each_board_has_a_pin_of_its_own) {
    static const char *const BOARDS[][2] = {
        {"hx8k", "pcf"},       {"icestick", "pcf"}, {"icebreaker", "pcf"},
        {"tangnano9k", "cst"}, {"ulx3s", "lpf"},    {"arty", "xdc"},
    };
    for (size_t i = 0; i < COUNT_OF(BOARDS); i++) {
        Ran ran = shell("awk -f tb/fpga/check-pins.awk rtl/fpga/boards/lcd1621_%s.v "
                        "rtl/fpga/boards/%s.%s",
                        BOARDS[i][0], BOARDS[i][0], BOARDS[i][1]);
        assert_status(ran, 0);
        cr_assert_geq(number_after(ran.out, "pins: "), 10);
    }
    Ran wrong = shell("sed '/o_led/d; s/o_tx 8/o_tx 9/' rtl/fpga/boards/icestick.pcf | "
                      "awk -f tb/fpga/check-pins.awk rtl/fpga/boards/lcd1621_icestick.v -");
    assert_status(wrong, 1);
    assert_contains(wrong.out, "o_led has no pin");
    assert_contains(wrong.out, "pin 9 is used twice");
}

Test(fpga, the_fusesoc_core_lists_every_source_and_this_release) {
    Ran listed = shell("grep -o 'rtl/[a-z0-9_/]*\\.[a-z]*' lcd1621.core | sort -u");
    cr_assert_str_eq(listed.out, shell("ls rtl/*.v rtl/fpga/*.v rtl/fpga/boards/* | sort").out);
    assert_contains(file_text("lcd1621.core"), "name: ::lcd1621:" LCD1621_VERSION "\n");
}
