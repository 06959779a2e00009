/* What a waveform holds. Times follow from docs/reference/vectors.md: /CS falls at 5 us, /WR first
 * falls at 10 us, and a bit takes 10 us. */
#include "wave_support.h"

#include "lcd1621/part.h"

#define DIGIT_TWO "preset SYS EN, LCD ON\nwrite 0 D A\n"

#define assert_history(signal, expected) cr_assert_str_eq(wave_history("w.vcd", signal), expected)
#define assert_values(signal, expected) cr_assert_str_eq(wave_values("w.vcd", signal), expected)

Test(wave_signals, the_bus_is_in_real_time_to_the_end_of_the_run) {
    play_passing("write 5 D\n", "--wave w.vcd --tail 1ms");
    assert_history("cs_n", "0=1|5=0|140=1");
    assert_history("data", "0=1|20=0|30=1|40=0|70=1|80=0|90=1|110=0|120=1");
    assert_history("rd_n", "0=1");
    assert_history("irq_n", "0=z");
    assert_contains(wave_listing("w.vcd"), "~end 1145\n");
}

Test(wave_signals, voltages_are_those_of_the_published_figure) {
    play_passing(DIGIT_TWO, "--vlcd 3 --wave w.vcd --from 16ms --to 31ms --dots com0-seg0,1.0");
    assert_history("seg0_v", "16000=3|18000=0|20000=1|22000=2|24000=3|26000=0|28000=3|30000=0");
    assert_values("seg1_v", "1|2|3|0|1|2|3|0");
    assert_values("com1_v", "2|1|0|3|2|1|2|1");
    assert_values("com0_seg0_v", "-3|3|1|-1|1|-1|1");
    assert_values("com0_seg1_v", "-1|1|-1|1|-1|1");
    assert_values("slot", "COM0-|COM0+|COM1-|COM1+|COM2-|COM2+|COM3-|COM3+");
    assert_history("frame", "16000=00000001");
}

Test(wave_signals, a_pin_that_the_part_lacks_is_left_out) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        play_passing("write 0 1\n",
                     text_of("--chip %s --package %s --wave w.vcd", part->name, part->package));
        const char *listing = wave_listing("w.vcd");
        const struct {
            const char *name;
            unsigned pin;
        } pins[] = {{".rd_n ", LCD1621_HAS_RD},
                    {".irq_n ", LCD1621_HAS_IRQ},
                    {".bz ", LCD1621_HAS_BZ},
                    {".bz_n ", LCD1621_HAS_BZ_N},
                    {".osco ", LCD1621_HAS_RC_OUT}};
        for (size_t k = 0; k < COUNT_OF(pins); k++)
            cr_assert_eq(!strstr(listing, pins[k].name), !(part->pins & pins[k].pin), "%s%s",
                         part->name, pins[k].name);
        for (unsigned seg = 0; seg < 32; seg++)
            cr_assert_eq(!strstr(listing, text_of(".seg%u_v ", seg)), !(part->seg_pins >> seg & 1));
    }
}

Test(wave_signals, labels_span_the_clocks_of_their_fields) {
    play_passing("speed 100kHz, 100kHz\nmodify 5 0>2\ncommand LCD ON, LCD ON, 0xFF\n",
                 "--wave w.vcd");
    assert_history("field", "0=|10=101 WRITE|40=address 5|100=read 5: 0|140=write 5: 2|180=|"
                            "195=100 COMMAND|225=LCD ON (0x03)|315=LCD ON (0x03)|"
                            "405=unknown (0xFF)|495=");
    assert_contains(wave_values("w.vcd", "bit"),
                    "|ID2|ID1|ID0|A5|A4|A3|A2|A1|A0|D0|D1|D2|D3|D0|D1|D2|D3||ID2|ID1|ID0|C8|C7|");
    assert_values("state", "IDLE|MODE|WRITE_ADDRESS|WRITE|IDLE|MODE|COMMAND|IDLE");
    assert_values("mode", "|WRITE||COMMAND|");
    assert_values("command", "|LCD ON|unknown");
    assert_history("address", "0=00|95=05");
    assert_history("ram5", "0=0|175=2");
    assert_contains(wave_history("w.vcd", "ram"), "|175=00000200000000000000000000000000");
    assert_contains(wave_history("w.vcd", "transfer"), "|5=modify 5");
}

Test(wave_signals, odd_transfers_are_labelled_as_such) {
    play_passing("idle low\ntransfer 101 000001 11\ntransfer 111 01\n", "--wave w.vcd");
    assert_values("field", "|101 WRITE|address 1|unfinished||111 UNKNOWN|ignored|");
}

Test(wave_signals, a_label_too_old_to_amend_comes_at_the_end_of_its_field) {
    play_passing("preset SYS EN, LCD ON\nselect\nbits 10\nwait 10s\nbits 1\ndeselect\n",
                 "--wave w.vcd");
    assert_history("field", "0=|10=unfinished|10000035=101 WRITE|10000040=");
}

Test(wave_signals, data_is_x_while_both_drive_it) {
    const char *clash = "select\nbits 110 000000\npin rd 0\nwait 5us\npin data z\nwait 5us\n"
                        "pin rd 1\ndeselect\n";
    play_passing(clash, "--wave w.vcd");
    assert_history("data", "0=1|30=0|100=x|105=0|110=1");
    assert_history("data_driver", "0=|10=host|100=both|105=chip|110=");
    assert_history("data_chip", "0=z|100=0|110=z");

    play_passing(text_of("captured 0s\n%s", clash), "--wave w.vcd");
    assert_lacks(wave_values("w.vcd", "data"), "x");
}

Test(wave_signals, osco_shows_the_oscillator_only_while_it_runs) {
    play_passing("chip bm1621\nrc 250kHz\ncommand SYS EN\ncommand SYS DIS\n",
                 "--wave w.vcd --tail 1ms");
    const char *history = wave_history("w.vcd", "osco");
    cr_assert_eq(strstr(history, "0=0|116=1|"), history);
    cr_assert_str_eq(strstr(history, "|244=1"), "|244=1|246=0|248=1|250=0");
}

Test(wave_signals, irq_and_tone_are_there) {
    play_passing("preset SYS EN, TONE ON, TONE 2K, TIMER EN, IRQ EN\nwait 8500us\n",
                 "--wave w.vcd --tail 0s");
    assert_history("irq_n", "0=z|4000=0|8000=z");
    assert_contains(wave_history("w.vcd", "bz"), "0=0|250=1|500=0|750=1|");
    assert_contains(wave_history("w.vcd", "bz_n"), "0=1|250=0|500=1|750=0|");
}

Test(wave_signals, a_finding_stands_at_its_time_and_is_a_marker_in_the_view) {
    play_passing("transfer 111\nwrite 0 0\n", "--wave w.vcd");
    assert_history("finding", "0=|35=unknown-mode|50=|32190=no-repair");
    assert_history("findings", "0=00000000|35=00000001|32190=00000002");
    assert_contains(file_text(scratch_path("w.gtkw")), " -1 35000000 ");
    assert_contains(file_text(scratch_path("w.gtkw")), "[markername] Aunknown-mode\n");
}

Test(wave_signals, the_text_of_a_glass_stays_one_value) {
    scratch_file("g.glass", "digit 1.3 0.3 0.1 0.0 1.1 1.2 0.2\nlabel \" $end #1 a\\b\"\n");
    play_passing(DIGIT_TWO, "--wave w.vcd --glass g.glass");
    assert_values("shown", "|2 $end #1 a\\\\b");
}

/* The second core is driven apart from the first, so its ports must be seen to agree. */
Test(wave_signals, the_inner_signals_are_those_of_the_same_run) {
    play_passing(
        "preset XTAL 32K, SYS EN, TONE ON\nstart cs 0\nwait 10us\npin cs 1\nwrite 0 D\nread 0 D\n"
        "wait 2ms\ncommand SYS DIS\nwait 1ms\ncommand RC 256K, SYS EN\nwait 2ms\n",
        "--wave w.vcd --inner --tail 0s");
    cr_assert_gt(strlen(wave_history("w.vcd", "bz")), 300);
    assert_history("rtl.o_bz", wave_history("w.vcd", "bz"));
    assert_history("rtl.i_cs_n", wave_history("w.vcd", "cs_n"));
    assert_values("rtl.o_serial_state", "3|0|1|4|5|0|1|6|7|0|1|2|0|1|2|0");
    assert_values("rtl.o_ram", "0000000000000000|0000000000000001");
    assert_values("rtl.o_ram_high", "0000000000000000|0000000100000001");
    assert_contains(wave_listing("w.vcd"), "\nlcd1621.rtl.serial.");
}
