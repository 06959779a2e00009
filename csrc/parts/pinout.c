#include "parts/pinout.h"

#include "lcd1621/private/part_row.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const OptionalPin OPTIONAL_PINS[] = {
    {LCD1621_HAS_RD, "/RD"},
    {LCD1621_HAS_OSCI, "OSCI"},
    {LCD1621_HAS_IRQ, "/IRQ"},
    {LCD1621_HAS_BZ, "BZ"},
    {LCD1621_HAS_BZ_N, "/BZ"},
    {LCD1621_HAS_RC_OUT, "OSCO"},
    {0, NULL},
};

unsigned pinout_number(const Pinout *pinout, const char *name) {
    for (unsigned i = 0; i < pinout->count; i++) {
        if (strcmp(pinout->names[i], name) == 0)
            return i + 1;
    }
    return 0;
}

static char *next_name(Pinout *pinout) {
    return pinout->names[pinout->count < MOST_PINS ? pinout->count++ : MOST_PINS - 1];
}

static void add_word(Pinout *pinout, const lcd1621_part *part, const char *word, int length) {
    int letters = (int)strcspn(word, "0123456789* ");
    if (letters == length) {
        snprintf(next_name(pinout), sizeof *pinout->names, "%.*s", length, word);
        return;
    }
    if (word[letters] == '*') {
        for (long left = strtol(word + letters + 1, NULL, 10); left > 0; left--)
            snprintf(next_name(pinout), sizeof *pinout->names, "%.*s", letters, word);
        return;
    }
    char *dash;
    long first = strtol(word + letters, &dash, 10), last = strtol(dash + 1, NULL, 10);
    long step = first < last ? 1 : -1;
    for (long number = first; number != last + step; number += step) {
        if (*word != 'S' || part->seg_pins >> number & 1)
            snprintf(next_name(pinout), sizeof *pinout->names, "%.3s%u", word, (uint8_t)number);
    }
}

Pinout pinout_of(const lcd1621_part *part) {
    Pinout pinout = {.count = 0};
    for (const char *word = part_row(part)->pinout; word && *word;) {
        size_t length = strcspn(word, " ");
        add_word(&pinout, part, word, (int)length);
        word += length + strspn(word + length, " ");
    }
    return pinout;
}
