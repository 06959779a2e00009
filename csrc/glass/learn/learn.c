#include "glass/learn/study.h"

#include <stdlib.h>
#include <string.h>

enum { PICTURES_FOR_CATALOGUE = 200 };

static void try_catalogue(const Study *study) {
    TimedPicture pictures[PICTURES_FOR_CATALOGUE];
    size_t count = 0, stride = 1 + study->whole_count / PICTURES_FOR_CATALOGUE;
    for (size_t w = 0; w < study->whole_count; w += stride)
        memcpy(pictures[count++].lit, study->wholes[w].lit, LCD1621_SEGS);
    study->learned->fit_count = catalogue_fits(pictures, count, study->learned->fits);
}

static bool find_glass(Study *study) {
    Learned *learned = study->learned;
    if (!find_digits(study))
        return false;
    if (learned->digit_count > 0) {
        if (!find_order(study) || !find_marks(study))
            return false;
        find_bars(study);
    }
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (is_free(study, dot))
            dot_light(dot_numbered(dot), learned->icons);
        if (study->is_taken[dot])
            learned->lamp_only[dot / LCD1621_COMS] &= (uint8_t) ~(1U << dot % LCD1621_COMS);
    }
    return true;
}

static uint32_t contradicting_hints(const Study *study) {
    uint32_t hints = 0;
    for (size_t h = 0; h < study->hint_count; h++)
        hints |= (uint32_t)(study->learned->hints[h].verdict == HINT_CONTRADICTS) << h;
    return hints;
}

/* `unused` hints are judged, and nothing is learned from them. */
static bool study_all(Study *study, const Recording *recordings, size_t recording_count,
                      const Hint *hints, uint32_t unused, Failure *failure) {
    Whole *hinted[LEARN_MOST_HINTS] = {0};
    keep_whole_pictures(study, recordings, recording_count);
    place_hints(study, recordings, hints);
    for (size_t h = 0; h < study->hint_count; h++) {
        hinted[h] = study->seen[h].whole;
        if (unused >> h & 1)
            study->seen[h] = (Seen){0};
    }
    if (!find_glass(study))
        return fail(failure, "out of memory");
    Glass glass;
    bool has_digit = study->learned->digit_count > 0;
    if (has_digit && !learned_glass(study->learned, &glass, failure))
        return false;
    if (has_digit)
        find_telling_time(study, &glass);
    judge_hints(study, has_digit ? &glass : NULL, hints, hinted);
    try_catalogue(study);
    return true;
}

bool learn_glass(const Recording *recordings, size_t recording_count, const Hint *hints,
                 size_t hint_count, Learned *learned, Failure *failure) {
    size_t pictures = 0;
    for (size_t r = 0; r < recording_count; r++)
        pictures += recordings[r].count;
    if (pictures > LEARN_MOST_PICTURES || hint_count > LEARN_MOST_HINTS)
        return fail(failure, "learning takes at most %d pictures and %d hints", LEARN_MOST_PICTURES,
                    LEARN_MOST_HINTS);
    for (size_t h = 0; h < hint_count; h++) {
        if (hints[h].recording >= recording_count)
            return fail(failure, "a hint is for capture %zu, but there is no such capture",
                        hints[h].recording + 1);
    }
    Whole *wholes = malloc((pictures + 1) * sizeof *wholes);
    if (!wholes)
        return fail(failure, "out of memory");

    /* A hint that turns out wrong may have misplaced a point, so the work is done again. */
    bool is_done = false;
    uint32_t unused = 0;
    for (int round = 0; round < 2; round++) {
        *learned = (Learned){.pictures = pictures};
        Study study = {.learned = learned, .wholes = wholes, .hint_count = hint_count};
        is_done = study_all(&study, recordings, recording_count, hints, unused, failure);
        unused = contradicting_hints(&study);
        if (!is_done || !unused)
            break;
    }
    free(wholes);
    return is_done;
}
