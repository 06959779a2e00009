/* Chooses the digits: first those that the pictures alone show, then those wired like them. */
#include "glass/learn/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    POOL_SIZE = 256,
    PASS_EFFORT = 6000000, /* about a tenth of a second */
    TOTAL_EFFORT = 5 * PASS_EFFORT,
    FEW_NUMERALS = 4, /* a digit with fewer needs a neighbour or hints to speak for it */
    ALIKE_BITS = 5,   /* to name a digit that is wired like another */
    HINT_BITS = 3,    /* for a numeral that a hint has and no other digit shows */
    PROOF_BITS = 10,  /* chance must be a thousand times too small to explain a proved digit */
};

typedef struct {
    Study *study;
    Sample sample;
    double scattered_bits; /* to name any seven of the dots */
    long effort;
    size_t most_illegible; /* pictures, for a digit with nine numerals or more */
    size_t pool_count;
    Candidate pool[POOL_SIZE];
    uint8_t accepted[LEARN_MOST_DIGITS][DIGIT_SEGMENTS];
    uint8_t unexplained[LEARN_MOST_HINTS][10]; /* of each numeral in each hint */
} Finder;

static uint8_t symbol_at(const Finder *finder, const Candidate *candidate, const Whole *whole) {
    return finder->sample.symbols[pattern_at(candidate->dots, whole)];
}

/* Dots at neighbouring addresses take fewer bits to name. That only tips an even balance. */
static double naming_bits(const Finder *finder, const Candidate *candidate) {
    if (candidate->found_by == FOUND_BY_NEIGHBOUR)
        return ALIKE_BITS;
    unsigned low = LCD1621_SEGS, high = 0;
    for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        unsigned seg = candidate->dots[segment] / LCD1621_COMS;
        low = seg < low ? seg : low;
        high = seg > high && seg < LCD1621_SEGS ? seg : high;
    }
    double dots = LCD1621_COMS * (high > low ? high - low + 1 : 2);
    return fmin(finder->scattered_bits, 3 + DIGIT_SEGMENTS * log2(dots - 3)) + dots / 1000;
}

static void score(const Finder *finder, Candidate *candidate) {
    candidate_weigh(candidate, &finder->sample);
    candidate->score = candidate->gain - naming_bits(finder, candidate);
    for (size_t h = 0; h < finder->study->hint_count; h++) {
        const Whole *whole = finder->study->seen[h].whole;
        uint8_t symbol = whole ? symbol_at(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol <= 9)
            candidate->score += finder->unexplained[h][symbol] ? HINT_BITS : -HINT_BITS;
    }
}

static bool has_dot(const uint8_t dots[DIGIT_SEGMENTS], size_t count, unsigned dot) {
    return memchr(dots, (int)dot, count) != NULL;
}

/* Of the free dots that light as each of `kinds` does, takes those nearest to `near`. Returns how
 * far they lie from it, or -1 if there are too few. */
static int choose_dots(const Finder *finder, const uint8_t kinds[DIGIT_SEGMENTS], int near,
                       uint8_t dots[DIGIT_SEGMENTS]) {
    const uint8_t *alike = finder->sample.alike;
    int total = 0;
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        unsigned kind = alike[kinds[segment]];
        dots[segment] = NO_DOT;
        if (kind == alike[NO_DOT])
            continue;
        int least = DOT_COUNT;
        for (unsigned dot = kind; dot < DOT_COUNT; dot++) {
            if (alike[dot] == kind && abs((int)dot - near) < least &&
                !finder->study->is_taken[dot] && !has_dot(dots, segment, dot)) {
                least = abs((int)dot - near);
                dots[segment] = (uint8_t)dot;
            }
        }
        if (least == DOT_COUNT)
            return -1;
        total += least;
    }
    return total;
}

/* Tries each dot that lights as the liveliest segment does as the middle of the digit. */
static bool gather(const Finder *finder, Candidate *candidate) {
    const Sample *sample = &finder->sample;
    uint8_t kinds[DIGIT_SEGMENTS], dots[DIGIT_SEGMENTS], liveliest = candidate->dots[0];
    memcpy(kinds, candidate->dots, sizeof kinds);
    for (size_t segment = 1; segment < DIGIT_SEGMENTS; segment++)
        liveliest =
            sample->bits[kinds[segment]] > sample->bits[liveliest] ? kinds[segment] : liveliest;
    for (int near = 0; near < DOT_COUNT; near++) {
        if (sample->alike[near] != sample->alike[liveliest] || finder->study->is_taken[near])
            continue;
        if (choose_dots(finder, kinds, near & ~7, dots) < 0)
            return false;
        memcpy(candidate->dots, dots, sizeof dots);
        return true;
    }
    return false;
}

static void add_to_pool(Finder *finder, const Candidate *candidate) {
    if (candidate->score <= 0 || candidate->is_bar)
        return;
    size_t at = finder->pool_count;
    if (at == POOL_SIZE && finder->pool[--at].score >= candidate->score)
        return;
    finder->pool_count = at + 1;
    for (; at > 0 && finder->pool[at - 1].score < candidate->score; at--)
        finder->pool[at] = finder->pool[at - 1];
    finder->pool[at] = *candidate;
}

static void on_found(void *self, const uint8_t dots[DIGIT_SEGMENTS]) {
    Finder *finder = self;
    Candidate candidate = {.found_by = FOUND_BY_NUMERALS};
    memcpy(candidate.dots, dots, sizeof candidate.dots);
    if (!gather(finder, &candidate))
        return;
    score(finder, &candidate);
    add_to_pool(finder, &candidate);
}

/* `digit` moved by `offset` dots, if those are free. */
static bool move_digit(const Finder *finder, const LearnedDigit *digit, int offset,
                       Candidate *candidate) {
    *candidate = (Candidate){.found_by = FOUND_BY_NEIGHBOUR};
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        int from = (int)dot_number(digit->dots[segment]), to = from + offset;
        bool is_in_step = offset % LCD1621_COMS == 0 || from / LCD1621_COMS == to / LCD1621_COMS;
        if (!digit->dots[segment].wired || to < 0 || to >= DOT_COUNT || !is_in_step ||
            finder->study->is_taken[to])
            return false;
        candidate->dots[segment] = (uint8_t)to;
    }
    score(finder, candidate);
    return true;
}

/* One dot of the digit is changed: for another of its own, or for `dot`. */
static Candidate with_dot(const Finder *finder, const Candidate *digit, size_t segment,
                          unsigned dot) {
    Candidate changed = *digit;
    uint8_t *own = dot == NO_DOT ? NULL : memchr(changed.dots, (int)dot, DIGIT_SEGMENTS);
    if (own)
        *own = changed.dots[segment];
    changed.dots[segment] = (uint8_t)dot;
    changed.found_by = FOUND_BY_NUMERALS;
    score(finder, &changed);
    return changed;
}

/* A stray dot can turn some 5s into 6s, and so pass for a digit with more numerals than the true.
 */
static void improve(const Finder *finder, Candidate *digit) {
    for (bool is_better = true; is_better;) {
        is_better = false;
        for (unsigned i = 0; i < DIGIT_SEGMENTS * (NO_DOT + 1); i++) {
            unsigned dot = i / DIGIT_SEGMENTS;
            if (dot != NO_DOT && !is_free(finder->study, dot))
                continue;
            Candidate changed = with_dot(finder, digit, i % DIGIT_SEGMENTS, dot);
            if (changed.score > digit->score + 1 && !changed.is_bar && changed.illegible == 0 &&
                changed.oddness <= digit->oddness) {
                *digit = changed;
                is_better = true;
            }
        }
    }
}

static bool is_rival(const Candidate *digit, const Candidate *other) {
    return memcmp(digit->dots, other->dots, sizeof digit->dots) != 0 &&
           count_bits(other->numerals) + 1 >= count_bits(digit->numerals) &&
           other->oddness < digit->oddness + PROOF_BITS;
}

/* Neighbours and hints count for nothing here. A leading digit need not show 0. */
static bool is_proved(const Finder *finder, const Candidate *digit) {
    if ((digit->numerals | 1) != ALL_NUMERALS || digit->gain < finder->scattered_bits + PROOF_BITS)
        return false;
    for (unsigned i = 0; i < DIGIT_SEGMENTS * DOT_COUNT; i++) {
        unsigned dot = i / DIGIT_SEGMENTS;
        if (!dot_is_lit(dot_numbered(dot), finder->study->ever_lit))
            continue;
        Candidate changed = with_dot(finder, digit, i % DIGIT_SEGMENTS, dot);
        if (is_rival(digit, &changed))
            return false;
    }
    for (const Candidate *other = finder->pool; other < finder->pool + finder->pool_count;
         other++) {
        for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
            if (has_dot(digit->dots, DIGIT_SEGMENTS, other->dots[segment]) &&
                is_rival(digit, other))
                return false;
        }
    }
    return true;
}

/* Where no 0 is shown, a 4 and a 7 with its f differ only in which dot is a and which is g. */
static void note_twins(const Finder *finder, const Candidate *candidate, LearnedDigit *digit) {
    for (unsigned one = 0; one < DIGIT_SEGMENTS; one++) {
        for (unsigned other = 0; other < one; other++) {
            const uint8_t *alike = finder->sample.alike;
            if (alike[candidate->dots[one]] == alike[candidate->dots[other]] ||
                candidate->dots[other] == NO_DOT)
                continue;
            Candidate swapped = with_dot(finder, candidate, one, candidate->dots[other]);
            if (swapped.gain > candidate->gain - 1 &&
                count_bits(swapped.numerals) >= count_bits(candidate->numerals)) {
                digit->could_swap[0] = (uint8_t)one;
                digit->could_swap[1] = (uint8_t)other;
            }
        }
    }
}

static void accept(Finder *finder, const Candidate *candidate) {
    Study *study = finder->study;
    memcpy(finder->accepted[study->learned->digit_count], candidate->dots, DIGIT_SEGMENTS);
    LearnedDigit *digit = &study->learned->digits[study->learned->digit_count++];
    bool proved = is_proved(finder, candidate);
    *digit = (LearnedDigit){.found_by = candidate->numerals == ALL_NUMERALS ? FOUND_BY_NUMERALS
                                                                            : candidate->found_by,
                            .segments = proved ? CERTAINTY_PROVED : CERTAINTY_INFERRED};
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++) {
        if (candidate->dots[segment] == NO_DOT)
            continue;
        digit->dots[segment] = dot_numbered(candidate->dots[segment]);
        study->is_taken[candidate->dots[segment]] = true;
    }
    if (!proved && count_bits(candidate->numerals) >= FEW_NUMERALS)
        note_twins(finder, candidate, digit);
    for (size_t h = 0; h < study->hint_count; h++) {
        const Whole *whole = study->seen[h].whole;
        uint8_t symbol = whole ? symbol_at(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol <= 9 && finder->unexplained[h][symbol])
            finder->unexplained[h][symbol]--;
    }
}

static bool is_full(const Finder *finder) {
    return finder->study->learned->digit_count == LEARN_MOST_DIGITS;
}

/* The best digit that is wired like one already found, and that `is_wanted` takes. */
static bool best_neighbour(const Finder *finder, Candidate *best,
                           bool (*is_wanted)(const Finder *, const Candidate *, int offset)) {
    const Learned *learned = finder->study->learned;
    bool has_one = false;
    for (size_t d = 0; d < learned->digit_count; d++) {
        for (int offset = -DOT_COUNT; offset < DOT_COUNT; offset++) {
            Candidate moved;
            if (move_digit(finder, &learned->digits[d], offset, &moved) &&
                is_wanted(finder, &moved, offset) && (!has_one || moved.score > best->score)) {
                *best = moved;
                has_one = true;
            }
        }
    }
    return has_one;
}

/* Words take several digits, so one with few numerals must not be the only one with letters. */
static bool is_legible(const Finder *finder, const Candidate *candidate) {
    const Sample *sample = &finder->sample;
    if (count_bits(candidate->numerals) >= 9)
        return candidate->illegible <= finder->most_illegible &&
               candidate->letters <= sample->count / 2;
    const Learned *learned = finder->study->learned;
    size_t lone = 0;
    for (size_t i = 0; i < sample->count; i++) {
        bool is_lone = symbol_at(finder, candidate, sample->pictures[i]) >= SYMBOL_LETTER;
        for (size_t d = 0; d < learned->digit_count && is_lone; d++)
            is_lone = sample->symbols[pattern_at(finder->accepted[d], sample->pictures[i])] <
                      SYMBOL_LETTER;
        lone += is_lone;
    }
    size_t allowed = learned->digit_count ? 1 : 2 + sample->count / 10;
    return lone <= allowed && candidate->illegible <= 1 + sample->count / 50;
}

static bool speaks_for_itself(const Finder *finder, const Candidate *candidate, int offset) {
    (void)offset;
    return count_bits(candidate->numerals) >= 3 && candidate->score > 0 && !candidate->is_bar &&
           is_legible(finder, candidate) &&
           behaves_as_digit(candidate, &finder->sample, finder->study);
}

static bool is_a_stride(const Learned *learned, int offset) {
    int least = 0, apart = 0;
    for (size_t d = 0; d < learned->digit_count; d++) {
        for (size_t other = 0; other < d; other++) {
            if (is_wired_alike(&learned->digits[d], &learned->digits[other], &apart) &&
                (!least || abs(apart) < least))
                least = abs(apart);
        }
    }
    return abs(offset) == (least ? least : DIGIT_DOTS);
}

/* A digit that hardly changes, such as the 2 of a room's temperature or the C after it. */
static bool continues_the_row(const Finder *finder, const Candidate *candidate, int offset) {
    unsigned lit = 0;
    for (size_t segment = 0; segment < DIGIT_SEGMENTS; segment++)
        lit += is_free(finder->study, candidate->dots[segment]);
    if (!is_a_stride(finder->study->learned, offset))
        return false;
    if (candidate->numerals)
        return is_legible(finder, candidate) &&
               (!candidate->is_bar || count_bits(candidate->numerals) <= 2) &&
               (candidate->illegible == 0 || candidate->gain > 0);
    return lit >= 4 && candidate->illegible == 0;
}

static bool is_sound(const Finder *finder, const Candidate *candidate) {
    return candidate->score > 0 && is_legible(finder, candidate) &&
           behaves_as_digit(candidate, &finder->sample, finder->study);
}

static bool explains_hints(const Finder *finder, const Candidate *candidate) {
    size_t explained = 0;
    for (size_t h = 0; h < finder->study->hint_count; h++) {
        const Whole *whole = finder->study->seen[h].whole;
        uint8_t symbol = whole ? symbol_at(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol <= 9 && !finder->unexplained[h][symbol])
            return false;
        explained += symbol <= 9;
    }
    return explained >= 2;
}

/* Takes the pool's best digits whose dots are still free. Returns whether there was one. */
static bool accept_pool(Finder *finder, unsigned least_numerals) {
    size_t before = finder->study->learned->digit_count;
    for (size_t i = 0; i < finder->pool_count && !is_full(finder); i++) {
        Candidate candidate = finder->pool[i], neighbour;
        if (!gather(finder, &candidate))
            continue;
        score(finder, &candidate);
        if (!is_sound(finder, &candidate))
            continue;
        Candidate improved = candidate;
        improve(finder, &improved);
        if (is_sound(finder, &improved))
            candidate = improved;
        if (count_bits(candidate.numerals) < least_numerals ||
            (least_numerals < FEW_NUMERALS && !explains_hints(finder, &candidate)))
            continue;
        if (best_neighbour(finder, &neighbour, speaks_for_itself) &&
            neighbour.score > candidate.score) {
            candidate = neighbour;
            i--;
        }
        accept(finder, &candidate);
    }
    return finder->study->learned->digit_count > before;
}

static void accept_neighbours(Finder *finder,
                              bool (*is_wanted)(const Finder *, const Candidate *, int offset)) {
    Candidate neighbour;
    while (!is_full(finder) && best_neighbour(finder, &neighbour, is_wanted))
        accept(finder, &neighbour);
}

static void search_for(Finder *finder, unsigned least_numerals, size_t most_odd) {
    do {
        long effort = finder->effort < PASS_EFFORT ? finder->effort : PASS_EFFORT;
        finder->effort -= effort;
        finder->pool_count = 0;
        bool is_barred[DOT_COUNT + 1];
        memcpy(is_barred, finder->study->is_taken, sizeof is_barred);
        if (least_numerals <= FEW_NUMERALS)
            bar_chains(&finder->sample, is_barred);
        Search search = {least_numerals, (unsigned)most_odd, is_barred, &effort, on_found, finder};
        search_digits(&search, &finder->sample);
        finder->effort += effort;
    } while (accept_pool(finder, least_numerals));
}

static void prepare(Finder *finder) {
    const Study *study = finder->study;
    sample_take(&finder->sample, study);
    unsigned kinds = 0;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++)
        kinds += finder->sample.alike[dot] == dot && is_free(study, dot);
    for (unsigned segment = 0; segment < DIGIT_SEGMENTS && segment < kinds; segment++)
        finder->scattered_bits += log2(kinds - segment);
    for (size_t h = 0; h < study->hint_count; h++) {
        for (size_t w = 0; w < study->seen[h].word_count; w++) {
            for (const char *c = study->seen[h].words[w].numerals; *c; c++)
                finder->unexplained[h][*c - '0']++;
        }
    }
}

bool find_digits(Study *study) {
    Finder *finder = calloc(1, sizeof *finder);
    if (!finder)
        return false;
    finder->study = study;
    finder->effort = TOTAL_EFFORT;
    prepare(finder);
    size_t count = study->learned->different = finder->sample.count;
    size_t few = 1 + count / 50, some = 3 + count / 10;

    /* Each digit that is found makes the next, laxer search quicker. */
    finder->most_illegible = few;
    search_for(finder, 9, few);
    accept_neighbours(finder, speaks_for_itself);
    search_for(finder, 9, some);
    search_for(finder, 7, few);
    search_for(finder, 7, some);
    finder->most_illegible = 2 + count / 16;
    search_for(finder, 9, some);
    search_for(finder, 9, count / 3);
    accept_neighbours(finder, speaks_for_itself);
    accept_neighbours(finder, continues_the_row);
    search_for(finder, FEW_NUMERALS, few);
    accept_neighbours(finder, continues_the_row);
    if (study->hint_count > 1 && study->learned->digit_count > 0)
        search_for(finder, FEW_NUMERALS - 1, 0);
    free(finder);
    read_symbols(study);
    return true;
}
