/* A chip's beginning and end. */
#include "api/chip.h"
#include "api/error.h"
#include "base/lines.h"
#include "base/paths.h"
#include "report/report.h"
#include "run/replay.h"
#include "run/vector.h"

#include <stdlib.h>
#include <string.h>

const char *lcd1621_version(void) {
    return LCD1621_VERSION;
}

static lcd1621_chip *give_up(lcd1621_chip *chip, const Failure *failure, lcd1621_error *error) {
    lcd1621_close(chip);
    hand_over(failure, error);
    return NULL;
}

/* With room for `count` strings. */
static lcd1621_chip *new_chip(size_t count) {
    lcd1621_chip *chip = calloc(1, sizeof *chip);
    if (chip)
        chip->strings = calloc(count + 1, sizeof *chip->strings);
    if (chip && chip->strings)
        return chip;
    free(chip);
    return NULL;
}

/* Replaces `*text`, unless it is null, with a copy that lasts as long as the chip. */
static bool keep(lcd1621_chip *chip, const char **text) {
    if (!*text)
        return true;
    char **place = chip->strings;
    while (*place)
        place++;
    *text = *place = strdup(*text);
    return *text != NULL;
}

static bool take_run(lcd1621_chip *chip, Run *run) {
    chip->run = run;
    chip->bench = run ? run->bench : NULL;
    return run != NULL;
}

/* ---- From a desc ---- */

static bool build_board(Board *board, const lcd1621_desc *desc, Failure *failure) {
    BoardChoice choice = {.vdd = desc->vdd,
                          .vlcd = desc->vlcd,
                          .clocks = desc->clocks,
                          .nothing_on_osci = desc->nothing_on_osci,
                          .engine = desc->engine};
    if ((unsigned)desc->engine > LCD1621_ENGINE_MODEL)
        return fail(failure, "%d is not an lcd1621_engine", (int)desc->engine);
    for (size_t i = 0; i < COUNT_OF(desc->reserved); i++) {
        if (desc->reserved[i])
            return fail(failure, "the lcd1621_desc was not zeroed, or is for a later release");
    }
    if (desc->part && !board_choose(&choice, "chip", desc->part, failure))
        return false;
    if (desc->package && !board_choose(&choice, "package", desc->package, failure))
        return false;
    if (!board_build(board, &choice, failure))
        return false;
    for (unsigned pin = 0; pin < LCD1621_INPUTS; pin++)
        board->starts_low[pin] = desc->starts_low[pin];
    return true;
}

static bool open_from_desc(lcd1621_chip *chip, const lcd1621_desc *desc, Failure *failure) {
    if (desc->wave && !has_extension(desc->wave, ".vcd") && !has_extension(desc->wave, ".fst"))
        return fail_at(failure, desc->wave, 0, "a waveform's name must end in .vcd or .fst");
    Board board;
    if (!build_board(&board, desc, failure))
        return false;
    RunOptions options = RUN_DEFAULTS;
    options.may_report_json = true;
    options.outputs.glass = desc->glass;
    options.outputs.paths[OUTPUT_WAVE] = desc->wave;
    if (!keep(chip, &options.outputs.glass) || !keep(chip, &options.outputs.paths[OUTPUT_WAVE]))
        return fail(failure, "out of memory");
    return take_run(chip, run_open(&options, &board, NULL, failure));
}

lcd1621_chip *lcd1621_open(const lcd1621_desc *desc, lcd1621_error *error) {
    Failure failure = {"out of memory"};
    lcd1621_chip *chip = new_chip(2);
    if (!chip || !open_from_desc(chip, desc ? desc : &(lcd1621_desc){0}, &failure))
        return give_up(chip, &failure, error);
    return chip;
}

/* ---- From the program's options ---- */

static size_t count_words(const char *const *words) {
    size_t count = 0;
    while (words && words[count])
        count++;
    return count;
}

static bool take_words(lcd1621_chip *chip, const char *const *given, const OptionGroup *groups,
                       size_t group_count, Failure *failure) {
    size_t count = count_words(given);
    const char **list = calloc(count + 1, sizeof *list);
    size_t kept = 0;
    for (; list && kept < count; kept++) {
        list[kept] = given[kept];
        if (!keep(chip, &list[kept]))
            break;
    }
    Operands words = {(char **)list, count};
    OptionsResult result = OPTIONS_REFUSED;
    if (list && kept == count)
        result = options_take(&words, groups, group_count, failure);
    else
        failure_set(failure, "out of memory");
    if (result == OPTIONS_WANT_HELP)
        failure_set(failure, "there is no option --help");
    if (result == OPTIONS_TAKEN && words.count)
        failure_set(failure, "'%.200s' is no option; an option and its value are two strings",
                    words.words[0]);
    free(list);
    return result == OPTIONS_TAKEN && !words.count;
}

static bool take_run_options(lcd1621_chip *chip, const char *const *words, RunOptions *options,
                             Failure *failure) {
    OptionGroup groups[RUN_GROUPS];
    run_options(options, groups);
    options->may_report_json = true;
    return take_words(chip, words, groups, COUNT_OF(groups), failure);
}

static bool open_bare(lcd1621_chip *chip, const char *const *words, Failure *failure) {
    RunOptions options;
    Board board;
    if (!take_run_options(chip, words, &options, failure))
        return false;
    if (!board_build(&board, &options.board, failure))
        return false;
    return take_run(chip, run_open(&options, &board, NULL, failure));
}

lcd1621_chip *lcd1621_open_with(const char *const *options, lcd1621_error *error) {
    Failure failure = {"out of memory"};
    lcd1621_chip *chip = new_chip(count_words(options));
    if (!chip || !open_bare(chip, options, &failure))
        return give_up(chip, &failure, error);
    return chip;
}

typedef Run *FileOpener(lcd1621_chip *chip, const char *path, const char *const *words,
                        Failure *failure);

static Run *open_vector(lcd1621_chip *chip, const char *path, const char *const *words,
                        Failure *failure) {
    RunOptions options;
    if (!take_run_options(chip, words, &options, failure))
        return NULL;
    chip->vector = input_open(path, failure);
    return chip->vector ? run_open_vector(&options, chip->vector, path, failure) : NULL;
}

static Run *open_capture(lcd1621_chip *chip, const char *path, const char *const *words,
                         Failure *failure) {
    ReplayOptions options;
    OptionGroup groups[REPLAY_GROUPS];
    replay_options(&options, groups);
    options.run.may_report_json = true;
    if (!take_words(chip, words, groups, COUNT_OF(groups), failure))
        return NULL;
    return run_open_replay(&options, path, failure);
}

/* Returns whether the files were written. */
static bool run_out(lcd1621_chip *chip) {
    run_finish(chip->run);
    bool written = report_commit(chip->run, &chip->verdict);
    bench_halt(chip->bench);
    const BenchTotals *totals = bench_totals(chip->bench);
    if (written && totals->mismatches)
        failure_set(&chip->verdict, "the RTL and the golden model differ at %s: %s",
                    time_text(totals->first_mismatch.time).text, totals->first_mismatch.text);
    chip->is_committed = true;
    chip->is_good = written && !totals->mismatches;
    return written;
}

static lcd1621_chip *play_file(FileOpener *open, const char *path, const char *const *words,
                               lcd1621_error *error) {
    Failure failure = {"out of memory"};
    if (!path)
        return give_up(NULL, &(Failure){"no file is named"}, error);
    lcd1621_chip *chip = new_chip(1 + count_words(words));
    if (!chip || !keep(chip, &path))
        return give_up(chip, &failure, error);
    if (!take_run(chip, open(chip, path, words, &failure)))
        return give_up(chip, &failure, error);
    if (!run_play(chip->run, &failure))
        return give_up(chip, &failure, error);
    if (run_out(chip))
        return chip;
    failure = chip->verdict;
    return give_up(chip, &failure, error);
}

lcd1621_chip *lcd1621_play(const char *path, const char *const *options, lcd1621_error *error) {
    return play_file(open_vector, path, options, error);
}

lcd1621_chip *lcd1621_replay(const char *path, const char *const *options, lcd1621_error *error) {
    return play_file(open_capture, path, options, error);
}

/* ---- The end ---- */

bool lcd1621_finish(lcd1621_chip *chip, lcd1621_error *error) {
    if (!chip)
        return hand_over(&(Failure){NO_CHIP}, error);
    if (!chip->is_committed)
        run_out(chip);
    const Finding *misspelling = findings_of_rule(chip->run->findings, NO_SUCH_ICON);
    if (misspelling && chip->is_good) {
        failure_set(&chip->verdict, "%s", misspelling->message);
        chip->is_good = false;
    }
    return chip->is_good ? true : hand_over(&chip->verdict, error);
}

void lcd1621_close(lcd1621_chip *chip) {
    if (!chip)
        return;
    run_close(chip->run);
    if (chip->vector)
        fclose(chip->vector);
    for (char **string = chip->strings; *string; string++)
        free(*string);
    free(chip->strings);
    free(chip->report);
    free(chip->json);
    free(chip->svg);
    free(chip);
}
