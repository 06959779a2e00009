/* The export for sigrok, read by sigrok-cli. */
#include "wave_support.h"

#define SIGROK "cd \"$SCRATCH\" && sigrok-cli -I vcd -i w.vcd "

/* A line for each transfer. */
static const char *bits_by_sigrok(void) {
    Ran ran = shell(SIGROK "-P spi:clk=wr_n:mosi=data:cs=cs_n:wordsize=1:cpol=1:cpha=1 "
                           "-A spi=mosi-transfer | sed 's/^spi-1://; s/ 0//g; s/ //g; /^$/d'");
    cr_assert_str_empty(ran.err);
    return ran.out;
}

static const char *timescale(void) {
    return shell("grep timescale \"$SCRATCH/w.vcd\"").out;
}

Test(wave_wires, sigrok_sees_the_same_bits_at_any_speed) {
    const char *const cases[][2] = {{"speed 100kHz", " 1 us "},
                                    {"speed 300kHz", " 100 ns "},
                                    {"speed 7MHz\nidle low", " 1 ns "}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        play_passing(text_of("%s\ncommand LCD ON\nwrite 5 D A\nmodify 5 D>1\n", cases[i][0]),
                     "--wires w.vcd --tail 0s");
        cr_assert_str_eq(bits_by_sigrok(), "100000000110\n10100010110110101\n1010001011000\n");
        assert_contains(timescale(), cases[i][1]);
    }
}

Test(wave_wires, edges_of_one_instant_keep_their_order) {
    play_passing("pin cs 0\nbits 101 000000 1\n"
                 "pin wr 0\npin wr 1\npin data 0\npin wr 0\npin wr 1\npin data 1\n"
                 "pin wr 0\npin wr 1\npin cs 1\nexpect ram 0 B\n",
                 "--wires w.vcd --tail 0s");
    cr_assert_str_eq(bits_by_sigrok(), "1010000001101\n");
}

Test(wave_wires, it_has_the_pins_and_every_sample_of_the_window) {
    play_passing("preset SYS EN, TONE ON\nwait 5ms\n", "--wires w.vcd --from 1ms --to 3ms");
    const char *shown = shell(SIGROK "--show").out;
    assert_contains(shown,
                    "Channels: 7\n- cs_n: logic\n- wr_n: logic\n- rd_n: logic\n- data: logic");
    assert_contains(shown, "Samplerate: 1000000\n");
    cr_assert_str_eq(
        shell(SIGROK "-C bz,irq_n -O csv | grep '^[01]' | sort | uniq -c | tr -s ' '").out,
        " 1000 1,0\n 1000 1,1\n");
}

Test(wave_wires, a_real_capture_keeps_its_904_bits) {
    assert_status(lcd1621("replay '%s' --pins cs=2,wr=1,data=0 --wires \"$SCRATCH/w.vcd\"",
                          shared_capture("jjrc_power_on.csv")),
                  0);
    const char *bits = bits_by_sigrok();
    cr_assert_eq(strlen(bits), 904 + 70);
    cr_assert_eq(strstr(bits, "10000011000"), bits); /* the first command, 18 */
    assert_contains(bits, "\n1010111111111\n");
    assert_contains(timescale(), " 100 ns ");
}
