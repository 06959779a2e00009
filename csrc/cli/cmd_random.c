#include "base/safe_file.h"
#include "base/temp_file.h"
#include "base/units.h"
#include "cli/batch.h"
#include "cli/signals.h"
#include "cli/subcommands.h"
#include "source/vector/traffic.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    uint64_t first, last;
} Seeds;

typedef struct {
    Seeds seeds;
    uint64_t count;
    const char *save;
} RandomOptions;

static bool take_seeds(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    Seeds *seeds = field;
    int length = (int)strcspn(value, "-");
    char first[64];
    snprintf(first, sizeof first, "%.*s", length, value);
    if (!parse_count(first, UINT64_MAX, &seeds->first, failure) ||
        !parse_count(value[length] ? value + length + 1 : first, UINT64_MAX, &seeds->last,
                     failure) ||
        seeds->last < seeds->first)
        return fail(failure, "'%.60s' is neither a seed like 7 nor a range like 1-100", value);
    return true;
}

static const Option RANDOM_OPTIONS[] = {
    {"seed", "N[-M]", "the seed, or a range of them; default 1", take_seeds,
     offsetof(RandomOptions, seeds)},
    {"count", "N", "transfers for each seed; default 2000", take_count,
     offsetof(RandomOptions, count)},
    {"save", "FILE", "keep the vector, pass or fail; by default a failure goes to random-SEED.vec",
     take_text, offsetof(RandomOptions, save)},
    {0},
};

/* Up to and including `last_line`, or all of it for 0. */
static bool save_vector(FILE *vector, uint64_t last_line, SafeFile *file, const char *path,
                        Failure *failure) {
    rewind(vector);
    uint64_t line = 1;
    for (int c; (!last_line || line <= last_line) && (c = getc(vector)) != EOF; line += c == '\n')
        putc(c, file->stream);
    if (!safe_file_commit(file, failure))
        return false;
    fprintf(stderr, "Saved the vector as %s\n", printable_text(path).text);
    return true;
}

/* An earlier failure of the same seed may be of another build or board, so it stays. */
static bool save_failure(FILE *vector, uint64_t last_line, uint64_t seed, Failure *failure) {
    char path[80];
    snprintf(path, sizeof path, "random-%" PRIu64 ".vec", seed);
    for (unsigned copy = 2; access(path, F_OK) == 0; copy++)
        snprintf(path, sizeof path, "random-%" PRIu64 "-%u.vec", seed, copy);
    SafeFile file;
    return safe_file_open(&file, path, failure) &&
           save_vector(vector, last_line, &file, path, failure);
}

/* The file is opened first, so that a name that cannot be written does not cost a run. */
static bool play_and_save(Batch *batch, FILE *vector, const char *name, const char *path,
                          Failure *failure) {
    catch_signals();
    SafeFile file;
    if (!safe_file_open(&file, path, failure))
        return false;
    bool is_done = batch_play(batch, vector, name) >= EXIT_BAD_INPUT ||
                   save_vector(vector, batch->mismatch_line, &file, path, failure);
    safe_file_discard(&file);
    return is_done;
}

static bool play_seed(Batch *batch, const RandomOptions *random, uint64_t seed, FILE *vector,
                      Failure *failure) {
    if (!traffic_write(vector, seed, random->count, &batch->options.board, failure))
        return false;
    if (!temp_file_rewind(vector, failure))
        return false;
    char name[40];
    snprintf(name, sizeof name, "seed %" PRIu64, seed);
    if (random->save)
        return play_and_save(batch, vector, name, random->save, failure);
    return batch_play(batch, vector, name) != EXIT_CHECK_FAILED ||
           save_failure(vector, batch->mismatch_line, seed, failure);
}

static bool check_options(const RandomOptions *random, const RunOptions *options,
                          Failure *failure) {
    enum { MOST_TRANSFERS = 10000000 }; /* the vector waits in a file of some 400 MB */
    if (random->count < 1 || random->count > MOST_TRANSFERS)
        return fail(failure, "--count is from 1 to %d; for more, give a range of seeds",
                    MOST_TRANSFERS);
    if (random->save && random->seeds.last > random->seeds.first)
        return fail(failure, "--save takes the vector of one seed only");
    if (random->save && !outputs_leave_room_for(&options->outputs, "save", random->save, failure))
        return false;
    return !options->strict || fail(failure, "random traffic breaks the rules on purpose, so it "
                                             "has no findings and no --strict");
}

static int random_main(const Subcommand *self, int argc, char **argv) {
    RunOptions options;
    RandomOptions random = {{1, 1}, 2000, NULL};
    OptionGroup groups[1 + RUN_GROUPS] = {{"The traffic", RANDOM_OPTIONS, .target = &random}};
    run_options(&options, groups + 1);
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), NULL, &status))
        return status;
    options.ignores_findings = true;

    Failure failure;
    Batch batch;
    if (!check_options(&random, &options, &failure) ||
        !batch_begin(&batch, &options, random.seeds.last > random.seeds.first, &failure))
        return refuse(&failure);
    uint64_t seed = random.seeds.first;
    do {
        FILE *vector = temp_file_open();
        if (!(vector ? play_seed(&batch, &random, seed, vector, &failure)
                     : fail_temporary(&failure)))
            batch_refuse(&batch, &failure);
        if (vector)
            fclose(vector);
    } while (seed++ < random.seeds.last && batch_goes_on(&batch));
    return batch_end(&batch);
}

const Subcommand RANDOM_COMMAND = {
    "random",
    "",
    "Compare RTL and golden model under seeded random traffic.",
    "lcd1621 random --seed 7\n"
    "lcd1621 random --seed 1-100 --count 10000\n"
    "lcd1621 random --seed 7 --chip bm1621 --save seven.vec\n",
    random_main,
};
