/* What a trace holds back, merges and leaves out, as its VCD shows it. */
#include "output/wave/formats.h"
#include "support.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char *text;
    size_t size;
    FILE *stream;
    Trace *trace;
    SignalId wire, label, hex; /* written as %, & and ' */
} Recorder;

static const char LONG[] = "too_long_to_be_a_brief_text";

static Trace *begin(Recorder *recorder, lcd1621_time from, lcd1621_time to) {
    recorder->stream = open_memstream(&recorder->text, &recorder->size);
    Trace *trace = recorder->trace = trace_open(vcd_sink(recorder->stream, 1), from, to);
    cr_assert(trace);
    recorder->wire = trace_declare_as(trace, "top", "wire", SIGNAL_WIRE, 1);
    recorder->label = trace_declare_as(trace, "top", "label", SIGNAL_TEXT, 0);
    return trace;
}

/* The changes, with a space for each line break. The caller frees `recorder->text`. */
static const char *end(Recorder *recorder, lcd1621_time time) {
    static const char HEAD_END[] = "$enddefinitions $end\n";
    cr_assert(trace_end(recorder->trace, time));
    trace_close(recorder->trace);
    fclose(recorder->stream);
    char *changes = strstr(recorder->text, HEAD_END) + strlen(HEAD_END);
    for (char *at = changes; (at = strchr(at, '\n'));)
        *at = ' ';
    return changes;
}

Test(trace, only_what_remains_of_a_timestamp_is_written) {
    Recorder recorder;
    Trace *trace = begin(&recorder, 0, LCD1621_NEVER);
    trace_set(trace, recorder.wire, '0');
    trace_set_text(trace, recorder.label, LONG);
    trace_at(trace, 1);
    trace_set(trace, recorder.wire, '1');
    trace_set(trace, recorder.wire, '0');
    trace_set_text(trace, recorder.label, "brief");
    trace_set_text(trace, recorder.label, LONG);
    trace_at(trace, 2);
    trace_start_label(trace, recorder.label);
    trace_set_text(trace, recorder.label, LONG);
    trace_at(trace, 3);
    trace_start_label(trace, recorder.label);
    trace_at(trace, 4);
    trace_start_label(trace, recorder.label);
    cr_assert_str_eq(end(&recorder, 9), "#0 0% stoo_long_to_be_a_brief_text & "
                                        "#2 stoo_long_to_be_a_brief_text & #3 s\\040 & #9 ");
    free(recorder.text);
}

Test(trace, a_window_opens_with_the_values_that_stood_before_it) {
    enum { FROM = 3 * TRACE_RING, TO = FROM + 2 };
    Recorder recorder;
    Trace *trace = begin(&recorder, FROM, TO);
    recorder.hex = trace_declare(trace, &(Signal){"top", "hex", SIGNAL_TEXT, .is_hex = true});
    const uint8_t nibbles[HEX_DIGITS] = {1, 2, [15] = 10, 11, [31] = 15};
    for (lcd1621_time time = 0; time < (lcd1621_time)2 * FROM; time++) {
        trace_at(trace, time);
        trace_set(trace, recorder.wire, time % 2 ? '1' : '0');
        trace_set_text(trace, recorder.label, time == TO ? "last" : LONG);
        trace_set_hex(trace, recorder.hex, nibbles);
    }
    char wanted[200];
    snprintf(wanted, sizeof wanted,
             "#%d 0%% s%s & s120000000000000AB00000000000000F ' #%d 1%% #%d 0%% slast & ", FROM,
             LONG, FROM + 1, TO);
    cr_assert_str_eq(end(&recorder, LCD1621_NEVER), wanted);
    free(recorder.text);
}

/* Wherever in the ring it began. */
Test(trace, a_label_can_be_amended_for_just_so_many_calls) {
    static const int LEADS[] = {0, 1, TRACE_BATCH - 1, TRACE_BATCH, TRACE_RING - 1};
    for (size_t i = 0; i < 2 * COUNT_OF(LEADS); i++) {
        bool is_late = i % 2;
        Recorder recorder;
        Trace *trace = begin(&recorder, 0, LCD1621_NEVER);
        int start = LEADS[i / 2] + 1, last = start + TRACE_AMENDABLE_CALLS - 1 + is_late;
        for (int time = 1; time <= last; time++) {
            trace_at(trace, time);
            if (time == start)
                trace_start_label(trace, recorder.label);
            else
                trace_set(trace, recorder.wire, '1');
        }
        trace_amend_briefly(trace, recorder.label, &(BriefText)BRIEF_TEXT("known"));
        char wanted[32];
        snprintf(wanted, sizeof wanted, "#%d sknown &", is_late ? last : start);
        const char *changes = end(&recorder, last);
        cr_assert(strstr(changes, wanted), "%s lacks %s", changes, wanted);
        free(recorder.text);
    }
}
