#include "glass/catalogue.h"

#include <stdlib.h>
#include <string.h>

/* A few random dots often form one numeral by chance, and seldom this many in one picture. More
 * pictures do not help, since a glass may share the wiring of a digit or two with another. */
enum { LEAST_NUMERALS = 3, MOST_PICTURES_TRIED = 500 };

void shipped_summary(const ShippedGlass *shipped, char *text, size_t size) {
    const char *first = shipped->text + strspn(shipped->text, "# ");
    size_t length = strcspn(first, "\n");
    snprintf(text, size, "%.*s", (int)(length - (length > 0 && first[length - 1] == '.')), first);
}

static bool has_only(const uint8_t *lit, const uint8_t *dots) {
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
        if (lit[seg] & ~dots[seg])
            return false;
    }
    return true;
}

/* Such pictures fit any glass, and so speak for none. */
static bool is_blank_or_lamp_test(const uint8_t *lit) {
    size_t full = 0, other = 0;
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
        full += lit[seg] == 0xF;
        other += lit[seg] != 0xF && lit[seg] != 0;
    }
    return other == 0 && full != 1;
}

/* How many numerals the pictures show on this glass; 0 if they do not fit it. */
static size_t count_numerals(const Glass *glass, const TimedPicture *pictures, size_t count,
                             CatalogueFit *fit) {
    uint8_t dots[LCD1621_SEGS];
    glass_dots(glass, dots);
    size_t tried = 0, misfits = 0, numerals = 0;
    bool has_enough = false;
    for (size_t i = 0; i < count; i += 1 + count / MOST_PICTURES_TRIED) {
        if (is_blank_or_lamp_test(pictures[i].lit))
            continue;
        GlassReading reading;
        glass_reading(glass, pictures[i].lit, &reading);
        tried++;
        if (reading.illegible || !has_only(pictures[i].lit, dots)) {
            misfits++;
        } else if (reading.numerals > 0) {
            numerals += reading.numerals;
            has_enough |= reading.numerals >= LEAST_NUMERALS;
            snprintf(fit->text, sizeof fit->text, "%.*s", (int)sizeof fit->text - 1, reading.text);
        }
    }
    return misfits * 20 <= tried && has_enough ? numerals : 0;
}

size_t catalogue_fits(const TimedPicture *pictures, size_t count,
                      CatalogueFit fits[CATALOGUE_MOST_FITS]) {
    Glass *glass = malloc(sizeof *glass);
    size_t found = 0, most_numerals = 1;
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; glass && shipped->name; shipped++) {
        Failure failure;
        CatalogueFit fit = {.name = shipped->name};
        if (!glass_parse(glass, shipped->text, shipped->name, &failure))
            continue;
        size_t numerals = count_numerals(glass, pictures, count, &fit);
        if (numerals > most_numerals)
            found = 0;
        if (numerals >= most_numerals && found < CATALOGUE_MOST_FITS) {
            fits[found++] = fit;
            most_numerals = numerals;
        }
    }
    free(glass);
    return found;
}
