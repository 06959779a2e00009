/* What keeps real glass and a real host safe. tb/formal/dc/ proves the first for any host. */
#include "fpga_support.h"

static const char *simulate(const char *bench, const char *options, const char *arguments) {
    Ran ran =
        shell("iverilog -y rtl -y rtl/fpga %s -o $SCRATCH/bench %s && vvp -n $SCRATCH/bench %s",
              options, bench, arguments);
    assert_status(ran, 0);
    return ran.out;
}

Test(fpga_safety, a_host_that_had_a_crystal_leaves_no_dc_over_a_frame) {
    shell("sed s/16_000_000/15_625_000/ tb/cases/hdl/xtal.v >$SCRATCH/xtal.v");
    const char *said = simulate("$SCRATCH/xtal.v", "", "");
    cr_assert_float_eq(number_after(said, "SEG0-COM0 "), 0, 0.049);
    cr_assert_float_eq(number_after(said, "SEG1-COM1 "), 0, 0.049);
}

static Ran play(const char *options, const char *vector) {
    Ran ran = rig("12mhz", "play %s %s", options, scratch_file("host.vec", vector));
    assert_follows(ran);
    return ran;
}

Test(fpga_safety, xtal_and_ext_are_made_inside_while_osci_is_silent) {
    const char *rest = ", SYS EN, LCD ON\nwrite 0 F\nwait 25ms\n";
    Ran xtal = play("--silent-osci", text_of("command XTAL 32K%s", rest));
    Ran ext = play("--silent-osci", text_of("command EXT 256K%s", rest));
    cr_assert_float_eq(number_after(xtal.out, "frame "), 64, 64e-4);
    cr_assert_float_eq(number_after(ext.out, "frame "), 62.5, 62.5e-4);
    cr_assert_gt(number_after(xtal.out, "at the glass "), 3000);
}

Test(fpga_safety, a_stalled_scan_is_balanced_and_then_at_rest) {
    Ran ran = play("", "ext 2kHz\nwrite 0 F\ncommand EXT 256K, LCD ON\nwait 20ms\n");
    cr_assert_float_eq(number_after(ran.out, "longest DC "), 16, 0.001);
}

/* The chip itself would leave a quarter of a slot's charge on the dot in each frame. */
Test(fpga_safety, a_host_that_rectifies_the_drive_leaves_no_charge) {
    static const char *const IN_SECOND_HALF[][2] = {
        {"write 0 0", "write 0 1"},
        {"command LCD OFF", "command LCD ON"},
        {"command BIAS 1/2 2COM", "command BIAS 1/3 2COM"},
    };
    for (size_t i = 0; i < COUNT_OF(IN_SECOND_HALF); i++) {
        const char *turn = text_of("wait slot 0 second\n%s\nwait slot 1 second\n%s\n",
                                   IN_SECOND_HALF[i][0], IN_SECOND_HALF[i][1]);
        Ran ran =
            play("", text_of("write 0 1\ncommand BIAS 1/3 2COM, LCD ON, SYS EN\n%s%s", turn, turn));
        cr_assert_float_eq(number_after(ran.out, "longest DC "), 4, 0.01);
    }
}

Test(fpga_safety, an_esp32_loses_no_write_on_any_board_s_clock) {
    const char *said =
        shell("sed -n 's/.*integer CLK_HZ = \\([0-9_]*\\);/\\1/p' rtl/fpga/boards/*.v"
              " | tr -d _ | sort -u")
            .out;
    unsigned clocks = 0;
    for (char *end; *said; said = end + 1, clocks++) {
        const char *option = text_of("-Pspeed.CLK=%ld", strtol(said, &end, 10));
        assert_contains(simulate("tb/cases/hdl/speed.v", option, "+step=150"), ": 0 of 200");
    }
    cr_assert_eq(clocks, 4);
}

Test(fpga_safety, preset_ready_irq_dropped_pulses_and_the_test_pictures) {
    cr_assert_str_eq(simulate("tb/fpga/wrapper_bench.v", "", ""),
                     "at first: ready 0, irq 0z\n"
                     "ready: settings e53d\n"
                     "RAM 2, dropped 3\n" /* the transfer that was under way is passed over */
                     "irq 10 at 3900 us\n"
                     "in reset: ready 0, irq 0, dropped 0, RAM 0\n"
                     "picture 0: ffffffffffffffffffffffffffffffff\n"
                     "picture 20: 0000000000000000ffffffff00000000\n"
                     "picture 63: 80000000800000008000000080000000\n");
}

Test(fpga_safety, the_buttons_test_and_reset_the_board) {
    Ran ran = rig("preset", "buttons");
    assert_status(ran, 0);
    cr_assert_str_eq(ran.out,
                     "loaded: ready 0, LED 0\n"
                     "power-on: ready 1, flags 0, settings E01F, glass driven, LED 1, RAM 0000\n"
                     "self-test: ready 0, flags 1, settings E01F, glass driven, LED 1, RAM FFFF\n"
                     "reset: ready 0, flags 0, settings E01C, glass at rest, LED 1, RAM 0000\n"
                     "released: ready 1, flags 0, settings E01F, glass driven, LED 1, RAM 0000\n");
}

/* Its host sent its commands long before, as one does that starts while the FPGA loads. */
Test(fpga_safety, a_preset_shows_the_real_runtime_capture) {
    Ran saved = lcd1621("replay %s --engine model --save $SCRATCH/real.vec",
                        shared_capture("jjrc_runtime.csv"));
    assert_status(saved, 0);
    Ran ran = rig("preset", "play $SCRATCH/real.vec");
    assert_follows(ran);
    assert_contains(ran.out, "RAM 000000000007FF811BFAF4BF7F9FEF71");
    cr_assert_gt(number_after(ran.out, "at the glass "), 100000);
}
