/* Reads a vector twice, to check it and then to play it, so that its length costs no memory. */
#include "source/vector/vector.h"

#include "base/lines.h"
#include "source/vector/player.h"

#include <stdlib.h>
#include <string.h>

struct Vector {
    FILE *stream;
    Board board;
    lcd1621_time duration;
    Player player;
    Statement statement;
    bool expects_current;
};

/* One pass over the file. */
typedef struct {
    Vector *vector;
    Lines *lines;
    VectorHead head;
    const BoardChoice *options; /* these override the head; null while it plays */
    uint64_t spoiling_line;     /* since which the board has been impossible; 0: the options */
    uint64_t actions;
} Pass;

static bool fail_here(const Vector *vector, Failure *failure) {
    return fail_at(failure, vector->player.name, vector->player.line, "%s", failure->text);
}

static bool build_board(const Pass *pass, Board *board, Failure *failure) {
    BoardChoice choice = pass->head.choice;
    if (pass->options)
        board_override(&choice, pass->options);
    return board_build(board, &choice, failure);
}

/* An impossible board is no error yet: a later line, such as the chip's, may set it right. */
static bool parse_head_line(Pass *pass, const char *keyword, Words *words, Failure *failure) {
    Board board;
    if (build_board(pass, &board, failure))
        pass->spoiling_line = pass->vector->player.line;
    return parse_head(&pass->head, keyword, words, failure);
}

static bool parse_line(Pass *pass, Words *words, Failure *failure) {
    const char *keyword = next_word(words);
    if (pass->actions == 0 && is_head_keyword(keyword)) {
        if (!parse_head_line(pass, keyword, words, failure))
            return false;
    } else if (parse_action(&pass->vector->statement, keyword, words, failure)) {
        pass->actions++;
    } else {
        if (is_head_keyword(keyword))
            failure_set(failure, "'%s' must come before the first action", keyword);
        else if (pass->actions == 0 && !is_action_keyword(keyword))
            append_head_keywords(failure);
        return false;
    }
    return !*words->rest || fail(failure, "'%.60s' is left over", words->rest);
}

/* Reads up to the next action, into the vector's statement. */
static ReadResult next_action(Pass *pass, Failure *failure) {
    for (uint64_t before = pass->actions; pass->actions == before;) {
        char *line;
        ReadResult result = lines_next(pass->lines, &line, failure);
        if (result != READ_OK)
            return result;
        pass->vector->player.line = lines_number(pass->lines);
        Words words = words_of(line);
        if (*words.rest && !parse_line(pass, &words, failure)) {
            fail_here(pass->vector, failure);
            return READ_FAILED;
        }
    }
    return READ_OK;
}

/* Gives each action to `take`, until the end, a failure or a halt. */
static bool walk(Pass *pass, bool (*take)(Vector *vector), Failure *failure) {
    Vector *vector = pass->vector;
    pass->lines = lines_open(vector->stream, vector->player.name, failure);
    if (!pass->lines)
        return false;
    ReadResult result;
    while ((result = next_action(pass, failure)) == READ_OK && take(vector))
        ;
    lines_close(pass->lines);
    return result != READ_FAILED;
}

static bool fail_too_long(const Vector *vector, Failure *failure) {
    return fail_at(failure, vector->player.name, vector->player.line,
                   "the run goes past the limit of 50 days");
}

/* Only plain waits count, so the sum is never more than the run takes. */
static bool add_duration(Vector *vector) {
    const Statement *statement = &vector->statement;
    if (statement->kind == DO_WAIT)
        vector->duration += statement->time;
    else if (statement->kind == DO_WAIT_UNTIL && statement->time > vector->duration)
        vector->duration = statement->time;
    return vector->duration < LCD1621_TIME_LIMIT;
}

static bool preview(Vector *vector) {
    vector->expects_current |= vector->statement.kind == EXPECT_CURRENT;
    return add_duration(vector);
}

static bool check(Vector *vector, const BoardChoice *choice, Failure *failure) {
    Pass pass = {.vector = vector, .options = choice};
    const char *name = vector->player.name;
    if (!walk(&pass, preview, failure))
        return false;
    if (vector->duration >= LCD1621_TIME_LIMIT)
        return fail_too_long(vector, failure);
    if (pass.actions == 0)
        return fail_at(failure, name, vector->player.line ? vector->player.line : 1,
                       "the file ends with no action or expectation in it");
    Board *board = &vector->board;
    if (!build_board(&pass, board, failure))
        return fail_at(failure, name, pass.spoiling_line, "%s", failure->text);
    const Board *history = &pass.head.history;
    memcpy(board->starts_low, history->starts_low, sizeof board->starts_low);
    memcpy(board->presets, history->presets, sizeof board->presets);
    board->preset_count = history->preset_count;
    board->captured = history->captured;
    board->sample_period = history->sample_period;
    return true;
}

Vector *vector_open(FILE *stream, const char *name, const BoardChoice *choice, Failure *failure) {
    Vector *vector = calloc(1, sizeof *vector);
    if (!vector) {
        failure_set_at(failure, name, 0, "out of memory");
        return NULL;
    }
    vector->stream = stream;
    vector->player.name = name;
    if (check(vector, choice, failure))
        return vector;
    free(vector);
    return NULL;
}

void vector_close(Vector *vector) {
    free(vector);
}

static bool play(Vector *vector) {
    const Bench *bench = vector->player.host.bench;
    play_statement(&vector->player, &vector->statement);
    return !bench_is_halted(bench) && bench_now(bench) < LCD1621_TIME_LIMIT;
}

bool vector_play(Vector *vector, Bench *bench, VectorUnmet *unmet, void *self, Failure *failure) {
    vector->player =
        (Player){host_on(bench), vector->player.name, .unmet = unmet, .unmet_self = self};
    Pass pass = {.vector = vector};
    if (vector->expects_current && !supply_attach(&vector->player.supply, bench))
        return fail(failure, "out of memory");
    bool is_played = walk(&pass, play, failure);
    bench_unwatch(bench, &vector->player.supply);
    if (is_played && bench_now(bench) >= LCD1621_TIME_LIMIT)
        return fail_too_long(vector, failure);
    return is_played;
}

void vector_judge_findings(Vector *vector, const Findings *findings) {
    judge_findings(&vector->player, findings);
}

const Board *vector_board(const Vector *vector) {
    return &vector->board;
}

lcd1621_time vector_duration(const Vector *vector) {
    return vector->duration;
}

uint64_t vector_expectation_count(const Vector *vector) {
    return vector->player.expectations;
}

uint64_t vector_line(const Vector *vector) {
    return vector->player.line;
}
