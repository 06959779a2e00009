#include "source/measure/measurement.h"

#include "base/append.h"
#include "source/capture/survey.h"
#include "source/measure/judging.h"

#include <stdlib.h>

/* A capture needs no bus. But one that is given, or found and then unreadable, is an error. */
static bool find_bus(Measurement *measurement, Failure *failure) {
    const char *given = *measurement->pins.bus ? measurement->pins.bus : NULL;
    const lcd1621_part *part = measurement->board.part;
    Survey *survey = calloc(1, sizeof *survey);
    if (!survey)
        return fail(failure, "out of memory");
    bool is_read = survey_capture(survey, measurement->capture, given, part, failure);
    const PinBasis *basis = survey->pins.basis;
    bool has_pins = basis[LCD1621_CS] && basis[LCD1621_WR] && basis[LCD1621_DATA];
    measurement->bus = is_read && (given || survey->known_transfers) ? survey->pins : pins_none();
    survey_free(survey);
    free(survey);
    return is_read || (!given && !has_pins);
}

static bool measure_glass(Measurement *measurement, Failure *failure) {
    const DriveWindow *window = &measurement->log.best;
    DriveFacts *drive = &measurement->drive;
    bool has_bus = measurement->bus.basis[LCD1621_CS];
    bool is_limited = has_bus && window->state != DRIVE_OFF;
    output_pins_add_unnamed(&measurement->pins, measurement->capture, measurement->bus.channel,
                            LCD1621_INPUTS);
    if (!traces_load(&drive->traces, measurement->capture, &measurement->pins,
                     is_limited ? window->from : 0, is_limited ? window->to : LCD1621_TIME_LIMIT,
                     failure))
        return false;
    if (!drive_measure(drive, &measurement->pins, measurement->board.part))
        return fail(failure, "out of memory");
    if (is_limited &&
        !likeness_compare(&measurement->likeness, drive, &measurement->pins, &measurement->log))
        return fail(failure, "out of memory");
    return true;
}

static bool has_a_pin(const Measurement *measurement) {
    const OutputPins *pins = &measurement->pins;
    return measurement->bus.basis[LCD1621_CS] || pins->bz != NO_CHANNEL ||
           pins->irq != NO_CHANNEL || measurement->drive.halves.count ||
           (pins->lcd_count && pins->lcd->kind != LCD_UNNAMED);
}

static bool refuse_for_no_pin(const Measurement *measurement, Failure *failure) {
    enum { LISTED = 12 };
    const CaptureInfo *info = capture_info(measurement->capture);
    char names[LISTED * 64] = "";
    for (size_t i = 0; i < info->channels.count && i < LISTED; i++)
        APPEND(names, "%s%.60s", i ? ", " : "", channel_name(&info->channels, i).text);
    return fail_at(failure, info->name, 0,
                   "no channel is a bus, is named BZ or IRQ, or scans like a COM or SEG%s. Name "
                   "them, as in --pins bz=X,irq=X,com0=X,seg0=X, from: %s",
                   measurement->pins.has_digital_lcd ? " in volts, as a scope records it" : "",
                   names);
}

static bool measure(Measurement *measurement, const char *pins, Failure *failure) {
    if (!output_pins_choose(&measurement->pins, measurement->capture, pins, failure))
        return false;
    if (!find_bus(measurement, failure))
        return false;
    if (!logic_measure(&measurement->logic, &measurement->log, measurement->capture,
                       &measurement->bus, &measurement->pins, measurement->board.part, failure))
        return false;
    if (!measure_glass(measurement, failure))
        return false;
    if (!has_a_pin(measurement))
        return refuse_for_no_pin(measurement, failure);
    judge_read_delay(measurement);
    judge_clocks(measurement);
    judge_drive(measurement);
    return true;
}

Measurement *measurement_make(Capture *capture, const Board *board, const char *pins,
                              Failure *failure) {
    Measurement *measurement = calloc(1, sizeof *measurement);
    if (!measurement) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    measurement->board = *board;
    measurement->capture = capture;
    if (measure(measurement, pins, failure))
        return measurement;
    measurement_free(measurement);
    return NULL;
}

void measurement_free(Measurement *measurement) {
    if (!measurement)
        return;
    likeness_free(&measurement->likeness);
    drive_free(&measurement->drive);
    free(measurement);
}

bool measurement_is_outside(const Measurement *measurement) {
    for (size_t i = 0; i < measurement->comparison_count; i++) {
        if (measurement->comparisons[i].outcome == OUTCOME_OUTSIDE)
            return true;
    }
    return false;
}

Failure measurement_trace_name(const Measurement *measurement, size_t trace) {
    const LcdPin *pin = &measurement->pins.lcd[trace];
    const char *kind = measurement->drive.roles[trace].kind == LCD_COM ? "COM" : "SEG";
    Failure name = {""};
    if (pin->number != NO_NUMBER)
        APPEND(name.text, "%s%d", pin->kind == LCD_COM ? "COM" : "SEG", pin->number);
    else
        APPEND(name.text, "the %s on %.60s", kind,
               channel_name(&capture_info(measurement->capture)->channels, pin->channel).text);
    return name;
}
