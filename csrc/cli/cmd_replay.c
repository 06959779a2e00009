#include "base/lines.h"
#include "base/paths.h"
#include "base/safe_file.h"
#include "base/units.h"
#include "cli/capture_report.h"
#include "cli/signals.h"
#include "cli/simulation.h"
#include "cli/subcommands.h"
#include "source/capture/flaws.h"
#include "source/capture/player.h"
#include "source/capture/vector_writer.h"
#include "source/vector/values.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The RTL takes every tick, so a wrong time in a file could keep it busy for hours. */
static const lcd1621_time RTL_TIME_LIMIT = LCD1621_S * 86400, LONG_RUN = LCD1621_S * 1200;

typedef struct {
    bool is_given;
    uint8_t commands[BOARD_MAX_PRESETS];
    size_t count;
} Presets;

typedef struct {
    SimulationOptions simulation;
    const char *pins, *save;
    CaptureHints hints;
    Presets presets;
} ReplayOptions;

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
    return hints->has_time_unit || fail(failure, "'%.40s' is not s, ms, us, ns or ps", value);
}

#define FIELD(name) offsetof(ReplayOptions, name)

static const Option CAPTURE_OPTIONS[] = {
    {"pins", "LIST",
     "cs=X,wr=X,data=X[,rd=X], each a channel's name or number; default: worked out", take_text,
     FIELD(pins)},
    {"preset", "COMMANDS",
     "what the chip took before the capture began, or 'none'; default: SYS EN, LCD ON and BIAS 1/3 "
     "4COM if the capture holds no command",
     take_presets, FIELD(presets)},
    {"sample-rate", "FREQ", "for a file that does not state it", take_sample_rate,
     FIELD(hints.sample_hz)},
    {"time-unit", "UNIT", "s, ms, us, ns or ps, for a file that does not state it", take_time_unit,
     FIELD(hints)},
    {"save", "OUT.vec", "save the capture as a vector, for a regression test", take_text,
     FIELD(save)},
    {0},
};

typedef struct {
    const ReplayOptions *options;
    const char *path, *name;
    Board board;
    FILE *stream;
    Capture *capture;
    CaptureReport report;
    Simulation *simulation;
    SafeFile vector;
    VectorWriter writer;
} Replay;

static bool check_save(const Replay *replay, const char *save, Failure *failure) {
    static const char *const CAPTURES[] = {".csv", ".vcd", ".fst", ".sr", ".gz"};
    if (!outputs_leave_room_for(&replay->options->simulation.outputs, "save", save, failure))
        return false;
    if (is_same_file(save, replay->path))
        return fail_at(failure, save, 0, "--save would replace this input");
    for (size_t i = 0; i < COUNT_OF(CAPTURES); i++) {
        if (has_extension(save, CAPTURES[i]))
            return fail_at(failure, save, 0, "--save writes a vector (.vec), not a capture");
    }
    return true;
}

static bool check_outputs(const Replay *replay, Failure *failure) {
    const ReplayOptions *options = replay->options;
    return (!options->save || check_save(replay, options->save, failure)) &&
           outputs_check(&options->simulation.outputs, &replay->board, replay->path, failure);
}

static bool check_length(const Replay *replay, Failure *failure) {
    lcd1621_time tail = replay->options->simulation.tail;
    lcd1621_time end = replay->report.survey.end + (tail == TAIL_TWO_FRAMES ? 0 : tail);
    if (replay->board.engine == LCD1621_ENGINE_MODEL)
        return true;
    if (end > RTL_TIME_LIMIT)
        return fail_at(
            failure, replay->name, 0,
            "the run would last %s, past the limit of 24 hours for the RTL. Use --engine model, "
            "or check the unit of its times",
            time_text(end).text);
    if (end > LONG_RUN)
        fprintf(stderr, "lcd1621: the run lasts %s; --engine model would jump over its gaps\n",
                time_text(end).text);
    return true;
}

static bool survey(Replay *replay, Failure *failure) {
    const ReplayOptions *options = replay->options;
    if (!(replay->stream = input_open(replay->path, failure)) ||
        !(replay->capture = capture_open(replay->stream, replay->name, &options->hints, failure)) ||
        !survey_capture(&replay->report.survey, replay->capture, options->pins, replay->board.part,
                        failure))
        return false;
    replay->report.info = capture_info(replay->capture);
    survey_fit_board(&replay->report.survey, &replay->board);
    if (options->presets.is_given) {
        memcpy(replay->board.presets, options->presets.commands, options->presets.count);
        replay->board.preset_count = options->presets.count;
    }
    return check_length(replay, failure);
}

static bool assemble(Replay *replay, Failure *failure) {
    const ReplayOptions *options = replay->options;
    replay->simulation =
        simulation_open(&options->simulation, &replay->board, replay->name, failure);
    if (!replay->simulation ||
        (options->save && !safe_file_open(&replay->vector, options->save, failure)))
        return false;
    Bench *bench = simulation_bench(replay->simulation);
    bool has_rd = replay->report.survey.pins.basis[LCD1621_RD];
    if ((has_rd && !answers_attach(bench, &replay->report.answers)) ||
        (options->save &&
         !vector_writer_attach(&replay->writer, bench, replay->vector.stream, replay->name)))
        return fail(failure, "out of memory");
    simulation_expect_end(replay->simulation, replay->report.survey.end);
    simulation_add_section(replay->simulation, capture_section(&replay->report));
    return true;
}

static bool play(Replay *replay, Failure *failure) {
    Bench *bench = simulation_bench(replay->simulation);
    if (!survey_play(&replay->report.survey, bench, failure))
        return false;
    flaws_report(replay->report.info, &replay->report.survey, bench);
    simulation_run_out(replay->simulation);
    if (!replay->options->save || was_interrupted())
        return true;
    vector_writer_end(&replay->writer);
    replay->report.saved_as = replay->options->save;
    return safe_file_commit(&replay->vector, failure);
}

static int replay_main(const Subcommand *self, int argc, char **argv) {
    ReplayOptions options = {0};
    OptionGroup groups[1 + SIMULATION_GROUPS] = {{"The capture", CAPTURE_OPTIONS, &options}};
    simulation_options(&options.simulation, groups + 1);
    Operands files;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &files, &status))
        return status;

    const char *path = files.words[0];
    Replay replay = {&options, path, .name = strcmp(path, "-") == 0 ? "standard input" : path};
    Failure failure;
    if (board_build(&replay.board, &options.simulation.board, &failure) &&
        check_outputs(&replay, &failure) && survey(&replay, &failure) &&
        assemble(&replay, &failure) && play(&replay, &failure)) {
        status = simulation_conclude(replay.simulation);
    } else {
        simulation_abandon(replay.simulation);
        status = refuse(&failure);
    }
    safe_file_discard(&replay.vector);
    survey_free(&replay.report.survey);
    capture_close(replay.capture);
    if (replay.stream)
        fclose(replay.stream);
    return status;
}

const Subcommand REPLAY_COMMAND = {
    "replay",
    "FILE",
    "Replay a logic analyser's capture (CSV, VCD, FST or .sr), and say what to fix.",
    "lcd1621 replay capture.sr\n"
    "lcd1621 replay digital.csv --pins cs=2,wr=1,data=0 --transfers --tail 100ms\n"
    "lcd1621 replay field.vcd --chip ht1621 --vdd 3.3 --save field.vec\n"
    "sigrok-cli -i capture.sr -O vcd | lcd1621 replay - --json\n",
    replay_main,
};
