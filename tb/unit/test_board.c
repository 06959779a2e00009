/* `run --board`, through a pseudo-terminal, against boards that are simulated clock by clock. */
#include "support.h"

/* In `command`, $PORT is the board's. */
static Ran with_board(const char *rig, const char *command) {
    return shell("\"$BUILD\"/rigs/%s/rig serve '%s'", rig, command);
}

#define RUN "\"$LCD1621\" run --board $PORT "

static Ran play_on(const char *rig, const char *vector, const char *options) {
    return with_board(rig, text_of(RUN "%s %s", scratch_file("test.vec", vector), options));
}

Test(board, the_hx8k_top_agrees_at_its_own_baud_rate, .timeout = HANG_SECONDS) {
    json_t *report = json_output(play_on("hx8k", "command LCD ON\nmodify 3 0>9\n", "--json"));
    json_t *board = json_object_get(report, "board");
    cr_assert(json_is_true(json_object_get(board, "agrees")));
    cr_assert_eq(json_integer_at(board, "states"), 3);  /* power-on, and each transfer */
    cr_assert_eq(json_integer_at(board, "answers"), 5); /* four bits, and the release */
}

Test(board, vectors_agree_though_the_bitstream_has_a_preset, .timeout = HANG_SECONDS) {
    Ran ran = with_board("preset", RUN "--chip cms1621 vectors/serial/read*.vec "
                                       "vectors/serial/cs-low-at-power-on.vec vectors/tone/2k.vec");
    assert_status(ran, 0);
    assert_contains(ran.out, " passed, 0 failed");
}

Test(board, a_vector_may_have_presets_and_begin_in_a_transfer, .timeout = HANG_SECONDS) {
    const char *vector = "preset TONE 2K, F4, LCD ON\nstart cs 0\nstart wr 0\n"
                         "bits 101 000000 1111\ndeselect\nwrite 1 5\nexpect ram 0 05\n";
    assert_status(play_on("preset", vector, ""), 0);
    assert_status(play_on("faulty", vector, ""), 0);
    assert_status(play_on("faulty", strchr(vector, '\n'), ""), 0);
}

Test(board, random_traffic_agrees, .timeout = HANG_SECONDS) {
    assert_status(lcd1621("random --seed 3 --count 25 --chip cms1621 --save $SCRATCH/r.vec"), 0);
    Ran ran = with_board("preset", RUN "$SCRATCH/r.vec");
    assert_status(ran, 0);
    assert_contains(ran.out, "agrees with the golden model");
}

/* tb/fpga/planted_faults.sed */
Test(board, each_planted_fault_fails_the_run_at_its_line, .timeout = HANG_SECONDS) {
    static const char *const CASES[][2] = {
        {"write 20 F\nwrite 21 F\nwrite 21 0\n",
         "RAM has B at address 21, and the golden model's has F"},
        {"command F4\ncommand F2\ncommand F1\n",
         "F1 and TONE 4K chosen\", and the golden model has"},
        {"read 8 0\nread 9 0\nread 0 0\n", "DATA is 1, and the golden model's is 0"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = play_on("faulty", CASES[i][0], "");
        assert_status(ran, 1);
        assert_contains(ran.out, "DIFFERS from the golden model");
        assert_contains(ran.out, "test.vec:2: at ");
        assert_contains(ran.out, CASES[i][1]);
    }
}

Test(board, the_pins_get_the_bus_back_and_the_picture_stays, .timeout = HANG_SECONDS) {
    const char *vector = scratch_file("test.vec", "write 0 D A\n");
    Ran ran = with_board("faulty", text_of(RUN "%s >/dev/null && \"$LCD1621\" monitor $PORT "
                                               "--count 1 --json",
                                           vector));
    json_t *report = json_output(ran);
    cr_assert_str_eq(json_text_at(report, "ram"), "DA000000000000000000000000000000");
    cr_assert_str_eq(json_text_at(report, "host"), "pins");
}

static void assert_refused(Ran ran, const char *why) {
    assert_status(ran, 2);
    assert_contains(ran.err, why);
    assert_lacks(ran.out, "PASS");
}

Test(board, what_cannot_be_checked_is_refused, .timeout = HANG_SECONDS) {
    assert_refused(play_on("faulty", "chip ht1621\nwrite 0 1\n", ""),
                   "built as cms1621, and this run is of ht1621; add --chip cms1621");
    assert_refused(play_on("faulty", "write 0 1\n", "--engine rtl"), "needs the golden model");
    assert_refused(lcd1621("run $SCRATCH/test.vec --board $SCRATCH/test.vec"), "not a serial port");
    cr_assert_str_eq(file_text(scratch_path("test.vec")), "write 0 1\n");
    assert_refused(lcd1621("run $SCRATCH/test.vec --board $SCRATCH/absent"), "No such file");
    assert_refused(lcd1621("run $SCRATCH/test.vec --baud 9600"), "--baud needs --board");
}
