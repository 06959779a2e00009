/* The pin-outs and DC tables of the parts' rows, and `lcd1621 chips` on them. */
#include "electrical/figures.h"
#include "parts/pinout.h"
#include "support.h"

#include <stdlib.h>

static void check_pinout(const lcd1621_part *part, const Pinout *pins) {
    const char *digits = strpbrk(part->package, "123456789");
    cr_assert_eq(pins->count, digits ? (unsigned)atoi(digits) : 31, "%s", part->name);
    for (const OptionalPin *pin = OPTIONAL_PINS; pin->bit != LCD1621_HAS_RC_OUT; pin++)
        cr_assert_eq(!pinout_number(pins, pin->name), !(part->pins & pin->bit), "%s %s", part->name,
                     pin->name);
    for (unsigned seg = 0; seg < LCD1621_SEGS && !pinout_number(pins, "SEG"); seg++)
        cr_assert_eq(!pinout_number(pins, text_of("SEG%u", seg)),
                     !(part_likely_segs(part) >> seg & 1), "%s SEG%u", part->name, seg);
}

Test(packages, every_row_has_figures_and_pins_that_agree_with_it) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        cr_assert(part_row(part)->sheet->dc && part_ladder_ohms(part, 2) > 0, "%s", part->name);
        cr_assert_gt(dc_figures(part, part->vdd_min).chip[SUPPLY_ASLEEP].typical, 0);
        Pinout pins = pinout_of(part);
        if (strcmp(part->name, "tm1621c") != 0) /* whose datasheet was not at hand */
            check_pinout(part, &pins);
    }
}

Test(packages, the_drawings_have_the_pins_of_the_tables) {
    Ran ran = lcd1621("chips TM1621");
    assert_contains(ran.out, "   SEG7  1 | o        | 48 SEG8\n");
    assert_contains(ran.out, "    VDD 17 |          | 32 SEG24\n");
    assert_contains(ran.out, "    /WR  2 |                                  | 32 SEG12\n");
    assert_contains(lcd1621("chips --pins").out, "31 /WR\n");
}

static const char *fit_of(const char *names) {
    return json_text_at(json_output(lcd1621("chips --json %s", names)), "fit");
}

Test(packages, a_clone_is_judged_in_the_package_that_both_have) {
    Ran ran = lcd1621("chips cms1621 cs1621b");
    assert_contains(ran.out, "cs1621b in lqfp44 is no drop-in for cms1621 in lqfp44");
    assert_contains(ran.out, "shifted by 1");
    assert_contains(ran.out, "! least high input              2 V / 3 V               2.4 V / 4 V");
    assert_contains(ran.out, "! WDT EN ");
    cr_assert_str_eq(fit_of("cms1621 tm1621"), "with-care");
    cr_assert_str_eq(fit_of("tm1621 cms1621"), "drop-in");
    cr_assert_str_eq(fit_of("tm1621:ssop48 cms1621:lqfp44"), "no-drop-in");
    assert_status(lcd1621("chips tm1621 nothing"), 2);
    assert_status(lcd1621("chips tm1621 cms1621 ht1621"), 2);
}

/* As "old | new", after a "!" if it matters; "" if the parts do not differ in it. */
static const char *difference_in(const char *names, const char *what) {
    json_t *list = json_object_get(json_output(lcd1621("chips --json %s", names)), "differences");
    for (size_t i = 0; i < json_array_size(list); i++) {
        json_t *one = json_array_get(list, i);
        if (strcmp(json_text_at(one, "what"), what) == 0)
            return text_of("%s%s | %s", json_is_true(json_object_get(one, "matters")) ? "! " : "",
                           json_text_at(one, "old"), json_text_at(one, "new"));
    }
    return "";
}

Test(packages, a_difference_matters_if_the_new_part_is_stricter) {
    static const char *const CASES[][3] = {
        {"ht1621 cms1621", "least /CS high", "! 250 ns | 4 us"},
        {"cms1621 ht1621", "least /CS high", "4 us | 250 ns"},
        {"cms1621 ht1621", "longest /WR pulse", "! none | 125 us"},
        {"ht1621 cms1621", "longest /WR pulse", "125 us | none"},
        {"cs1621b ht1621", "least DATA hold", "! 120 ns typical | 250 ns"},
        {"cms1621:ssop48 ht1621:ssop48", "least /RD pulse", "! none | 6.67 us / 3.34 us"},
        {"cms1621:lqfp44 ht1621:lqfp44", "least /RD pulse", ""},
        {"cs1621b ht1621", "least /WR pulse", ""},
        {"cms1621 cs1621b", "pins 13 to 44", "! SEG31 to SEG0 | SEG0 to SEG31"},
        {"cms1621c tm1621c", "pin numbers", "! known | not known"},
        {"cms1621c tm1621c", "SEG pins", ""},
        {"cms1621 cms1621e", "SEG pins", "! 32 | 14"},
        {"cms1621e cms1621", "SEG pins", "14 | 32"},
        {"cms1621 tm1621", "highest VDD", "! 5.5 V | 5.2 V"},
        {"tm1621 cms1621", "highest VDD", "5.2 V | 5.5 V"},
        {"cms1621 ht1621", "RC oscillator", "197 to 315 kHz | 192 to 320 kHz"},
        {"cms1621:ssop48 bm1621", "READ", "! yes | no"},
        {"bm1621 cms1621", "TONE ON", "no | yes"},
        {"cms1621:ssop48 cms1621:lqfp44", "/RD", "! yes | no"},
        {"cms1621:lqfp44 cms1621:ssop48", "/RD", "no | yes"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        const char *got = difference_in(CASES[i][0], CASES[i][1]);
        cr_expect_str_eq(got, CASES[i][2], "%s, %s: %s", CASES[i][0], CASES[i][1], got);
    }
    assert_contains(lcd1621("chips tm1621 cms1621").out, ": the pins are the same, and no");
}
