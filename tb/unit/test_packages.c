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
