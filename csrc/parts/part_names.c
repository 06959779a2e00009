#include "parts/part_names.h"

#include "base/append.h"
#include "lcd1621/private/part_row.h"

#include <ctype.h>
#include <string.h>

#define EIGHT_COMMONS "it drives 8 commons, with another RAM map and other commands"
#define SEVEN_ADDRESS_BITS "it drives 8 commons, and takes 7 address bits"
#define SMALL_AND_UNKNOWN "its SEG numbers are not known to us; ht1621 shows all that it is sent"

/* A name stands before any name that begins it. */
static const struct {
    const char *name, *why_not;
} RELATIVES[] = {
    {"ht16220", EIGHT_COMMONS},
    {"ht1622", EIGHT_COMMONS},
    {"tm1622", EIGHT_COMMONS},
    {"vk1622", EIGHT_COMMONS},
    {"vk0256", EIGHT_COMMONS},
    {"vk0192", EIGHT_COMMONS},
    {"ht1623", SEVEN_ADDRESS_BITS},
    {"ht1625", SEVEN_ADDRESS_BITS},
    {"vk1623", SEVEN_ADDRESS_BITS},
    {"vk1625", SEVEN_ADDRESS_BITS},
    {"ht1626", "it drives 16 commons"},
    {"ht1620",
     "it has a charge pump, no RC oscillator and another watchdog; ht1621 has its RAM map"},
    {"tm1621b", "two chips bear that name; in SOP28 it has the pins of ht1621d, and otherwise it "
                "is like tm1621"},
    {"tm1621e", SMALL_AND_UNKNOWN},
    {"vk1024", SMALL_AND_UNKNOWN},
    {"vk1056", SMALL_AND_UNKNOWN},
    {"vk1072", SMALL_AND_UNKNOWN},
    {"vk1088", SMALL_AND_UNKNOWN},
    {"aip31621", "its datasheet is not known to us; try ht1621"},
};

enum { LONGEST_NAME = 24 };

typedef struct {
    char text[LONGEST_NAME + 1];
} PlainName;

/* Its first letters and digits, in lower case. */
static PlainName plain_name(const char *name) {
    PlainName plain = {""};
    for (size_t length = 0; *name && length < LONGEST_NAME; name++) {
        if (isalnum((unsigned char)*name))
            plain.text[length++] = (char)tolower((unsigned char)*name);
    }
    return plain;
}

/* An order code adds its package to the name: HT1621B-48SSOP. */
static bool begins_with(const char *text, const char *name) {
    return strncmp(text, name, strlen(name)) == 0;
}

static size_t least(size_t one, size_t other) {
    return one < other ? one : other;
}

/* How many characters must be added, dropped, changed or swapped with a neighbour. */
static size_t edits_between(const char *one, const char *other) {
    size_t edits[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};
    size_t rows = strlen(one), columns = strlen(other);
    for (size_t i = 0; i <= rows; i++) {
        for (size_t k = 0; k <= columns; k++) {
            if (i == 0 || k == 0) {
                edits[i][k] = i + k;
                continue;
            }
            edits[i][k] = least(least(edits[i - 1][k], edits[i][k - 1]) + 1,
                                edits[i - 1][k - 1] + (one[i - 1] != other[k - 1]));
            if (i > 1 && k > 1 && one[i - 1] == other[k - 2] && one[i - 2] == other[k - 1])
                edits[i][k] = least(edits[i][k], edits[i - 2][k - 2] + 1);
        }
    }
    return edits[rows][columns];
}

/* A name that begins the given one is nearer than any that does not. */
static size_t distance(const char *given, const char *name) {
    size_t edits = edits_between(given, plain_name(name).text);
    return begins_with(given, name) ? edits : LONGEST_NAME + edits;
}

static size_t distance_to_part(const char *given, const lcd1621_part *part) {
    const PartRow *row = part_row(part);
    size_t nearest = distance(given, part->name);
    for (size_t i = 0; i < COUNT_OF(row->other_names) && row->other_names[i]; i++)
        nearest = least(nearest, distance(given, row->other_names[i]));
    return nearest;
}

static const lcd1621_part *nearest_part(const char *given) {
    const lcd1621_part *nearest = lcd1621_part_at(0), *part;
    for (size_t i = 1; (part = lcd1621_part_at(i)); i++) {
        if (distance_to_part(given, part) < distance_to_part(given, nearest))
            nearest = part;
    }
    return nearest;
}

bool refuse_part_name(const char *name, Failure *failure) {
    char names[300] = "";
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (part == lcd1621_find_part(part->name, NULL))
            APPEND(names, "%s%s", i ? ", " : "", part->name);
    }
    PlainName given = plain_name(name);
    for (size_t i = 0; i < COUNT_OF(RELATIVES); i++) {
        if (begins_with(given.text, RELATIVES[i].name))
            return fail(failure,
                        "there is no chip '%.60s' here. That relative is not modelled: %s. The "
                        "parts are %s",
                        name, RELATIVES[i].why_not, names);
    }
    return fail(failure, "there is no chip '%.60s'; the nearest is %s. The parts are %s", name,
                nearest_part(given.text)->name, names);
}
