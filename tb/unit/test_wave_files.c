/* The waveform files as files: formats, windows, views, and what may go wrong in writing them. */
#include "wave_support.h"

#define STEADY "preset SYS EN, LCD ON\nwrite 0 0123456789ABCDEF\n"

static void assert_same_listing(const char *one, const char *other) {
    const char *listing = wave_listing(one);
    cr_assert_gt(strlen(listing), 2000);
    cr_assert(strcmp(listing, wave_listing(other)) == 0, "%s and %s differ", one, other);
}

Test(wave_files, fst_holds_what_vcd_holds) {
    for (int seed = 1; seed <= 3; seed++) {
        assert_status(
            shell("cd \"$SCRATCH\" && for format in vcd fst; do \"$LCD1621\" random --seed "
                  "%d --to 30ms --inner --wave w.$format || exit; done",
                  seed),
            0);
        assert_same_listing("w.vcd", "w.fst");
    }
}

Test(wave_files, a_long_fst_has_several_blocks_and_stays_small) {
    play_passing(STEADY "wait 60s\n", "--engine model --wave w.fst");
    play_passing(STEADY "wait 60s\n", "--engine model --wave w.vcd");
    Ran ran = shell("cd \"$SCRATCH\" && vcd2fst w.vcd theirs.fst >/dev/null && for f in w theirs; "
                    "do fst2vcd $f.fst | sed '1,/enddefinitions/d' | awk '/^#/ { t = $0 } "
                    "/^r/ { print t, $0 }' | LC_ALL=C sort | cksum; done | uniq | wc -l; "
                    "od -An -tu1 -j72 -N1 w.fst; wc -c <w.fst");
    int distinct = 0, blocks = 0, size = 0;
    cr_assert_eq(sscanf(ran.out, "%d %d %d", &distinct, &blocks, &size), 3, "%s", ran.err);
    cr_assert_eq(distinct, 1);
    cr_assert_gt(blocks, 1);
    cr_assert_lt(size, 150000);
}

Test(wave_files, only_changes_are_written) {
    play_passing(STEADY "read 0 0123\nwait 100ms\n", "--wave w.vcd --dots 0.0");
    Ran ran = shell("awk '/^[01xz]/ { code = substr($0, 2) } /^[brs]/ { code = $2 } "
                    "/^[01xzbrs]/ { all++; repeats += last[code] == $0; last[code] = $0 } "
                    "END { print (all > 1000), repeats }' \"$SCRATCH/w.vcd\"");
    cr_assert_str_eq(ran.out, "1 0\n");
}

Test(wave_files, each_engine_gives_the_same_waveform) {
    play_passing(STEADY "wait 20s\n", "--engine model --from 19.9s --wave model.fst");
    play_passing(STEADY "wait 20s\n", "--engine rtl --from 19.9s --wave rtl.fst");
    assert_same_listing("model.fst", "rtl.fst");
}

Test(wave_files, a_window_opens_with_the_values_of_its_time) {
    for (int is_fst = 0; is_fst < 2; is_fst++) {
        const char *file = is_fst ? "w.fst" : "w.vcd";
        play_passing("write 5 D\nwrite 6 1\n", text_of("--wave %s --from 52us --to 0.155ms", file));
        cr_assert_str_eq(wave_history(file, "cs_n"), "52=0|140=1|150=0");
        cr_assert_str_eq(wave_history(file, "field"),
                         "52=address 5|100=write 5: D|140=|155=101 WRITE");
        assert_contains(wave_listing(file), "~end 155\n");

        play_passing("write 5 D\n", text_of("--wave %s --from 1ms --to 1h --tail 2ms", file));
        cr_assert_str_eq(wave_history(file, "ram5"), "1000=D");
        assert_contains(wave_listing(file), "~end 2145\n");
    }
}

Test(wave_files, every_row_of_the_view_names_a_signal) {
    const char *const options[] = {"--inner --dots 0.0 --glass six-digit",
                                   "--chip bm1621 --to 1ms"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        play_passing(STEADY, text_of("--wave w.fst %s", options[i]));
        Ran ran =
            shell("cd \"$SCRATCH\" && fst2vcd w.fst | awk '$1 == \"$scope\" { s = s $3 \".\" } "
                  "$1 == \"$upscope\" { sub(/[^.]*\\.$/, \"\", s) } "
                  "$1 == \"$var\" { print s $5 ($6 == \"$end\" ? \"\" : $6) }' | sort >signals && "
                  "grep -o 'lcd1621\\..*' w.gtkw | sort -u >rows && comm -13 signals rows && wc -l "
                  "<rows");
        cr_assert_gt(strtol(ran.out, NULL, 10), 60, "%s", ran.out);
    }
}

Test(wave_files, the_view_shows_what_happened_with_analog_steps) {
    play_passing("read 0 0\n", "--wave w.vcd --view bus");
    const char *view = file_text(scratch_path("w.gtkw"));
    assert_contains(view, "@800200\n-Bus\n");
    assert_contains(view, "@c00200\n-LCD drive");

    play_passing("preset SYS EN, LCD ON\nwait 5 frames\n", "--wave w.vcd --tail 0s --dots 0.0");
    view = file_text(scratch_path("w.gtkw"));
    assert_contains(view, "[timestart] 31360000000\n"); /* a little before the third frame */
    assert_contains(view, "@800200\n-LCD drive");
    assert_contains(view, "@c8020\n[color] 7\n+{COM0-SEG0 (-1V7 to 1V7)} lcd1621.com0_seg0_v\n");
}

static const char *view_of(const char *vector, const char *options) {
    play_passing(vector, text_of("--wave w.vcd %s", options));
    return file_text(scratch_path("w.gtkw"));
}

static double start_ms(const char *view) {
    return strtod(strstr(view, "[timestart] ") + strlen("[timestart] "), NULL) / 1e9;
}

#define LATE_WRITE "command BIAS 1/3 4COM, SYS EN, LCD ON\nwait 100ms\n"

Test(wave_files, one_view_has_bus_ram_and_levels_at_the_last_write) {
    const char *view = view_of(LATE_WRITE "write 0 D A\n", "");
    const char *open = strstr(view, "@800200\n-Bus and RAM\n");
    cr_assert_not_null(open);
    cr_assert_lt(strstr(open, "lcd1621.ram\n"), strstr(open, "@1000200\n-Bus and RAM"));
    assert_contains(view, "@800200\n-LCD drive");
    cr_assert_float_eq(start_ms(view), 96, 0.5);
}

Test(wave_files, a_run_with_warnings_opens_at_the_first_and_markers_stay_apart) {
    const char *vector =
        "wait 1ms\n" LATE_WRITE "speed 2MHz\nwrite 0 D A\nspeed 100kHz\nwait 50ms\n"
        "command 0xFF\n";
    const char *view = view_of(vector, "--chip ht1621");
    json_t *findings =
        json_object_get(json_output(play_passing(vector, "--chip ht1621 --json")), "findings");
    json_t *first = json_array_get(findings, 0);
    double first_ms = 1e3 * json_number_value(json_object_get(first, "first_s"));
    cr_assert(start_ms(view) < first_ms && first_ms < start_ms(view) + 0.2, "%g", start_ms(view));
    assert_contains(view, text_of("[markername] A%s", json_text_at(first, "rule")));
    assert_contains(view, "unknown-command\n");
    assert_contains(view, "Aglitch +4\n");
    assert_lacks(view, "[markername] C");
    assert_contains(view_of(vector, "--chip ht1621 --view lcd"), "@c00200\n-Bus\n");
}

Test(wave_files, a_plain_vcd_has_only_the_types_of_ieee_1364) {
    play_passing(STEADY, "--wave w.vcd");
    const char *levels = shell("grep ^r $SCRATCH/w.vcd").out;
    const char *view = view_of(STEADY, "--plain-vcd");
    cr_assert_str_eq(shell("awk '$1 == \"$var\" { print $2 }' $SCRATCH/w.vcd | sort -u").out,
                     "real\nwire\n");
    cr_assert_str_empty(shell("grep -v '^[$#01xzbr]' $SCRATCH/w.vcd").out);
    cr_assert(*levels && strcmp(shell("grep ^r $SCRATCH/w.vcd").out, levels) == 0);
    assert_contains(file_text(scratch_path("w.vcd")), "\nb0101001001000011 "); /* "RC" */
    assert_contains(view, "lcd1621.ram[511:0]");
    assert_status(lcd1621("replay $SCRATCH/w.vcd"), 0);
    Ran fst = lcd1621("run vectors/serial/write.vec --plain-vcd --wave $SCRATCH/w.fst");
    assert_contains(fst.err, "--plain-vcd needs --wave OUT.vcd");
}

Test(wave_files, a_view_that_a_user_saved_is_kept) {
    scratch_file("w.gtkw", "[*]\n[*] GTKWave Analyzer\n");
    play_passing(STEADY, "--wave w.vcd");
    cr_assert_str_eq(file_text(scratch_path("w.gtkw")), "[*]\n[*] GTKWave Analyzer\n");
}

Test(wave_files, view_starts_gtkwave_on_the_waveform_and_its_view) {
    play_passing(STEADY, "--wave 'a b.fst'");
    scratch_file("gtkwave", "#!/bin/sh\nprintf '<%s>' \"$@\"\n");
    Ran ran = shell("cd \"$SCRATCH\" && chmod +x gtkwave && PATH=. \"$LCD1621\" view 'a b.fst'");
    assert_status(ran, 0);
    assert_contains(ran.out, "<--dump><a b.fst>");
    assert_contains(ran.out, "<--save><a b.gtkw>");

    ran = shell("cd \"$SCRATCH\" && rm gtkwave && PATH=. \"$LCD1621\" view 'a b.fst'");
    assert_status(ran, 2);
    assert_contains(ran.err, "GTKWave is not installed");
    assert_contains(lcd1621("view missing.fst").err, "missing.fst: cannot read");
    assert_contains(lcd1621("view Makefile").err, "not a .vcd or .fst");
}

static const char *const FILE_OPTIONS[][2] = {
    {"wave", "out.vcd"}, {"wave", "out.fst"},       {"wires", "out.vcd"},
    {"svg", "out.svg"},  {"plot-frame", "out.svg"}, {"plot-transfer", "out.svg"}};

/* A limit on the size of files fails a write just as a full disk does. */
Test(wave_files, a_full_disk_is_an_error_and_leaves_the_earlier_file) {
    scratch_file("test.vec", STEADY);
    for (size_t i = 0; i < COUNT_OF(FILE_OPTIONS); i++) {
        const char *option = FILE_OPTIONS[i][0], *file = FILE_OPTIONS[i][1];
        const char *earlier = scratch_file(file, "earlier\n");
        Ran ran = shell("cd \"$SCRATCH\" && trap '' XFSZ && ulimit -f 1 && "
                        "\"$LCD1621\" run test.vec --%s %s",
                        option, file);
        assert_status(ran, 2);
        assert_contains(ran.err, "cannot write");
        cr_assert_str_eq(file_text(earlier), "earlier\n");
        cr_assert_str_empty(shell("ls \"$SCRATCH\" | grep -e part -e gtkw").out);
    }
}

Test(wave_files, an_unwritable_path_or_an_input_is_refused) {
    for (size_t i = 0; i < COUNT_OF(FILE_OPTIONS); i++) {
        const char *option = FILE_OPTIONS[i][0], *file = FILE_OPTIONS[i][1];
        Ran ran = play_in_scratch(STEADY, text_of("--%s missing/%s", option, file));
        assert_status(ran, 2);
        assert_contains(ran.err, text_of("missing/%s: cannot write: No such file", file));

        assert_status(play_in_scratch(STEADY, text_of("--%s ./test.vec", option)), 2);
        cr_assert_str_eq(file_text(scratch_path("test.vec")), STEADY);
    }
}

Test(wave_files, options_that_cannot_be_met_are_refused) {
    const char *const cases[][2] = {
        {"--wave w.vcd --from 2ms --to 1ms", "--to 1 ms is not after --from 2 ms"},
        {"--wave w.vcd --to 0s", "cannot end at time 0"},
        {"--wave w.vcd --from 1h", "too late"},
        {"--wave w.vcd --dots 3.10", "no COM10"},
        {"--wave w.vcd --dots 1.0 --chip bm1621", "no SEG pin for address 1"},
        {"--wave w.vcd --inner --engine model", "--inner shows the RTL"},
        {"--wave w.vcd --view ram", "not all, bus, lcd, timer or tone"},
        {"--wave w.vcd --wires w.vcd", "both --wave and --wires"},
        {"--wave w.vcd --wires ./w.vcd", "both --wave and --wires"},
        {"--wave w.vcd --svg w.gtkw", "the view"},
        {"--wave -", "needs a file"},
        {"--wires w.fst", "VCD only"},
        {"--wave w.vcd.gz", "VCD or FST only"},
        {"--svg w.PNG", "--svg writes SVG only"},
        {"--plot-frame w.vcd", "--plot-frame writes SVG only"},
        {"--inner", "needs --wave"},
        {"--dots 0.0", "needs --wave or --plot-frame"},
        {"--nth 2", "needs --plot-transfer"},
        {"--from 1ms", "need --wave"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = play_in_scratch(STEADY, cases[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, cases[i][1]);
        cr_assert_str_empty(shell("ls \"$SCRATCH\" | grep '^w\\.'").out, "%s", cases[i][0]);
    }
}

/* The planted fault is known only to change something, so the two sides are compared as a whole. */
Test(wave_files, a_mismatch_leaves_rtl_and_model_side_by_side) {
    scratch_file("test.vec", STEADY "wait 10s\n");
    Ran ran =
        shell("cd \"$SCRATCH\" && TMPDIR=. \"$BUILD/faults/scan/lcd1621\" run test.vec --json");
    assert_status(ran, 1);
    const char *file = json_text_at(json_output(ran), "mismatch_wave");
    assert_contains(wave_values(file, "differ"), "1");

    bool some_differ = false;
    const char *const signals[] = {"com0_v", "com1_v", "com2_v", "com3_v", "seg1_v", "slot"};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        some_differ |= strcmp(wave_history(file, text_of("rtl.%s", signals[i])),
                              wave_history(file, text_of("model.%s", signals[i]))) != 0;
    cr_assert(some_differ);
    assert_contains(wave_history(file, "model.com0_v"), "0=0|2000=5|4000=3.333|6000=1.667|");
    cr_assert_lt(strtod(strstr(wave_listing(file), "~end") + strlen("~end"), NULL), 1e6);
    assert_contains(shell("cat \"$SCRATCH\"/lcd1621-*/mismatch.gtkw").out,
                    "[markername] Amismatch");

    play_passing(STEADY, "--mismatch-wave none.vcd");
    cr_assert_str_empty(shell("ls \"$SCRATCH\" | grep none").out);
}
