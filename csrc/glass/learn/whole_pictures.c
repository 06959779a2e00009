/* Tells the pictures that were meant from those that were caught half written. */
#include "glass/learn/study.h"

#include <math.h>
#include <string.h>

enum { OCTAVE_STEPS = 4, LENGTHS = 64 * OCTAVE_STEPS };

static lcd1621_time stood(const Recording *recording, size_t index) {
    lcd1621_time end =
        index + 1 < recording->count ? recording->pictures[index + 1].time : recording->end;
    return end - recording->pictures[index].time;
}

/* A logarithm, in quarters of an octave. */
static unsigned length_class(lcd1621_time span) {
    unsigned octaves = 0;
    for (; span >= 2 * (lcd1621_time)OCTAVE_STEPS; span /= 2)
        octaves++;
    return octaves * OCTAVE_STEPS + (unsigned)(span > 0 ? span : 0);
}

/* No update lights a dot only to clear it. So while a dot is lit, some picture is whole, and most
 * likely the longest. Taking the shortest such stretches gives the time that whole ones stand. */
static void count_rests(const Recording *recording, size_t rests[LENGTHS]) {
    uint8_t risen[LCD1621_SEGS] = {0};
    size_t rose_at[DOT_COUNT] = {0};
    for (size_t i = 1; i < recording->count; i++) {
        const uint8_t *before = recording->pictures[i - 1].lit, *now = recording->pictures[i].lit;
        size_t first = 0;
        for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
            unsigned seg = dot / LCD1621_COMS, bit = 1U << dot % LCD1621_COMS;
            if (risen[seg] & ~now[seg] & bit && rose_at[dot] > first)
                first = rose_at[dot];
            if (now[seg] & ~before[seg] & bit)
                rose_at[dot] = i;
        }
        lcd1621_time longest = 0;
        for (size_t k = first; first && k < i; k++)
            longest = stood(recording, k) > longest ? stood(recording, k) : longest;
        rests[length_class(longest)] += first > 0;
        for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
            risen[seg] = (uint8_t)((first ? 0 : risen[seg]) | (now[seg] & ~before[seg]));
    }
}

/* A little under the time that nine whole pictures in ten stand. */
static unsigned least_whole_length(const Recording *recording) {
    size_t rests[LENGTHS] = {0}, total = 0;
    count_rests(recording, rests);
    for (size_t i = 0; i < LENGTHS; i++)
        total += rests[i];
    unsigned longest = 0;
    for (size_t i = 0; i < recording->count; i++) {
        unsigned length = length_class(stood(recording, i));
        longest = length > longest ? length : longest;
    }
    if (total == 0)
        return longest > 2 * OCTAVE_STEPS ? longest - 2 * OCTAVE_STEPS : 0;
    unsigned length = 0;
    for (size_t shorter = rests[0]; shorter * 10 <= total; shorter += rests[length])
        length++;
    return length > 2 ? length - 2 : 0;
}

static int first_changed(const Recording *recording, size_t index) {
    int seg = 0;
    while (seg < LCD1621_SEGS &&
           recording->pictures[index].lit[seg] == recording->pictures[index - 1].lit[seg])
        seg++;
    return seg;
}

/* The time for each address from this change to the next; 0 if they are at the same one. */
static double pace_at(const Recording *recording, size_t index) {
    if (index == 0 || index + 1 == recording->count)
        return 0;
    int addresses = first_changed(recording, index + 1) - first_changed(recording, index);
    return addresses ? (double)stood(recording, index) / addresses : 0;
}

static bool keeps_pace(const Recording *recording, size_t index, double pace) {
    return fabs(pace_at(recording, index) - pace) < fabs(pace) / 16;
}

/* Slow firmware that writes every address in turn leaves a picture half written for as long as a
 * whole one, on its way between two distant changes. The briefer ones give its pace, or else 0. */
static double writing_pace(const Recording *recording, unsigned least) {
    enum { FEW = 20 };
    double pace = 0;
    size_t lead = 0, brief = 0, kept = 0;
    for (size_t i = 0; i < recording->count; i++) {
        if (length_class(stood(recording, i)) >= least)
            continue;
        pace = lead ? pace : pace_at(recording, i);
        lead = !lead || keeps_pace(recording, i, pace) ? lead + 1 : lead - 1;
        brief++;
    }
    for (size_t i = 0; i < recording->count; i++)
        kept += length_class(stood(recording, i)) < least && keeps_pace(recording, i, pace);
    return kept >= FEW && 4 * kept > 3 * brief ? pace : 0;
}

static void find_ever_lit(const Study *study, const uint8_t *except, uint8_t lit[LCD1621_SEGS]) {
    memset(lit, 0, LCD1621_SEGS);
    for (size_t w = 0; w < study->whole_count; w++) {
        if (except && memcmp(study->wholes[w].lit, except, LCD1621_SEGS) == 0)
            continue;
        for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
            lit[seg] |= study->wholes[w].lit[seg];
    }
}

/* A lamp test lights every dot that ever lights, and some that nothing else does. */
static bool drop_lamp_tests(Study *study) {
    static const uint8_t BLANK[LCD1621_SEGS];
    uint8_t others[LCD1621_SEGS];
    find_ever_lit(study, study->ever_lit, others);
    if (memcmp(others, study->ever_lit, LCD1621_SEGS) == 0 ||
        memcmp(others, BLANK, LCD1621_SEGS) == 0)
        return false;
    size_t kept = 0;
    for (size_t w = 0; w < study->whole_count; w++) {
        if (memcmp(study->wholes[w].lit, study->ever_lit, LCD1621_SEGS) != 0)
            study->wholes[kept++] = study->wholes[w];
    }
    study->learned->lamp_tests += study->whole_count - kept;
    study->whole_count = kept;
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
        study->learned->lamp_only[seg] = study->ever_lit[seg] & (uint8_t)~others[seg];
    memcpy(study->ever_lit, others, LCD1621_SEGS);
    return true;
}

void keep_whole_pictures(Study *study, const Recording *recordings, size_t count) {
    for (size_t r = 0; r < count; r++) {
        const Recording *recording = &recordings[r];
        unsigned least = least_whole_length(recording);
        double pace = writing_pace(recording, least);
        for (size_t i = 0; i < recording->count; i++) {
            /* Many recordings end with their last edge, and so say nothing of the last picture. */
            bool may_be_cut = i + 1 == recording->count;
            if ((length_class(stood(recording, i)) < least && !may_be_cut) ||
                keeps_pace(recording, i, pace)) {
                study->learned->half_written++;
                continue;
            }
            const TimedPicture *picture = &recording->pictures[i];
            study->wholes[study->whole_count++] = (Whole){.lit = picture->lit,
                                                          .recording = r,
                                                          .time = picture->time,
                                                          .stood = stood(recording, i)};
        }
    }
    find_ever_lit(study, NULL, study->ever_lit);
    /* Firmware may fill the RAM first, and light only the glass's own dots later. */
    if (drop_lamp_tests(study))
        drop_lamp_tests(study);
}
