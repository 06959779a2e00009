#include "source/measure/half_slots.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    WINDOW = 16,     /* cells: long against noise and spikes, short against a half slot */
    LONGEST_GAP = 6, /* half slots: a waiting COM at 1/2 bias */
    FEWEST_HALVES = 3,
    FEWEST_TIMED = 6, /* to spare the outer edges */
};

static const double LEAST_SWING = 0.3; /* volts */
static const double OFF_BEAT = 0.2;    /* of a half slot */

static double window_mean(const Traces *traces, size_t trace, size_t first) {
    double sum = 0;
    for (size_t cell = first; cell < first + WINDOW; cell++)
        sum += trace_cell(traces, trace, cell);
    return sum / WINDOW;
}

typedef struct {
    double least, most;
} Span;

static Span span_of(const Traces *traces, size_t trace) {
    double least = HUGE_VAL, most = -HUGE_VAL;
    for (size_t cell = 0; cell + WINDOW <= traces->length; cell += WINDOW / 2) {
        least = fmin(least, window_mean(traces, trace, cell));
        most = fmax(most, window_mean(traces, trace, cell));
    }
    return (Span){least, most};
}

/* An edge is where the means before and after differ most. The least step is a third of the swing,
 * and a slow edge shows as half of that. */
static size_t find_edges(const Traces *traces, size_t trace, double swing, double *edges) {
    size_t count = 0;
    double peak = 0, step = window_mean(traces, trace, WINDOW) - window_mean(traces, trace, 0);
    for (size_t cell = WINDOW; cell + WINDOW < traces->length; cell++) {
        if (peak != 0 && (step * peak < 0 || fabs(step) < swing / 16)) {
            count++;
            peak = 0;
        }
        if (fabs(step) > fmax(swing / 8, fabs(peak))) {
            peak = step;
            edges[count] = (double)cell;
        }
        step += (trace_cell(traces, trace, cell + WINDOW) - 2 * trace_cell(traces, trace, cell) +
                 trace_cell(traces, trace, cell - WINDOW)) /
                WINDOW;
    }
    /* One whose peak is at either end of the trace may lie beyond it. */
    bool drops_last = peak == 0 || edges[count] + 2 + WINDOW >= (double)traces->length;
    count += !drops_last;
    if (count && edges[0] == WINDOW)
        memmove(edges, edges + 1, --count * sizeof *edges);
    return count;
}

static int by_size(const void *one, const void *other) {
    return (*(const double *)one > *(const double *)other) -
           (*(const double *)one < *(const double *)other);
}

/* The shortest gap that a fifth of all gaps are like; 0 if there is none. */
static double usual_gap(const double *edges, size_t count, double *gaps) {
    for (size_t i = 1; i < count; i++)
        gaps[i - 1] = edges[i] - edges[i - 1];
    qsort(gaps, --count, sizeof *gaps, by_size);
    for (size_t first = 0, end = 0; first < count; first++) {
        while (end < count && gaps[end] <= gaps[first] * (1 + 1.5 * OFF_BEAT))
            end++;
        if (end - first >= 2 && 5 * (end - first) >= count)
            return gaps[(first + end) / 2];
    }
    return 0;
}

/* Follows the beat from one edge on, and passes over those that a write has put between. Returns
 * the number of the first edge that is left. The run's `bounds` may be null. */
static size_t follow_beat(const double *edges, size_t count, size_t first, double gap,
                          HalfSlots *run) {
    double last = edges[first];
    size_t next = first + 1;
    run->count = 0;
    run->has_long_gaps = false;
    if (run->bounds)
        run->bounds[0] = last;
    for (size_t i = next; i < count && edges[i] - last < (LONGEST_GAP + 0.5) * gap; i++) {
        double beats = round((edges[i] - last) / gap);
        if (beats < 1 || fabs((edges[i] - last) / gap - beats) > OFF_BEAT + 0.02 * beats)
            continue;
        for (size_t beat = 1; run->bounds && beat <= (size_t)beats; beat++)
            run->bounds[run->count + beat] = last + (edges[i] - last) * (double)beat / beats;
        run->last_timed = run->count;
        run->count += (size_t)beats;
        run->first_timed = run->last_timed ? run->first_timed : run->count;
        run->has_long_gaps |= beats > 1;
        last = edges[i];
        next = i + 1;
    }
    return next;
}

static bool keep_longest_run(HalfSlots *halves, const double *edges, size_t count, double gap) {
    size_t best = 0, most = 0;
    for (size_t first = 0; first < count;) {
        HalfSlots run = {0};
        size_t next = follow_beat(edges, count, first, gap, &run);
        if (run.count > most) {
            most = run.count;
            best = first;
        }
        first = next;
    }
    halves->bounds = malloc((most + 1 + (size_t)2 * LONGEST_GAP) * sizeof *halves->bounds);
    if (!halves->bounds)
        return false;
    follow_beat(edges, count, best, gap, halves);
    if (halves->last_timed < halves->first_timed + FEWEST_TIMED) {
        halves->first_timed = 0;
        halves->last_timed = halves->count;
    }
    return true;
}

/* How many half slots fit between an outer edge and that end of the trace, if the pin waits there
 * at a middle level, as a COM does at 1/2 bias. */
static size_t waiting_halves(const Traces *traces, size_t trace, Span span, double edge, double end,
                             double gap) {
    double halves = floor(fabs(end - edge) / gap);
    if (halves < 1 || halves > LONGEST_GAP)
        return 0;
    for (unsigned half = 0; half < (unsigned)halves; half++) {
        double middle = edge + copysign((half + 0.5) * gap, end - edge);
        double volts = trace_mean(traces, trace, middle, middle + gap / 4);
        if (fabs(volts - (span.least + span.most) / 2) > (span.most - span.least) / 8)
            return half;
    }
    return (size_t)halves;
}

static void add_waiting_halves(HalfSlots *halves, const Traces *traces, size_t trace, Span span) {
    double *bounds = halves->bounds, first = bounds[0], last = bounds[halves->count];
    double gap = (last - first) / (double)halves->count;
    size_t before = waiting_halves(traces, trace, span, first, 0, gap);
    size_t after = waiting_halves(traces, trace, span, last, (double)traces->length, gap);
    memmove(bounds + before, bounds, (halves->count + 1) * sizeof *bounds);
    for (size_t i = 0; i < before; i++)
        bounds[i] = first - (double)(before - i) * gap;
    for (size_t i = 1; i <= after; i++)
        bounds[before + halves->count + i] = last + (double)i * gap;
    halves->count += before + after;
    halves->first_timed += before;
    halves->last_timed += before;
}

bool half_slots_find(HalfSlots *halves, const Traces *traces, size_t trace) {
    *halves = (HalfSlots){0};
    Span span = span_of(traces, trace);
    double swing = span.most - span.least;
    if (traces->length <= (size_t)4 * WINDOW || swing < LEAST_SWING)
        return true;
    double *edges = calloc(2 * traces->length, sizeof *edges);
    if (!edges)
        return false;
    size_t count = find_edges(traces, trace, swing, edges);
    double gap = count >= FEWEST_HALVES ? usual_gap(edges, count, edges + traces->length) : 0;
    bool has_memory = gap <= 1.5 * WINDOW || keep_longest_run(halves, edges, count, gap);
    free(edges);
    if (halves->count >= 2)
        add_waiting_halves(halves, traces, trace, span);
    if (halves->count < FEWEST_HALVES)
        half_slots_free(halves);
    return has_memory;
}

void half_slots_free(HalfSlots *halves) {
    free(halves->bounds);
    *halves = (HalfSlots){0};
}

double half_slot_volts(const HalfSlots *halves, const Traces *traces, size_t trace, size_t index) {
    double from = halves->bounds[index], length = halves->bounds[index + 1] - from;
    return trace_mean(traces, trace, from + 0.5 * length, from + 0.85 * length);
}
