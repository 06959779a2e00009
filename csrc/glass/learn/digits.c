/* Chooses the digits: first those that the pictures alone show, then those wired like them. */
#include "glass/learn/finder.h"
#include "glass/learn/search.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PASS_EFFORT = 6000000 /* about a tenth of a second */, TOTAL_EFFORT = 5 * PASS_EFFORT };

static void add_to_pool(Finder *finder, const Candidate *candidate) {
    if (candidate->score <= 0 || candidate->is_bar)
        return;
    size_t at = finder->pool_count;
    if (at == POOL_SIZE && finder->pool[--at].rank >= candidate->rank)
        return;
    finder->pool_count = at + 1;
    for (; at > 0 && finder->pool[at - 1].rank < candidate->rank; at--)
        finder->pool[at] = finder->pool[at - 1];
    finder->pool[at] = *candidate;
}

static void on_found(void *self, const uint8_t dots[DIGIT_SEGMENTS]) {
    Finder *finder = self;
    Candidate candidate = {.found_by = FOUND_BY_NUMERALS};
    memcpy(candidate.dots, dots, sizeof candidate.dots);
    if (!gather_dots(finder, &candidate))
        return;
    score_candidate(finder, &candidate);
    if (!finder->wants_low_digits || is_low_digit(&candidate))
        add_to_pool(finder, &candidate);
}

static void accept_digit(Finder *finder, const Candidate *candidate) {
    Study *study = finder->study;
    memcpy(finder->accepted[study->learned->digit_count], candidate->dots, DIGIT_SEGMENTS);
    LearnedDigit *digit = &study->learned->digits[study->learned->digit_count++];
    bool proved = is_digit_proved(finder, candidate);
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
        uint8_t symbol = whole ? candidate_symbol(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol <= 9 && finder->unexplained[h][symbol])
            finder->unexplained[h][symbol]--;
    }
}

static bool is_full(const Finder *finder) {
    return finder->study->learned->digit_count == LEARN_MOST_DIGITS;
}

static bool is_sound(const Finder *finder, const Candidate *candidate) {
    unsigned numerals = count_bits(candidate->numerals);
    bool defies_hints =
        numerals < 9 && candidate->score - candidate->rank > (numerals < 7 ? 0 : GUESS_BITS) + 1;
    return candidate->score > 0 && !defies_hints && is_digit_legible(finder, candidate) &&
           behaves_as_digit(candidate, &finder->sample, finder->study);
}

static bool explains_hints(const Finder *finder, const Candidate *candidate) {
    size_t explained = 0;
    for (size_t h = 0; h < finder->study->hint_count; h++) {
        const Whole *whole = finder->study->seen[h].whole;
        uint8_t symbol = whole ? candidate_symbol(finder, candidate, whole) : SYMBOL_BLANK;
        if (symbol <= 9 && !finder->unexplained[h][symbol])
            return false;
        explained += symbol <= 9;
    }
    return explained >= (count_bits(candidate->numerals) > 2 ? 1 : 2);
}

/* Where two digits move in step, a mixture of their dots can show all numerals too. */
static bool is_as_good(const Candidate *neighbour, const Candidate *candidate) {
    return neighbour->rank > candidate->rank ||
           (count_bits(neighbour->numerals) >= count_bits(candidate->numerals) &&
            neighbour->oddness <= candidate->oddness);
}

static bool is_scattered(const uint8_t dots[DIGIT_SEGMENTS]) {
    return address_span(dots) > LCD1621_SEGS / 4;
}

/* To be believed without a hint. Scattered icons can form several numerals, and a glass whose
 * `found` digits all lie together is unlikely to have one that does not. */
static unsigned numerals_needed(const Finder *finder, const Candidate *candidate, size_t found) {
    if (found > 0 && is_low_digit(candidate))
        return LOW_NUMERALS;
    if (found == 0 || !is_scattered(candidate->dots))
        return FEW_NUMERALS;
    bool has_company = found < 3;
    for (size_t d = 0; d < found; d++)
        has_company |= is_scattered(finder->accepted[d]);
    return has_company ? FEW_NUMERALS + 1 : 9;
}

/* Takes the pool's best digits whose dots are still free. Returns whether there was one. */
static bool accept_pool(Finder *finder, unsigned least_numerals) {
    size_t before = finder->study->learned->digit_count;
    for (size_t i = 0; i < finder->pool_count && !is_full(finder); i++) {
        Candidate candidate = finder->pool[i], neighbour;
        if (!gather_dots(finder, &candidate))
            continue;
        score_candidate(finder, &candidate);
        if (!is_sound(finder, &candidate))
            continue;
        Candidate improved = candidate;
        improve_digit(finder, &improved);
        if (is_sound(finder, &improved))
            candidate = improved;
        unsigned numerals = count_bits(candidate.numerals);
        bool needs_hints = numerals < numerals_needed(finder, &candidate, before);
        if (numerals < least_numerals || (needs_hints && !explains_hints(finder, &candidate)))
            continue;
        if (best_neighbour(finder, &neighbour, speaks_for_itself) &&
            is_as_good(&neighbour, &candidate)) {
            candidate = neighbour;
            i--;
        }
        accept_digit(finder, &candidate);
    }
    return finder->study->learned->digit_count > before;
}

static void accept_neighbours(Finder *finder,
                              bool (*is_wanted)(const Finder *, const Candidate *, int offset)) {
    Candidate neighbour;
    while (!is_full(finder) && best_neighbour(finder, &neighbour, is_wanted))
        accept_digit(finder, &neighbour);
}

static void search_for(Finder *finder, unsigned least_numerals, size_t most_odd) {
    finder->wants_low_digits = least_numerals == LOW_NUMERALS;
    do {
        long effort = finder->effort < PASS_EFFORT ? finder->effort : PASS_EFFORT;
        finder->effort -= effort;
        finder->pool_count = 0;
        bool is_barred[DOT_COUNT + 1];
        memcpy(is_barred, finder->study->is_taken, sizeof is_barred);
        if (least_numerals <= FEW_NUMERALS && !finder->wants_low_digits)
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
    accept_neighbours(finder, speaks_for_itself);
    accept_neighbours(finder, continues_the_row);
    search_for(finder, 7, few);
    search_for(finder, 7, some);
    finder->most_illegible = 2 + count / 16;
    search_for(finder, 9, some);
    search_for(finder, 9, count / 3);
    accept_neighbours(finder, speaks_for_itself);
    accept_neighbours(finder, continues_the_row);
    search_for(finder, FEW_NUMERALS, few);
    accept_neighbours(finder, continues_the_row);
    if (study->learned->digit_count > 0)
        search_for(finder, LOW_NUMERALS, 0);
    if (study->hint_count > 1 && study->learned->digit_count > 0)
        search_for(finder, 2, 0);
    free(finder);
    read_symbols(study);
    return true;
}
