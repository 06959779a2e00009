#include "cli/capture_report.h"

#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"

#include <inttypes.h>

static const struct {
    const char *key, *words;
} BASES[] = {
    [PIN_GIVEN] = {"given", "as given"},
    [PIN_BY_NAME] = {"name", "by name"},
    [PIN_BY_BEHAVIOUR] = {"behaviour", "by behaviour"},
    [PIN_GUESSED] = {"guess", "guessed"},
};

static double origin_seconds(const Survey *survey) {
    return (double)survey->facts.origin.seconds + seconds_of(survey->facts.origin.ps);
}

static double sample_hz(const CaptureReport *report) {
    lcd1621_time period = report->survey.sample_period;
    if (report->info->sample_hz > 0 || !period || report->survey.is_rounded)
        return report->info->sample_hz;
    return (double)LCD1621_S / (double)period;
}

static void print_pins(const CaptureReport *report, FILE *out) {
    const PinChoice *pins = &report->survey.pins;
    const char *lead = "Pins     ";
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (!pins->basis[pin])
            continue;
        fprintf(out, "%s %-4s = %s (%s)\n", lead, pin_name(pin),
                channel_name(&report->info->channels, pins->channel[pin]).text,
                BASES[pins->basis[pin]].words);
        lead = "         ";
    }
}

static void print_text(void *self, FILE *out) {
    const CaptureReport *report = self;
    const Survey *survey = &report->survey;
    fprintf(out, "\nCapture   %s, %" PRIu64 " edge%s in %s", report->info->format, survey->edges,
            plural(survey->edges), time_text(survey->end).text);
    if (sample_hz(report) > 0)
        fprintf(out, ", sampled at %s%s", frequency_text(sample_hz(report)).text,
                report->info->sample_hz > 0 ? "" : " to judge by its times");
    putc('\n', out);
    if (origin_seconds(survey) != 0)
        fprintf(out, "          Times count from its first sample, at %.15g s.\n",
                origin_seconds(survey));
    print_pins(report, out);

    const AnswerTally *answers = &report->answers;
    if (answers->compared_bits)
        fprintf(out,
                "Reads     %" PRIu64 " of the %" PRIu64
                " bits that the chip in the capture answered match the model's\n",
                answers->compared_bits - answers->differing_bits, answers->compared_bits);
    if (report->saved_as) {
        Failure printable;
        failure_set(&printable, "%s", report->saved_as);
        fprintf(out, "Saved as  %s\n", printable.text);
    }
}

static void add_json(void *self, json_t *object) {
    const CaptureReport *report = self;
    const Survey *survey = &report->survey;
    json_t *pins = json_object();
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (!survey->pins.basis[pin])
            continue;
        ChannelName name = channel_name(&report->info->channels, survey->pins.channel[pin]);
        json_object_set_new(pins, pin_key(pin),
                            json_pack("{so ss}", "channel", json_of_text(name.text), "basis",
                                      BASES[survey->pins.basis[pin]].key));
    }
    json_object_set_new(
        object, "capture",
        json_pack("{ss sI so sf so sI sI}", "format", report->info->format, "edges",
                  (json_int_t)survey->edges, "sample_hz",
                  sample_hz(report) > 0 ? json_real(sample_hz(report)) : json_null(), "origin_s",
                  origin_seconds(survey), "pins", pins, "read_bits_compared",
                  (json_int_t)report->answers.compared_bits, "read_bits_differing",
                  (json_int_t)report->answers.differing_bits));
}

ReportSection capture_section(CaptureReport *report) {
    return (ReportSection){report, print_text, add_json};
}
