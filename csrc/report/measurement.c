#include "report/measurement.h"

#include "base/append.h"
#include "base/wrap.h"
#include "bench/names.h"
#include "source/claims/trial.h"

#include <math.h>

static const struct {
    const char *key, *heading;
} OUTCOME_WORDS[OUTCOMES] = {
    [OUTCOME_OUTSIDE] = {"outside", "Outside its datasheet"},
    [OUTCOME_WITHIN] = {"within", "Within its datasheet"},
    [OUTCOME_TYPICAL] = {"no-limit", "Measured, where the datasheet has no limit"},
    [OUTCOME_UNCLEAR] = {"unclear", "Too near the limit for this recording to tell"},
    [OUTCOME_UNSHOWN] = {"not-shown", "What the capture could not show"},
};

static const char *const FIGURE_KEYS[FIGURES] = {"tdd_s",    "tone_hz", "irq_hz", "wdt_s", "rc_hz",
                                                 "frame_hz", "commons", "bias",   "vlcd",  "dc_v"};

/* Calls `take` for each channel that was used, with the name of its pin. */
typedef void PinTaker(void *self, const char *pin, const char *channel);

static void list_pins(const Measurement *measurement, PinTaker *take, void *self) {
    const Channels *channels = &capture_info(measurement->capture)->channels;
    const OutputPins *pins = &measurement->pins;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        if (measurement->bus.basis[pin])
            take(self, pin_key(pin), channel_name(channels, measurement->bus.channel[pin]).text);
    }
    if (pins->bz != NO_CHANNEL)
        take(self, "bz", channel_name(channels, pins->bz).text);
    if (pins->irq != NO_CHANNEL)
        take(self, "irq", channel_name(channels, pins->irq).text);
    for (size_t trace = 0; trace < pins->lcd_count; trace++) {
        const LcdPin *pin = &pins->lcd[trace];
        const TraceRole *role = &measurement->drive.roles[trace];
        char key[16] = "";
        APPEND(key, "%s", (pin->kind ? pin->kind : role->kind) == LCD_COM ? "com" : "seg");
        if (pin->number != NO_NUMBER)
            APPEND(key, "%d", pin->number);
        if (pin->kind || role->is_used)
            take(self, key, channel_name(channels, pin->channel).text);
    }
}

/* ---- Text ---- */

static void add_pin_text(void *self, const char *pin, const char *channel) {
    Failure *list = self;
    APPEND(list->text, "%s%s=%.40s", *list->text ? ", " : "", pin, channel);
}

static void print_comparison(const Comparison *comparison, FILE *out) {
    int column = fprintf(out, "  %-11s", comparison->id);
    print_wrapped(out, comparison->measured, column, column);
    if (*comparison->stated)
        print_wrapped(out, comparison->stated, fprintf(out, "%*sstated: ", column, ""), column);
}

void measurement_print_text(const Measurement *measurement, FILE *out) {
    const CaptureInfo *info = capture_info(measurement->capture);
    const lcd1621_part *part = measurement->board.part;
    Failure pins = {""};
    list_pins(measurement, add_pin_text, &pins);
    if (!measurement->bus.basis[LCD1621_CS])
        APPEND(pins.text, "; no bus was found");
    fprintf(out, "%s\nThe recorded chip, against the datasheet of %s\n\nCapture   %s\n",
            printable_text(info->name).text, part->name, info->format);
    print_wrapped(out, pins.text, fprintf(out, "Pins      "), 10);

    size_t counts[OUTCOMES] = {0};
    for (Outcome outcome = 0; outcome < OUTCOMES; outcome++) {
        for (size_t i = 0; i < measurement->comparison_count; i++) {
            if (measurement->comparisons[i].outcome != outcome)
                continue;
            if (counts[outcome]++ == 0)
                fprintf(out, "\n%s\n", OUTCOME_WORDS[outcome].heading);
            print_comparison(&measurement->comparisons[i], out);
        }
    }
    if (counts[OUTCOME_OUTSIDE])
        fprintf(out, "\nFAIL: the chip is outside its datasheet in %zu of these.\n",
                counts[OUTCOME_OUTSIDE]);
    else if (counts[OUTCOME_UNSHOWN] == measurement->comparison_count)
        fputs("\nNothing could be measured.\n", out);
    else
        fputs("\nNothing that was measured is outside the datasheet.\n", out);
}

/* ---- JSON ---- */

static void add_pin_json(void *self, const char *pin, const char *channel) {
    json_array_append_new(self, json_pack("{ss so}", "pin", pin, "channel", json_of_text(channel)));
}

static Verdict verdict_of(const Comparison *comparison) {
    if (comparison->outcome == OUTCOME_OUTSIDE)
        return VERDICT_CONTRADICTED;
    bool is_nominal = comparison->outcome == OUTCOME_TYPICAL && comparison->has_deviation &&
                      fabs(comparison->deviation) <= NOMINAL;
    return comparison->outcome == OUTCOME_WITHIN || is_nominal ? VERDICT_HOLDS
                                                               : VERDICT_NOT_SIMULABLE;
}

static json_t *comparison_json(const Comparison *comparison, const lcd1621_part *part) {
    return json_pack("{ss ss ss ss so ss ss so}", "id", comparison->id, "chip", part->name,
                     "source", datasheet_of(part)->title, "stated", comparison->stated, "measured",
                     json_of_text(comparison->measured), "verdict",
                     verdict_name(verdict_of(comparison)), "outcome",
                     OUTCOME_WORDS[comparison->outcome].key, "deviation",
                     comparison->has_deviation ? json_real(comparison->deviation) : json_null());
}

static void add_figures(const Measurement *measurement, json_t *measured, json_t *errors) {
    for (FigureId id = 0; id < FIGURES; id++) {
        Figure figure = measurement->figures[id];
        if (!measurement->has_figure[id])
            continue;
        if (id == FIGURE_COMMONS || id == FIGURE_BIAS) {
            json_object_set_new(measured, FIGURE_KEYS[id], json_integer((json_int_t)figure.value));
            continue;
        }
        json_object_set_new(measured, FIGURE_KEYS[id], json_real(figure.value));
        json_object_set_new(errors, FIGURE_KEYS[id], json_real(figure.error));
    }
    const DriveFacts *drive = &measurement->drive;
    json_t *levels = json_array();
    for (size_t i = 0; i < drive->level_count; i++)
        json_array_append_new(levels, json_real(drive->levels[i].value));
    if (drive->level_count)
        json_object_set(measured, "levels_v", levels);
    json_decref(levels);
}

json_t *measurement_json(const Measurement *measurement) {
    const lcd1621_part *part = measurement->board.part;
    json_t *claims = json_array(), *measured = json_object(), *errors = json_object();
    json_t *pins = json_array();
    for (size_t i = 0; i < measurement->comparison_count; i++)
        json_array_append_new(claims, comparison_json(&measurement->comparisons[i], part));
    add_figures(measurement, measured, errors);
    list_pins(measurement, add_pin_json, pins);
    return json_pack("{so ss sb so so so sI sI so}", "input",
                     json_of_text(capture_info(measurement->capture)->name), "chip", part->name,
                     "passed", !measurement_is_outside(measurement), "pins", pins, "measured",
                     measured, "error_bars", errors, "frames_compared",
                     (json_int_t)measurement->likeness.frames, "frames_differing",
                     (json_int_t)measurement->likeness.differing_frames, "claims", claims);
}
