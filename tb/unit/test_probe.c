/* The ChipProbe sketch, as AVR code against our chip. `make probe-check` tries every other way. */
#include "firmware_support.h"

static const char *result_of(const char *wiring) {
    skip_without_simavr();
    Ran ran = shell("$BUILD/probe/uno $BUILD/probe/ChipProbe.bin %s", wiring);
    assert_status(ran, 0); /* no mismatch, no broken bus limit and no DC */
    return ran.out;
}

static Ran judged(const char *result) {
    return lcd1621("claims --json --probe %s", scratch_file("result.txt", result));
}

/* Such as "A1 A19 ". */
static const char *ids_with(Ran ran, const char *verdict) {
    const char *ids = "";
    size_t i;
    json_t *one;
    json_array_foreach(json_object_get(json_output(ran), "assumptions"), i, one) {
        if (strcmp(json_text_at(one, "verdict"), verdict) == 0)
            ids = text_of("%s%s ", ids, json_text_at(one, "id"));
    }
    return ids;
}

static void assert_only_undecided(const char *wiring, const char *undecided) {
    Ran ran = judged(result_of(wiring));
    assert_status(ran, 0);
    cr_assert_str_eq(ids_with(ran, "undecided"), undecided, "%s: %s", wiring,
                     ids_with(ran, "undecided"));
}

Test(probe, our_chip_confirms_22_at_either_end_of_its_rc_range) {
    assert_only_undecided("chip=ht1621 rc=192000", "A1 A19 A21 A22 ");
    assert_only_undecided("chip=ht1621 rc=320000 com=2", "A1 A19 A21 A22 ");
}

Test(probe, a_missing_wire_refutes_nothing) {
    assert_only_undecided("cut=rd,bz,seg", "A1 A2 A4 A5 A11 A13 A14 A15 A16 A19 A21 A22 A25 ");
    assert_only_undecided("chip=cs1621b com=0", "A1 A7 A8 A14 A17 A18 A19 A21 A22 A25 A26 ");
}

Test(probe, a_chip_built_another_way_is_told) {
    Ran ran = judged(result_of("other=6"));
    assert_status(ran, 1);
    cr_assert_str_eq(ids_with(ran, "refuted"), "A6 ");
    assert_contains(ran.out, "SYS EN alone brings the picture back");
}

Test(probe, a_chip_that_cannot_be_switched_off_is_not_blamed_for_its_ram) {
    assert_only_undecided("other=2 cut=power,com,osci",
                          "A1 A2 A6 A8 A9 A10 A11 A12 A13 A14 A15 A16 A19 A21 A22 A23 A25 ");
}

#define OPENING "lcd1621-probe 1\n"
#define LINES "wires irq=1\nA7 falls=0\n"

static unsigned sum_of(const char *lines) {
    uint16_t sum = 0;
    for (; *lines; lines++)
        sum = *lines > ' ' ? (uint16_t)(sum * 31 + *lines) : sum;
    return sum;
}

Test(probe, a_result_is_found_in_what_a_serial_monitor_shows) {
    Ran ran = judged(text_of("boot noise\r\n12:00:00.100 -> lcd1621-probe 1\r\n"
                             "12:00:00.200 -> wires irlcd1621-probe 1\r\n"
                             "12:00:01.200 -> wires\xC2\xA0irq=1\r\n\r\n[12:00:01] A7 falls=0 \r\n"
                             "> end sum=%u\r\n" OPENING "wires",
                             sum_of(LINES)));
    cr_assert_str_eq(ids_with(ran, "refuted"), "A7 ");
}

Test(probe, a_damaged_result_is_refused_with_line_and_cause) {
    const char *const cases[][2] = {
        {"hello\n", "result.txt: no line says 'lcd1621-probe 1'"},
        {OPENING LINES, "result.txt:3: the result stops before"},
        {OPENING LINES "end sum=1\n", "result.txt:4: the sum does not fit"},
        {OPENING "A7 falls\n", "result.txt:2: 'falls' is not of the form"},
        {"lcd1621-probe 2\n", "result.txt:1: this result has format 2"},
        {"lcd1621-probe 3]\nabcdefghijkl7\n", "result.txt:1: this result has format 3"},
        {text_of(OPENING "wires rd=0\nend sum=%u\n", sum_of("wires rd=0")), "answered on no wire"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Ran ran = judged(cases[i][0]);
        assert_status(ran, 2);
        assert_contains(ran.err, cases[i][1]);
    }
}
