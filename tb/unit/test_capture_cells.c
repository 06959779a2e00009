/* The cells of a table, one at a time: how a row is cut, and what a cell is worth. */
#include "support.h"

#include "source/capture/cells.h"
#include "source/capture/formats/csv_heading.h"
#include "source/capture/stamp.h"

#include <math.h>
#include <time.h>

/* Each cell of the row, in brackets. */
static const char *cells_of(const char *row) {
    const char *cells = "";
    char delimiter = cells_delimiter(row);
    for (char *rest = (char *)text_of("%s", row); rest;)
        cells = text_of("%s[%s]", cells, cells_next(&rest, delimiter));
    return cells;
}

Test(capture_cells, a_row_is_cut_at_its_delimiter) {
    static const char *const ROWS[][2] = {
        {"a,b", "[a][b]"},
        {"0,5;1", "[0,5][1]"},
        {"0,5|1", "[0,5][1]"},
        {"0,5\t1", "[0,5][1]"},
        {"a|b;c", "[a|b][c]"},
        {"a,\tb,\tc", "[a][b][c]"},
        {"\ta,b", "[a][b]"},
        {"a;b,\tc", "[a][b,\tc]"},
        {"a\t\tb", "[a][][b]"},
        {"  a   b", "[a][b]"},
        {"a,,b,", "[a][][b][]"},
        {"\"a;b\",c", "[a;b][c]"},
        {"\"a,\"\"b\"\"\",c", "[a,\"b\"][c]"},
        {"=\"01\",'02,'03'", "[01][02][03]"},
        {"=1,a", "[=1][a]"},
    };
    for (size_t i = 0; i < COUNT_OF(ROWS); i++)
        cr_expect_str_eq(cells_of(ROWS[i][0]), ROWS[i][1], "%s", cells_of(ROWS[i][0]));
}

Test(capture_cells, only_a_row_that_is_one_quoted_cell_is_unwrapped) {
    static const char *const ROWS[][2] = {{"\"15,1,\"\"a\"\"\";;", "15,1,\"a\""},
                                          {"\"15\",1", "\"15\",1"},
                                          {"15,1,lead of 6\"", "15,1,lead of 6\""}};
    for (size_t i = 0; i < COUNT_OF(ROWS); i++) {
        char *row = (char *)text_of("%s", ROWS[i][0]);
        row_unwrap(row);
        cr_expect_str_eq(row, ROWS[i][1]);
    }
}

Test(capture_cells, a_base_counts_only_where_a_heading_states_it) {
    static const struct {
        const char *heading;
        int base;
    } CASES[] = {{"Data[Hex]", 16},
                 {"port (bin)", 2},
                 {"Radix - UNSIGNED", 10},
                 {"HEX", 16},
                 {"addr_dec", 0}};
    for (size_t i = 0; i < COUNT_OF(CASES); i++)
        cr_expect_eq(heading_base(CASES[i].heading), CASES[i].base, "%s", CASES[i].heading);
}

Test(capture_cells, what_only_begins_like_a_time_is_none) {
    static const char *const CELLS[] = {"12:30", "1:5", "\u221A2"};
    for (size_t i = 0; i < COUNT_OF(CELLS); i++)
        cr_expect_not(stamp_parse(CELLS[i], (TimeStyle){0, '.'}, &(Stamp){0}), "%s", CELLS[i]);
}

Test(capture_cells, any_padding_goes_from_either_end) {
    static const char *const PADS[] = {" ", "\t", "\u00A0", "\u200B", "\uFEFF", "\uFEFF\u00A0 "};
    for (size_t i = 0; i < COUNT_OF(PADS); i++) {
        const char *pad = PADS[i];
        cr_expect_str_eq(
            cells_of(text_of("a;%sb%s;\"%sc%s\";%s;d%s", pad, pad, pad, pad, pad, pad)),
            "[a][b][c][][d]", "padding %zu", i);
    }
}

Test(capture_cells, a_level_has_many_spellings) {
    static const char *const SPELLINGS[] = {"0 0.000 0,0 0e0 -0.0 L low OFF no False",
                                            "1 1.000 1,0 1E+00 10e-1 H HIGH on yes TRUE", "z Z",
                                            "x X", "2 10 01 0.1 1.1 -1.0 e . 1.0V hi"};
    for (size_t i = 0; i < COUNT_OF(SPELLINGS); i++) {
        for (char *rest = (char *)text_of("%s", SPELLINGS[i]); rest;) {
            const char *cell = cells_next(&rest, ' ');
            cr_expect_eq(cell_level(cell), "01zx"[i], "%s", cell);
        }
    }
}

Test(capture_cells, a_number_of_volts_has_its_value) {
    static const struct {
        const char *cell;
        double volts;
    } NUMBERS[] = {
        {"3.3", 3.3},
        {"3,3", 3.3},
        {"+.5", 0.5},
        {"-9.", -9},
        {"\u22121.5", -1.5},
        {"330 mV", 0.33},
        {"-330mv", -0.33},
        {"5V", 5},
        {"1.25e2", 125},
        {"125E-02", 1.25},
        {"9.9e+37", 9.9e37},
        {"1e15", 1e15},
        {"1e16", 1e16},
        {"1e-16", 1e-16},
        {"0e9999", 0},
        {"1234567890123456789", 1234567890123456789.},
        {"0.1234567890123456789", 0.1234567890123456789},
    };
    double number;
    for (size_t i = 0; i < COUNT_OF(NUMBERS); i++) {
        cr_assert(cell_number(NUMBERS[i].cell, &number), "%s", NUMBERS[i].cell);
        cr_expect_leq(fabs(number - NUMBERS[i].volts), 1e-13 * fabs(NUMBERS[i].volts), "%s: %g",
                      NUMBERS[i].cell, number);
    }
    cr_expect(cell_number("\u221E", &number) && number == INFINITY);
    cr_expect(cell_number("Infinity", &number) && number == INFINITY);
    cr_expect(cell_number("-inf", &number) && number == -INFINITY);
    static const char *const OTHERS[] = {"", "-", ".", "--1", "1.2.3", "1e", "1e+", "5 A", "V"};
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        cr_expect_not(cell_number(OTHERS[i], &number), "%s", OTHERS[i]);
}

Test(capture_cells, a_word_has_its_value_in_its_base) {
    static const struct {
        const char *cell;
        int base;
        bool is_word;
        uint64_t word;
    } WORDS[] = {
        {"1010_0101", 2, true, 0xA5},
        {"0b11", 2, true, 3},
        {"B1 0", 2, true, 2},
        {"0XfF", 16, true, 255},
        {"h10", 16, true, 16},
        {"b0", 16, true, 0xB0},
        {"0b1", 16, true, 0xB1},
        {"190", 10, true, 190},
        {"+1.2E+01", 10, true, 12},
        {"0.0", 10, true, 0},
        {"FFFFFFFFFFFFFFFF", 16, true, UINT64_MAX},
        {"18446744073709551615", 10, true, UINT64_MAX},
        {"18446744073709551616", 10, false, 0},
        {"10000000000000000", 16, false, 0},
        {"2", 2, false, 0},
        {"a", 10, false, 0},
        {"g", 16, false, 0},
        {"0x", 16, false, 0},
        {"0x1", 10, false, 0},
        {"1.5", 10, false, 0},
        {"-1.0", 10, false, 0},
        {"1.0e19", 10, false, 0},
        {"", 10, false, 0},
    };
    for (size_t i = 0; i < COUNT_OF(WORDS); i++) {
        uint64_t word;
        bool is_word = cell_word(WORDS[i].cell, WORDS[i].base, &word);
        cr_expect_eq(is_word, WORDS[i].is_word, "%s", WORDS[i].cell);
        cr_expect(!is_word || word == WORDS[i].word, "%s", WORDS[i].cell);
    }
}

static void expect_stamp(Stamp got, Stamp expected, const char *what) {
    cr_expect(got.seconds == expected.seconds && got.ps == expected.ps, "%s: %lld s and %lld ps",
              what, (long long)got.seconds, (long long)got.ps);
}

Test(capture_cells, a_time_is_exact_to_the_picosecond) {
    static const struct {
        const char *text;
        TimeStyle style;
        Stamp stamp;
        bool is_plain;
    } TIMES[] = {
        {"90", {0, '.'}, {90, 0}, true},
        {"1.000000000009", {0, '.'}, {1, 9}, true},
        {"0.0000000000014999", {0, '.'}, {0, 1}, true},
        {"0.0000000000015", {0, '.'}, {0, 2}, true},
        {"0.9999999999995", {0, '.'}, {1, 0}, true},
        {"1500,25", {-3, ','}, {1, 500250000000}, true},
        {"999999.5", {0, '.'}, {999999, 500000000000}, true},
        {"7", {-12, '.'}, {0, 7}, true},
        {"99999999", {0, '.'}, {99999999, 0}, false},
        {"999999999999999", {0, '.'}, {999999999999999, 0}, false},
        {"1000000000000000", {0, '.'}, {STAMP_FAR_SECONDS, 0}, false},
        {"2500", {-15, '.'}, {0, 3}, false},
        {"-0.25", {0, '.'}, {-1, 750000000000}, false},
        {"\u22122", {0, '.'}, {-2, 0}, false},
        {"+1.5E-3", {0, '.'}, {0, 1500000000}, false},
        {"2e3 ns", {0, '.'}, {0, 2000000}, false},
        {"1,234,567.5", {-6, '.'}, {1, 234567500000}, false},
        {"1.234,5", {0, ','}, {1234, 500000000000}, false},
        {"1\u202F234'567", {0, '.'}, {1234567, 0}, false},
    };
    for (size_t i = 0; i < COUNT_OF(TIMES); i++) {
        char *text = (char *)text_of("%s", TIMES[i].text);
        Stamp stamp;
        cr_assert(stamp_parse(text, TIMES[i].style, &stamp), "%s", text);
        expect_stamp(stamp, TIMES[i].stamp, text);
        const char *end = stamp_parse_plain(text, TIMES[i].style, &stamp);
        cr_expect_eq(end && !*end, TIMES[i].is_plain, "%s", text);
        if (end && !*end)
            expect_stamp(stamp, TIMES[i].stamp, text);
    }
    static const char *const OTHERS[] = {"",      "-",     "s",       "1 h",
                                         "1e999", "12:30", "12:30:5", "1:2:03x"};
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        cr_expect_not(stamp_parse(OTHERS[i], (TimeStyle){0, '.'}, &(Stamp){0}), "%s", OTHERS[i]);
}

Test(capture_cells, a_time_shows_its_decimal_mark_unless_that_could_group_thousands) {
    static const struct {
        const char *text;
        char mark;
    } TIMES[] = {{"12", 0},         {"1,234", 0},      {"-123.456", 0},  {"+1,234", 0},
                 {"1234,567", ','}, {"0,123", ','},    {"-0.123", '.'},  {".123", '.'},
                 {"1,23", ','},     {"1.2345", '.'},   {"1.234e3", '.'}, {"1,234.5", '.'},
                 {"1.234,5", ','},  {"1.234.567", ','}};
    for (size_t i = 0; i < COUNT_OF(TIMES); i++)
        cr_expect_eq(stamp_evident_mark(TIMES[i].text), TIMES[i].mark, "%s", TIMES[i].text);
}

/* From 1970 to past 2100, which has no leap day. */
Test(capture_cells, dates_are_as_far_apart_as_the_c_library_says) {
    Stamp epoch;
    cr_assert(stamp_parse("1970-01-01 00:00:00", (TimeStyle){0, '.'}, &epoch));
    for (time_t seconds = 0; seconds < 4200000000; seconds += 11 * 86400 + 3671) {
        char text[40];
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S.25Z", gmtime(&seconds));
        Stamp stamp;
        if (!stamp_parse(text, (TimeStyle){0, '.'}, &stamp) ||
            stamp.seconds - epoch.seconds != seconds || stamp.ps != LCD1621_S / 4)
            cr_assert_fail("%s", text);
    }
}

Test(capture_cells, samples_and_ticks_keep_their_digits_in_a_long_recording) {
    expect_stamp(stamp_of_sample(1, 24e6), (Stamp){0, 41667}, "a sample");
    expect_stamp(stamp_of_sample(UINT64_C(24000000) * 86400 + 1, 24e6), (Stamp){86400, 41667},
                 "a day of samples");
    expect_stamp(stamp_of_seconds(-1.25), (Stamp){-2, 750000000000}, "before 0");
    expect_stamp(stamp_of_ticks(1499, 1), (Stamp){0, 1}, "femtoseconds");
    expect_stamp(stamp_of_ticks(1500, 1), (Stamp){0, 2}, "femtoseconds");
    expect_stamp(stamp_of_ticks(3001, 2500), (Stamp){0, 7503}, "an odd tick");
    expect_stamp(stamp_of_ticks(UINT64_C(1700000000000000007), 1000000), (Stamp){1700000000, 7000},
                 "nanoseconds since 1970");
}
