/* The FPGA tops, clock by clock, against the golden model. tb/fpga/ builds the rigs. */
#include "lcd1621/types.h"
#include "support.h"

#include <stdlib.h>

#define rig(name, ...) shell("\"$BUILD\"/rigs/" name "/rig " __VA_ARGS__)

static double number_after(const char *text, const char *words) {
    assert_contains(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

static void assert_follows(Ran ran) {
    assert_status(ran, 0);
    assert_contains(ran.out, "PASS");
}

static void assert_loses(Ran ran) {
    assert_status(ran, 1);
    assert_contains(ran.out, "differs");
}

Test(fpga, follows_the_model_through_the_vectors) {
    assert_follows(rig("12mhz", "play --longest 100ms vectors/serial/*.vec vectors/tone/*.vec "
                                "vectors/parts/*.vec vectors/lcd/bias-1-?-3com.vec "
                                "vectors/clocks/ext.vec vectors/timebase/square-wave.vec"));
    assert_follows(rig("48mhz", "play vectors/serial/read-modify-write.vec vectors/tone/2k.vec "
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
    cr_assert_float_eq(number_after(odd.out, "OSCO rises "), 256000 * 0.059, 10);
}

/* Each is the least that any datasheet states, as a limit or as typical. */
#define DATASHEET_TIMES                                                                            \
    "--wr-low 1us --wr-high 1us --rd-low 1us --rd-high 1us --data-setup 60ns --data-hold 120ns "   \
    "--cs-high 250ns --cs-setup 100ns --cs-hold 100ns"

Test(fpga, meets_every_bus_limit_of_every_part) {
    Ran runs[] = {rig("12mhz", "host " DATASHEET_TIMES), rig("48mhz", "host " DATASHEET_TIMES)};
    const double most_tdd_ns[] = {500, 167};
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        assert_follows(runs[i]);
        double tdd_ns = number_after(runs[i].out, "at most ");
        cr_assert(tdd_ns > 0 && tdd_ns <= most_tdd_ns[i], "tDD is %g ns", tdd_ns);
    }
    assert_follows(rig("bm1621-tristate", "host " DATASHEET_TIMES));
}

Test(fpga, takes_the_fastest_bus_that_the_manual_gives) {
    assert_follows(rig("12mhz", "host --wr-low 167ns --wr-high 167ns --rd-low 167ns --cs-high "
                                "167ns --data-setup 83ns --data-hold 84ns --cs-setup 0ns "
                                "--cs-hold 0ns"));
    assert_follows(rig("48mhz", "host --wr-low 84ns --wr-high 84ns --rd-low 84ns --cs-high 84ns "
                                "--data-setup 63ns --data-hold 21ns --cs-setup 0ns --cs-hold 0ns"));
    assert_follows(rig("12mhz", "host --data-setup 0ns --data-hold 167ns"));
}

Test(fpga, loses_bits_on_a_faster_bus) {
    assert_loses(rig("12mhz", "host --wr-high 155ns"));
    assert_loses(rig("12mhz", "host --rd-low 155ns"));
    assert_loses(rig("12mhz", "host --data-hold 75ns"));
    assert_loses(rig("48mhz", "host --wr-low 78ns"));
}

Test(fpga, drops_glitches_on_every_pin) {
    assert_follows(rig("12mhz", "host --glitch 83ns"));
    assert_follows(rig("48mhz", "host --glitch 62ns"));
    assert_loses(rig("12mhz", "host --glitch 95ns"));
}

static void assert_takes_capture(const char *name, const char *ram) {
    Ran saved = lcd1621("replay %s --engine model --save $SCRATCH/real.vec", shared_capture(name));
    assert_status(saved, 0);
    Ran ran = rig("12mhz", "play $SCRATCH/real.vec");
    assert_follows(ran);
    assert_contains(ran.out, ram);
}

Test(fpga, takes_the_real_power_on_capture) {
    assert_takes_capture("jjrc_power_on.csv", "RAM FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF");
}

Test(fpga, takes_the_real_runtime_capture) {
    assert_takes_capture("jjrc_runtime.csv", "RAM 000000000007FF811BFAF4BF7F9FEF71");
}

Test(fpga, a_wrong_parameter_stops_elaboration_and_says_why) {
    static const char *const CASES[][2] = {
        {"fpga -GRC_HZ=4000000", "RC_HZ_must_be_from_1_to"},
        {"fpga -GGLITCH_NS=200000", "GLITCH_NS_must_be_from_0_to_1000"},
        {"monitor_top -GBAUD=12000000", "BAUD_must_be_from_9600_to"},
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

Test(fpga, the_fusesoc_core_lists_every_source_and_this_release) {
    Ran listed = shell("grep -o 'rtl/[a-z0-9_/]*\\.[a-z]*' lcd1621.core | sort");
    cr_assert_str_eq(listed.out, shell("ls rtl/*.v rtl/fpga/*.v rtl/fpga/boards/* | sort").out);
    assert_contains(file_text("lcd1621.core"), "name: ::lcd1621:" LCD1621_VERSION "\n");
}
