/* Glass format 2: fields, bars, colons, larger characters, and readings that settle. */
#include "support.h"

#include "glass/catalogue.h"
#include "glass/fields.h"

#define SEVEN_AT(first, second)                                                                    \
    "digit " #first ".0 " #first ".1 " #first ".2 " #first ".3 " #second ".0 " #second             \
    ".1 " #second ".2 " #second ".3\n"
#define THREE_DIGITS SEVEN_AT(0, 1) SEVEN_AT(2, 3) SEVEN_AT(4, 5)

enum { POINT = 0x80, MINUS = 0x40, DEGREE = 0x63, LETTER_C = 0x39, LETTER_F = 0x71 };
static const uint8_t N[10] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

static Glass glass;
static Failure failure;

static void use(const char *statements) {
    cr_assert(glass_parse(&glass, text_of("format 2\n%s", statements), "g", &failure), "%s",
              failure.text);
}

/* Each byte fills two addresses, its low half first. */
static const uint8_t *ram_of(const uint8_t bytes[16]) {
    static uint8_t ram[LCD1621_SEGS];
    for (size_t i = 0; i < LCD1621_SEGS; i++)
        ram[i] = bytes[i / 2] >> i % 2 * 4 & 15;
    return ram;
}

#define BYTES(...) ram_of((const uint8_t[16]){__VA_ARGS__})

static const char *text_on(const uint8_t *lit) {
    GlassReading reading;
    glass_reading(&glass, lit, &reading);
    return text_of("%s", reading.text);
}

static const char *field_on(const uint8_t *lit, size_t index) {
    GlassField field;
    cr_assert(glass_field(&glass, lit, index, &field));
    cr_assert(!*field.number || field.value == atof(field.number));
    return text_of("%s|%s|%s|%s", field.name, field.text, field.number, field.unit);
}

Test(glass_fields, a_field_gives_its_number_and_its_unit) {
    use("field mass g\nicon minus 6.0 -\n" THREE_DIGITS "icon kilo 6.1 \" k\"\nicon gram 6.2 g\n");
    cr_assert_str_eq(field_on(BYTES(N[1], N[2] | POINT, N[0], 0x6), 0), "mass|12.0|12.0|kg");
    cr_assert_str_eq(field_on(BYTES(0, 0, N[5], 0x1), 0), "mass|-  5|-5|g");
    cr_assert_str_eq(field_on(BYTES(MINUS, POINT, N[5]), 0), "mass|- .5|-0.5|g");
    cr_assert_str_eq(field_on(BYTES(N[0], N[0], N[7] | POINT), 0), "mass|007.|7|g");
    cr_assert_str_eq(field_on(BYTES(MINUS, N[0] | POINT, N[0]), 0), "mass|-0.0|0.0|g");
    cr_assert_str_eq(field_on(BYTES(N[9], DEGREE, LETTER_C), 0), "mass|9|9|\302\260C");
}

Test(glass_fields, what_is_no_number_has_none) {
    use("field x\n" THREE_DIGITS);
    cr_assert_str_eq(field_on(BYTES(N[0], LETTER_F, LETTER_F), 0), "x|0FF||");
    cr_assert_str_eq(field_on(BYTES(N[1], 0, N[2]), 0), "x|1 2||");
    cr_assert_str_eq(field_on(BYTES(N[8] | POINT, N[8] | POINT, N[8]), 0), "x|8.8.8||");
    cr_assert_str_eq(field_on(BYTES(MINUS, MINUS, MINUS), 0), "x|---||");
    cr_assert_str_eq(field_on(BYTES(N[1], 0x09, N[2]), 0), "x|1?2||");
    cr_assert_str_eq(field_on(BYTES(0), 0), "x|||");
}

Test(glass_fields, a_blank_field_shifts_no_other) {
    use("field a\n" SEVEN_AT(0, 1) "field b\n" SEVEN_AT(2, 3) "row\nfield c\n" SEVEN_AT(4, 5));
    cr_assert_str_eq(text_on(BYTES(N[1], N[2], N[3])), "1 2 3");
    cr_assert_str_eq(field_on(BYTES(0, N[2], N[3]), 0), "a|||");
    cr_assert_str_eq(field_on(BYTES(0, N[2], N[3]), 2), "c|3|3|");
    cr_assert_not(glass_field(&glass, BYTES(0), 3, &(GlassField){0}));
}

Test(glass_fields, a_bar_of_any_length_gives_its_highest_step) {
    char statement[1024] = "bar long";
    for (unsigned dot = 0; dot < 125; dot++)
        sprintf(statement + strlen(statement), " %u.%u", dot / 4, dot % 4);
    use(text_of("%s\nbattery 31.1 31.2 31.3\n", statement));
    cr_assert_str_eq(field_on(BYTES(0xFF, 0x03), 0), "long|10|10|");
    cr_assert_str_eq(field_on(BYTES([15] = 0x70), 0), "long|125|125|");
    cr_assert_str_eq(field_on(BYTES([15] = 0x70), 1), "battery|2|2|");
    cr_assert_str_eq(field_on(BYTES(0), 0), "long|0|0|");
}

Test(glass_fields, colons_twins_and_own_shapes) {
    use("shape cdefg 6\n" SEVEN_AT(0, 1) "colon 4.0 4.1\n" SEVEN_AT(2, 3) "icon v 4.2 V\nrow\n"
                                                                          "twin V A\n");
    cr_assert_str_eq(text_on(BYTES(0x7C, N[6], 0x3)), "6:6");
    cr_assert_str_eq(text_on(BYTES(N[1], N[2], 0x6)), "1.2V A");
}

Test(glass_fields, a_shape_may_name_each_of_sixteen_segments) {
    static const char *const SEGMENTS[] = {"a1", "a2", "b", "c", "d1", "d2", "e", "f",
                                           "g1", "g2", "h", "i", "j",  "k",  "l", "m"};
    for (unsigned i = 0; i < COUNT_OF(SEGMENTS); i++) {
        use(text_of("shape %s @\ndigit16 0.0 0.1 0.2 0.3 1.0 1.1 1.2 1.3 2.0 2.1 2.2 2.3 3.0 3.1 "
                    "3.2 3.3\n",
                    SEGMENTS[i]));
        cr_expect_str_eq(text_on(BYTES(1U << i & 0xFF, 1U << i >> 8)), "@", "%s", SEGMENTS[i]);
        unsigned shape;
        cr_assert(parse_shape(SEGMENTS[i], &shape));
        cr_expect_str_eq(text_of("%s", shape_letters(shape).text), SEGMENTS[i]);
    }
}

Test(glass_fields, fourteen_and_sixteen_segments_read_as_letters) {
    use("digit14 0.0 0.1 0.2 0.3 1.0 1.1 1.2 1.3 2.0 2.1 2.2 2.3 3.0 3.1 3.2\n"
        "digit16 4.0 4.1 4.2 4.3 5.0 5.1 5.2 5.3 6.0 6.1 6.2 6.3 7.0 7.1 7.2 7.3\n");
    cr_assert_str_eq(text_on(BYTES(0x36, 0x05, 0x03, 0x48)), "MT");
    cr_assert_str_eq(text_on(BYTES(0x36, 0x68, 0x00, 0xB4)), "W.X");
    cr_assert_str_eq(text_on(BYTES(0xDB, 0x00, 0xBB, 0x03)), "25");
    cr_assert_str_eq(text_on(BYTES(0x00, 0x01, 0x01, 0x00)), "??");
}

Test(glass_fields, no_two_usual_shapes_are_alike) {
    Shape shape;
    for (size_t i = 0; usual_shape_at(16, i, &shape); i++)
        cr_assert_str_eq(shape_text(shape.segments, 16, NULL, 0), shape.text);
}

Test(glass_fields, a_wrong_statement_gets_its_line_and_cause) {
    const char *const cases[][2] = {
        {"field a\n", "g:1: field needs the line \"format 2\""},
        {"format 1\ncolon 0.0\n", "g:2: colon needs the line \"format 2\""},
        {"format 2\nfield a\nbar A 0.0\n", "g:3: there is already a field named a"},
        {"format 2\nfield Text\n", "g:2: a field cannot be named Text"},
        {"format 2\nbar 0.0 0.1\n", "g:2: bar takes a name before its dots"},
        {"format 2\nbar b 0.0 0.0\n", "g:2: dot 0.0 is already used"},
        {"format 2\ndigit14 0.0\n", "g:2: digit14 takes the dots of a b c d e f g1 g2"},
        {"format 2\ntwin v A\n", "g:2: no icon above this line is named v"},
        {"format 2\nshape xyz 6\n", "g:2: \"xyz\" is not a list of segments"},
        {"format 2\nshape ab 12\n", "g:2: a shape reads as one character"},
        {"format 2\nshape ab 1\nshape ba 2\n", "g:3: that shape already reads as 1"},
        {"format 2\nfield a\n", "g: there is no digit or icon"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        cr_assert_not(glass_parse(&glass, cases[i][0], "g", &failure), "%s", cases[i][0]);
        assert_contains(failure.text, cases[i][1]);
    }
}

Test(glass_fields, a_glass_that_is_written_reads_the_same) {
    use("shape a1g2 x\nfield \"a b\" V\nicon i 9.0 5\342\200\235\nlabel "
        "\"\"\"\"\"#\"\"\"\"\"\ncolon 9.1\n" THREE_DIGITS
        "row\ntwin i \" in\"\nbar b 8.0 8.1\nbattery 8.2\n");
    const uint8_t *lit = BYTES(N[1], N[2] | POINT, N[3], 0, 0x37);
    const char *text = text_on(lit), *bar = field_on(lit, 1);
    FILE *out = fopen(scratch_path("copy"), "w");
    glass_write(&glass, out);
    fclose(out);
    cr_assert(glass_load(&glass, scratch_path("copy"), &failure), "%s", failure.text);
    cr_assert_str_eq(text_on(lit), text);
    cr_assert_str_eq(field_on(lit, 1), bar);
    assert_contains(text, "\"#\":12.3 in");
}

Test(glass_fields, a_value_settles_while_an_icon_blinks) {
    use(SEVEN_AT(0, 1) "icon alarm 2.0\n");
    Settler settler;
    settler_start(&settler, &glass, 100);
    cr_assert_not(settler_show(&settler, 0, BYTES(N[1])));
    cr_assert_not(settler_show(&settler, 30, BYTES(N[2])));
    cr_assert_not(settler_show(&settler, 90, BYTES(N[2], 1)));
    cr_assert(settler_show(&settler, 150, BYTES(N[2])));
    cr_assert(settler.settled.time == 30 && strcmp(text_on(settler.settled.lit), "2") == 0);
    cr_assert_not(settler_show(&settler, 200, BYTES(N[2], 0, 0xFF)));
    cr_assert_not(settler_wait(&settler, 249));
    cr_assert(settler_wait(&settler, 250));
    cr_assert(settler.settled.time == 150 && settler.settled.lit[2] == 0);
    cr_assert_not(settler_wait(&settler, 999));
}

Test(glass_fields, every_built_in_glass_loads_and_names_its_source) {
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name; shipped++) {
        cr_assert(glass_load(&glass, shipped->name, &failure), "%s", failure.text);
        cr_assert(strstr(shipped->text, "worked out from") || strstr(shipped->text, "datasheet"));
    }
}

Test(glass_fields, the_real_remote_reads_as_its_glass_did) {
    json_t *report = json_output(
        lcd1621("replay %s --glass jjrc-remote --json", shared_capture("jjrc_runtime.csv")));
    cr_assert_str_eq(json_text_at(report, "text"), "78 % 100 % 6.0 V");
}
