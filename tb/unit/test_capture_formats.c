/* VCD, FST and sigrok sessions, as the real tools write them. */
#include "recording.h"
#include "source/capture/capture.h"

#include <zip.h>

#define SIMULATE "iverilog -o host \"$top/tb/capture/host.v\" && vvp -n host "

static void make_vcd(const char *script) {
    record(script, 3);
    prepare(
        "awk -F, 'BEGIN{print \"$timescale 1us $end $var wire 1 a D0 $end $var wire 1 b D1 $end "
        "$var wire 1 c D2 $end $enddefinitions $end\"} NR>1{printf \"#%.0f %sa %sb %sc\\n\", "
        "$1*1e6,$2,$3,$4} END{printf \"#%.0f\\n\",$1*1e6+9}' in.csv | sed 's/$end /$end\\n/g' "
        ">in.vcd");
}

Test(capture_vcd, takes_any_timescale_and_layout) {
    static const char *const SAME[] = {
        "cat",
        "tr ' ' '\\n'",
        "tr '\\n' ' '; echo",
        "sed 's/1us/100 fs/; s/^#[1-9][0-9]*/&0000000/'",
        "sed 's/1us/0.5 us/' | awk '/^#/{$1=\"#\"2*substr($1,2)}1'",
        "sed 's/ 1\\([abc]\\)/ z\\1/g; s/^#0 .*/#0 $dumpvars xa Xb xc $end $comment #9 $end/'",
        "sed 's/ \\([01]\\)a/ b\\1 a/; s/$/\\r/' | iconv -t UTF-16",
        "gzip",
        "sed 's/^#[0-9]*/&.00/'",
        "sed '1i META samplerate: 1000000'",
        "sed '9s/$/ $comment not #1 nor 0q $end/'",
        "sed 's/ \\([01]\\)a/ b0b\\1 a/; s/.enddefinitions .end/& $dumpvars/'",
        "sed '/enddefinitions/d; s/ \\([01]\\)\\([abc]\\)/ \\1 \\2/g'",
        "sed 's/wire 1 a/port [1:0] a/; s/ 0a/ pZD 6 0 a/; s/ 1a/ pLH 0 6 a/'",
    };
    make_vcd(HEALTHY);
    for (size_t i = 0; i < COUNT_OF(SAME); i++) {
        prepare(text_of("{ %s; } <in.vcd >other.csv", SAME[i]));
        json_t *report = replayed("other.csv");
        assert_healthy(report, SAME[i]);
        double when = first_dots_at(report);
        cr_expect_float_eq(when, 525e-6, 1e-12, "%s: %g", SAME[i], when);
    }
}

Test(capture_vcd, a_timescale_may_have_any_digits) {
    static const struct {
        const char *text;
        double seconds;
    } SCALES[] = {{"1.09us", 1.09e-6}, {"0.987650 ms", 0.98765e-3}, {"2500 ns", 2.5e-6}};
    make_vcd(HEALTHY);
    double ticks = capture_figure(replayed("in.vcd"), "length_s") / 1e-6;
    for (size_t i = 0; i < COUNT_OF(SCALES); i++) {
        prepare(text_of("sed 's/1us/%s/' in.vcd >scaled", SCALES[i].text));
        cr_expect_float_eq(capture_figure(replayed("scaled --engine model"), "length_s"),
                           ticks * SCALES[i].seconds, 1e-12, "%s", SCALES[i].text);
    }
}

Test(capture_vcd, a_name_has_the_scopes_that_are_open) {
    make_vcd(HEALTHY);
    prepare("sed -e '2i $scope module top $end $scope module a $end' "
            "-e '3i $upscope $end $scope module b $end' -e '4i $upscope $end' "
            "-e '5i $upscope $end' in.vcd >scoped");
    json_t *report = replayed("scoped");
    cr_expect_str_eq(channel_of(report, "data"), "top.a.D0");
    cr_expect_str_eq(channel_of(report, "wr"), "top.b.D1");
    cr_expect_str_eq(channel_of(report, "cs"), "top.D2");
}

Test(capture_vcd, the_outermost_scope_wins_wherever_it_stands) {
    make_vcd(HEALTHY);
    prepare("sed -e 's/D0/data/; s/D1/wr/; s/D2/cs/' -e '2i $scope module uart $end "
            "$var wire 1 u data $end $upscope $end' in.vcd >scoped");
    json_t *report = replayed("scoped");
    assert_healthy(report, "an inner scope first");
    json_t *pins = json_object_get(json_object_get(report, "capture"), "pins");
    cr_expect_str_eq(json_text_at(json_object_get(pins, "data"), "basis"), "name");
}

Test(capture_vcd, a_name_with_its_scopes_has_up_to_1000_bytes) {
    make_vcd(HEALTHY);
    prepare(text_of("sed '2i $scope module %0997d $end' in.vcd >full; "
                    "sed '2i $scope module %0998d $end' in.vcd >over; "
                    "sed '2i $scope module %01000d $end $upscope $end' in.vcd >scope",
                    0, 0, 0));
    assert_healthy(replayed("full"), "1,000 bytes");
    assert_refused("over", "limit of 1000");
    assert_refused("scope", "limit of 1000");
}

Test(capture_vcd, a_pin_that_changes_twice_at_one_time_keeps_the_files_order) {
    make_vcd(HEALTHY);
    prepare("awk '/^#/{$1=\"#\"int(substr($1,2)/100)*100; "
            "for(i=2;i<=NF;i++)if($i==was[i])$i=\"\"; else was[i]=$i}1' in.vcd >rounded");
    json_t *report = replayed("rounded");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    cr_assert_str_eq(troubles_in(report), "rounded-times");
}

Test(capture_vcd, bad_ones_are_refused_with_their_line) {
    static const char *const CASES[][2] = {
        {"sed '9s/a/q/'", "bad:9: \"q\" is the identifier of no $var"},
        {"sed '9s/#[0-9]*/#1/'", "bad:9: \"#1\" goes backwards"},
        {"sed '9s/#/#x/'", "is not a time"},
        {"sed '9s/$/ ?/'", "bad:9: \"?\" is neither"},
        {"sed 's/1us/1 parsec/'", "bad:1: \"1 parsec\" is not a timescale"},
        {"sed 1d", "no $timescale"},
        {"sed 3q", "ends before $enddefinitions"},
        {"sed '9s/#[0-9]*/&.05/'", "is not a time"},
        {"sed 2,4d", "the capture has no channel"},
        {"sed '/^#/d'", "holds no samples"},
        {"sed '2s/ D0//'", "bad:2: $var needs"},
        {"cat; echo '#9999999999999999999 0c'", "past the limit of 50 days"},
        {"seq 4000 | sed 's/.*/$var wire 64 v& n& $end/'", "limit of 250000 channels"},
    };
    make_vcd(HEALTHY);
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        prepare(text_of("{ %s; } <in.vcd >bad", CASES[i][0]));
        assert_refused("bad", CASES[i][1]);
    }
}

Test(capture_vcd, a_cut_one_gives_what_it_holds) {
    make_vcd(HEALTHY);
    prepare("head -c -3 in.vcd >cut");
    json_t *report = replayed("cut");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    cr_assert_str_eq(troubles_in(report), "cut-short");
}

Test(capture_vcd, an_unknown_level_in_a_transfer_is_reported) {
    make_vcd(HEALTHY);
    prepare("sed 's/ 1a/ xa/' in.vcd >unknown");
    cr_assert_str_eq(troubles_in(replayed("unknown")), "unknown-level");
}

Test(capture_vcd, a_simulators_dump_is_read_as_vcd_and_fst) {
    prepare(SIMULATE "+dump=in.vcd && vvp -n host -fst +dump=in.fst && vvp -n host -fst-space "
                     "+dump=whole.fst && fst2vcd in.fst >gtkwave.vcd");
    static const char *const FILES[] = {"in.vcd", "in.fst", "whole.fst", "gtkwave.vcd"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        assert_healthy(replayed(FILES[i]), FILES[i]);
        json_t *report =
            replayed(text_of("%s --pins 'cs=port[5],wr=host.port[2],data=pads.port[6]'", FILES[i]));
        assert_healthy(report, FILES[i]);
        cr_assert_str_eq(channel_of(report, "cs"), "host.port[5]");
    }
}

Test(capture_vcd, a_simulators_dumpoff_is_a_gap) {
    prepare("sed 's/^module host;/& initial begin #400000 $dumpoff; #30000 $dumpon; end/' "
            "\"$top/tb/capture/host.v\" >off.v && iverilog -o host off.v && "
            "vvp -n host +dump=in.vcd && vvp -n host -fst +dump=in.fst");
    cr_assert_str_eq(troubles_in(replayed("in.vcd")), "recording-gap");
    cr_assert_str_eq(troubles_in(replayed("in.fst")), "recording-gap");
}

Test(capture_fst, takes_every_packing) {
    make_vcd(HEALTHY);
    prepare("sed -i '/^#/s/ /\\n/g' in.vcd"); /* vcd2fst needs a line for each word */
    /* Chains are packed only when they are long, and FastLZ has another form above 64 KiB. */
    prepare("awk '1; END{for(i=0;i<80000;i++)print "
            "\"#\"1000+10*i+(i*i%7==2)*int(i/9000)\"\\n\"i%2\"a\"}' "
            "in.vcd >long.vcd");
    json_t *expected = json_object_get(replayed("long.vcd --engine model"), "capture");
    static const char *const PACKINGS[] = {"-4", "-F", "-Z", "-c"};
    for (size_t i = 0; i < COUNT_OF(PACKINGS); i++) {
        prepare(text_of("vcd2fst %s in.vcd short && vcd2fst %s long.vcd long", PACKINGS[i],
                        PACKINGS[i]));
        assert_healthy(replayed("short"), PACKINGS[i]);
        json_t *report = replayed("long --engine model");
        assert_healthy(report, PACKINGS[i]);
        cr_assert_eq(json_integer_at(json_object_get(report, "capture"), "edges"),
                     json_integer_at(expected, "edges"));
    }
    prepare("vcd2fst in.vcd short; head -c -20 short >cut");
    assert_refused("cut", "the FST file is cut short");
}

/* GTKWave packs a table of over 4 MiB twice. */
Test(capture_fst, takes_a_large_table_of_names) {
    make_vcd(HEALTHY);
    prepare(
        "sed '/^#/s/ /\\n/g' in.vcd | awk '1; NR==4{for(i=0;i<4800;i++)"
        "printf \"$var wire 1 w%d n%0900d $end\\n\",i,i}' >many.vcd && vcd2fst -4 many.vcd many");
    assert_healthy(replayed("many --pins cs=D2,wr=D1,data=D0"), "many names");
}

Test(capture_fst, only_wires_and_vectors_are_channels) {
    static const char *const KINDS[] = {"event", "parameter", "real",  "real_parameter",
                                        "port",  "realtime",  "string"};
    const char *text = "$timescale 1us $end\n$var wire 1 a kept $end\n";
    for (size_t i = 0; i < COUNT_OF(KINDS); i++)
        text = text_of("%s$var %s 1 v%zu %s $end\n", text, KINDS[i], i, KINDS[i]);
    scratch_file("in.vcd", text_of("%s$enddefinitions $end\n#0\n1a\n#9\n0a\n", text));
    prepare("vcd2fst in.vcd in.fst");
    Failure failure;
    Capture *capture = capture_open_path(scratch_path("in.fst"), &(CaptureHints){0}, &failure);
    cr_assert(capture, "%s", failure.text);
    cr_expect_eq(capture_info(capture)->channels.count, 1);
    capture_close(capture);
}

Test(capture_fst, a_vector_may_end_anywhere_in_a_byte) {
    static const int WIDTHS[] = {8, 9, 15, 17};
    record(HEALTHY, 3);
    for (size_t i = 0; i < COUNT_OF(WIDTHS); i++) {
        prepare(text_of("awk -F, 'NR==1{print \"$timescale 1us $end\\n$var wire %d p port $end\\n"
                        "$enddefinitions $end\";next}{printf \"#%%.0f\\nb%%s%0*d%%s%%s "
                        "p\\n\",$1*1e6,$2,$3,$4}' "
                        "in.csv >in.vcd && vcd2fst in.vcd in.fst",
                        WIDTHS[i], WIDTHS[i] - 3, 0));
        json_t *report = replayed("in.fst");
        assert_healthy(report, text_of("%d bits", WIDTHS[i]));
        cr_expect_str_eq(channel_of(report, "data"), text_of("port[%d]", WIDTHS[i] - 1));
    }
}

Test(capture_fst, a_tick_may_be_a_femtosecond) {
    make_vcd(HEALTHY);
    prepare("sed 's/1us/1fs/; s/^#[1-9][0-9]*/&000000000/; /^#/s/ /\\n/g' in.vcd >fs.vcd && "
            "vcd2fst fs.vcd fs");
    cr_assert_eq(capture_figure(replayed("fs"), "length_s"),
                 capture_figure(replayed("in.vcd"), "length_s"));
}

Test(capture_fst, our_own_waveforms_replay) {
    record(HEALTHY "[110 000100 hlhh]", 4);
    replayed("in.csv --wave out.fst");
    replayed("in.csv --wave out.vcd");
    for (int i = 0; i < 2; i++) {
        json_t *report = replayed(i ? "out.fst" : "out.vcd");
        assert_healthy(report, "our waveform");
        cr_assert_str_eq(json_text_at(report, "reads"), "D");
        cr_assert_str_eq(channel_of(report, "rd"), "lcd1621.rd_n");
    }
}

Test(capture_sigrok, reads_all_that_sigrok_writes) {
    static const char *const OUTPUTS[] = {
        "srzip", "vcd", "csv", "csv:time=true:dedup=true", "csv:label=channel", "csv:label=off"};
    make_vcd("." HEALTHY);
    prepare("sigrok-cli -I vcd -i in.vcd -o in.sr");
    for (size_t i = 0; i < COUNT_OF(OUTPUTS); i++) {
        prepare(text_of("rm -f out; sigrok-cli -i in.sr -O %s -o out", OUTPUTS[i]));
        json_t *report = replayed("out");
        assert_healthy(report, OUTPUTS[i]);
        assert_contains(channel_of(report, "cs"), "D2");
        cr_expect_eq(capture_figure(report, "sample_hz"), 1e6, "%s", OUTPUTS[i]);
        if (!strstr(OUTPUTS[i], "time=true"))
            cr_expect_float_eq(first_dots_at(report), 1525e-6, 1e-12, "%s", OUTPUTS[i]);
    }
}

static void add_entry(const char *entry, const void *data, size_t size) {
    zip_t *zip = zip_open(scratch_path("in.sr"), ZIP_CREATE, NULL);
    cr_assert(zip_file_add(zip, entry, zip_source_buffer(zip, data, size, 0), ZIP_FL_OVERWRITE) >=
              0);
    cr_assert_eq(zip_close(zip), 0);
}

/* Two bytes a sample, with the pins in the second, in chunks that split samples. */
static void make_session(void) {
    static const char METADATA[] = "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=LED\n"
                                   "probe9=D8\nprobe10=D9\nprobe11=D10\nunitsize=2\n";
    record(HEALTHY "[101 000000 0000 0000 0000 0000]", 3);
    prepare("awk -F, 'NR>1{for(;n<int($1*1e6+.5);n++)printf \"@%d\",v; v=$2+2*$3+4*$4}"
            "END{printf \"@%d\",v}' in.csv >raw");
    const char *raw = file_text(scratch_path("raw"));
    add_entry("metadata", METADATA, strlen(METADATA));
    for (size_t at = 0, size = strlen(raw); at < size; at += 151)
        add_entry(text_of("logic-1-%zu", at / 151 + 1), raw + at,
                  size - at < 151 ? size - at : 151);
}

Test(capture_sigrok, joins_wide_samples_from_many_chunks) {
    make_session();
    json_t *report = replayed("in.sr");
    assert_healthy(report, "chunks");
    cr_assert_str_eq(channel_of(report, "cs"), "D10");
    assert_healthy(replayed("in.sr --pins cs=10,wr=9,data=8"), "numbers");
}

Test(capture_sigrok, a_session_runs_from_its_first_sample_to_its_last) {
    make_session();
    size_t samples = strlen(file_text(scratch_path("raw"))) / 2;
    cr_assert_float_eq(capture_figure(replayed("in.sr"), "length_s"), (double)(samples - 1) * 1e-6,
                       1e-12);
}

Test(capture_sigrok, only_the_probes_that_were_recorded_are_channels) {
    make_session();
    prepare("unzip -q in.sr metadata && printf 'probe17=CS\\nprobe1_colour=red\\n' >>metadata && "
            "zip -q in.sr metadata");
    assert_refused("in.sr --pins cs=CS", "The channels are: LED, D8, D9, D10\n");
}

Test(capture_sigrok, a_trace_that_outlasts_the_logic_adds_no_edges) {
    static const char METADATA[] = "[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nprobe1=WR\n"
                                   "probe2=DATA\nanalog3=CS\nunitsize=1\n";
    static const float VOLTS[] = {5, 5, 0, 0, 5, 5, 5, 5};
    add_entry("metadata", METADATA, strlen(METADATA));
    add_entry("logic-1-1", "\3\3\3\3\3\3", 6);
    add_entry("analog-1-3-1", VOLTS, sizeof VOLTS);
    json_t *report = replayed("in.sr");
    cr_expect_eq(capture_figure(report, "edges"), 2);
    cr_expect_float_eq(capture_figure(report, "length_s"), 5e-6, 1e-12);
}

Test(capture_sigrok, the_first_version_has_one_chunk_with_no_number) {
    make_session();
    prepare("unzip -q in.sr metadata && mv raw logic-1 && zip -q old.sr logic-1 metadata");
    assert_healthy(replayed("old.sr"), "one chunk");
}

Test(capture_sigrok, a_cut_session_gives_what_it_holds) {
    make_session();
    prepare("head -c $(($(grep -abo logic-1-11 in.sr | sed 's/:.*//;q') + 20)) in.sr >cut; "
            "head -c 20 in.sr >stub");
    json_t *report = replayed("cut");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    cr_assert_str_eq(troubles_in(report), "cut-short");
    assert_refused("stub", "stub: the zip archive is cut short");
}

Test(capture_sigrok, refuses_a_session_past_the_size_limit_before_unpacking) {
    make_session();
    FILE *file = fopen(scratch_path("in.sr"), "r+b");
    unsigned char bytes[4096];
    size_t size = fread(bytes, 1, sizeof bytes, file);
    enum { AT_SIZE = 24, AT_NAME = 46 };
    for (size_t at = 0; at + AT_NAME < size; at++) {
        if (memcmp(bytes + at, "PK\1\2", 4) == 0 && bytes[at + AT_NAME] == 'l')
            bytes[at + AT_SIZE + 3] = 0xF0;
    }
    rewind(file);
    fwrite(bytes, 1, size, file);
    fclose(file);
    assert_refused("in.sr", "limit of 8 GiB");
}

Test(capture_sigrok, other_archives_are_named) {
    add_entry("notes.txt", "x", 1);
    assert_refused("in.sr", "no session of sigrok");
    add_entry("meta.json", "{}", 2);
    assert_refused("in.sr", "Saleae Logic 2 capture (.sal)");
}
