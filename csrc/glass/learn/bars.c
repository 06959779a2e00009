/* Finds bars among the dots that are left: each step lights only while the one below it is lit. */
#include "glass/learn/study.h"

enum { LEAST_STEPS = 3, MOST_PICTURES_READ = 20000 };

typedef struct {
    size_t lit[DOT_COUNT];
    bool is_above[DOT_COUNT][DOT_COUNT]; /* the first lights only with the second, and less often */
} Nesting;

static void find_nesting(const Study *study, Nesting *nesting) {
    uint8_t with[DOT_COUNT][LCD1621_SEGS]; /* what is lit whenever that dot is */
    size_t shown = 0, stride = 1 + study->whole_count / MOST_PICTURES_READ;
    for (size_t i = 0; i < sizeof with; i++)
        with[i / LCD1621_SEGS][i % LCD1621_SEGS] = 0xF;
    for (size_t w = 0; w < study->whole_count; w += stride) {
        const Whole *whole = &study->wholes[w];
        bool is_blank = true;
        for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
            is_blank &= !is_lit(whole, dot);
            if (!is_free(study, dot) || !is_lit(whole, dot))
                continue;
            nesting->lit[dot]++;
            for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
                with[dot][seg] &= whole->lit[seg];
        }
        shown += !is_blank;
    }
    /* A dot that is always lit would stand below any other, and one that lit once above many. */
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        for (unsigned below = 0; below < DOT_COUNT; below++)
            nesting->is_above[dot][below] =
                nesting->lit[dot] >= 3 && nesting->lit[dot] < nesting->lit[below] &&
                nesting->lit[below] * 50 < shown * 49 && dot_is_lit(dot_numbered(below), with[dot]);
    }
}

/* The longest chain of free dots. */
static LearnedBar longest_bar(const Study *study, const Nesting *nesting) {
    uint8_t steps[DOT_COUNT], above[DOT_COUNT];
    unsigned lowest = 0;
    for (unsigned dot = 0; dot < DOT_COUNT; dot++)
        steps[dot] = is_free(study, dot);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (unsigned i = 0; i < DOT_COUNT * DOT_COUNT; i++) {
            unsigned dot = i / DOT_COUNT, below = i % DOT_COUNT;
            if (steps[below] && steps[dot] >= steps[below] && nesting->is_above[dot][below]) {
                steps[below] = steps[dot] + 1;
                above[below] = (uint8_t)dot;
                lowest = steps[below] > steps[lowest] ? below : lowest;
                has_grown = true;
            }
        }
    }
    LearnedBar bar = {.count = steps[lowest], .dots[0] = (uint8_t)lowest};
    for (size_t i = 1; i < bar.count; i++)
        bar.dots[i] = above[bar.dots[i - 1]];
    return bar;
}

void find_bars(Study *study) {
    Learned *learned = study->learned;
    Nesting nesting = {0};
    find_nesting(study, &nesting);
    while (learned->bar_count < LEARN_MOST_BARS) {
        LearnedBar bar = longest_bar(study, &nesting);
        if (bar.count < LEAST_STEPS)
            break;
        for (size_t i = 0; i < bar.count; i++)
            study->is_taken[bar.dots[i]] = true;
        learned->bars[learned->bar_count++] = bar;
    }
}
