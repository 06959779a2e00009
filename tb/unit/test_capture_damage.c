/* Captures of which a reader could take a part, or the wrong times, and say nothing. */
#include "recording.h"
#include "source/capture/formats/fst_file.h"

#include <stdio.h>

/* in.vcd, with a tick of 1 us. */
static void record_vcd(void) {
    scratch_file("in.vec", "command SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 4 D\nwrite 5 A\n");
    prepare("\"$LCD1621\" run in.vec --wires in.vcd && grep -q 'timescale 1 us' in.vcd");
}

static void record_session(void) {
    record_vcd();
    prepare("sigrok-cli -I vcd -i in.vcd -o in.sr && mkdir parts && cd parts && unzip -q ../in.sr");
}

Test(capture_damage, gzip_members_are_all_read) {
    record(HEALTHY, 3);
    prepare("{ head -n 90 in.csv | gzip; gzip </dev/null; tail -n +91 in.csv | gzip; "
            "head -c 100 /dev/zero; } >in.gz");
    assert_healthy(replayed("in.gz"), "three members and padding");
}

Test(capture_damage, a_gzip_file_cut_between_transfers_is_told) {
    record(HEALTHY, 3);
    prepare("gzip <in.csv | head -c -8 >in.gz");
    cr_assert_str_eq(troubles_in(replayed("in.gz")), "cut-short");
}

Test(capture_damage, times_may_count_from_1970) {
    record_vcd();
    prepare(
        "awk '/^#/ { $0 = sprintf(\"#1700000000%06d\", substr($0, 2)) } 1' in.vcd >epoch.vcd && "
        "vcd2fst epoch.vcd epoch.fst");
    json_t *plain = replayed("in.vcd");
    static const char *const FILES[] = {"epoch.vcd", "epoch.fst"};
    for (size_t i = 0; i < COUNT_OF(FILES); i++) {
        json_t *report = replayed(FILES[i]);
        assert_healthy(report, FILES[i]);
        cr_assert(json_equal(json_object_get(report, "timing"), json_object_get(plain, "timing")));
    }
}

Test(capture_damage, times_too_large_to_tell_apart_are_refused) {
    record_vcd();
    prepare("sed 's/^#/#100000000000000000000/' in.vcd >far.vcd");
    assert_refused("far.vcd", "past the limit of 64 bits");
    scratch_file("far.csv", "Time [s],CS,WR,DATA\n1e16,1,1,1\n2e16,0,1,1\n");
    assert_refused("far.csv", "far.csv:2: the time is too large");
}

Test(capture_damage, a_session_may_be_sampled_at_gigahertz) {
    record_vcd();
    prepare("sed 's/timescale 1 us/timescale 1 ns/; s/^#.*/&000/' in.vcd | head -n 400 >ns.vcd && "
            "sigrok-cli -I vcd -i ns.vcd -o ns.sr");
    cr_assert_str_eq(json_text_at(replayed("ns.sr"), "ram"), HEALTHY_RAM);
    json_t *capture = json_object_get(replayed("ns.sr --sample-rate 2.5GHz"), "capture");
    cr_assert_eq(json_number_value(json_object_get(capture, "sample_hz")), 2.5e9);
    assert_refused("ns.sr --sample-rate 1001GHz", "from 1 Hz to 1000 GHz");
}

Test(capture_damage, a_gap_of_several_chunks_is_refused) {
    record_session();
    prepare("cd parts && cp logic-1-1 logic-1-4 && zip -q ../gap.sr *");
    assert_refused("gap.sr", "chunk 2 of the samples is missing");
}

static long number_at(FILE *file, long offset) {
    long value = 0;
    cr_assert_eq(fseek(file, offset, SEEK_SET), 0);
    for (int i = 0; i < 8; i++)
        value = value << 8 | getc(file);
    return value;
}

/* The first block of changes follows the header. It ends in its packed times and their checksum,
 * and then three numbers, of which the last counts the times. */
static void damage_fst(long from_block_end, int change) {
    enum { BLOCK_LENGTH_AT = 331 };
    prepare("vcd2fst in.vcd in.fst");
    FILE *file = fopen(scratch_path("in.fst"), "r+b");
    cr_assert(file);
    long at = BLOCK_LENGTH_AT + number_at(file, BLOCK_LENGTH_AT) - from_block_end;
    fseek(file, at, SEEK_SET);
    int byte = getc(file);
    fseek(file, at, SEEK_SET);
    putc((byte + change) & 0xFF, file);
    cr_assert_eq(fclose(file), 0);
}

Test(capture_damage, an_fst_with_a_damaged_table_of_times_is_refused) {
    record_vcd();
    damage_fst(1, 0);
    assert_healthy(replayed("in.fst"), "the whole file");
    damage_fst(25, 1);
    assert_refused("in.fst", "is damaged");
    damage_fst(1, -20);
    assert_refused("in.fst", "is damaged");
}

Test(capture_damage, an_fst_block_whose_times_outgrow_it_is_refused) {
    record_vcd();
    damage_fst(12, 1);
    assert_refused("in.fst", "is damaged");
}

Test(capture_damage, no_table_of_an_fst_is_read_past_its_end) {
    Fst fst = {fopen(scratch_file("bytes", "\x81\x01\x80"), "rb"), .size = 3};
    cr_assert(fst.stream);
    cr_expect(blob_load(&fst, 1, 3).is_bad && blob_load(&fst, 4, 0).is_bad &&
              blob_load(&fst, -1, 1).is_bad);
    Blob blob = blob_load(&fst, 0, 3);
    cr_expect(blob_varint(&blob) == 129 && !blob.is_bad);
    Blob rest = blob;
    cr_expect(blob_take(&rest, 1) && !rest.is_bad);
    rest = blob;
    cr_expect(!blob_take(&rest, 2) && rest.is_bad);
    cr_expect(blob_varint(&blob) == 0 && blob.is_bad);
    free(blob.data);
    fclose(fst.stream);
}
