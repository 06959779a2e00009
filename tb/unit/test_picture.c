/* The pictures, read back by xmllint. */
#include "wave_support.h"

#define LIT_TWO "preset SYS EN, LCD ON\nwrite 0 D A\n"

static const char *xpath(const char *query) {
    Ran ran = shell("sed 's/ xmlns=\"[^\"]*\"//' \"$SCRATCH/p.svg\" | xmllint --xpath '%s' - | "
                    "sed 's/^ *[a-z]*=\"//; s/\"$//' | paste -sd'|' | tr -d '\\n'",
                    query);
    assert_lacks(ran.err, "error");
    return ran.out;
}

#define LIT_DOTS "//rect[@class=\"lit\"]/@id"
#define TEXTS "//text/text()"

Test(picture, the_grid_has_the_dots_that_are_lit) {
    Ran ran = play_passing(LIT_TWO, "--svg p.svg");
    cr_assert_str_eq(xpath(LIT_DOTS), "com0-seg0|com2-seg0|com3-seg0|com1-seg1|com3-seg1");
    cr_assert_str_eq(xpath("count(//rect[@id])"), "128");
    assert_contains(xpath(TEXTS), "RMS: lit 2.89 V, unlit 1.67 V");
    assert_contains(ran.out, "5 dots lit");
    assert_contains(ran.out, "  COM2  # . . .  . ");
    assert_contains(ran.out, "  COM3  # # . .  . ");

    ran = play_passing(LIT_TWO, "--svg p.svg --chip bm1621");
    cr_assert_str_eq(xpath("count(//rect[@id])"), "76");
    assert_contains(ran.out, "  COM3  #   .    .   .    . ");
}

Test(picture, voltage_lights_a_dot_and_ram_does_not) {
    play_passing(LIT_TWO "command BIAS 1/2 2COM\n", "--svg p.svg");
    cr_assert_str_eq(xpath(LIT_DOTS), "com0-seg0|com1-seg1");

    json_t *report = json_output(play_passing(LIT_TWO "command LCD OFF\n", "--svg p.svg --json"));
    cr_assert_str_empty(xpath(LIT_DOTS));
    assert_contains(json_text_at(report, "ram"), "DA00");
    cr_assert_str_eq(json_text_at(report, "lit"), "00000000000000000000000000000000");
}

Test(picture, a_digit_is_drawn_and_users_text_stays_text) {
    scratch_file("g.glass", "digit 1.3 0.3 0.1 0.0 1.1 1.2 0.2 1.0\nrow\n"
                            "icon <b> 2.0\nlabel \"]]></text>&amp;\"\n");
    play_passing(LIT_TWO, "--svg p.svg --glass g.glass");
    cr_assert_str_eq(xpath("//g/path/@class"), "lit|lit|unlit|lit|lit|unlit|lit|unlit");
    cr_assert_str_eq(xpath("string(/svg/title)"), "2 ]]></text>&amp;");
    cr_assert_str_eq(xpath("string(//text[@class=\"word unlit\"])"), "<b>");
}

/* The heights of a step plot's levels, counted up from the lowest, in steps of the smallest. */
static const char *steps_of(const char *path) {
    return shell("echo '%s' | grep -o 'V[0-9]*' | tr -d V | awk '{ y[NR] = $1; if ($1 > low) low = "
                 "$1; if (!high || $1 < high) high = $1 } END { for (i = 1; i <= NR; i++) "
                 "printf \"%%g\", 3 * (low - y[i]) / (low - high) }'",
                 path)
        .out;
}

Test(picture, the_frame_plot_has_the_published_levels) {
    play_passing(LIT_TWO, "--plot-frame p.svg --dots 0.0,1.0");
    cr_assert_str_eq(steps_of(xpath("(//path[@class=\"pin\"])[1]/@d")), "30123030");
    cr_assert_str_eq(steps_of(xpath("(//path[@class=\"pin\"])[2]/@d")), "12301230");
    cr_assert_str_eq(steps_of(xpath("(//path[@class=\"com\"])[2]/@d")), "21032121");
    assert_contains(xpath(TEXTS), "COM0\xE2\x88\x92SEG0|lit|2.89 V RMS");
    assert_contains(xpath(TEXTS), "COM0\xE2\x88\x92SEG1|unlit|1.67 V RMS");
    assert_contains(xpath(TEXTS), "62.5 Hz");
}

Test(picture, the_frame_plot_takes_its_frame_from_the_window) {
    const char *vector = LIT_TWO "wait 100ms\ncommand BIAS 1/2 2COM\n";
    play_passing(vector, "--plot-frame p.svg");
    assert_contains(xpath(TEXTS), "1/2 bias, 2 commons");
    cr_assert_str_eq(xpath("count(//path[@class=\"com\"])"), "2");
    cr_assert_str_eq(xpath("count(//path[@class=\"dot\"])"), "2");
    play_passing(vector, "--plot-frame p.svg --to 90ms");
    assert_contains(xpath(TEXTS), "1/3 bias, 4 commons, VLCD 5 V, 62.5 Hz|cms1621, simulated RTL, "
                                  "from 64 ms");
}

Test(picture, the_transfer_plot_names_bits_fields_and_driver) {
    play_passing(LIT_TWO "read 1 A\nwrite 2 3\n", "--plot-transfer p.svg --nth 2");
    assert_contains(xpath(TEXTS), "|/CS|/WR|/RD|DATA|bit|ID2|ID1|ID0|A5|A4|A3|A2|A1|A0|D0|D1|D2|D3|"
                                  "field|110 READ|address 1|read 1: A|driven by|host|chip|0|");
    cr_assert_str_eq(xpath("count(//path[@class=\"edge\"])"), "13");
    play_passing(LIT_TWO "read 1 A\nwrite 2 3\n", "--plot-transfer p.svg --from 100us --nth 2");
    assert_contains(xpath(TEXTS), "Transfer 3: write 2: 3|");
}

#define OF_CLASS(tag, name) "//" tag "[contains(@class, \"" name "\")]"

Test(picture, the_transfer_plot_measures_each_time_and_marks_each_breach) {
    const char *vector =
        "chip ht1621\nwait 1ms\nselect\nbits 10\npin data 1\npin wr 0\nwait 1us\n"
        "pin wr 1\nwait 9us\npin wr 0\nwait 1.5us\npin wr 1\nwait 300ns\npin cs 1\n";
    play_passing(vector, "--plot-transfer p.svg");
    cr_assert_str_eq(xpath(OF_CLASS("text", "breach") "/text()"),
                     "/WR pulse 1 us: too short, 2 times; limit &gt;= 1.67 us");
    cr_assert_str_eq(xpath("count(" OF_CLASS("rect", "breach") ")"), "2");
    cr_assert_str_eq(xpath(OF_CLASS("text", "span") "/text()"),
                     "/WR period 6 us; limit &gt;= 3.333 us (300 kHz)|"
                     "DATA set-up 1 us; limit &gt;= 60 ns|DATA hold 5 us; limit &gt;= 250 ns|"
                     "/CS set-up 5 us; limit &gt;= 500 ns|/CS hold 300 ns; limit &gt;= 250 ns");
    cr_assert_str_eq(xpath("count(" OF_CLASS("path", "arrow") ")"), "6");

    play_passing(vector, "--plot-transfer p.svg --chip cms1621");
    cr_assert_str_eq(xpath("count(" OF_CLASS("*", "breach") ")"), "0");
    assert_contains(xpath(TEXTS), "|/WR pulse 1 us|");
}

Test(picture, the_transfer_plot_draws_no_pin_that_was_not_probed) {
    play_passing(LIT_TWO "read 1 A\n", "--wires w.vcd");
    assert_status(lcd1621("replay $SCRATCH/w.vcd --plot-transfer $SCRATCH/p.svg"), 0);
    assert_contains(xpath(TEXTS), "|/CS|/WR|/RD|DATA|");
    assert_status(
        lcd1621("replay docs/examples/captures/mended.csv --plot-transfer $SCRATCH/p.svg"), 0);
    assert_contains(xpath(TEXTS), "|/CS|/WR|DATA|");
}

Test(picture, a_long_or_unfinished_transfer_is_drawn_as_far_as_it_goes) {
    play_passing("write 0 0123456789ABCDEF0123456789ABCDEF\n", "--plot-transfer p.svg");
    assert_contains(xpath(TEXTS), "only its beginning is drawn");
    cr_assert_str_eq(xpath("count(//path[@class=\"edge\"])"), "64");
    play_passing("select\nbits 101 00\n", "--plot-transfer p.svg");
    cr_assert_str_eq(xpath("count(//path[@class=\"edge\"])"), "5");
    play_passing("pin cs 0\npin cs 1\n", "--plot-transfer p.svg");
    assert_contains(xpath(TEXTS), "Transfer 1");
}

Test(picture, a_plot_of_nothing_says_so) {
    assert_contains(play_passing("wait 1ms\n", "--plot-transfer p.svg").out,
                    "there was no such transfer");
    cr_assert_str_eq(xpath(TEXTS), "There was no such transfer.");
    assert_contains(play_passing("write 0 1\n", "--plot-frame p.svg").out, "no steady frame");
    cr_assert_str_eq(xpath(TEXTS), "No steady frame drove the glass.");
}
