/* Scopes' tables, packed columns and analysers' own files, as tb/capture/instruments.py writes
 * them. */
#include "recording.h"
#include "source/capture/volts.h"

#include <glob.h>
#include <math.h>

/* Into $SCRATCH/out, from in.csv. */
static void convert(const char *arguments) {
    prepare(text_of("rm -rf out && \"$top/tb/capture/instruments.py\" in.csv out %s", arguments));
}

static double pin_figure(json_t *report, const char *pin, const char *key) {
    json_t *pins = json_object_get(json_object_get(report, "capture"), "pins");
    return json_number_value(json_object_get(json_object_get(pins, pin), key));
}

static void assert_all_healthy(const char *prefix, size_t expected) {
    record(HEALTHY, 3);
    convert(prefix);
    glob_t files;
    cr_assert_eq(glob(scratch_path("out/*"), 0, NULL, &files), 0);
    cr_assert_eq(files.gl_pathc, expected);
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i];
        json_t *report = replayed(text_of("'%s' --engine model", path));
        assert_healthy(report, path);
        cr_expect_not(finding_in(report, "assumed-seconds"), "%s", path);
        cr_expect_float_eq(capture_figure(report, "length_s"), 580e-6, 1.1e-6, "%s", path);
        if (strstr(path, "out/native") && !strstr(path, "analogue"))
            cr_expect_float_eq(first_dots_at(report), 525e-6, 1e-12, "%s", path);
        if (strstr(path, "out/scope") && !strstr(path, "adc"))
            cr_expect_float_eq(pin_figure(report, "wr", "high_v"), 3.2, 0.05, "%s", path);
    }
    globfree(&files);
}

Test(capture_scopes, every_makers_table_gives_the_same_result) {
    assert_all_healthy("scope", 12);
}

Test(capture_scopes, a_file_for_each_channel_is_read_with_its_neighbours) {
    record(HEALTHY, 3);
    convert("tektronix-tds");
    json_t *report = replayed("out/tektronix-tds/F0000CH2.CSV");
    assert_healthy(report, "three files");
    cr_assert_str_eq(channel_of(report, "cs"), "CH3");
    prepare("sed -i '50s/0.000/x/' out/*/*CH1.CSV");
    assert_refused("out/tektronix-tds/F0000CH2.CSV", "F0000CH1.CSV:50: ");
}

Test(capture_scopes, a_trace_with_no_name_takes_that_of_its_file) {
    record(HEALTHY, 3);
    prepare(
        "for n in 1 2 3; do awk -F, -v n=$n '{print NR==1?\"Time [s],Value\":$1\",\"3.3*$(n+1)}' "
        "in.csv >bus_ch$n.csv; done");
    json_t *report = replayed("bus_ch2.csv");
    assert_healthy(report, "three files");
    cr_assert_str_eq(channel_of(report, "wr"), "CH2");
    cr_assert_str_eq(channel_of(report, "cs"), "CH3");
}

Test(capture_scopes, noise_and_slow_edges_make_no_clocks) {
    static const char *const SIGNALS[] = {
        "--noise 0.3",        "--tau 1.6e-6 --noise 0.12",        "--tau 1e-9 --noise 0",
        "--high 1.8",         "--low 0 --high 0.33 --noise 0.01", "--low -2.5 --high 2.5",
        "--high 50 --noise 1"};
    record(HEALTHY, 3);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        convert(text_of("scope-digilent %s", SIGNALS[i]));
        json_t *report = replayed("out/scope-digilent --engine model");
        cr_expect_str_eq(json_text_at(report, "ram"), HEALTHY_RAM, "%s", SIGNALS[i]);
        cr_expect_eq(capture_figure(report, "edges"), 142, "%s", SIGNALS[i]);
    }
    /* A spike, a flat trace with noise on it, and a supply that comes up. */
    convert("scope-digilent");
    prepare("tr -d '\\r' <out/scope-digilent | awk -F, -v OFS=, 'NR==5{$5=\"n\";$6=\"VDD\"} "
            "NR>5{$5=rand()*.6;$6=NR>9?4.9+rand()/9:0} NR==8{$3=40}1' >more");
    assert_healthy(replayed("more"), "more traces");
}

static bool note_edge(void *self, const Sample *sample) {
    double *times = self;
    times[sample->levels.low ? 1 : 0] = (double)sample->time / LCD1621_US;
    return true;
}

static bool add_volts(void *self, lcd1621_time time, const double *volts) {
    *(double *)self += volts[0] * (double)time / LCD1621_US;
    return true;
}

Test(capture_scopes, an_edge_is_put_where_it_crosses_the_threshold) {
    const char *path =
        scratch_file("ramp", "Time [us],A (mV)\n0,0\n1,0\n2,0\n3,1000\n4,2500\n5,4000\n"
                             "6,4000\n7,4000\n8,4000\n9,4000\n10,2400\n11,800\n12,0\n13,0\n14,0\n");
    static const double THRESHOLDS[][3] = {{0, 3 + 2. / 3, 10.25}, {3, 4 + 1. / 3, 9.625}};
    for (size_t i = 0; i < COUNT_OF(THRESHOLDS); i++) {
        Failure failure;
        CaptureHints hints = {.has_threshold = i, .threshold = THRESHOLDS[i][0]};
        Capture *capture = capture_open_path(path, &hints, &failure);
        cr_assert(capture, "%s", failure.text);
        double times[2], sum = 0;
        ScanFacts facts;
        cr_assert(capture_scan(capture, &(Scan){.lanes = 1, .sink = note_edge, .self = times},
                               &facts, &failure));
        cr_expect_float_eq(times[0], THRESHOLDS[i][1], 0.006);
        cr_expect_float_eq(times[1], THRESHOLDS[i][2], 0.006);
        cr_assert(capture_scan_volts(capture, &(size_t){0}, 1, add_volts, &sum, &failure));
        cr_expect_float_eq(sum, 3 + 10 + 4 * 35 + 24 + 8.8, 1e-9);
        capture_close(capture);
    }
}

static Capture *table_of(const char *text) {
    Failure failure;
    Capture *capture = capture_open_path(scratch_file("table", text), &(CaptureHints){0}, &failure);
    cr_assert(capture, "%s", failure.text);
    return capture;
}

static bool list_sample(void *self, const Sample *sample) {
    const char **list = self;
    *list =
        text_of("%s%.0f:%d ", *list, (double)sample->time / LCD1621_US, (int)sample->levels.low);
    return true;
}

/* Of a table of two traces: each time in us, and the mask of those that are low from then on. */
static const char *edges_of(const char *rows) {
    Capture *capture = table_of(text_of("Time [us],A (V),B (V)\n%s", rows));
    const char *list = "";
    Scan scan = {.channels = {0, 1}, .lanes = 2, .sink = list_sample, .self = &list};
    Failure failure;
    cr_assert(capture_scan(capture, &scan, &(ScanFacts){0}, &failure), "%s", failure.text);
    capture_close(capture);
    return list;
}

Test(capture_scopes, edges_come_in_the_order_of_their_crossings) {
    static const char *const CASES[][2] = {
        {"0,0,0\n10,0,0\n20,0,0\n30,4,4\n40,4,4\n50,4,0\n", "0:3 25:0 45:2 "},
        {"0,0,0\n10,0,0\n20,0,0\n30,4,4\n90,4,4\n99,4,0\n", "0:3 30:0 99:2 "},
        {"0,0,0\n10,0,0\n20,0,0\n30,0,0\n40,1,1.5\n50,3,4\n60,4,4\n70,4,4\n80,4,4\n90,4,4\n",
         "0:3 42:1 45:0 "},
        {"0,0,1.15\n10,0,1.1\n20,0,1.1\n30,4,1.1\n40,4,1.1\n", "0:3 25:2 "},
        {"0,0,1.25\n10,0,1.3\n20,0,1.3\n30,4,1.3\n40,4,1.3\n", "0:1 25:0 "},
        {"0,-0.5,0.1\n10,-0.5,0.1\n20,-0.5,0.1\n30,4,0.1\n40,4,0.1\n", "0:3 25:2 "},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_expect_str_eq(edges_of(CASES[i][0]), CASES[i][1], "%s", edges_of(CASES[i][0]));
}

/* Between 1 V and 5 V an edge is sure at 2.2 V and 3.8 V, and a level settled within 0.6 V. */
Test(capture_scopes, an_edge_counts_once_the_trace_is_well_past_the_threshold) {
    static const struct {
        double dip;
        const char *edges;
    } CASES[] = {{2.25, "0:3 25:2 "},
                 {2.15, "0:3 25:2 57:3 63:2 "},
                 {1.65, "0:3 25:2 56:3 64:2 "},
                 {1.55, "0:3 25:2 55:3 65:2 "}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *rows = text_of(
            "0,1,0.1\n10,1,0.1\n20,1,0.1\n30,5,0.1\n40,5,0.1\n50,5,0.1\n60,%g,0.1\n70,5,0.1\n",
            CASES[i].dip);
        cr_expect_str_eq(edges_of(rows), CASES[i].edges, "%s", edges_of(rows));
    }
}

Test(capture_scopes, a_trace_is_measured_over_the_whole_file) {
    Capture *capture = table_of("Time [us],A (V)\n0,1\n2,0.5\n4,1\n6,1\n8,2\n10,5\n12,5\n14,inf\n"
                                "16,5\n18,4.5\n");
    TwoLevels levels;
    Failure failure;
    cr_assert(capture_levels(capture, 0, &levels, &failure), "%s", failure.text);
    cr_expect(levels.swings && levels.samples == 10 && levels.period == 2 * LCD1621_US);
    cr_expect(levels.least == 0.5 && levels.low == 1 && levels.threshold == 3 && levels.high == 5 &&
              levels.most == 5);
    cr_expect_float_eq(levels.settled_share, 0.9, 1e-9);
    capture_close(capture);
}

Test(capture_scopes, levels_below_zero_are_kept_as_the_range_grows) {
    Capture *capture = table_of("Time [us],A (V)\n0,-0.9\n1,-0.9\n2,-0.9\n3,-0.1\n4,9\n5,9\n");
    TwoLevels levels;
    cr_assert(capture_levels(capture, 0, &levels, &(Failure){0}));
    cr_expect_float_eq(levels.low, -0.9, 1e-9);
    cr_expect_float_eq(levels.high, 9, 1e-9);
    capture_close(capture);
}

Test(capture_scopes, a_trace_of_ripple_or_noise_does_not_swing) {
    Capture *capture =
        table_of("Time [us],A (V),B (V),C (V),D (V)\n0,0.1,0.1,4.5,0.5\n1,0.4,0.3,5.5,0.5\n"
                 "2,0.1,0.1,4.5,2.5\n3,0.4,0.3,5.5,0.5\n4,0.1,0.1,4.5,0.5\n");
    static const struct {
        bool swings;
        double low, high;
    } TRACES[] = {{true, 0.1, 0.4}, {false, 0.1, 0.1}, {false, 4.5, 4.5}, {true, 0.5, 2.5}};
    for (size_t i = 0; i < COUNT_OF(TRACES); i++) {
        TwoLevels levels;
        cr_assert(capture_levels(capture, i, &levels, &(Failure){0}));
        cr_expect_eq(levels.swings, TRACES[i].swings, "trace %zu", i);
        cr_expect_float_eq(levels.low, TRACES[i].low, 1e-9, "trace %zu", i);
        cr_expect_float_eq(levels.high, TRACES[i].high, 1e-9, "trace %zu", i);
    }
    capture_close(capture);
}

/* A trace's name is followed by a tilde. */
static const char *channels_of(const char *table) {
    Capture *capture = table_of(table);
    const Channels *channels = &capture_info(capture)->channels;
    const char *names = "";
    for (size_t i = 0; i < channels->count; i++)
        names = text_of("%s[%s%s]", names, channel_name(channels, i).text,
                        channels->at[i].is_analogue ? "~" : "");
    capture_close(capture);
    return names;
}

Test(capture_scopes, each_column_is_taken_for_what_it_holds) {
    const char *rare_pulses = "Time [us],a\n0,0.5\n1,1\n2,0.5\n3,0.5\n";
    for (int time = 4; time < 44; time++)
        rare_pulses = text_of("%s%d,0\n", rare_pulses, time);
    const char *const TABLES[][2] = {
        {"Time [s],CH 1 (V),CH2  [mV],c\n0.0,0.5,0.5,0\n0.5,3.5,9.5,1\n", "[c][CH 1~][CH2~]"},
        {"Time [s],n,a\n0.0,7,0\n0.5,8,1\n1.0,9,0\n1.5,10,1\n", "[a]"},
        {"Time [s],Time delta [s],a\n0.0,0.7,0\n0.5,0.5,1\n0.7,0.2,0\n1.5,0.8,1\n", "[a]"},
        {"Time [s],copy,a\n0.0,0.0,0\n0.5,0.5,1\n0.7,0.7,0\n1.5,1.5,1\n", "[a]"},
        {"Time [s],Trigger,a,note\n0.0,0,0,\n0.5,1,1,1\n0.7,0,0,\n1.5,0,1,\n", "[a]"},
        {"Time [s],a,b\nprobe,left,right\n0.0,0,1\n0.5,1,0\n", "[a][b]"},
        {"Time,of export\nSource,CH1,CH2\nSecond,Volt,Volt\n0.0,0.5,0.5\n0.5,3.5,3.5\n",
         "[CH1~][CH2~]"},
        {"Time [s],p[2:0],q[4:5]\n0.0,5,1\n0.5,2,2\n", "[p[0]][p[1]][p[2]][q[5]][q[4]]"},
        {"; Channels (2/8): D0, D3\n; Samplerate: 1 MHz\nlogic,logic\n0,1\n1,0\n", "[D0][D3]"},
        {"Time [s],sample_clk,Sample number\n0.0,0,0\n0.5,1,1\n", "[sample_clk]"},
        {"Time [s],CH1V_ref,CH2V\n0.0,0.5,0.5\n0.5,3.5,3.5\n", "[CH1V_ref~][CH2~]"},
        {"Time [s],a,state[1:0]\n0.0,0,IDLE\n0.5,1,RUN\n1.0,0,2\n", "[a]"},
        {rare_pulses, "[a~]"},
    };
    for (size_t i = 0; i < COUNT_OF(TABLES); i++)
        cr_expect_str_eq(channels_of(TABLES[i][0]), TABLES[i][1], "%s in\n%s",
                         channels_of(TABLES[i][0]), TABLES[i][0]);
}

Test(capture_scopes, the_levels_are_reported_and_a_threshold_overrides_them) {
    record(HEALTHY, 3);
    convert("scope-rigol-ds1000z --noise 0 --tau 1e-9");
    assert_contains(lcd1621("replay \"$SCRATCH\"/out/*").out,
                    "/CS  = CH3 (by behaviour): low 0.1 V, high 3.2 V, threshold 1.65 V");
    json_t *report = replayed("out/* --threshold 2.4V");
    assert_healthy(report, "a threshold");
    cr_assert_eq(pin_figure(report, "cs", "threshold_v"), 2.4);
    cr_assert_eq(capture_figure(report, "origin_s"), -1e-4);
    assert_refused("out/* --threshold 4", "(0 edges, from 0.1 V to 3.2 V)");
    assert_refused("out/* --threshold 4", "no trace crosses the --threshold of 4 V");
    assert_refused("out/* --threshold high", "'high' is not a voltage");
    prepare("sed '90s/,[^,]*/,oops/' out/* >bad");
    assert_refused("bad", "bad:90: \"oops\" in column 2 is not a number of volts");
}

/* The HT1621 is rated for VDD + 0.3 V, and 3 % of 5 V is 0.15 V. */
Test(capture_scopes, a_level_may_be_three_percent_of_vdd_off) {
    record(HEALTHY, 3);
    prepare("sed '2,$s/,1/,5.44/g' in.csv >within; sed '2,$s/,1/,5.46/g' in.csv >over");
    cr_expect_str_empty(troubles_in(replayed("within --chip ht1621 --vdd 5")));
    cr_expect_str_eq(troubles_in(replayed("over --chip ht1621 --vdd 5")), "input-level");
}

Test(capture_scopes, real_numbers_in_a_vcd_are_volts) {
    record(HEALTHY, 3);
    prepare(
        "awk -F, 'BEGIN{print \"$timescale 1us $end $var real 64 a x $end $var real 64 b y $end "
        "$var real 64 c z $end $enddefinitions $end\"} NR>1{printf \"#%.0f r%g a r%g b r%g c\\n\", "
        "$1*1e6,$2*3.3,$3*3.3,$4*3.3}' in.csv >in.vcd");
    json_t *report = replayed("in.vcd");
    assert_healthy(report, "reals");
    cr_assert(json_equal(json_object_get(report, "timing"),
                         json_object_get(replayed("in.csv"), "timing")));
}

Test(capture_packed, one_column_holds_the_channels_in_any_base) {
    assert_all_healthy("table", 7);
    cr_assert_str_eq(channel_of(replayed("out/table-keysight-pod"), "cs"), "D10");
    prepare("sed '40,43s/,.*/,X/' out/table-keysight-pod >gap");
    cr_assert(finding_in(replayed("gap"), "recording-gap"));
    prepare("sed '40s/,.*/,oops/' out/table-keysight-pod >bad");
    assert_refused("bad", "bad:40: \"oops\" is not a number");
}

Test(capture_packed, an_ilas_counters_are_not_taken_for_the_bus) {
    record(HEALTHY, 3);
    convert("ila");
    json_t *report = replayed("out/ila --sample-rate 2MHz");
    assert_healthy(report, "an ILA");
    cr_assert_str_eq(channel_of(report, "cs"), "u/gpio[4]");
}

Test(capture_native, every_analysers_file_gives_the_same_result) {
    assert_all_healthy("native", 8);
    assert_healthy(replayed("out/native-saleae-export/digital_1.bin"), "one of the files");
    assert_healthy(replayed("out/native-saleae-3.sal --pins cs=3,wr=2,data=1"), "by socket");
    cr_assert_str_eq(channel_of(replayed("out/native-saleae-1.sal"), "data"), "Über");
    cr_assert_str_eq(channel_of(replayed("out/native-kingst.kvdat"), "data"), "A & B");
    cr_assert_eq(capture_figure(replayed("out/native-saleae-export-1.zip"), "sample_hz"), 2e6);
    prepare("printf '\\357\\273\\277' | cat - out/native-kingst.kvdat >marked");
    assert_healthy(replayed("marked"), "a byte-order mark before Kingst's settings");
    assert_refused("- <out/native-saleae-export/digital_1.bin", "Give the folder");
}

Test(capture_native, an_unknown_version_is_refused_by_name) {
    record(HEALTHY, 3);
    convert("native --version 7");
    assert_refused("out/native-dsview.dsl", "a DSView session of version 7, and only 2 and 3");
    assert_refused("out/native-kingst.kvdat", "from KingstVIS 3.7.2, and only those of 3.6");
    assert_refused("out/native-saleae-3.sal", "digital-1.bin is of version 7");
    assert_refused("out/native-saleae-export",
                   "digital_0.bin is Saleae's binary export of version 7");
}

Test(capture_native, a_missing_stretch_is_a_gap) {
    static const char *const FILES[] = {"1.sal", "3.sal", "export-1.zip"};
    record(HEALTHY, 3);
    convert("native-saleae --gap");
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        json_t *first = first_finding(
            replayed(text_of("out/native-saleae-%s --pins cs=%d", FILES[i], i < 2 ? 3 : 2)));
        assert_contains(json_text_at(first, "message"), "no data for 64.5 us");
    }
}

/* Overwrites bytes of a file, given as printf takes them. */
static const char *patch(const char *file, int offset, const char *bytes) {
    return text_of("printf '%s' | dd of=%s bs=1 seek=%d conv=notrunc status=none", bytes, file,
                   offset);
}

Test(capture_native, damage_is_refused_with_its_place) {
    record(HEALTHY, 3);
    convert("native");
    prepare(
        patch("out/native-saleae-export/digital_1.bin", 44 + 8 * 9, "\\0\\0\\0\\0\\0\\0\\0\\300"));
    assert_refused("out/native-saleae-export", "before byte 124 of digital_1.bin goes backwards");
    prepare(text_of("cp out/*.kvdat flag && %s && cp out/*.kvdat mark && %s",
                    patch("flag", 183, "\\1"), patch("mark", 163, "x")));
    assert_refused("flag", "the record at byte 179 has a flag that is not known");
    assert_refused("mark", "at byte 163 is no channel's header");
    prepare(text_of("cp out/*.kvdat level && %s", patch("level", 168, "\\2")));
    assert_refused("level", "at byte 163 is no channel's header");
    prepare(text_of("unzip -q out/*3.sal -d sal && %s && zip -qj runs sal/*",
                    patch("sal/digital-1.bin", 77, "\\5")));
    assert_refused("runs.zip", "the block at byte 51 of digital-1.bin has runs that do not add up");
    prepare(text_of("%s && zip -qj huge sal/*", patch("sal/digital-1.bin", 72, "\\2")));
    assert_refused("huge.zip", "larger than the limit of 16 MiB");
    prepare("zip -qd out/*.dsl L-2/1");
    assert_refused("out/native-dsview.dsl", "chunk 1 of the samples is missing: L-2/1");
}

Test(capture_native, a_cut_file_gives_what_it_holds) {
    record(HEALTHY "[101 000000 0000]", 3);
    convert("native");
    prepare(
        "truncate -s -60 out/native-saleae-export/digital_1.bin && truncate -s -12 out/*.kvdat");
    static const char *const FILES[] = {"out/native-saleae-export", "out/native-kingst.kvdat"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        json_t *report = replayed(FILES[i]);
        cr_expect_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
        cr_expect_str_eq(troubles_in(report), "cut-short", "%s: %s", FILES[i], troubles_in(report));
    }
}

Test(capture_native, the_other_channels_end_with_the_one_that_is_cut) {
    record(HEALTHY "[101 000000 1010]", 3);
    convert("native-saleae-export");
    prepare("truncate -s -32 out/native-saleae-export/digital_0.bin");
    json_t *report = replayed("out/native-saleae-export");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    cr_assert_str_eq(troubles_in(report), "cut-short");
    prepare("truncate -s 30 out/native-saleae-export/digital_0.bin");
    assert_refused("out/native-saleae-export", "digital_0.bin is cut short in its header");
}

Test(capture_native, a_limit_is_named) {
    prepare("seq 65 | sed 's/.*/probe& = D&/' >header && zip -q many header && "
            "seq 20000 >header && zip -q long header && "
            "{ printf 'kvdat\\0\\0\\0'; for n in 9 9 0 99; do printf \"$n\"; head -c $((8 - "
            "${#n})) /dev/zero; done; "
            "for n in $(seq 65); do printf '##D'; head -c 13 /dev/zero; done; } >kingst");
    assert_refused("many.zip", "more than the limit of 64 channels");
    assert_refused("long.zip", "its header is damaged, or longer than the limit of 64 KiB");
    assert_refused("kingst", "more than the limit of 64 channels");
}
