#include "check/repair/proof.h"

#include <string.h>

bool looks_garbled(const Legibility *picture) {
    return picture->illegible || picture->strays || picture->gaps >= 2 ||
           picture->letters > picture->numerals || picture->letters >= 3 ||
           (picture->letters && picture->points >= 2);
}

/* Products do show words, and glass files do leave icons out, so those prove less than a '?'. */
static bool became_legible(const Legibility *before, const Legibility *after) {
    if (after->illegible || after->strays > before->strays || after->numerals < before->numerals ||
        after->letters > after->numerals)
        return false;
    unsigned gained = after->numerals - before->numerals;
    if (before->illegible || (before->strays && !after->strays))
        return gained >= 1;
    if (before->gaps >= 2)
        return !after->gaps && after->letters <= before->letters;
    if (before->letters && before->points >= 2 && after->points <= 1)
        return gained >= 1 && after->numerals >= 3;
    if (before->points && !after->points && !after->letters && after->gaps <= before->gaps)
        return gained >= 2;
    return gained >= 2 && after->numerals >= 4 && after->letters < before->letters &&
           after->gaps <= before->gaps && (after->points <= 1 || after->points <= before->points);
}

static bool is_no_worse(const Outcome *before, const Outcome *after) {
    return outcome_signs(after, SIGN_OF_DAMAGE) <= outcome_signs(before, SIGN_OF_DAMAGE) &&
           outcome_overlaps(after) <= outcome_overlaps(before) &&
           outcome_lights_past_ram(after) <= outcome_lights_past_ram(before);
}

static bool wakes_chip(const Outcome *outcome) {
    return outcome->has_sys_en && outcome->has_lcd_on;
}

static bool spoils_picture(const Legibility *before, const Legibility *after) {
    return before->numerals + before->letters >= 2 && !before->illegible && after->illegible;
}

static bool mends_transfers(const Outcome *before, const Outcome *after) {
    if (outcome_signs(after, SIGN_OF_DAMAGE) || !(after->lit || wakes_chip(after)) ||
        spoils_picture(&before->legibility, &after->legibility))
        return false;
    return outcome_signs(before, SIGN_OF_DAMAGE) ||
           outcome_signs(after, SIGN_OF_BLANK) < outcome_signs(before, SIGN_OF_BLANK) ||
           outcome_signs(after, SIGN_OF_BAD_COMMAND) < outcome_signs(before, SIGN_OF_BAD_COMMAND) ||
           wakes_chip(after) > wakes_chip(before) || (after->lit && !before->lit) ||
           after->has_bias > before->has_bias ||
           after->has[UNSCANNED_COMMON] < before->has[UNSCANNED_COMMON] ||
           outcome_lights_past_ram(after) < outcome_lights_past_ram(before) ||
           (looks_garbled(&before->legibility) &&
            became_legible(&before->legibility, &after->legibility));
}

static bool mends_commands(const Outcome *before, const Outcome *after) {
    /* Read backwards, TONE 4K and TONE 2K are SYS EN and LCD ON. */
    if (after->has_odd_command > before->has_odd_command)
        return false;
    return outcome_signs(before, SIGN_OF_BLANK) + outcome_signs(before, SIGN_OF_DAMAGE) &&
           wakes_chip(after) && !wakes_chip(before) && after->has_bias >= before->has_bias &&
           !after->has[UNKNOWN_COMMAND] && !after->has[NO_SYS_EN] && !after->has[NO_LCD_ON];
}

/* The writes must come back into RAM, and give numerals or follow on from one another. */
static bool mends_addresses(const Outcome *before, const Outcome *after) {
    enum { FEWEST_STARTS = 4 };
    const Legibility *was = &before->legibility, *is = &after->legibility;
    if (!before->has[ADDRESS_RANGE] || after->has[ADDRESS_RANGE] || is->illegible ||
        is->strays > was->strays)
        return false;
    return is->numerals >= was->numerals + 2 ||
           (outcome_start_count(after) >= FEWEST_STARTS && 3 * after->jumps <= after->writes);
}

/* One write that is cut may have been cut in any way. */
static bool mends_lengths(const Outcome *before, const Outcome *after) {
    return outcome_signs(before, SIGN_OF_DAMAGE) && !outcome_signs(after, SIGN_OF_DAMAGE) &&
           after->writes >= 2 && !after->legibility.illegible;
}

static bool spares_dots(const Outcome *before, const Outcome *after, const Glass *glass) {
    uint8_t dots[LCD1621_SEGS];
    memset(dots, 0xF, sizeof dots);
    if (glass)
        glass_dots(glass, dots);
    bool differs = false;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        differs |= ((before->ram[address] ^ after->ram[address]) & dots[address]) != 0;
    return differs && after->legibility.illegible <= before->legibility.illegible &&
           !outcome_signs(after, SIGN_OF_DAMAGE);
}

bool repair_is_proved(Harm harm, const Outcome *before, const Outcome *after, const Glass *glass) {
    if (harm == SPOILS_TRANSFERS)
        return mends_transfers(before, after);
    if (harm == SPOILS_COMMANDS)
        return mends_commands(before, after);
    if (!is_no_worse(before, after))
        return false;
    if (harm == SPOILS_NEIGHBOURS)
        return spares_dots(before, after, glass);
    if (harm == SPOILS_WRITES && mends_lengths(before, after))
        return true;
    if (harm != SPOILS_DIGITS && mends_addresses(before, after))
        return true;
    return looks_garbled(&before->legibility) &&
           became_legible(&before->legibility, &after->legibility) &&
           (harm != SPOILS_WRITES || !outcome_signs(after, SIGN_OF_DAMAGE));
}
