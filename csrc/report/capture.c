/* The capture of a replay: its format, its pins, and its chip's answers. */
#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "report/sections.h"
#include "run/replay.h"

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
    bool is_negative = survey->facts.origin.seconds < 0;
    Stamp size = is_negative ? stamp_negated(survey->facts.origin) : survey->facts.origin;
    return ((double)size.seconds + seconds_of(size.ps)) * (is_negative ? -1 : 1);
}

static lcd1621_time length_of(const Survey *survey) {
    return survey->facts.end - survey->facts.start;
}

/* A scope may state the rate of its converter, and save fewer samples. */
static bool has_stated_rate(const CaptureFacts *facts) {
    double periods = facts->info->sample_hz * seconds_of(facts->survey.sample_period);
    return facts->info->sample_hz > 0 && (periods < 1.5 || facts->survey.is_rounded);
}

static double sample_hz(const CaptureFacts *facts) {
    lcd1621_time period = facts->survey.sample_period;
    if (has_stated_rate(facts) || !period || facts->survey.is_rounded)
        return facts->info->sample_hz;
    return (double)LCD1621_S / (double)period;
}

static bool is_inverted(const CaptureFacts *facts, lcd1621_pin pin) {
    return facts->info->hints.inverted >> pin & 1;
}

static void print_levels(const TwoLevels *levels, FILE *out) {
    if (levels->is_unscaled)
        fprintf(out, ": low %.0f, high %.0f, in no stated unit", levels->low, levels->high);
    else if (levels->swings)
        fprintf(out, ": low %s, high %s, threshold %s", volts_text(levels->low).text,
                volts_text(levels->high).text, volts_text(levels->threshold).text);
    else if (levels->samples)
        fprintf(out, ": steady at %s", volts_text(levels->low).text);
}

static void print_pins(const CaptureFacts *facts, FILE *out) {
    const PinChoice *pins = &facts->survey.pins;
    const char *lead = "Pins     ";
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (!pins->basis[pin])
            continue;
        fprintf(out, "%s %-4s = %s (%s%s)", lead, pin_name(pin),
                channel_name(&facts->info->channels, pins->channel[pin]).text,
                BASES[pins->basis[pin]].words, is_inverted(facts, pin) ? ", inverted" : "");
        print_levels(&facts->survey.levels[pin], out);
        putc('\n', out);
        lead = "         ";
    }
}

static void print_text(const Run *run, FILE *out) {
    const CaptureFacts *facts = run->capture;
    if (!facts)
        return;
    const Survey *survey = &facts->survey;
    fprintf(out, "\nCapture   %s, %" PRIu64 " edge%s in %s", facts->info->format, survey->edges,
            plural(survey->edges), time_text(survey->edges ? survey->end : length_of(survey)).text);
    if (sample_hz(facts) > 0)
        fprintf(out, ", sampled at %s%s", frequency_text(sample_hz(facts)).text,
                has_stated_rate(facts) ? "" : " to judge by its times");
    putc('\n', out);
    if (origin_seconds(survey) != 0)
        fprintf(out, "          Times count from its first sample, at %.15g s.\n",
                origin_seconds(survey));
    if (survey->was_triggered)
        fputs("          It begins with the fall of /CS, as if triggered by it.\n", out);
    print_pins(facts, out);

    const AnswerTally *answers = &facts->answers;
    if (answers->compared_bits)
        fprintf(out,
                "Reads     %" PRIu64 " of the %" PRIu64
                " bits that the chip in the capture answered match the model's\n",
                answers->compared_bits - answers->differing_bits, answers->compared_bits);
    if (*facts->unused_outputs.text)
        fprintf(out,
                "Not used  %s\n          'lcd1621 claims --capture' holds the recorded chip's "
                "outputs to its datasheet.\n",
                facts->unused_outputs.text);
    if (facts->saved_as) {
        Failure printable;
        failure_set(&printable, "%s", facts->saved_as);
        fprintf(out, "Saved as  %s\n", printable.text);
    }
}

static json_t *json_of_pin(const CaptureFacts *facts, lcd1621_pin pin) {
    const Survey *survey = &facts->survey;
    const TwoLevels *levels = &survey->levels[pin];
    ChannelName name = channel_name(&facts->info->channels, survey->pins.channel[pin]);
    json_t *object = json_pack("{so ss}", "channel", json_of_text(name.text), "basis",
                               BASES[survey->pins.basis[pin]].key);
    if (is_inverted(facts, pin))
        json_object_set_new(object, "inverted", json_true());
    if (levels->samples && !levels->is_unscaled) {
        json_object_set_new(object, "low_v", json_real(levels->low));
        json_object_set_new(object, "high_v", json_real(levels->high));
        json_object_set_new(object, "threshold_v", json_real(levels->threshold));
    }
    return object;
}

static void add_json(const Run *run, json_t *object) {
    const CaptureFacts *facts = run->capture;
    if (!facts)
        return;
    const Survey *survey = &facts->survey;
    if (*facts->unused_outputs.text)
        json_object_set_new(object, "for_claims_capture", json_of_text(facts->unused_outputs.text));
    json_t *pins = json_object();
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (!survey->pins.basis[pin])
            continue;
        json_object_set_new(pins, pin_key(pin), json_of_pin(facts, pin));
    }
    json_object_set_new(object, "capture",
                        json_pack("{ss sI so sf sf sb so sI sI}", "format", facts->info->format,
                                  "edges", (json_int_t)survey->edges, "sample_hz",
                                  sample_hz(facts) > 0 ? json_real(sample_hz(facts)) : json_null(),
                                  "origin_s", origin_seconds(survey), "length_s",
                                  seconds_of(length_of(survey)), "triggered", survey->was_triggered,
                                  "pins", pins, "read_bits_compared",
                                  (json_int_t)facts->answers.compared_bits, "read_bits_differing",
                                  (json_int_t)facts->answers.differing_bits));
}

const ReportSection CAPTURE_SECTION = {.text = print_text, .json = add_json};
