/* Glass files, and the text that they give. */
#include "wave_support.h"

#include "glass/glass.h"

#define ONE_DIGIT "digit 1.3 0.3 0.1 0.0 1.1 1.2 0.2 1.0\n"

static Glass glass;
static Failure failure;

static bool read_glass(const char *text) {
    return glass_load(&glass, scratch_file("g.glass", text), &failure);
}

static GlassReading reading_of(const uint8_t lit[LCD1621_SEGS]) {
    GlassReading reading;
    glass_reading(&glass, lit, &reading);
    return reading;
}

#define LIT(...) ((const uint8_t[LCD1621_SEGS]){__VA_ARGS__})
#define assert_shows(expected, ...) cr_assert_str_eq(reading_of(LIT(__VA_ARGS__)).text, expected)

Test(glass, the_datasheets_digit_is_2_and_its_caption_5) {
    cr_assert(glass_load(&glass, "datasheet-digit", &failure), "%s", failure.text);
    assert_shows("2", 0xD, 0xA);
    assert_shows("5", 0x7, 0xC);
    assert_shows("5.", 0x7, 0xD);
    assert_shows("", 0);
}

/* As its drivers send them: the rightmost digit first, and each byte's high bit first. */
static const uint8_t *six_digits(const uint8_t bytes[6]) {
    static uint8_t ram[LCD1621_SEGS];
    memset(ram, 0, sizeof ram);
    for (unsigned bit = 0; bit < 48; bit++)
        ram[bit / 4] |= (uint8_t)((bytes[5 - bit / 8] >> (7 - bit % 8) & 1) << bit % 4);
    return ram;
}

Test(glass, the_six_digit_module_shows_what_its_drivers_mean) {
    cr_assert(glass_load(&glass, "six-digit", &failure), "%s", failure.text);
    const uint8_t numerals[] = {0x7D, 0x60, 0x3E, 0x7A, 0x63, 0x5B, 0x5F, 0x70, 0x7F, 0x7B};
    for (unsigned first = 0; first < 10; first++) {
        uint8_t bytes[6];
        char expected[7] = "";
        for (unsigned i = 0; i < 6; i++) {
            bytes[i] = numerals[(first + i) % 10];
            expected[i] = (char)('0' + (first + i) % 10);
        }
        cr_assert_str_eq(reading_of(six_digits(bytes)).text, expected);
    }
    cr_assert_str_eq(reading_of(six_digits((uint8_t[]){0, 0x02, 0x60, 0xBE, 0x33, 0x1D})).text,
                     "-1.2\302\260C");
    const uint8_t *lit = six_digits((uint8_t[]){0, 0x80, 0x80, 0x60, 0xE0, 0xE0});
    cr_assert_str_eq(reading_of(lit).text, "1.1.1");
    cr_assert_str_eq(glass_lit_icon(&glass, lit, 0), "battery1");
    cr_assert_str_eq(glass_lit_icon(&glass, lit, 1), "battery2");
    cr_assert_null(glass_lit_icon(&glass, lit, 2));
}

Test(glass, a_shape_that_is_no_character_is_counted) {
    cr_assert(read_glass(ONE_DIGIT));
    GlassReading reading = reading_of(LIT(0x1, 0x4));
    cr_assert_str_eq(reading.text, "?");
    cr_assert(reading.illegible == 1 && reading.numerals == 0);
    reading = reading_of(LIT(0xD, 0xA));
    cr_assert(reading.illegible == 0 && reading.numerals == 1);
}

Test(glass, icons_labels_and_rows_make_one_text) {
    cr_assert(
        read_glass("icon minus 2.0 -\ndigit - 2.1 2.1 - - - -\n" ONE_DIGIT
                   "icon celsius 2.2 \" \302\260C\"\nrow\nrow\nicon alarm 2.3\nlabel \"# in\"\n"),
        "%s", failure.text);
    assert_shows("-12 \302\260C # in", 0xD, 0xA, 0xF);
    assert_shows("2 # in", 0xD, 0xA);
    assert_shows("# in", 0);
}

Test(glass, it_reads_the_same_however_it_was_saved) {
    const char *const forms[] = {
        "\uFEFFFORMAT 1\r\n\r\nDigit\t1.3\t0.3 0.1 0.0 1.1 1.2 0.2 1.0 # a..g\r\n",
        "digit,1.3,0.3,0.1,0.0,1.1,1.2,0.2,1.0,,\n,,,\n",
        ",,digit,,1.3, 0.3, 0.1, 0.0, 1.1, 1.2, 0.2, 1.0",
        "\"digit\";\"1.3\";0.3;0.1;0.0;1.1;1.2;0.2;1.0",
        "\"\",\"\"\n\"digit\",\"1.3\",0.3,0.1,0.0,1.1,1.2,0.2,1.0,\"\"\n\"row\",\"\",\"\"\n",
        "sep=;\nMy scale;;\n;a;b;c;d;e;f;g;DP\ndigit;1.3;0.3;0.1;0.0;1.1;1.2;0.2;1.0;\"# a; g\"",
        "digit,A,B,C,D,E,F,G,point\n\"# one, only\",,\ndigit,1.3,0.3,0.1,0.0,1.1,1.2,0.2,1.0",
        "\"digit 1.3 0.3 0.1 0.0 1.1 1.2 0.2 1.0\"\n\"icon x 9.0 \"\" V\"\"\"\n",
        "digit\xC2\xA0SEG1.COM3 com3-seg0 seg0_com1 0.0 01.1 1.2 0.2 1.0#point\r",
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        cr_assert(read_glass(forms[i]), "%s", failure.text);
        assert_shows("2.", 0xD, 0xB);
    }
}

Test(glass, a_spreadsheets_label_is_read_as_it_was_typed) {
    cr_assert(glass_load(&glass, "tb/cases/captures/glass-doubled-quotes.csv", &failure), "%s",
              failure.text);
    assert_shows("1 \302\260C", 0x6);
    cr_assert(glass_load(&glass, "tb/cases/captures/glass-cp1252.csv", &failure), "%s",
              failure.text);
    assert_shows("1\302\260C", 0x6);
    cr_assert(read_glass(ONE_DIGIT "label,\" in\"\"\"\n"), "%s", failure.text);
    assert_shows("2 in\"", 0xD, 0xA);
}

Test(glass, every_cell_may_be_quoted) {
    cr_assert(read_glass("\"digit\",\"1.3\",\"0.3\",\"0.1\",\"0.0\",\"1.1\",\"1.2\",\"0.2\"\n"),
              "%s", failure.text);
    assert_shows("1", 0xA);
}

Test(glass, may_come_from_standard_input) {
    scratch_file("v.vec", "preset SYS EN, LCD ON, BIAS 1/3 4COM\nwrite 0 1\nwait 2 frames\n");
    Ran ran = shell("echo icon bell 0.0 Ring | \"$LCD1621\" run \"$SCRATCH/v.vec\" --glass -");
    assert_status(ran, 0);
    assert_contains(ran.out, "\"Ring\"");
}

Test(glass, a_wrong_file_gets_file_line_and_cause) {
    const char *const cases[][2] = {
        {"", "g.glass: there is no digit or icon"},
        {"format 3\n", "g.glass:1: format 3 is unknown"},
        {ONE_DIGIT "format 1\n", ":2: format must come first"},
        {"\n\ndigits 1.0\n", ":3: \"digits\" is not"},
        {"digit 1.0 1.1\n", ":1: digit takes the dots"},
        {"digit - - - - - - -\n", ":1: the digit has no dot"},
        {"icon a 32.0\n", ":1: dot 32.0: there is no SEG32"},
        {"icon a 0.4\n", ":1: dot 0.4: there is no COM4"},
        {"icon a 7\n", ":1: \"7\" is not a dot; if a spreadsheet shortened 7.0"},
        {"icon a 7.x\n", ":1: \"7.x\" is not a dot; write SEG.COM"},
        {"digit,1.3,0.3,0.1,,1.1,1.2,0.2,1.0\n", ":1: a cell is empty"},
        {"\"digit\"; ;0.3;0.1;0.0;1.1;1.2;0.2;1.0\n", ":1: a cell is empty"},
        {"digit;1,3;0,3;0,1;0;1,1;1,2;0,2\n", "a dot is 10.3, not 10,3"},
        {ONE_DIGIT "icon a 0.2\n", ":2: dot 0.2 is already used on line 1"},
        {"icon a 0.0\nicon A 0.1\n", ":2: there is already an icon named a"},
        {"icon \"\" 0.0\n", ":1: the icon's name is empty"},
        {"icon a 0.0 \"C\n", ":1: the closing quote is missing"},
        {"icon a 0.0 \"\x1B[2J\"\n", ":1: a name or text has a control character"},
        {"icon a 0.0 01234567890123456789012345678901\n", ":1: a name or text has at most 31"},
        {"battery 0.0\nbattery 0.1\n", ":2: a glass has one battery"},
        {"row 1 2 3 4 5 6 7 8 9 10 11 12\n", ":1: row takes nothing, but 12 words follow"},
        {"segment,1.3,0.3\n" ONE_DIGIT, ":1: \"segment\" is not"},
        {"my scale\n" ONE_DIGIT, ":1: \"my\" is not"},
        {text_of("format 2\nartwork %01024d\n", 0), ":2: the artwork's path has over 1023 bytes"},
        {"format 2\nartwork \"\"\n", ":2: the artwork's path is empty"},
        {"format 2\nartwork a.svg\nartwork b.svg\n", ":3: a glass has one artwork"},
        {"lable,kg,,\n" ONE_DIGIT, ":1: \"lable\" is not"},
        {ONE_DIGIT "notes,here\n", ":2: \"notes\" is not"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_not(read_glass(cases[i][0]), "%s", cases[i][0]);
        assert_contains(failure.text, cases[i][1]);
    }
    cr_assert_not(read_glass(shell("yes 'label 0123456789012345678901234567890' | head -193").out));
    assert_contains(failure.text, ":193: a glass holds at most 192");

    Ran ran = play_in_scratch("write 0 1\n", "--glass seven-digit");
    assert_status(ran, 2);
    assert_contains(ran.err, "(clipper-duet, datasheet-digit, ");
}

Test(glass, the_report_gives_the_text) {
    const char *run = "run vectors/figures/thermometer.vec --glass vectors/glass/six-digit.glass";
    assert_contains(lcd1621("%s", run).out,
                    "The glass shows \"23.5\302\260C\" with battery1, battery2\n"
                    "              _   _   _   _   _\n"
                    "   [## ]      _|  _| |_  |_| |\n"
                    "             |_   _|. _|     |_\n");
    json_t *report = json_output(lcd1621("%s --json", run));
    cr_assert_str_eq(json_text_at(report, "text"), "23.5\302\260C");
    cr_assert_eq(json_array_size(json_object_get(report, "icons")), 2);
}

#define LIT_TWO "preset SYS EN, LCD ON\nwrite 0 D A\n"

Test(glass, the_timeline_lists_each_picture_and_no_mixture) {
    const char *vector = LIT_TWO "wait until 100ms\nwrite 0 7 C\nwait until 150ms\nwrite 0 7 C\n"
                                 "wait until 200ms\ncommand LCD OFF\nwait 50ms\n";
    assert_contains(play_passing(vector, "--timeline --glass datasheet-digit").out,
                    "Timeline\n"
                    "       0.000000 s  blank\n"
                    "       0.016000 s  \"2\"\n"
                    "       0.112000 s  \"5\"\n"
                    "       0.200115 s  blank\n\n");

    json_t *entries = json_object_get(
        json_output(play_passing(vector, "--timeline --from 50ms --to 150ms --json")), "timeline");
    cr_assert_eq(json_array_size(entries), 2);
    assert_contains(json_text_at(json_array_get(entries, 0), "lit"), "DA00");
    assert_contains(json_text_at(json_array_get(entries, 1), "lit"), "7C00");
    cr_assert_float_eq(json_real_value(json_object_get(json_array_get(entries, 1), "time_s")),
                       0.112, 1e-9);
}

Test(glass, the_timeline_keeps_up_with_a_ram_that_never_rests) {
    const char *vector =
        text_of(LIT_TWO "%s",
                shell("for n in 1 2 3 4 5 6 7 8; do echo 'wait 1 frame'; echo write 9 $n; done; "
                      "for n in $(seq 20); do echo 'wait 8ms'; echo write 9 $((n %% 2)); done")
                    .out);
    json_t *entries =
        json_object_get(json_output(play_passing(vector, "--timeline --json")), "timeline");
    cr_assert_geq(json_array_size(entries), 10);
}
