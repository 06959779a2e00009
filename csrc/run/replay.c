#include "run/replay.h"

#include "base/append.h"
#include "base/paths.h"
#include "base/units.h"
#include "check/start_up.h"
#include "source/capture/flaws.h"
#include "source/capture/player.h"
#include "source/capture/vector_writer.h"
#include "source/measure/output_pins.h"

#include <stdlib.h>
#include <string.h>

/* Where nothing recurs the RTL takes every tick, so a wrong time could keep it busy for hours. */
static const lcd1621_time RTL_TIME_LIMIT = LCD1621_S * 86400;

typedef struct {
    ReplayOptions options;
    const char *name;
    Board board;
    Capture *capture;
    CaptureFacts facts;
    SafeFile vector;
    VectorWriter writer;
} Replay;

static bool check_save(const ReplayOptions *options, const char *path, Failure *failure) {
    static const char *const CAPTURES[] = {".csv", ".vcd", ".fst",   ".sr", ".gz",
                                           ".sal", ".dsl", ".kvdat", ".bin"};
    const char *save = options->save;
    if (!outputs_leave_room_for(&options->run.outputs, "save", save, failure))
        return false;
    if (is_same_file(save, path))
        return fail_at(failure, save, 0, "--save would replace this input");
    for (size_t i = 0; i < COUNT_OF(CAPTURES); i++) {
        if (has_extension(save, CAPTURES[i]))
            return fail_at(failure, save, 0, "--save writes a vector (.vec), not a capture");
    }
    return true;
}

/* Before the capture is read, which can take long. */
static bool check_options(Replay *replay, const char *path, Failure *failure) {
    const ReplayOptions *options = &replay->options;
    if (!board_build(&replay->board, &options->run.board, failure))
        return false;
    if (options->save && !check_save(options, path, failure))
        return false;
    return outputs_check(&options->run.outputs, &replay->board, path, failure);
}

static bool check_length(const Replay *replay, Failure *failure) {
    lcd1621_time end = run_expected_end(&replay->options.run, replay->facts.survey.end);
    if (replay->board.engine == LCD1621_ENGINE_MODEL || end <= RTL_TIME_LIMIT)
        return true;
    return fail_at(failure, replay->name, 0,
                   "the run would last %s, past the limit of 24 hours for the RTL. Use --engine "
                   "model, or check the unit of its times",
                   time_text(end).text);
}

static void fit_presets(Replay *replay) {
    const Presets *given = &replay->options.presets;
    memcpy(replay->board.presets, given->commands, given->count);
    replay->board.preset_count = given->count;
    if (!given->is_given)
        start_up_fit_board(&replay->facts.survey.start_up, &replay->board);
}

static bool point_to_claims(Capture *capture, Failure *failure) {
    Failure names = output_channel_names(capture, NULL, 0);
    if (*names.text && !strstr(failure->text, "claims --capture"))
        APPEND(failure->text,
               "\nIt seems to hold a chip's outputs (%.300s), which 'lcd1621 claims --capture' "
               "measures with no bus.",
               names.text);
    return false;
}

/* Behind an inverter, the chip sees other levels than the probe did. */
static void take_scope_levels(Replay *replay) {
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        const TwoLevels *levels = &replay->facts.survey.levels[pin];
        if (levels->swings && !levels->is_unscaled && !(replay->options.hints.inverted >> pin & 1))
            replay->board.measured[pin] = (PinVolts){true, levels->low, levels->high};
    }
}

static bool survey(Replay *replay, Failure *failure) {
    const ReplayOptions *options = &replay->options;
    if (!survey_capture(&replay->facts.survey, replay->capture, options->pins, replay->board.part,
                        failure))
        return point_to_claims(replay->capture, failure);
    replay->facts.unused_outputs =
        output_channel_names(replay->capture, replay->facts.survey.pins.channel, LCD1621_INPUTS);
    take_scope_levels(replay);
    replay->facts.info = capture_info(replay->capture);
    survey_fit_board(&replay->facts.survey, &replay->board);
    fit_presets(replay);
    return check_length(replay, failure);
}

static bool play(void *self, Run *run, Failure *failure) {
    Replay *replay = self;
    CaptureFacts *facts = &replay->facts;
    const char *save = replay->options.save;
    if (save && !safe_file_open(&replay->vector, save, failure))
        return false;
    if (save &&
        !vector_writer_attach(&replay->writer, run->bench, replay->vector.stream, replay->name))
        return fail(failure, "out of memory");
    if (facts->survey.pins.basis[LCD1621_RD] &&
        !answers_attach(run->bench, run->findings, &facts->answers))
        return fail(failure, "out of memory");
    if (!survey_play(&facts->survey, run->bench, run->findings, failure))
        return false;
    flaws_report(facts->info, &facts->survey, run->findings);
    return true;
}

static void finish(void *self, Run *run) {
    const Replay *replay = self;
    flaws_add_advice(replay->facts.info, &replay->facts.survey, run->findings);
}

static bool commit(void *self, Run *run, Failure *failure) {
    Replay *replay = self;
    run->outputs.readings.recorded_until = replay->facts.survey.facts.end;
    if (!replay->options.save)
        return true;
    vector_writer_end(&replay->writer, run->findings);
    replay->facts.saved_as = replay->options.save;
    return safe_file_commit(&replay->vector, failure);
}

static void close_replay(void *self) {
    Replay *replay = self;
    safe_file_discard(&replay->vector);
    survey_free(&replay->facts.survey);
    capture_close(replay->capture);
    free(replay);
}

/* Opens `path` unless there is a stream. */
static bool read_capture(Replay *replay, const char *path, FILE *stream, Failure *failure) {
    if (!check_options(replay, path, failure))
        return false;
    const CaptureHints *hints = &replay->options.hints;
    replay->capture = stream ? capture_open(stream, replay->name, hints, failure)
                             : capture_open_path(path, hints, failure);
    if (!replay->capture)
        return false;
    return survey(replay, failure);
}

Run *run_open_replay_of(const ReplayOptions *options, FILE *stream, const char *name,
                        Failure *failure) {
    Replay *replay = calloc(1, sizeof *replay);
    if (!replay) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    replay->options = *options;
    replay->name = strcmp(name, "-") == 0 ? "standard input" : name;
    if (!read_capture(replay, name, stream, failure)) {
        close_replay(replay);
        return NULL;
    }
    RunSource source = {replay,           replay->facts.survey.end, .play = play,
                        .finish = finish, .commit = commit,         .close = close_replay};
    Run *run = run_open_from(&source, &options->run, &replay->board, replay->name, failure);
    if (run)
        run->capture = &replay->facts;
    return run;
}

Run *run_open_replay(const ReplayOptions *options, const char *path, Failure *failure) {
    return run_open_replay_of(options, NULL, path, failure);
}
