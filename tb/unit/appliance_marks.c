/* Holds what was learned against the appliance's true glass. */
#include "appliance.h"

#include "base/append.h"
#include "glass/fields.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

typedef struct {
    size_t count;
    char rows[LEARN_MOST_FIELDS][LEARN_TEXT_SIZE];
} Numbers;

/* A glass of format 1 is one field. */
static Numbers numbers_on(const Glass *glass, const uint8_t *lit) {
    Numbers numbers = {0};
    GlassField field;
    GlassReading reading;
    glass_reading(glass, lit, &reading);
    if (!glass_field(glass, lit, 0, &field))
        append(numbers.rows[numbers.count++], LEARN_TEXT_SIZE, "%s", reading.text);
    for (size_t i = 0; glass_field(glass, lit, i, &field); i++) {
        if (field.steps || !*field.text)
            continue;
        for (const char *c = field.text; *c; c++) {
            if (*c != ' ' || c[-1] > '-')
                APPEND(numbers.rows[numbers.count], "%c", *c);
        }
        numbers.count++;
    }
    return numbers;
}

const char *appliance_numbers(const Glass *glass, const uint8_t *lit, char text[LEARN_TEXT_SIZE]) {
    Numbers numbers = numbers_on(glass, lit);
    *text = '\0';
    for (size_t i = 0; i < numbers.count; i++)
        append(text, LEARN_TEXT_SIZE, "%s%s", i ? " " : "", numbers.rows[i]);
    return text;
}

static int by_text(const void *one, const void *other) {
    return strcmp(one, other);
}

static bool reads_right(const Appliance *appliance, const Learned *learned, bool in_any_order) {
    Glass glass;
    Failure failure;
    if (!learned->digit_count || !learned_glass(learned, &glass, &failure))
        return false;
    for (size_t i = 0; i < appliance->reading_count; i++) {
        Numbers truth = numbers_on(&appliance->glass, appliance->readings[i].lit);
        Numbers read = numbers_on(&glass, appliance->readings[i].lit);
        if (in_any_order) {
            qsort(truth.rows, truth.count, sizeof *truth.rows, by_text);
            qsort(read.rows, read.count, sizeof *read.rows, by_text);
        }
        if (memcmp(&truth, &read, sizeof truth) != 0)
            return false;
    }
    return true;
}

static bool is_same_dot(Dot one, Dot other) {
    return memcmp(&one, &other, sizeof one) == 0;
}

static bool shares_a_dot(const LearnedDigit *digit, const GlassElement *truth) {
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++) {
        if (digit->dots[i].wired && is_same_dot(digit->dots[i], truth->dots[i]))
            return true;
    }
    return false;
}

static void mark_digits(const Appliance *appliance, const Learned *learned, Marks *marks) {
    const GlassElement *truths[LEARN_MOST_DIGITS];
    for (size_t i = 0; i < appliance->glass.count; i++) {
        if (appliance->glass.elements[i].kind == GLASS_DIGIT)
            truths[marks->digits++] = &appliance->glass.elements[i];
    }
    marks->has_digits = learned->digit_count == marks->digits;
    /* A place is among the digits that were found, so one that was missed moves no other. */
    size_t missed = learned->digit_count < marks->digits ? marks->digits - learned->digit_count : 0;
    for (size_t d = 0; d < learned->digit_count; d++) {
        const LearnedDigit *digit = &learned->digits[d];
        size_t t = 0;
        while (t < marks->digits && memcmp(truths[t]->dots, digit->dots, sizeof digit->dots) != 0)
            t++;
        bool is_true = t < marks->digits;
        marks->has_digits &= is_true;
        marks->proved += digit->segments == CERTAINTY_PROVED;
        marks->proved_wrongly |= digit->segments == CERTAINTY_PROVED && !is_true;
        size_t at = d < marks->digits && shares_a_dot(digit, truths[d]) ? d : d + missed;
        bool is_in_place = at < marks->digits && shares_a_dot(digit, truths[at]);
        marks->proved_wrongly |= digit->place == CERTAINTY_PROVED && !is_in_place;
        marks->proved_wrongly |=
            digit->point.certainty == CERTAINTY_PROVED &&
            !(is_in_place && is_same_dot(digit->point.dot, truths[at]->dots[DIGIT_POINT]));
    }
    for (size_t f = 0; f < learned->field_count; f++) {
        const LearnedMark *minus = &learned->fields[f].minus;
        size_t first = learned->fields[f].first;
        marks->proved_wrongly |=
            minus->certainty == CERTAINTY_PROVED &&
            !(first < marks->digits && is_same_dot(minus->dot, truths[first][-1].dots[0]));
    }
}

static const uint8_t *picture_at(const Appliance *appliance, lcd1621_time time) {
    size_t i = appliance->picture_count - 1;
    while (i > 0 && appliance->pictures[i].time > time)
        i--;
    return appliance->pictures[i].lit;
}

Marks appliance_learn(const Appliance *appliance, size_t hint_count, const lcd1621_time *times,
                      Learned *learned) {
    Recording recording = {appliance->pictures, appliance->picture_count, appliance->end};
    Hint hints[LEARN_MOST_HINTS];
    char texts[LEARN_MOST_HINTS][LEARN_TEXT_SIZE];
    uint64_t random = appliance->random;
    for (size_t h = 0; h < hint_count; h++) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        lcd1621_time time = appliance->readings[(random >> 33) % appliance->reading_count].time;
        time = times ? times[h] : time;
        hints[h] = (Hint){
            0, time, appliance_numbers(&appliance->glass, picture_at(appliance, time), texts[h])};
    }
    Failure failure;
    clock_t start = clock();
    if (!learn_glass(&recording, 1, hints, hint_count, learned, &failure))
        abort();
    Marks marks = {.cpu_seconds = (double)(clock() - start) / CLOCKS_PER_SEC};
    mark_digits(appliance, learned, &marks);
    marks.reads_right = reads_right(appliance, learned, hint_count == 0);
    return marks;
}
