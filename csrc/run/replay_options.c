#include "base/units.h"
#include "run/replay.h"
#include "source/capture/cells.h"
#include "source/vector/values.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool take_presets(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    Presets *presets = field;
    *presets = (Presets){.is_given = true};
    if (strcasecmp(value, "none") == 0)
        return true;
    char *text = strdup(value);
    Statement list = {.kind = DO_COMMAND};
    bool ok = text ? parse_commands(&list, &(Words){text + strspn(text, " ")}, failure)
                   : fail(failure, "out of memory");
    free(text);
    if (ok && list.count > BOARD_MAX_PRESETS)
        return fail(failure, "at most %d commands can be preset", BOARD_MAX_PRESETS);
    presets->count = ok ? list.count : 0;
    memcpy(presets->commands, list.items, presets->count);
    return ok;
}

static bool take_sample_rate(void *field, const Option *option, const char *value,
                             Failure *failure) {
    (void)option;
    return parse_sample_rate(value, field, failure);
}

static bool take_time_unit(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    CaptureHints *hints = field;
    hints->has_time_unit = stamp_unit_named(value, strlen(value), &hints->time_unit);
    if (!hints->has_time_unit)
        return fail(failure, "'%.40s' is not s, ms, us, ns or ps", value);
    return true;
}

static bool take_threshold(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    CaptureHints *hints = field;
    hints->has_threshold = cell_number(value, &hints->threshold) && isfinite(hints->threshold);
    if (!hints->has_threshold)
        return fail(failure, "'%.40s' is not a voltage: write it like 1.65", value);
    return true;
}

static bool take_inverted(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return inverted_parse(value, field, failure);
}

#define FIELD(name) offsetof(ReplayOptions, name)

static const Option CAPTURE_OPTIONS[] = {
    {"pins", "LIST",
     "cs=X,wr=X,data=X[,rd=X], each a channel's name or number; default: worked out", take_text,
     FIELD(pins)},
    {"preset", "COMMANDS",
     "what the chip took before the capture began, or 'none'; default: SYS EN, LCD ON and a BIAS "
     "if the capture holds no start-up",
     take_presets, FIELD(presets)},
    {"save", "OUT.vec", "save the capture as a vector, for a regression test", take_text,
     FIELD(save)},
    {0},
};

const Option HINT_OPTIONS[] = {
    {"sample-rate", "FREQ", "for a file that does not state it", take_sample_rate,
     offsetof(CaptureHints, sample_hz)},
    {"time-unit", "UNIT", "s, ms, us, ns or ps, for a file that does not state it", take_time_unit,
     0},
    {"threshold", "V", "between low and high, for channels in volts; default: half-way",
     take_threshold, 0},
    {"invert", "PIN[,PIN]", "those of cs, wr, rd and data that were probed before an inverter",
     take_inverted, offsetof(CaptureHints, inverted)},
    {"deglitch", "TIME", "drop shorter pulses, and count them", take_time,
     offsetof(CaptureHints, deglitch)},
    {"triggered", NULL, "the capture was triggered by the fall of /CS: take its first transfer",
     take_flag, offsetof(CaptureHints, takes_start)},
    {0},
};

void replay_options(ReplayOptions *options, OptionGroup groups[REPLAY_GROUPS]) {
    *options = (ReplayOptions){0};
    groups[0] = (OptionGroup){"The capture", CAPTURE_OPTIONS, .target = options};
    groups[1] = (OptionGroup){"Reading the capture", HINT_OPTIONS, .target = &options->hints};
    run_options(&options->run, groups + 2);
}
