/* Dots are chosen one segment at a time. The choices so far part the pictures into groups, each of
 * which can still be only some shapes, so that most next dots are refused by one comparison. */
#include "glass/learn/search.h"

/* No numeral has e without d, and few have d without a: this order refuses the soonest. */
static const uint8_t SEGMENT_AT[DIGIT_SEGMENTS] = {4, 3, 0, 2, 5, 1, 6};

enum { MOST_SHAPES = 16, SPLIT_EFFORT = 12, FOUND_EFFORT = 150 };

typedef struct {
    Column pictures;
    unsigned shapes; /* bit n: it can be the walk's shape n */
} Group;

typedef struct {
    Group groups[MOST_SHAPES];
    size_t count;
    unsigned odd;
    Column must_light, must_not;
    size_t next; /* the kind to try next */
} Level;

typedef struct {
    const Search *search;
    const Sample *sample;
    size_t words;
    size_t shape_count;
    uint8_t shapes[MOST_SHAPES];
    unsigned shapes_with[DIGIT_SEGMENTS];
    size_t kind_count;
    uint8_t kinds[DOT_COUNT + 1]; /* one dot for each way of lighting, the liveliest first */
    unsigned left[DOT_COUNT + 1]; /* how many free dots light as that one does */
    uint8_t dots[DIGIT_SEGMENTS];
    Level levels[DIGIT_SEGMENTS + 1];
} Walk;

static void list_shapes(Walk *walk) {
    for (unsigned pattern = 0; pattern < PATTERNS; pattern++) {
        if (walk->sample->symbols[pattern] >= SYMBOL_LETTER)
            continue;
        for (unsigned segment = 0; segment < DIGIT_SEGMENTS; segment++)
            walk->shapes_with[segment] |= (pattern >> segment & 1) << walk->shape_count;
        walk->shapes[walk->shape_count++] = (uint8_t)pattern;
    }
}

static void list_kinds(Walk *walk) {
    const Sample *sample = walk->sample;
    for (unsigned dot = 0; dot <= NO_DOT; dot++) {
        uint8_t kind = sample->alike[dot];
        if (walk->search->is_taken[dot] || walk->left[kind]++)
            continue;
        size_t at = walk->kind_count++;
        for (; at > 0 && sample->bits[walk->kinds[at - 1]] < sample->bits[kind]; at--)
            walk->kinds[at] = walk->kinds[at - 1];
        walk->kinds[at] = kind;
    }
    walk->left[sample->alike[NO_DOT]] += DIGIT_SEGMENTS;
}

static void enter(const Walk *walk, Level *level, unsigned segment) {
    level->next = 0;
    level->must_light = level->must_not = (Column){{0}};
    for (const Group *group = level->groups; group < level->groups + level->count; group++) {
        unsigned with = group->shapes & walk->shapes_with[segment];
        if (with && with != group->shapes)
            continue;
        Column *must = with ? &level->must_light : &level->must_not;
        for (size_t w = 0; w < walk->words; w++)
            must->words[w] |= group->pictures.words[w];
    }
}

static unsigned count_odd(const Walk *walk, const Level *level, const Column *column) {
    unsigned odd = level->odd;
    for (size_t w = 0; w < walk->words && odd <= walk->search->most_odd; w++)
        odd += count_bits((level->must_light.words[w] & ~column->words[w]) |
                          (level->must_not.words[w] & column->words[w]));
    return odd;
}

/* How many different numerals the new group could show at most. */
static unsigned add_group(const Walk *walk, Level *next, const Group *from, unsigned shapes,
                          const Column *column, uint64_t flip) {
    if (!shapes)
        return 0;
    unsigned numerals = 0, pictures = 0;
    for (size_t i = 0; i < walk->shape_count; i++)
        numerals |= (shapes >> i & 1) << walk->sample->symbols[walk->shapes[i]];
    unsigned most = count_bits(numerals & ALL_NUMERALS);
    Group *group = &next->groups[next->count];
    group->shapes = shapes;
    for (size_t w = 0; w < walk->words; w++) {
        group->pictures.words[w] = from->pictures.words[w] & (column->words[w] ^ flip);
        if (pictures <= most)
            pictures += count_bits(group->pictures.words[w]);
    }
    next->count += pictures > 0;
    return pictures < most ? pictures : most;
}

static bool try_dot(Walk *walk, size_t depth, uint8_t dot) {
    const Level *level = &walk->levels[depth];
    const Column *column = &walk->sample->columns[dot];
    Level *next = &walk->levels[depth + 1];
    --*walk->search->effort;
    next->odd = count_odd(walk, level, column);
    if (next->odd > walk->search->most_odd)
        return false;
    *walk->search->effort -= SPLIT_EFFORT;
    unsigned with = walk->shapes_with[SEGMENT_AT[depth]], numerals = 0;
    next->count = 0;
    for (const Group *group = level->groups; group < level->groups + level->count; group++) {
        numerals += add_group(walk, next, group, group->shapes & with, column, 0);
        numerals += add_group(walk, next, group, group->shapes & ~with, column, UINT64_MAX);
    }
    return numerals >= walk->search->least_numerals;
}

void search_digits(const Search *search, const Sample *sample) {
    Walk walk = {.search = search, .sample = sample, .words = (sample->count + 63) / 64};
    list_shapes(&walk);
    list_kinds(&walk);
    Group *all = &walk.levels[0].groups[walk.levels[0].count++];
    all->shapes = (1U << walk.shape_count) - 1;
    for (size_t i = 0; i < sample->count; i++)
        all->pictures.words[i / 64] |= UINT64_C(1) << i % 64;
    enter(&walk, &walk.levels[0], SEGMENT_AT[0]);

    for (size_t depth = 0; *search->effort > 0;) {
        Level *level = &walk.levels[depth];
        if (level->next == walk.kind_count) {
            if (depth == 0)
                return;
            walk.left[walk.dots[SEGMENT_AT[--depth]]]++;
            continue;
        }
        uint8_t dot = walk.kinds[level->next++];
        if (!walk.left[dot] || !try_dot(&walk, depth, dot))
            continue;
        walk.dots[SEGMENT_AT[depth]] = dot;
        if (depth + 1 == DIGIT_SEGMENTS) {
            *search->effort -= FOUND_EFFORT;
            search->found(search->self, walk.dots);
        } else {
            walk.left[dot]--;
            depth++;
            enter(&walk, &walk.levels[depth], SEGMENT_AT[depth]);
        }
    }
}
