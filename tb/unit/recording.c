#include "recording.h"

#include "base/append.h"

#include <stdio.h>

enum { DATA = 1, WR = 2, CS = 4, RD = 8, OTHER_CS = 16, SPARE = 32, HALF = 5000, BLINK = 100 };

typedef struct {
    FILE *out;
    int channels;
    long long ns;
    unsigned levels;
} Pen;

static void put(Pen *pen, long long after, unsigned pins, unsigned levels) {
    pen->ns += after;
    pen->levels = (pen->levels & ~pins) | (levels & pins);
    fprintf(pen->out, "%lld.%09lld", pen->ns / 1000000000, pen->ns % 1000000000);
    for (int channel = 0; channel < pen->channels; channel++)
        fprintf(pen->out, ",%u", pen->levels >> channel & 1);
    putc('\n', pen->out);
}

static void take_step(Pen *pen, char step) {
    if (step == '[' || step == ']') {
        put(pen, HALF, CS, step == ']' ? CS : 0);
    } else if (step == '(' || step == ')') {
        put(pen, HALF, OTHER_CS, step == ')' ? OTHER_CS : 0);
    } else if (step == '0' || step == '1') {
        put(pen, HALF, WR, 0);
        put(pen, 1000, DATA, step == '1');
        put(pen, HALF - 1000, WR, WR);
    } else if (step == 'r') {
        put(pen, HALF, WR | DATA, 0);
        put(pen, HALF, WR | DATA, WR | DATA);
    } else if (step == 'l' || step == 'h') {
        put(pen, HALF, RD, 0);
        put(pen, 500, DATA, step == 'h');
        put(pen, HALF - 500, RD, RD);
    } else if (step == 'g' || step == 'G') {
        unsigned pin = step == 'g' ? WR : CS;
        put(pen, 2000, pin, ~pen->levels);
        put(pen, BLINK, pin, ~pen->levels);
    } else if (step == '!' || step == '~') {
        put(pen, 1000, step == '!' ? DATA : SPARE, ~pen->levels);
    } else if (step == '.') {
        pen->ns += 1000000;
    }
}

void record(const char *script, int channels) {
    Pen pen = {fopen(scratch_path("in.csv"), "w"), channels, 0, ~0U};
    cr_assert(pen.out);
    fputs("Time [s]", pen.out);
    for (int channel = 0; channel < channels; channel++)
        fprintf(pen.out, ",Channel %d", channel);
    putc('\n', pen.out);
    put(&pen, 0, CS, *script == '_' ? 0 : CS);
    for (; *script; script++)
        take_step(&pen, *script);
    cr_assert_eq(fclose(pen.out), 0);
}

static Ran replay(const char *arguments) {
    return shell("cd \"$SCRATCH\" && \"$LCD1621\" replay --json %s", arguments);
}

json_t *replayed(const char *arguments) {
    Ran ran = replay(arguments);
    cr_assert_eq(ran.status, 0, "replay %s: status %d\n%s", arguments, ran.status, ran.err);
    return json_output(ran);
}

void prepare(const char *command) {
    Ran ran = shell("top=$PWD && cd \"$SCRATCH\" && %s", command);
    cr_assert_eq(ran.status, 0, "%s\n%s%s", command, ran.out, ran.err);
}

void assert_healthy(json_t *report, const char *what) {
    json_t *commands = json_pack("[sss]", "01", "03", "29");
    cr_assert(json_equal(json_object_get(report, "commands"), commands), "commands of %s", what);
    json_decref(commands);
    cr_assert_str_eq(json_text_at(report, "ram"), HEALTHY_RAM, "RAM of %s", what);
    cr_assert_str_empty(troubles_in(report), "%s: %s", what, troubles_in(report));
}

void assert_refused(const char *arguments, const char *words) {
    Ran ran = replay(arguments);
    cr_assert_eq(ran.status, 2, "status %d, and not \"%s\"", ran.status, words);
    assert_contains(ran.err, words);
    cr_assert_str_empty(ran.out);
}

const char *troubles_in(json_t *report) {
    char rules[1000] = "";
    json_t *findings = json_object_get(report, "findings");
    for (size_t i = 0; i < json_array_size(findings); i++) {
        json_t *finding = json_array_get(findings, i);
        if (strcmp(json_text_at(finding, "severity"), "note") != 0)
            APPEND(rules, "%s%s", *rules ? " " : "", json_text_at(finding, "rule"));
    }
    return text_of("%s", rules);
}

const char *channel_of(json_t *report, const char *pin) {
    json_t *pins = json_object_get(json_object_get(report, "capture"), "pins");
    return json_object_get(pins, pin) ? json_text_at(json_object_get(pins, pin), "channel") : "";
}

json_t *first_finding(json_t *report) {
    json_t *finding = json_array_get(json_object_get(report, "findings"), 0);
    cr_assert(finding, "there is no finding");
    return finding;
}

double capture_figure(json_t *report, const char *key) {
    return json_number_value(json_object_get(json_object_get(report, "capture"), key));
}

double first_dots_at(json_t *report) {
    return json_number_value(json_object_get(finding_in(report, "unwritten-ram"), "first_s"));
}
