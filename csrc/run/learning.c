#include "run/learning.h"

#include "base/append.h"
#include "base/units.h"

#include <stdlib.h>
#include <string.h>

bool take_hint(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    Learning *learning = field;
    const char *equals = strchr(value, '=');
    if (!equals)
        return fail(failure, "\"%.40s\" is not TIME=TEXT, such as 40s=104.4", value);
    if (learning->hint_count == LEARN_MOST_HINTS)
        return fail(failure, "at most %d hints can be given", LEARN_MOST_HINTS);
    if (strlen(equals + 1) >= LEARN_TEXT_SIZE)
        return fail(failure, "a hint's text has at most %d bytes", LEARN_TEXT_SIZE - 1);
    Hint hint = {.text = equals + 1};
    size_t numerals = strspn(value, "0123456789");
    if (numerals > 0 && value[numerals] == ':') {
        hint.recording = (size_t)strtoul(value, NULL, 10) - 1;
        if (hint.recording >= LEARNING_MOST_CAPTURES)
            return fail(failure, "in N:TIME=TEXT, N counts the captures from 1");
        value += numerals + 1;
    }
    char time[64] = "";
    APPEND(time, "%.*s", (int)(equals - value), value);
    if (!parse_time(time, &hint.time, failure))
        return false;
    learning->hints[learning->hint_count++] = hint;
    return true;
}

typedef struct {
    const Bench *bench;
    LearningCapture *capture;
    size_t most;
} Collector;

static bool make_room(LearningCapture *capture, size_t most) {
    if (capture->count < capture->room)
        return true;
    size_t room = 2 * capture->room + 256 < most ? 2 * capture->room + 256 : most;
    TimedPicture *pictures =
        room > capture->room ? realloc(capture->pictures, room * sizeof *pictures) : NULL;
    if (!pictures)
        return false;
    capture->pictures = pictures;
    capture->room = room;
    return true;
}

/* The RAM is taken, and not the glass: it is exact, and needs no command to have been recorded. */
static void on_bus(void *self, const BusEvent *event) {
    static const uint8_t BLANK[LCD1621_SEGS];
    Collector *collector = self;
    LearningCapture *capture = collector->capture;
    const uint8_t *ram = bench_state(collector->bench)->ram;
    const uint8_t *last = capture->count ? capture->pictures[capture->count - 1].lit : BLANK;
    if (event->kind != BUS_END || capture->is_cut || memcmp(ram, last, LCD1621_SEGS) == 0)
        return;
    capture->end = event->time;
    capture->is_cut = !make_room(capture, collector->most);
    if (capture->is_cut)
        return;
    capture->pictures[capture->count].time = event->time;
    memcpy(capture->pictures[capture->count++].lit, ram, LCD1621_SEGS);
}

Run *learning_open_capture(Learning *learning, const ReplayOptions *options, const char *path,
                           Failure *failure) {
    if (learning->capture_count == LEARNING_MOST_CAPTURES) {
        failure_set(failure, "at most %d captures can be given", LEARNING_MOST_CAPTURES);
        return NULL;
    }
    ReplayOptions quick = *options;
    quick.run.board.engine = LCD1621_ENGINE_MODEL;
    quick.run.ignores_findings = true;
    Run *run = run_open_replay(&quick, path, failure);
    if (!run)
        return NULL;
    size_t most = LEARN_MOST_PICTURES;
    for (size_t i = 0; i < learning->capture_count; i++)
        most -= learning->captures[i].count;
    LearningCapture *capture = &learning->captures[learning->capture_count++];
    capture->name = strcmp(path, "-") == 0 ? "standard input" : path;
    Collector *collector = malloc(sizeof *collector);
    if (collector) {
        *collector = (Collector){run->bench, capture, most};
        if (bench_watch(run->bench, &(Watcher){.self = collector, .bus = on_bus, .close = free}))
            return run;
    }
    run_close(run);
    failure_set(failure, "out of memory");
    return NULL;
}

void learning_end_capture(Learning *learning, const Run *run) {
    LearningCapture *capture = &learning->captures[learning->capture_count - 1];
    lcd1621_time recorded = run->capture->survey.facts.end, simulated = bench_now(run->bench);
    if (!capture->is_cut)
        capture->end = recorded > simulated ? recorded : simulated;
    const Finding *finding = findings_at(run->findings, 0);
    if (finding && is_warning_or_worse(finding))
        APPEND(capture->trouble, "%s: %s", finding->rule->name, finding->message);
}

bool learning_learn(Learning *learning, Failure *failure) {
    Recording recordings[LEARNING_MOST_CAPTURES];
    for (size_t i = 0; i < learning->capture_count; i++) {
        const LearningCapture *capture = &learning->captures[i];
        recordings[i] = (Recording){capture->pictures, capture->count, capture->end};
    }
    return learn_glass(recordings, learning->capture_count, learning->hints, learning->hint_count,
                       &learning->learned, failure);
}

bool learning_succeeded(const Learning *learning) {
    for (size_t h = 0; h < learning->hint_count; h++) {
        if (learning->learned.hints[h].verdict >= HINT_CONTRADICTS)
            return false;
    }
    return learning->learned.digit_count > 0;
}

void learning_close(Learning *learning) {
    for (size_t i = 0; i < learning->capture_count; i++)
        free(learning->captures[i].pictures);
}
