#include "base/lines.h"
#include "base/paths.h"
#include "cli/attend.h"
#include "cli/subcommands.h"
#include "glass/learn/walk.h"
#include "output/picture/text_art.h"
#include "report/learning.h"

#include <string.h>
#include <unistd.h>

typedef struct {
    Learning learning;
    const char *save, *walk, *answers;
    bool json;
} Choices;

#define AT(member) offsetof(Choices, member)

static const Option OPTIONS[] = {
    {"at", "TIME=TEXT",
     "what the glass showed then, with a space between rows; N:TIME=TEXT for the Nth capture",
     take_hint, AT(learning)},
    {"save", "OUT.glass", "write the glass", take_text, AT(save)},
    {"walk", "OUT.txt",
     "for a glass that you can drive: write eight patterns to send, as a form to fill in",
     take_text, AT(walk)},
    {"answers", "FILE", "learn from that form, filled in", take_text, AT(answers)},
    {"json", NULL, "print one JSON object, and nothing else", take_flag, AT(json)},
    {0},
};

static bool check_save(const char *save, const char *input, Failure *failure) {
    static const char *const OTHERS[] = {".vcd", ".fst", ".sr",  ".gz",
                                         ".svg", ".vec", ".sal", ".dsl"};
    if (!save)
        return true;
    if (strcmp(save, "-") == 0)
        return fail(failure, "--save needs a file, since standard output has the report");
    if (is_same_file(save, input))
        return fail_at(failure, save, 0, "--save would replace this input");
    /* As in `--save *.csv`, where the shell puts a capture in the place of the forgotten name. */
    bool is_other = has_extension(save, ".csv") && access(save, F_OK) == 0;
    for (size_t i = 0; i < COUNT_OF(OTHERS); i++)
        is_other |= has_extension(save, OTHERS[i]);
    if (is_other)
        return fail_at(failure, save, 0, "--save writes a glass file; name it NAME.glass");
    return true;
}

static bool check_choices(const Choices *choices, const Operands *files, Failure *failure) {
    if ((files->count > 0) + !!choices->walk + !!choices->answers != 1)
        return fail(failure,
                    "learn takes captures, or --walk, or --answers\nSee 'lcd1621 learn --help'.");
    if (!files->count && (choices->learning.hint_count || choices->json))
        return fail(failure, "--%s needs a capture", choices->json ? "json" : "at");
    if (choices->walk && choices->save)
        return fail(failure, "--walk writes a form; give --save later, with --answers");
    if (choices->walk && access(choices->walk, F_OK) == 0)
        return fail_at(failure, choices->walk, 0,
                       "this file may hold answers; read it with --answers, or remove it");
    for (size_t i = 0; i < files->count; i++) {
        if (!check_save(choices->save, files->words[i], failure))
            return false;
    }
    return !choices->answers || check_save(choices->save, choices->answers, failure);
}

static bool write_form(const char *path, Failure *failure) {
    SafeFile file;
    if (!safe_file_open(&file, path, failure))
        return false;
    walk_write_form(file.stream);
    if (!safe_file_commit(&file, failure))
        return false;
    printf("Wrote %s: send its %d patterns, and fill in what the glass shows.\n",
           printable_text(path).text, WALK_PATTERNS);
    return true;
}

static bool learn_from_answers(const Choices *choices, Failure *failure) {
    FILE *stream = input_open(choices->answers, failure);
    if (!stream)
        return false;
    Glass glass;
    bool is_read = walk_read_answers(&glass, stream, choices->answers, failure);
    fclose(stream);
    SafeFile file = {.stream = stdout};
    if (!is_read || (choices->save && !safe_file_open(&file, choices->save, failure)))
        return false;
    fputs("# From a guided walk. Every line is proved by its answers.\n", file.stream);
    glass_write(&glass, file.stream);
    if (!choices->save)
        return true;
    if (!safe_file_commit(&file, failure))
        return false;
    uint8_t dots[LCD1621_SEGS];
    glass_dots(&glass, dots);
    draw_glass(stdout, &glass, dots);
    printf("\nWrote %s, for --glass\n", printable_text(choices->save).text);
    return true;
}

static int read_captures(Learning *learning, const ReplayOptions *options, const Operands *files) {
    for (size_t i = 0; i < files->count; i++) {
        Failure failure;
        Run *run = learning_open_capture(learning, options, files->words[i], &failure);
        if (!run)
            return refuse(&failure);
        int status = attend(run);
        learning_end_capture(learning, run);
        run_close(run);
        if (status >= EXIT_BAD_INPUT)
            return status;
    }
    return EXIT_PASSED;
}

static int learn_and_report(Choices *choices) {
    Learning *learning = &choices->learning;
    Failure failure;
    if (!learning_learn(learning, &failure))
        return refuse(&failure);
    const char *save = learning->learned.digit_count > 0 ? choices->save : NULL;
    if (save) {
        SafeFile file;
        if (!safe_file_open(&file, save, &failure))
            return refuse(&failure);
        learned_write(file.stream, &learning->learned);
        if (!safe_file_commit(&file, &failure))
            return refuse(&failure);
    }
    (choices->json ? learning_print_json : learning_print)(learning, save, stdout);
    return learning_succeeded(learning) ? EXIT_PASSED : EXIT_CHECK_FAILED;
}

enum { MOST_CAPTURE_OPTIONS = 32 };

/* Those of a replay that say how to read a file. */
static void take_capture_options(ReplayOptions *options, Option table[MOST_CAPTURE_OPTIONS]) {
    OptionGroup groups[REPLAY_GROUPS];
    replay_options(options, groups);
    size_t count = 0;
    for (const Option *option = groups[0].options; option->name; option++) {
        if (strcmp(option->name, "save") != 0 && strcmp(option->name, "preset") != 0 &&
            count + 1 < MOST_CAPTURE_OPTIONS)
            table[count++] = *option;
    }
    table[count] = (Option){0};
}

static int learn_main(const Subcommand *self, int argc, char **argv) {
    Choices choices = {0};
    ReplayOptions options;
    Option capture_options[MOST_CAPTURE_OPTIONS];
    take_capture_options(&options, capture_options);
    OptionGroup groups[] = {{"Learning", OPTIONS, .target = &choices},
                            {"The captures", capture_options, .target = &options},
                            {"The board", BOARD_OPTIONS, .target = &options.run.board}};
    Operands files;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &files, &status))
        return status;
    Failure failure;
    if (!check_choices(&choices, &files, &failure))
        return refuse(&failure);
    if (choices.walk)
        return write_form(choices.walk, &failure) ? EXIT_PASSED : refuse(&failure);
    if (choices.answers)
        return learn_from_answers(&choices, &failure) ? EXIT_PASSED : refuse(&failure);

    status = read_captures(&choices.learning, &options, &files);
    if (status == EXIT_PASSED)
        status = learn_and_report(&choices);
    learning_close(&choices.learning);
    return status;
}

const Subcommand LEARN_COMMAND = {
    "learn",
    "[FILE...]",
    "Learn an unknown glass from captures of its appliance, or by a guided walk.",
    "lcd1621 learn scale.sr --save scale.glass\n"
    "lcd1621 learn scale.sr --at 40s=104.4 --at '52s=-3.0 kg' --save scale.glass\n"
    "lcd1621 learn --walk walk.txt\n"
    "lcd1621 learn --answers walk.txt --save module.glass\n",
    learn_main,
};
