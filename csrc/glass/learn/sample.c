#include "glass/learn/sample.h"

#include <math.h>
#include <string.h>

enum { LETTER_BITS = 6, ILLEGIBLE_BITS = 12, ILLEGIBLE_PICTURE_BITS = 4 };

static void add_picture(Sample *sample, const Whole *whole) {
    for (size_t i = 0; i < sample->count; i++) {
        if (memcmp(sample->pictures[i]->lit, whole->lit, LCD1621_SEGS) == 0)
            return;
    }
    if (sample->count < SAMPLE_SIZE)
        sample->pictures[sample->count++] = whole;
}

/* A leading digit may show a numeral once in thousands of pictures. Such a picture also has dots
 * that have seldom changed before. */
static void add_rare_changes(Sample *sample, const Study *study) {
    enum { FEW_CHANGES = 12 };
    unsigned changes[DOT_COUNT] = {0};
    for (size_t w = 1; w < study->whole_count && sample->count < SAMPLE_SIZE * 3 / 4; w++) {
        bool is_rare = false;
        for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
            if (is_lit(&study->wholes[w], dot) != is_lit(&study->wholes[w - 1], dot))
                is_rare |= changes[dot]++ < FEW_CHANGES;
        }
        if (is_rare)
            add_picture(sample, &study->wholes[w]);
    }
}

/* Two dots may differ in one rare numeral alone, as a and d do in 7. So each way in which any two
 * dots were seen together gets a picture. */
static void add_new_pairs(Sample *sample, const Study *study) {
    uint8_t seen[DOT_COUNT][2][2][LCD1621_SEGS] = {0}; /* by how the one and the others are lit */
    for (size_t w = 0; w < study->whole_count && sample->count < SAMPLE_SIZE / 2; w++) {
        const Whole *whole = &study->wholes[w];
        uint8_t news = 0;
        for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
            if (w > 0 && is_lit(whole, dot) == is_lit(whole - 1, dot))
                continue;
            uint8_t(*others)[LCD1621_SEGS] = seen[dot][is_lit(whole, dot)];
            for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
                news |= (whole->lit[seg] & ~others[true][seg]) |
                        (~whole->lit[seg] & ~others[false][seg]);
        }
        for (unsigned dot = 0; news && dot < DOT_COUNT; dot++) {
            uint8_t(*others)[LCD1621_SEGS] = seen[dot][is_lit(whole, dot)];
            for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
                others[true][seg] |= whole->lit[seg];
                others[false][seg] |= (uint8_t)~whole->lit[seg];
            }
        }
        if (news)
            add_picture(sample, whole);
    }
}

static void choose_pictures(Sample *sample, const Study *study) {
    enum { LARGE_PRIME = 15485863, MOST_TRIES = 20000 }; /* a stride that visits each once */
    add_new_pairs(sample, study);
    add_rare_changes(sample, study);
    size_t count = study->whole_count;
    for (uint64_t i = 0; i < count && i < MOST_TRIES && sample->count < SAMPLE_SIZE; i++)
        add_picture(sample, &study->wholes[i * LARGE_PRIME % count]);
}

void sample_take(Sample *sample, const Study *study) {
    memset(sample, 0, sizeof *sample);
    choose_pictures(sample, study);
    for (unsigned n = 1; n <= SAMPLE_SIZE; n++)
        sample->n_log_n[n] = n * log2(n);
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++)
        sample->symbols[pattern] = symbol_of(pattern);
    for (unsigned dot = 0; dot <= NO_DOT; dot++) {
        size_t lit = 0;
        for (size_t i = 0; i < sample->count; i++) {
            sample->is_lit[dot][i] = is_lit(sample->pictures[i], dot);
            sample->columns[dot].words[i / 64] |= (uint64_t)sample->is_lit[dot][i] << i % 64;
            lit += sample->is_lit[dot][i];
        }
        const double *n_log_n = sample->n_log_n;
        sample->bits[dot] = n_log_n[sample->count] - n_log_n[lit] - n_log_n[sample->count - lit];
        uint8_t *alike = &sample->alike[dot];
        while (memcmp(&sample->columns[*alike], &sample->columns[dot], sizeof(Column)) != 0)
            ++*alike;
    }
}

static void count_patterns(const Candidate *candidate, const Sample *sample,
                           unsigned counts[PATTERNS]) {
    for (size_t first = 0; first < sample->count; first += sizeof(uint64_t)) {
        uint64_t eight = 0, lit;
        for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++) {
            memcpy(&lit, &sample->is_lit[candidate->dots[segment]][first], sizeof lit);
            eight |= lit << segment;
        }
        uint8_t patterns[sizeof eight];
        memcpy(patterns, &eight, sizeof eight);
        for (size_t i = 0; i < sizeof eight && first + i < sample->count; i++)
            counts[patterns[i]]++;
    }
}

void candidate_weigh(Candidate *candidate, const Sample *sample) {
    unsigned counts[PATTERNS] = {0}, of_numeral[10] = {0}, larger = 0;
    count_patterns(candidate, sample, counts);
    double together = sample->n_log_n[sample->count], apart = 0;
    candidate->numerals = candidate->letters = candidate->illegible = 0;
    candidate->oddness = 0;
    candidate->is_bar = true;
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        unsigned count = counts[pattern], symbol = sample->symbols[pattern];
        if (count == 0)
            continue;
        together -= sample->n_log_n[count];
        candidate->is_bar &= (larger & ~pattern) == 0;
        larger = pattern;
        if (symbol <= 9 && !of_numeral[symbol]) {
            of_numeral[symbol] = count;
            candidate->numerals |= 1U << symbol;
        } else if (symbol <= 9 || symbol == SYMBOL_LETTER) {
            /* Firmware has one shape for a numeral, so a second is as odd as a letter. */
            count = symbol <= 9 && of_numeral[symbol] < count ? of_numeral[symbol] : count;
            candidate->letters += count;
            candidate->oddness += LETTER_BITS + count;
        } else if (symbol == SYMBOL_ILLEGIBLE) {
            candidate->illegible += count;
            candidate->oddness += ILLEGIBLE_BITS + ILLEGIBLE_PICTURE_BITS * count;
        }
    }
    for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++)
        apart += sample->bits[candidate->dots[segment]];
    candidate->gain = apart - together - candidate->oddness;
}
