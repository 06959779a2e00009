#include "report/learning.h"

#include "base/append.h"
#include "base/decimal.h"
#include "base/units.h"
#include "base/wrap.h"
#include "report/json_values.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_ADVICE = LEARN_MOST_HINTS + LEARN_MOST_DIGITS + 2 * LEARNING_MOST_CAPTURES + 8 };

typedef struct {
    size_t count;
    char lines[MOST_ADVICE][1024];
} Advice;

#define ADVISE(advice, ...)                                                                        \
    append((advice)->lines[(advice)->count++], sizeof *(advice)->lines, __VA_ARGS__)

static unsigned count_dots(const uint8_t dots[LCD1621_SEGS]) {
    unsigned count = 0;
    for (size_t seg = 0; seg < LCD1621_SEGS; seg++)
        count += (unsigned)__builtin_popcount(dots[seg]);
    return count;
}

/* As --at takes it. */
static UnitText moment_text(const Learning *learning, size_t recording, lcd1621_time time) {
    UnitText moment = {""};
    if (learning->capture_count > 1)
        APPEND(moment.text, "%zu:", recording + 1);
    APPEND(moment.text, "%ss", decimal_text(time / LCD1621_US, 6).text);
    return moment;
}

static bool has_unproved_digit(const Learned *learned) {
    for (size_t d = 0; d < learned->digit_count; d++) {
        if (learned->digits[d].segments != CERTAINTY_PROVED)
            return true;
    }
    return false;
}

static void advise_on_hints(const Learning *learning, Advice *advice) {
    for (size_t h = 0; h < learning->hint_count; h++) {
        const Hint *hint = &learning->hints[h];
        const HintResult *result = &learning->learned.hints[h];
        char named[256] = "";
        APPEND(named, "The hint %s=%s", moment_text(learning, hint->recording, hint->time).text,
               hint->text);
        if (result->verdict == HINT_CONTRADICTS)
            ADVISE(advice,
                   "%s contradicts the capture, which reads \"%s\" then. It was not used.%s", named,
                   result->reads,
                   has_unproved_digit(&learning->learned)
                       ? " If you are sure of it, suspect the inferred digits."
                       : "");
        else if (result->verdict == HINT_OUTSIDE)
            ADVISE(advice, "%s is outside its capture, which %s %s. It was not used.", named,
                   learning->captures[hint->recording].count ? "ends at" : "lights nothing in",
                   time_text(learning->captures[hint->recording].end).text);
        else if (result->verdict == HINT_UNPLACED && learning->learned.digit_count > 0)
            ADVISE(advice,
                   "%s has more than the \"%s\" that was found. A digit that hardly changes cannot "
                   "be located: record it changing.",
                   named, result->reads);
    }
    if (learning->learned.hints_overrule)
        ADVISE(advice, "The hints agree on an order of the digits that the capture speaks against. "
                       "They were followed: check them.");
}

static void advise_on_digits(const Learning *learning, Advice *advice) {
    const Learned *learned = &learning->learned;
    bool wants_hint = false;
    for (size_t d = 0; d < learned->digit_count; d++) {
        const LearnedDigit *digit = &learned->digits[d];
        unsigned unseen = ~digit->numerals & 0x3FF;
        wants_hint |= digit->place != CERTAINTY_PROVED || digit->could_swap[0] ||
                      digit->point.certainty == CERTAINTY_INFERRED;
        if (digit->segments == CERTAINTY_PROVED || digit->found_by == FOUND_AS_LEADING_ONE)
            continue;
        if (unseen > 1)
            ADVISE(advice, "To prove digit %zu, add a capture in which it shows %s.", d + 1,
                   numerals_text(unseen).text);
        else if (digit->could_swap[0])
            ADVISE(advice,
                   "Digit %zu never shows 0, and would do as well with its segments %c and %c "
                   "exchanged, which makes a 4 of a 7. Only a hint can tell.",
                   d + 1, 'a' + digit->could_swap[1], 'a' + digit->could_swap[0]);
        else
            ADVISE(advice,
                   "Other dots would fit digit %zu too. Add a capture with more readings, in which "
                   "it differs from the other digits.",
                   d + 1);
    }
    if (wants_hint && learned->has_telling_time)
        ADVISE(advice,
               "To settle the order, points and signs, say what the glass showed: --at %s=TEXT. It "
               "is now read as \"%s\".",
               moment_text(learning, learned->telling_recording, learned->telling_time).text,
               learned->telling_text);
    if (count_dots(learned->icons) > 0)
        ADVISE(advice, "An unknown dot may be an icon, a point, a minus, or part of a digit that "
                       "hardly changed. A hint in which it is lit tells.");
}

static void advise(const Learning *learning, Advice *advice) {
    const Learned *learned = &learning->learned;
    for (const LearningCapture *c = learning->captures;
         c < learning->captures + learning->capture_count; c++) {
        if (*c->trouble)
            ADVISE(advice, "%.300s may be misread (%s). 'lcd1621 replay' tells more.", c->name,
                   c->trouble);
        if (c->is_cut)
            ADVISE(advice, "%.300s has too many pictures, and was read up to %s.", c->name,
                   time_text(c->end).text);
    }
    if (learned->digit_count == 0)
        ADVISE(
            advice,
            "Too little variety: no digit shows in %zu different picture%s. Record the appliance "
            "while its reading runs through many values, so that each digit shows most numerals. "
            "If you can drive the glass yourself, use --walk.",
            learned->different, plural(learned->different));
    advise_on_hints(learning, advice);
    if (learned->digit_count > 0)
        advise_on_digits(learning, advice);
    for (size_t i = 0; i < learned->fit_count; i++)
        ADVISE(advice, "The capture is legible on a built-in glass: --glass %s reads \"%s\".",
               learned->fits[i].name, learned->fits[i].text);
}

static const char *basis_of(const LearnedDigit *digit) {
    static const char *const BASES[] = {[FOUND_BY_NUMERALS] = "",
                                        [FOUND_BY_NEIGHBOUR] = "; wired like its neighbour",
                                        [FOUND_AS_LEADING_ONE] = "; a leading 1"};
    return BASES[digit->found_by];
}

static void print_mark(FILE *out, const char *what, const LearnedMark *mark) {
    if (mark->dot.wired)
        fprintf(out, "    %s \"%s\" is dot %u.%u: %s\n", what, mark->text, mark->dot.seg,
                mark->dot.com, certainty_name(mark->certainty));
}

static void print_fields(const Learned *learned, FILE *out) {
    for (size_t f = 0; f < learned->field_count; f++) {
        const LearnedField *field = &learned->fields[f];
        fprintf(out, "\nNumber %zu\n", f + 1);
        print_mark(out, "the sign", &field->minus);
        for (size_t d = field->first; d < field->first + field->count; d++) {
            const LearnedDigit *digit = &learned->digits[d];
            fprintf(out, "  digit %-2zu  segments %-8s  place %-8s  showed %s%s\n", d + 1,
                    certainty_name(digit->segments), certainty_name(digit->place),
                    digit->numerals ? numerals_text(digit->numerals).text : "letters only",
                    basis_of(digit));
            print_mark(out, "then", &digit->point);
        }
        for (size_t u = 0; u < field->unit_count; u++)
            print_mark(out, "the unit", &field->units[u]);
    }
    fputc('\n', out);
    for (size_t b = 0; b < learned->bar_count; b++)
        fprintf(out, "A bar of %zu steps: inferred\n", learned->bars[b].count);
    unsigned others = count_dots(learned->icons);
    fprintf(out, "%u other dot%s lit%s\n", others, plural(others), others ? ": unknown" : "");
}

void learning_print(const Learning *learning, const char *saved_as, FILE *out) {
    const Learned *learned = &learning->learned;
    fprintf(out, "%zu picture%s in %zu capture%s; left out: %zu half written, %zu lamp test%s\n",
            learned->pictures, plural(learned->pictures), learning->capture_count,
            plural(learning->capture_count), learned->half_written, learned->lamp_tests,
            plural(learned->lamp_tests));
    if (learned->digit_count > 0)
        print_fields(learned, out);
    Advice *advice = calloc(1, sizeof *advice);
    if (advice)
        advise(learning, advice);
    for (size_t i = 0; advice && i < advice->count; i++) {
        fputs(i == 0 ? "\n- " : "- ", out);
        print_wrapped(out, printable_text(advice->lines[i]).text, 2, 2);
    }
    free(advice);
    if (saved_as)
        fprintf(out, "\nWrote %s, for --glass\n", printable_text(saved_as).text);
    else
        fputs(learned->digit_count ? "\n--save FILE writes the glass.\n"
                                   : "\nNo glass was written.\n",
              out);
}

/* ---- JSON ---- */

static json_t *json_of_dot(Dot dot) {
    char text[16] = "";
    APPEND(text, "%u.%u", dot.seg, dot.com);
    return dot.wired ? json_string(text) : json_null();
}

static json_t *json_of_mark(const LearnedMark *mark) {
    if (!*mark->text)
        return json_null();
    return json_pack("{so so ss}", "text", json_of_text(mark->text), "dot", json_of_dot(mark->dot),
                     "certainty", certainty_name(mark->certainty));
}

static json_t *json_of_field(const Learned *learned, const LearnedField *field) {
    json_t *digits = json_array(), *units = json_array();
    for (size_t d = field->first; d < field->first + field->count; d++) {
        const LearnedDigit *digit = &learned->digits[d];
        json_t *dots = json_array();
        for (size_t i = 0; i < DIGIT_SEGMENTS; i++)
            json_array_append_new(dots, json_of_dot(digit->dots[i]));
        json_array_append_new(digits, json_pack("{so ss ss ss so}", "dots", dots, "segments",
                                                certainty_name(digit->segments), "place",
                                                certainty_name(digit->place), "showed",
                                                numerals_text(digit->numerals).text, "point",
                                                json_of_mark(&digit->point)));
    }
    for (size_t u = 0; u < field->unit_count; u++)
        json_array_append_new(units, json_of_mark(&field->units[u]));
    return json_pack("{so so so}", "minus", json_of_mark(&field->minus), "digits", digits, "units",
                     units);
}

static void add_map(json_t *report, const Learned *learned) {
    json_t *fields = json_array(), *bars = json_array(), *unknown = json_array();
    for (size_t f = 0; f < learned->field_count; f++)
        json_array_append_new(fields, json_of_field(learned, &learned->fields[f]));
    for (size_t b = 0; b < learned->bar_count; b++) {
        json_t *steps = json_array();
        for (size_t i = 0; i < learned->bars[b].count; i++)
            json_array_append_new(steps, json_of_dot(dot_numbered(learned->bars[b].dots[i])));
        json_array_append_new(bars, steps);
    }
    for (unsigned dot = 0; dot < DOT_COUNT; dot++) {
        if (dot_is_lit(dot_numbered(dot), learned->icons))
            json_array_append_new(unknown, json_of_dot(dot_numbered(dot)));
    }
    json_object_set_new(report, "fields", fields);
    json_object_set_new(report, "bars", bars);
    json_object_set_new(report, "unknown", unknown);
}

static json_t *json_of_moment(size_t recording, lcd1621_time time, const char *reads) {
    return json_pack("{sI sf so}", "capture", (json_int_t)recording + 1, "time_s", seconds_of(time),
                     "reads", json_of_text(reads));
}

void learning_print_json(const Learning *learning, const char *saved_as, FILE *out) {
    static const char *const VERDICTS[] = {"agrees", "unplaced", "contradicts", "outside"};
    const Learned *learned = &learning->learned;
    json_t *report =
        json_pack("{sI sI sI}", "pictures", (json_int_t)learned->pictures, "half_written",
                  (json_int_t)learned->half_written, "lamp_tests", (json_int_t)learned->lamp_tests);
    add_map(report, learned);
    json_t *hints = json_array(), *fits = json_array(), *lines = json_array();
    for (size_t h = 0; h < learning->hint_count; h++) {
        const Hint *given = &learning->hints[h];
        json_t *hint = json_of_moment(given->recording, given->time, learned->hints[h].reads);
        json_object_set_new(hint, "text", json_of_text(given->text));
        json_object_set_new(hint, "verdict", json_string(VERDICTS[learned->hints[h].verdict]));
        json_array_append_new(hints, hint);
    }
    for (size_t i = 0; i < learned->fit_count; i++)
        json_array_append_new(fits, json_string(learned->fits[i].name));
    Advice *advice = calloc(1, sizeof *advice);
    if (advice)
        advise(learning, advice);
    for (size_t i = 0; advice && i < advice->count; i++)
        json_array_append_new(lines, json_of_text(advice->lines[i]));
    free(advice);
    json_object_set_new(report, "hints", hints);
    json_object_set_new(report, "best_hint",
                        learned->has_telling_time
                            ? json_of_moment(learned->telling_recording, learned->telling_time,
                                             learned->telling_text)
                            : json_null());
    json_object_set_new(report, "legible_on", fits);
    json_object_set_new(report, "advice", lines);
    json_object_set_new(report, "saved", saved_as ? json_of_text(saved_as) : json_null());
    json_print(out, report);
}
