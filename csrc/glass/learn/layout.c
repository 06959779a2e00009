#include "glass/learn/layout.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ERROR_BITS = 100000, FIELD_BITS = 8, SEARCH_EFFORT = 12000000 /* steps that are read */ };

/* Cutting a number in two saves about this much at each change, by chance of the coding alone. */
#define FIELD_BITS_A_CHANGE 0.2

size_t layout_field(const Layout *layout, size_t *first) {
    while (*first < layout->length && layout->items[*first] == LAYOUT_GAP)
        ++*first;
    size_t end = *first;
    while (end < layout->length && layout->items[end] != LAYOUT_GAP)
        end++;
    return end - *first;
}

static Plausibility weigh(Judge *judge, const uint8_t *order, size_t count) {
    uint64_t key = 0;
    for (size_t i = 0; i < count; i++)
        key = (key + order[i] + 1) * UINT64_C(0x9E3779B97F4A7C15) + (key >> 29);
    size_t slot = (size_t)(key >> 40) % REMEMBERED_FIELDS;
    if (judge->remembered[slot].key != key) {
        judge->remembered[slot].key = key;
        judge->remembered[slot].weight = story_weigh(&judge->story, order, count);
        judge->effort -= (long)judge->story.count + 50;
    }
    return judge->remembered[slot].weight;
}

static double mean_dot(const LearnedDigit *digit) {
    double sum = 0, count = 0;
    for (size_t i = 0; i < DIGIT_SEGMENTS; i++) {
        sum += digit->dots[i].wired ? dot_number(digit->dots[i]) : 0;
        count += digit->dots[i].wired;
    }
    return sum / count;
}

static Layout sorted_by(const Study *study, const double keys[LEARN_MOST_DIGITS]) {
    size_t count = study->learned->digit_count;
    Layout layout = {.length = count + LEARN_MOST_FIELDS - 1};
    memset(layout.items, LAYOUT_GAP, sizeof layout.items);
    for (size_t d = 0; d < count; d++) {
        size_t at = d;
        for (; at > 0 && keys[layout.items[at - 1]] > keys[d]; at--)
            layout.items[at] = layout.items[at - 1];
        layout.items[at] = (uint8_t)d;
    }
    return layout;
}

static Layout by_address(const Study *study, double direction) {
    double keys[LEARN_MOST_DIGITS];
    for (size_t d = 0; d < study->learned->digit_count; d++)
        keys[d] = direction * mean_dot(&study->learned->digits[d]);
    return sorted_by(study, keys);
}

static Layout by_changes(Judge *judge) {
    double keys[LEARN_MOST_DIGITS];
    for (size_t d = 0; d < judge->study->learned->digit_count; d++)
        keys[d] = weigh(judge, &(uint8_t){(uint8_t)d}, 1).changes;
    return sorted_by(judge->study, keys);
}

/* Whether a dot at the digit's own addresses is lit just when the digit shows a numeral. */
static bool seems_to_have_point(const Study *study, size_t digit) {
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (!is_free(study, dot) || !is_at_digit(&study->learned->digits[digit], dot))
            continue;
        size_t misses = 0;
        for (const Whole *w = study->wholes; w < study->wholes + study->whole_count; w++)
            misses += is_lit(w, dot) != (w->symbols[digit] <= 9);
        if (100 * misses <= study->whole_count)
            return true;
    }
    return false;
}

/* Where the pictures say nothing, digits follow their addresses, and the more so if wired alike. */
void judge_start(Judge *judge, const Study *study) {
    memset(judge, 0, sizeof *judge);
    judge->study = study;
    story_take(&judge->story, study);
    const LearnedDigit *digits = study->learned->digits;
    for (size_t d = 0; d < study->learned->digit_count; d++)
        judge->has_point[d] = seems_to_have_point(study, d);
    Layout rising = by_address(study, 1);
    for (size_t i = 1; i < study->learned->digit_count; i++) {
        uint8_t low = rising.items[i - 1], high = rising.items[i];
        double changes = fmin(weigh(judge, &low, 1).changes, weigh(judge, &high, 1).changes);
        int offset = 0;
        bool is_regular = is_wired_alike(&digits[low], &digits[high], &offset);
        judge->joins[low][high] = is_regular ? 6 + changes / 6 : 0.5;
    }
}

double layout_bits(Judge *judge, const Layout *layout) {
    double bits = 0;
    for (size_t first = 0, count; (count = layout_field(layout, &first)); first += count)
        bits += weigh(judge, &layout->items[first], count).bits;
    return bits;
}

/* The most characters that both texts have in the same order. */
static size_t common_length(const char *text, size_t length, const char *other) {
    uint8_t row[2 * LAYOUT_SIZE + 1] = {0};
    for (; *other; other++) {
        uint8_t diagonal = 0;
        for (size_t i = 1; i <= length; i++) {
            uint8_t above = row[i];
            if (text[i - 1] == *other)
                row[i] = diagonal + 1;
            else if (row[i - 1] > above)
                row[i] = row[i - 1];
            diagonal = above;
        }
    }
    return row[length];
}

/* The numerals, with a space after each number. */
static size_t put_numerals(const Layout *layout, const Whole *whole, char *text, size_t *numerals) {
    size_t length = 0;
    for (size_t i = 0; i <= layout->length; i++) {
        bool is_gap = i == layout->length || layout->items[i] == LAYOUT_GAP;
        uint8_t symbol = is_gap ? SYMBOL_BLANK : whole->symbols[layout->items[i]];
        if (symbol <= 9) {
            text[length++] = (char)('0' + symbol);
            ++*numerals;
        } else if (length > 0 && text[length - 1] != ' ' && symbol <= SYMBOL_MINUS) {
            text[length++] = ' ';
        }
    }
    return length;
}

/* A hint may leave out rows, and may have numerals on digits that were not found. */
unsigned layout_errors(const Layout *layout, const Seen *seen) {
    char shown[2 * LAYOUT_SIZE], said[LEARN_TEXT_SIZE + HINT_MOST_WORDS + 1] = "", *end = said;
    size_t shown_numerals = 0, length = put_numerals(layout, seen->whole, shown, &shown_numerals);
    for (size_t w = 0; w < seen->word_count; w++)
        end = stpcpy(stpcpy(end, seen->words[w].numerals), " ");
    size_t said_length = (size_t)(end - said), said_numerals = said_length - seen->word_count;
    if (said_numerals > shown_numerals)
        return (unsigned)(length - common_length(shown, length, said));
    size_t least = length + said_length - 2 * common_length(shown, length, said);
    for (size_t first = 0; said_numerals < shown_numerals && first < length; first++) {
        for (size_t last = first; last < length && (first == 0 || shown[first - 1] == ' ');
             last++) {
            size_t size = last + 1 - first;
            if (shown[last] != ' ')
                continue;
            size_t errors = size + said_length - 2 * common_length(shown + first, size, said);
            least = errors < least ? errors : least;
        }
    }
    return (unsigned)least;
}

static unsigned hint_errors(const Judge *judge, const Layout *layout) {
    unsigned errors = 0;
    for (size_t h = 0; h < judge->study->hint_count; h++) {
        if (judge->hints >> h & 1)
            errors += layout_errors(layout, &judge->study->seen[h]);
    }
    return errors;
}

bool layout_meets_hints(const Judge *judge, const Layout *layout) {
    return hint_errors(judge, layout) == 0;
}

/* A number with two points costs as much as three numbers, which is more than a join saves. */
static double field_cost(Judge *judge, const uint8_t *order, size_t count) {
    Plausibility weight = weigh(judge, order, count);
    unsigned points = 0;
    for (size_t i = 0; i < count; i++)
        points += judge->has_point[order[i]];
    return weight.bits + (points > 1 ? 3 : 1) * (FIELD_BITS + FIELD_BITS_A_CHANGE * weight.changes);
}

/* Addresses rise through a field, or a little less often fall, and mostly so in all fields. */
static double join_bits(const Judge *judge, const Layout *layout, bool *falls) {
    double rising = 0, falling = 0, by_field = 0;
    for (size_t first = 0, count; (count = layout_field(layout, &first)); first += count) {
        double up = 0, down = 0;
        for (const uint8_t *item = &layout->items[first]; item + 1 < &layout->items[first + count];
             item++) {
            up += judge->joins[item[0]][item[1]];
            down += 0.97 * judge->joins[item[1]][item[0]];
        }
        rising += up;
        falling += down;
        by_field += fmax(up, down);
    }
    *falls = falling > rising + 1;
    return 0.9 * by_field + 0.1 * fmax(rising, falling);
}

/* Gives up as soon as it is over `limit`. Other things being equal, rows go by address. */
static double layout_cost(Judge *judge, const Layout *layout, double limit) {
    bool falls;
    double cost =
        (double)ERROR_BITS * hint_errors(judge, layout) - join_bits(judge, layout, &falls);
    double last_dot = -HUGE_VAL;
    judge->effort -= 10 + 10 * (long)__builtin_popcount(judge->hints);
    for (size_t first = 0, count; (count = layout_field(layout, &first)); first += count) {
        if (cost > limit)
            break;
        double dot =
            (falls ? -1 : 1) * mean_dot(&judge->study->learned->digits[layout->items[first]]);
        cost += field_cost(judge, &layout->items[first], count) + (dot < last_dot ? 0.01 : 0);
        last_dot = dot;
    }
    return cost;
}

Layout layout_rotated(const Layout *layout, size_t first, size_t middle, size_t end) {
    Layout moved = *layout;
    memcpy(&moved.items[first], &layout->items[middle], end - middle);
    memcpy(&moved.items[first + end - middle], &layout->items[first], middle - first);
    return moved;
}

Layout layout_swapped(const Layout *layout, size_t one, size_t other) {
    Layout moved = *layout;
    moved.items[one] = layout->items[other];
    moved.items[other] = layout->items[one];
    return moved;
}

static Layout layout_reversed(const Layout *layout, size_t first, size_t end) {
    Layout moved = *layout;
    for (size_t i = first; i < end; i++)
        moved.items[i] = layout->items[first + end - 1 - i];
    return moved;
}

typedef struct {
    Layout layout;
    double cost;
} Best;

static void consider(Judge *judge, Best *best, Layout layout) {
    double cost = layout_cost(judge, &layout, best->cost);
    if (cost < best->cost - 1e-6)
        *best = (Best){layout, cost};
}

static Best climb(Judge *judge, Layout start) {
    Best best = {start, layout_cost(judge, &start, HUGE_VAL)};
    for (double before = HUGE_VAL; best.cost < before && judge->effort > 0;) {
        before = best.cost;
        const Layout from = best.layout;
        for (size_t first = 0; first < from.length; first++) {
            for (size_t end = first + 2; end <= from.length; end++) {
                consider(judge, &best, layout_swapped(&from, first, end - 1));
                consider(judge, &best, layout_reversed(&from, first, end));
                for (size_t middle = first + 1; middle < end; middle++)
                    consider(judge, &best, layout_rotated(&from, first, middle, end));
            }
        }
    }
    return best;
}

/* Starts with each digit alone, and keeps joining the two fields that gain the most by it. */
static Layout by_joining(Judge *judge) {
    size_t count = judge->study->learned->digit_count, lengths[LEARN_MOST_DIGITS];
    uint8_t fields[LEARN_MOST_DIGITS][LEARN_MOST_DIGITS], joined[LEARN_MOST_DIGITS];
    for (size_t d = 0; d < count; d++) {
        fields[d][0] = (uint8_t)d;
        lengths[d] = 1;
    }
    Layout layout = {.length = count + LEARN_MOST_FIELDS - 1};
    while (count > 1) {
        double most = -HUGE_VAL;
        size_t left = 0, right = 1;
        for (size_t i = 0; i < count * count; i++) {
            size_t l = i / count, r = i % count;
            if (l == r)
                continue;
            memcpy(joined, fields[l], lengths[l]);
            memcpy(joined + lengths[l], fields[r], lengths[r]);
            double gain = field_cost(judge, fields[l], lengths[l]) +
                          field_cost(judge, fields[r], lengths[r]) -
                          field_cost(judge, joined, lengths[l] + lengths[r]);
            if (gain > most) {
                most = gain;
                left = l;
                right = r;
            }
        }
        if (most <= 0 && count <= LEARN_MOST_FIELDS)
            break;
        memcpy(fields[left] + lengths[left], fields[right], lengths[right]);
        lengths[left] += lengths[right];
        lengths[right] = lengths[--count];
        memmove(fields[right], fields[count], lengths[right]);
    }
    memset(layout.items, LAYOUT_GAP, sizeof layout.items);
    for (size_t f = 0, at = 0; f < count; at += lengths[f++] + 1)
        memcpy(&layout.items[at], fields[f], lengths[f]);
    return layout;
}

Layout best_layout(Judge *judge, const Layout *also) {
    judge->effort = SEARCH_EFFORT;
    Layout starts[] = {also ? *also : by_joining(judge), by_address(judge->study, 1),
                       by_address(judge->study, -1), by_changes(judge)};
    Best best = climb(judge, starts[0]);
    for (size_t i = 1; i < COUNT_OF(starts); i++) {
        Best reached = climb(judge, starts[i]);
        if (reached.cost < best.cost)
            best = reached;
    }
    return best.layout;
}
