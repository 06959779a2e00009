/* Dirty signals, shared buses, and captures that begin or break off within a transfer. */
#include "recording.h"
#include "source/capture/tape.h"

#define NAMED "sed '1s/,.*/,DATA,WR,CS/' "
#define WRITES WRITE_DA WRITE_DA WRITE_DA

/* Turns the channels of a mask over: 1 is DATA, 2 is /WR, 4 is /CS and 8 is /RD. */
static void invert(int mask) {
    prepare(text_of(
        "awk -F, -v OFS=, 'NR>1{for(i=2;i<=NF;i++)if(int(%d/2^(i-2))%%2)$i=1-$i}1' in.csv >upside",
        mask));
}

Test(capture_signals, inverted_lines_are_recognised_with_and_without_names) {
    static const char *const PINS[] = {"",   "data",    "wr",    "wr,data",
                                       "cs", "cs,data", "cs,wr", "cs,wr,data"};
    record(HEALTHY, 3);
    for (int mask = 1; mask < 8; mask++) {
        invert(mask);
        prepare(NAMED "upside >named");
        for (int i = 0; i < 2; i++) {
            const char *file = i ? "named" : "upside";
            json_t *finding =
                finding_in(replayed(text_of("%s --engine model", file)), "inverted-pin");
            cr_assert(finding, "%s, %s", file, PINS[mask]);
            cr_expect_str_eq(strstr(json_text_at(finding, "message"), "--invert"),
                             text_of("--invert %s", PINS[mask]));
            assert_contains(json_text_at(finding, "message"),
                            strchr(PINS[mask], ',') ? " seem to be" : " seems to be");
            assert_healthy(replayed(text_of("%s --engine model --invert %s", file, PINS[mask])),
                           PINS[mask]);
        }
    }
    assert_contains(json_text_at(first_finding(replayed("in.csv --invert cs")), "message"),
                    "do without it");
    assert_refused("in.csv --invert cs,clk", "'clk' is not cs, wr, rd or data");
}

Test(capture_signals, an_inverted_read_clock_is_found_too) {
    record(HEALTHY "[110 000100 hlhh]", 4);
    invert(15);
    cr_assert_str_eq(json_text_at(replayed("upside --invert cs,wr,rd,data"), "reads"), "D");
    prepare("sed '1s/,.*/,DATA,WR,CS,RD/' upside >named");
    assert_contains(json_text_at(first_finding(replayed("named")), "message"),
                    "--invert cs,wr,rd,data");
}

Test(capture_signals, a_read_clock_that_idles_low_is_not_inverted_with_data_alone) {
    record(HEALTHY, 4);
    invert(1 | 8);
    prepare("sed '1s/,.*/,DATA,WR,CS,RD/' upside >named");
    assert_contains(json_text_at(finding_in(replayed("named"), "inverted-pin"), "message"),
                    "--invert data");
}

Test(capture_signals, two_lines_that_could_be_rd_are_put_to_the_user) {
    record(HEALTHY "[110 000100 hlhh].[110 000100 hlhh]", 4);
    prepare("awk -F, '{print $0\",\"(NR>1?$5||$1>0.001:\"other\")}' in.csv >twice");
    assert_refused("twice", "two channels behave like /RD");
    cr_assert_str_eq(json_text_at(replayed("twice --pins rd=other"), "reads"), "D");
}

Test(capture_signals, another_devices_bytes_are_no_inverted_bus) {
    record("[01000000 11110000][01000000 10101010][01000000 00000001]", 3);
    cr_assert_not(finding_in(replayed("in.csv --pins cs=2,wr=1,data=0"), "inverted-pin"));
}

Test(capture_signals, deglitch_drops_and_counts_short_pulses) {
    record(START "[101 00g0100 10G11 0g101]", 3);
    assert_contains(json_text_at(finding_in(replayed("in.csv"), "glitch"), "message"),
                    "--deglitch 200ns");
    json_t *report = replayed("in.csv --deglitch 200ns");
    assert_healthy(report, "deglitched");
    cr_assert_eq(json_integer_at(finding_in(report, "deglitched"), "count"), 3);
    cr_assert(finding_in(replayed("in.csv --deglitch 100ns"), "glitch"), "only shorter ones go");

    record(HEALTHY, 3);
    cr_assert(json_equal(replayed("in.csv --deglitch 900ns"), replayed("in.csv")), "no edge moves");
    assert_refused("in.csv --deglitch 1ms", "no pulses are left");
}

Test(capture_signals, a_triggered_capture_keeps_its_first_transfer) {
    record("_100 00000001 0]" LCD_ON BIAS WRITE_DA, 3);
    json_t *report = replayed("in.csv --save saved.vec");
    assert_healthy(report, "triggered");
    cr_assert_eq(json_integer_at(report, "transfers"), 4);
    assert_status(lcd1621("run \"$SCRATCH/saved.vec\""), 0);
    record("_101 000100 1011 0101]", 3);
    cr_assert_str_eq(json_text_at(replayed("in.csv"), "ram"), HEALTHY_RAM);
    record("_.101 000100 1011 0101]", 3);
    cr_assert_eq(json_integer_at(replayed("in.csv"), "transfers"), 0, "its first clock is late");
}

Test(capture_signals, a_start_that_is_late_or_not_whole_is_skipped_and_says_so) {
    static const char *const ENDS[] = {"_01 000100 1011 0101]", "_1 0100 1011]",
                                       "_1010 0000 1111 0000]"};
    for (size_t i = 0; i < COUNT_OF(ENDS); i++) {
        record(text_of("%s" START, ENDS[i]), 3);
        cr_expect_eq(json_integer_at(replayed("in.csv"), "transfers"), 3, "%s", ENDS[i]);
    }
    record("_.100 00101001 0]" SYS_EN LCD_ON WRITE_DA, 3);
    json_t *report = replayed("in.csv");
    assert_contains(json_text_at(finding_in(report, "no-bias"), "message"), "skipped stretch");
    assert_contains(json_text_at(finding_in(report, "cs-never-high"), "message"), "--triggered");
    cr_assert_str_empty(troubles_in(replayed("in.csv --triggered")));
}

/* /WR idles low here, and its first rise comes 10 us after each fall of /CS. */
Test(capture_signals, a_start_within_a_pulse_is_skipped_though_it_looks_whole) {
    record("[100 00101000 0]" HEALTHY, 3);
    prepare("awk -F, -v OFS=, 'NR>1 && ($4 || was){$3=0} NR>1{was=$4}1' in.csv >low; "
            "sed 2d low >triggered; sed 2,3d low >within");
    json_int_t all = json_integer_at(replayed("low"), "transfers");
    cr_assert_eq(json_integer_at(replayed("triggered"), "transfers"), all);
    cr_assert_eq(json_integer_at(replayed("within"), "transfers"), all - 1);
}

Test(capture_signals, bits_after_a_gap_are_not_taken_out_of_step) {
    record(HEALTHY "[101 000000 1111 1111][101 000001 0001]", 3);
    prepare("awk -F, -v OFS=, 'NR>1 && $1>600e-6 && $1<622e-6{$2=$3=$4=\"X\"}1' in.csv >all; "
            "awk -F, -v OFS=, 'NR>1 && $1>600e-6 && $1<622e-6{$3=\"X\"}1' in.csv >one; "
            "awk -F, 'BEGIN{print \"$timescale 1us $end $var wire 1 a x $end $var wire 1 b y $end "
            "$var wire 1 c z $end $enddefinitions $end\"} NR>1{printf \"#%.0f \",$1*1e6; "
            "print $2==\"X\"?\"$dumpoff $end\":$2\"a \"$3\"b \"$4\"c\"}' all >dump");
    static const char *const FILES[] = {"all", "one", "dump"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        json_t *report = replayed(FILES[i]);
        cr_expect_str_eq(json_text_at(report, "ram"), "0800DA00000000000000000000000000", "%s",
                         FILES[i]);
        cr_expect_str_eq(troubles_in(report), "recording-gap", "%s", FILES[i]);
    }
    record(HEALTHY, 3);
    prepare("{ sed 1q in.csv; echo -0.001,X,X,X; sed 1d in.csv; echo 0.001,X,X,X; } >ends");
    assert_healthy(replayed("ends"), "no data before and after");
}

/* Writes $SCRATCH/holed, in which the columns, as awk names them, are X from one ~ to the next. */
static void record_with_x(const char *script, const char *columns) {
    record(script, 6);
    prepare(text_of("awk -F, -v OFS=, 'NR>1 && !$7{%s=\"X\"} {print $1,$2,$3,$4}' in.csv >holed",
                    columns));
}

static const char *gap_message(json_t *report) {
    return json_text_at(finding_in(report, "recording-gap"), "message");
}

Test(capture_signals, what_follows_a_gap_is_no_transfer_though_it_looks_like_one) {
    record_with_x(HEALTHY "[101 000000 ~1111~ 101 000001 1111]", "$2=$3=$4");
    json_t *report = replayed("holed");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    assert_contains(gap_message(report), "the rest of 1 transfer that it cuts");
}

Test(capture_signals, a_gap_between_transfers_cuts_none) {
    record_with_x(START "~.~" WRITE_DA, "$2=$3=$4");
    json_t *report = replayed("holed");
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM);
    assert_lacks(gap_message(report), "cuts");
}

Test(capture_signals, an_x_that_no_transfer_needs_is_no_gap) {
    record_with_x(START "~.~" WRITE_DA, "$2=$3");
    assert_healthy(replayed("holed"), "/WR and DATA while /CS is high");
    record_with_x(START "[101 000100 ~.~ 1011 0101]", "$2");
    assert_healthy(replayed("holed"), "DATA between two clocks");
}

Test(capture_signals, slow_sampling_is_never_blamed_on_the_firmware) {
    static const char *const PERIODS[] = {"5.3", "7", "9.1", "10", "12.5", "16"};
    record(HEALTHY WRITES WRITES, 3);
    for (size_t i = 0; i < COUNT_OF(PERIODS); i++) {
        prepare(text_of(
            "awk -F, -v us=%s 'NR==1{print \"Time [us],DATA,WR,CS\"} NR>2{for(;n*us+.5<$1*1e6;n++)"
            "print n*us\",\"row} {row=$2\",\"$3\",\"$4} END{print n*us\",\"row}' in.csv >slow",
            PERIODS[i]));
        const char *troubles = troubles_in(replayed("slow --engine model"));
        cr_expect_str_eq(troubles, "slow-sampling", "%s us: %s", PERIODS[i], troubles);
    }
}

#define FLASH "(00000011 10100101)(10011111 00000000)(00000101 11111111)(10101011 01000000)"

Test(capture_signals, on_a_shared_bus_a_name_does_not_beat_behaviour) {
    static const char *const NAMES[] = {"DATA,WR,LCD,x,CS", "MOSI,SCK,c,d,CS", "a,b,c,d,e"};
    record(FLASH FLASH START FLASH FLASH FLASH WRITE_DA FLASH, 5);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        prepare(text_of("sed '1s/,.*/,%s/' in.csv >named", NAMES[i]));
        assert_healthy(replayed("named"), NAMES[i]);
    }
    record(HEALTHY "(100 00000001 0)(101 000000 1111)", 5);
    prepare("sed '1s/,.*/,DATA,WR,LCD,x,CS/' in.csv >named");
    assert_refused("named", "cs=CS,wr=WR,data=DATA and cs=LCD,wr=WR,data=DATA");
    assert_healthy(replayed("named --pins cs=LCD"), "one of two chips");
}

Test(capture_signals, the_names_of_spi_count_among_four_channels_at_most) {
    static const char *const NAMES[] = {"MOSI,SCK,SS,a", "MOSI,SCK,SS,a,b"};
    for (int i = 0; i < 2; i++) {
        record(HEALTHY, 4 + i);
        prepare(text_of("sed '1s/,.*/,%s/' in.csv >named", NAMES[i]));
        json_t *pins = json_object_get(json_object_get(replayed("named"), "capture"), "pins");
        cr_expect_str_eq(json_text_at(json_object_get(pins, "wr"), "basis"),
                         i ? "behaviour" : "name");
    }
}

Test(capture_signals, a_count_of_edges_is_that_of_the_whole_file) {
    record(WRITES "(101 000000 1111)(101 000000 1111)(101 000000 1111)", 5);
    prepare(
        "awk -F, -v OFS=, 'NR==1{print;next}{row[NR]=$0} END{for(n=0;n<900;n++)for(i=2;i<=NR;i++)"
        "{split(row[i],c); printf \"%.6f,%s,%s,%s,1,%s\\n\",c[1]+n*.002,c[2],c[3],c[4],c[6]}}' "
        "in.csv >long");
    assert_refused("long", "Channel 2 (5400 edges)");
}

/* Hundreds of busy nets stand before the bus, which begins late. */
Test(capture_signals, the_bus_is_found_among_many_nets) {
    record("...." HEALTHY, 3);
    prepare("awk -F, 'function bits(v,n, s){for(;n--;v=int(v/2))s=v%2 s;return s} "
            "BEGIN{print \"$timescale 1 us $end\"; for(i=0;i<8;i++)print \"$var reg 24 r\"i\" "
            "r\"i\" $end\"; "
            "for(i=0;i<90;i++)print \"$var wire 1 w\"i\" idle\"i\" $end\"; "
            "print \"$var reg 32 p port $end\\n$enddefinitions $end\"} "
            "NR>1{printf \"#%.0f\\n\",$1*1e6; for(i=0;i<8;i++)print "
            "\"b\"bits(int(rand()*2^24),24)\" r\"i; "
            "print \"b\"$4\"0\"$3\"0000\"$2\"000000000 p\"}' in.csv >many.vcd && vcd2fst many.vcd "
            "many.fst");
    for (int i = 0; i < 2; i++) {
        json_t *report = replayed(i ? "many.fst" : "many.vcd");
        assert_healthy(report, "many nets");
        cr_assert_str_eq(channel_of(report, "cs"), "port[16]");
    }
    prepare("sed 's/^b[01]*/b0/' many.vcd >idle.vcd");
    assert_refused("idle.vcd", "The channels are:\n  idle0 (0 edges)");
    assert_refused("idle.vcd", "and 310 more, with no edge");
}

Test(capture_signals, the_bus_is_found_wherever_it_stands_among_270_wires_that_move) {
    static const int PLACES[] = {59, 170, 267};
    record(HEALTHY, 3);
    for (size_t i = 0; i < COUNT_OF(PLACES); i++) {
        prepare(text_of(
            "awk -F, -v at=%d 'BEGIN{print \"$timescale 1 us $end\"; for(i=0;i<270;i++)print "
            "\"$var wire 1 w\"i\" n\"i\" $end\"; print \"$enddefinitions $end\"} "
            "NR>1{printf \"#%%.0f\\n\",$1*1e6; for(i=0;i<270;i++)if(i>=at&&i<at+3)print "
            "$(i-at+2)\"w\"i; else if(NR<6)print NR%%2\"w\"i}' in.csv >many.vcd",
            PLACES[i]));
        cr_expect_str_eq(channel_of(replayed("many.vcd"), "data"), text_of("n%d", PLACES[i]));
    }
}

static bool note_time(void *self, const Sample *sample) {
    *(const char **)self = text_of("%s%lld ", *(const char **)self, (long long)sample->time);
    return true;
}

Test(capture_signals, a_second_reading_keeps_no_time_of_the_first) {
    static Tape tape;
    tape_add(&tape, &(Sample){.time = 900});
    tape_erase(&tape);
    tape_add(&tape, &(Sample){.time = 5});
    tape_add(&tape, &(Sample){.time = 86400 * LCD1621_S});
    const char *times = "";
    cr_assert(tape_play(&tape, note_time, &times, &(Failure){0}));
    cr_assert_str_eq(times, "5 86400000000000000 ");
}

Test(capture_signals, standard_input_is_not_replaced_by_an_output) {
    record(HEALTHY, 3);
    prepare("cp in.csv x.vcd");
    assert_refused("- --wave x.vcd <x.vcd", "would replace");
    prepare("cmp in.csv x.vcd");
}

/* The pipe takes more than it can hold only once the program is reading. */
Test(capture_signals, a_stop_while_standard_input_is_read_exits_with_130) {
    Ran ran = shell(
        "cd \"$SCRATCH\" && mkfifo pipe && { \"$LCD1621\" replay - <pipe & } && exec 3>pipe && "
        "head -c 2000000 /dev/zero >&3 && kill $! && wait $!");
    assert_status(ran, 130);
}
