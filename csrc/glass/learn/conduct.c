/* Whether seven dots behave as a digit over time. A bar and a few slow icons can form some numerals
 * by chance, but a digit's segments change together, and do not all lie within one another. */
#include "glass/learn/sample.h"

enum { LONGEST_CHAIN = 3, MOST_PICTURES_READ = 20000 };

unsigned pattern_at(const uint8_t dots[DIGIT_SEGMENTS], const Whole *whole) {
    unsigned pattern = 0;
    for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++)
        pattern |= (unsigned)is_lit(whole, dots[segment]) << segment;
    return pattern;
}

/* Both change, and the inner lights only while the outer is lit. */
static bool is_within(const Sample *sample, unsigned inner, unsigned outer) {
    for (size_t w = 0; w < SAMPLE_WORDS; w++) {
        if (sample->columns[inner].words[w] & ~sample->columns[outer].words[w])
            return false;
    }
    return sample->alike[outer] != sample->alike[inner] && sample->bits[outer] > 0 &&
           sample->bits[inner] > 0;
}

/* For each of `dots`, the most of them that lie within one another, with itself among them. */
static void measure_chains(const Sample *sample, const uint8_t *dots, size_t count,
                           unsigned *lengths) {
    unsigned inside[DOT_COUNT] = {0}, outside[DOT_COUNT] = {0};
    for (unsigned round = 0; round < LONGEST_CHAIN; round++) {
        for (size_t i = 0; i < count * count; i++) {
            size_t inner = i / count, outer = i % count;
            if (!is_within(sample, dots[inner], dots[outer]))
                continue;
            inside[outer] = inside[inner] >= inside[outer] ? inside[inner] + 1 : inside[outer];
            outside[inner] = outside[outer] >= outside[inner] ? outside[outer] + 1 : outside[inner];
        }
    }
    for (size_t i = 0; i < count; i++)
        lengths[i] = inside[i] + 1 + outside[i];
}

void bar_chains(const Sample *sample, bool is_barred[DOT_COUNT]) {
    uint8_t dots[DOT_COUNT];
    unsigned lengths[DOT_COUNT];
    size_t count = 0;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        /* One that is nearly always lit, or hardly ever, joins a chain by chance. */
        if (!is_barred[dot] && sample->bits[dot] > 0.2 * (double)sample->count)
            dots[count++] = (uint8_t)dot;
    }
    measure_chains(sample, dots, count, lengths);
    for (size_t i = 0; i < count; i++)
        is_barred[dots[i]] = lengths[i] > LONGEST_CHAIN;
}

/* All numerals but 2, 5 and 6 nearly lie within one another, so a bar and an icon can form them.
 * A true digit that shows so few is a slow one, and goes from each to the next. */
static bool could_be_a_bar(const Candidate *candidate, const Sample *sample, const Study *study) {
    if (candidate->numerals & (1U << 2 | 1U << 5 | 1U << 6) ||
        candidate->found_by == FOUND_BY_NEIGHBOUR)
        return false;
    unsigned steps = 0, jumps = 0, before = SYMBOL_BLANK;
    for (size_t w = 0; w < study->whole_count && w < MOST_PICTURES_READ; w++) {
        unsigned now = sample->symbols[pattern_at(candidate->dots, &study->wholes[w])];
        if (now <= 9 && before <= 9 && now != before)
            *((now + 1) % 10 == before || (before + 1) % 10 == now ? &steps : &jumps) += 1;
        before = now <= 9 ? now : before;
    }
    return 3 * jumps > steps;
}

bool is_low_digit(const Candidate *candidate) {
    unsigned from_zero = candidate->numerals | 1;
    return (from_zero & (from_zero + 1)) == 0 && from_zero >> LOW_NUMERALS &&
           candidate->oddness == 0;
}

bool behaves_as_digit(const Candidate *candidate, const Sample *sample, const Study *study) {
    unsigned numerals = count_bits(candidate->numerals);
    if (numerals >= 8 && candidate->illegible + candidate->letters <= sample->count / 200)
        return true;
    if (could_be_a_bar(candidate, sample, study))
        return false;
    bool was_seen[PATTERNS][PATTERNS] = {{false}};
    unsigned changing = 0, with_others = 0, alone = 0, together = 0, before = 0;
    for (size_t w = 0; w < study->whole_count && w < MOST_PICTURES_READ; w++) {
        unsigned now = pattern_at(candidate->dots, &study->wholes[w]), changed = now ^ before;
        if (now && before && changed && !was_seen[before][now]) {
            was_seen[before][now] = was_seen[now][before] = true;
            changing |= changed;
            with_others |= count_bits(changed) > 1 ? changed : 0;
            *(count_bits(changed) > 1 ? &together : &alone) += 1;
        }
        before = now ? now : before;
    }
    if (with_others != changing || count_bits(changing) < (numerals > 3 ? 4 : 2) ||
        2 * alone > together + 1)
        return false;
    /* In a digit that never shows 2, e lies within d, d within a, and a within c; a low one has
     * such a chain too. */
    bool may_nest =
        numerals >= 8 || is_low_digit(candidate) || candidate->found_by == FOUND_BY_NEIGHBOUR;
    unsigned lengths[DIGIT_SEGMENTS];
    measure_chains(sample, candidate->dots, DIGIT_SEGMENTS, lengths);
    for (size_t i = 0; i < DIGIT_SEGMENTS && !may_nest; i++) {
        if (lengths[i] > LONGEST_CHAIN)
            return false;
    }
    return true;
}
