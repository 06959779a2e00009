#include "run/follow.h"

#include "glass/shown.h"
#include "parts/commands.h"
#include "source/live/live_pins.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 4096, FIRST_SAMPLES = 1 << 16, SAMPLES_FOR_BEHAVIOUR = 512 };

/* A shorter silence may be a pipe's buffer, in the middle of a picture. */
static const lcd1621_time LEAST_SILENCE = 500 * LCD1621_MS;

struct Follow {
    ReplayOptions options;
    const char *name;
    ReadingSink *sink;
    void *self;
    Run *run;
    Settler settler;
    LiveReader reader;
    uint64_t line_number;
    size_t line_length;
    char line[LINE_SIZE];
    bool has_pins, is_selected, has_been_idle, is_of_pins;
    size_t channels[LCD1621_INPUTS];
    size_t first_count, next_try, tried_at_rest;
    LiveSample first[FIRST_SAMPLES]; /* kept until the pins are known */
};

static void give_if(Follow *follow, bool has_settled) {
    if (has_settled)
        follow->sink(follow->self, follow->run->glass, &follow->settler.settled);
}

/* The RAM is read at the end of each transfer, since a frame would come too late for a source that
 * then falls silent. */
static void take_picture(Follow *follow, lcd1621_time time) {
    const lcd1621_state *state = bench_state(follow->run->bench);
    uint8_t lit[LCD1621_SEGS];
    lit_by_ram(bench_board(follow->run->bench)->part, &state->settings, state->ram, lit);
    give_if(follow, settler_show(&follow->settler, time, lit));
}

/* A transfer that is under way at the first sample is skipped, unless the user says otherwise. */
static void play(Follow *follow, const LiveSample *sample) {
    lcd1621_level levels[LCD1621_INPUTS];
    for (size_t pin = 0; pin < LCD1621_INPUTS; pin++) {
        size_t channel = follow->channels[pin];
        bool is_low = channel != NO_CHANNEL &&
                      (sample->low >> channel & 1) != (follow->options.hints.inverted >> pin & 1);
        levels[pin] = is_low ? LCD1621_LOW : LCD1621_HIGH;
    }
    follow->has_been_idle |= levels[LCD1621_CS] == LCD1621_HIGH;
    if (!follow->has_been_idle)
        return;
    bench_run_until(follow->run->bench, sample->time);
    bench_set_pins(follow->run->bench, levels);
    bool was_selected = follow->is_selected;
    follow->is_selected = levels[LCD1621_CS] == LCD1621_LOW;
    if (was_selected && !follow->is_selected)
        take_picture(follow, sample->time);
}

static bool names_all_pins(const char *pins) {
    size_t count = 0;
    for (; pins && (pins = strchr(pins, '=')); pins++)
        count++;
    return count >= 3;
}

/* Fails only if `is_last_chance`, or if more samples could not help. */
static bool try_pins(Follow *follow, bool is_last_chance, Failure *failure) {
    if (follow->has_pins || follow->first_count == 0)
        return true;
    is_last_chance |= names_all_pins(follow->options.pins);
    follow->next_try = follow->first_count < SAMPLES_FOR_BEHAVIOUR ? SAMPLES_FOR_BEHAVIOUR
                                                                   : 2 * follow->first_count;
    follow->has_pins =
        live_find_pins(&follow->reader, follow->first, follow->first_count, follow->name,
                       follow->options.pins, is_last_chance, follow->channels, failure);
    follow->is_of_pins = !follow->has_pins && is_last_chance;
    for (size_t i = 0; follow->has_pins && i < follow->first_count; i++)
        play(follow, &follow->first[i]);
    return !follow->is_of_pins;
}

static bool take_sample(void *self, const LiveSample *sample, Failure *failure) {
    Follow *follow = self;
    if (follow->has_pins) {
        play(follow, sample);
        return true;
    }
    follow->first[follow->first_count++] = *sample;
    bool is_full = follow->first_count == FIRST_SAMPLES;
    return (!is_full && follow->first_count < follow->next_try) ||
           try_pins(follow, is_full, failure);
}

/* A bus that has come to rest has shown all that it will for now. */
static bool pass_time(Follow *follow, lcd1621_time now, Failure *failure) {
    size_t count = follow->first_count;
    if (!follow->has_pins && count > 1 && count != follow->tried_at_rest &&
        now - follow->first[count - 1].time >= follow->settler.settle) {
        follow->tried_at_rest = count;
        if (!try_pins(follow, false, failure))
            return false;
    }
    give_if(follow, settler_wait(&follow->settler, now));
    return true;
}

static bool end_line(Follow *follow, Failure *failure) {
    follow->line[follow->line_length] = '\0';
    follow->line_length = 0;
    if (live_take_line(&follow->reader, follow->line, failure))
        return true;
    if (!follow->is_of_pins)
        failure_set_at(failure, follow->name, follow->line_number, "%s", failure->text);
    return false;
}

bool follow_take(Follow *follow, const uint8_t *bytes, size_t count, Failure *failure) {
    for (const uint8_t *byte = bytes; byte < bytes + count; byte++) {
        if (*byte == '\n' || *byte == '\r') {
            if (!end_line(follow, failure))
                return false;
            follow->line_number += *byte == '\n';
        } else if (*byte < '\t' || follow->line_length + 1 == LINE_SIZE) {
            return fail_at(failure, follow->name, follow->line_number,
                           "--follow reads CSV or VCD as plain text, with lines of up to %d bytes",
                           LINE_SIZE - 1);
        } else {
            follow->line[follow->line_length++] = (char)*byte;
        }
    }
    return pass_time(follow, follow->reader.latest.time, failure);
}

bool follow_wait(Follow *follow, lcd1621_time silence, Failure *failure) {
    if (silence < LEAST_SILENCE || follow->line_length > 0)
        return true;
    return live_flush(&follow->reader, failure) &&
           pass_time(follow, follow->reader.latest.time + silence, failure);
}

/* A last line with no end may have been cut, and is left out if it cannot be read. */
bool follow_finish(Follow *follow, Failure *failure) {
    if (follow->line_length > 0)
        end_line(follow, failure);
    if (!live_flush(&follow->reader, failure) || !try_pins(follow, true, failure))
        return false;
    if (!follow->has_pins)
        return fail_at(failure, follow->name, 0, "no sample came");
    bench_run_until(follow->run->bench, follow->reader.latest.time);
    run_finish(follow->run);
    give_if(follow, settler_wait(&follow->settler, bench_now(follow->run->bench)));
    return run_commit(follow->run, failure);
}

static bool check_options(const ReplayOptions *options, Failure *failure) {
    const RunOptions *run = &options->run;
    const char *unfit = options->save                  ? "save"
                        : options->hints.deglitch      ? "deglitch"
                        : options->hints.has_threshold ? "threshold"
                        : run->strict                  ? "strict"
                        : run->expected_text           ? "expect"
                        : run->list_transfers          ? "transfers"
                        : run->outputs.timeline        ? "timeline"
                                                       : NULL;
    if (unfit)
        return fail(failure, "--follow only gives readings, and cannot be used with --%s", unfit);
    return true;
}

/* An appliance that is tapped has mostly been running for long, and sends no command. */
static bool build_board(Board *board, const ReplayOptions *options, Failure *failure) {
    BoardChoice choice = options->run.board;
    choice.engine = choice.engine ? choice.engine : LCD1621_ENGINE_MODEL;
    if (!board_build(board, &choice, failure))
        return false;
    Presets presets = {true, {CMD_SYS_EN, CMD_LCD_ON, bias_command(3, LCD1621_COMS)}, 3};
    presets = options->presets.is_given ? options->presets : presets;
    memcpy(board->presets, presets.commands, presets.count);
    board->preset_count = presets.count;
    board->captured = true;
    return true;
}

Follow *follow_open(const ReplayOptions *options, const char *name, ReadingSink *sink, void *self,
                    Failure *failure) {
    Board board;
    if (!check_options(options, failure) || !build_board(&board, options, failure))
        return NULL;
    Follow *follow = calloc(1, sizeof *follow);
    if (!follow) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    follow->options = *options;
    follow->name = name;
    follow->sink = sink;
    follow->self = self;
    follow->line_number = 1;
    follow->has_been_idle = options->hints.takes_start;
    follow->reader = (LiveReader){&follow->options.hints, take_sample, follow, .channel_count = 0};
    RunOptions *run = &follow->options.run;
    run->ignores_findings = run->outputs.is_followed = true;
    run->json = false;
    follow->run = run_open(run, &board, name, failure);
    if (!follow->run) {
        free(follow);
        return NULL;
    }
    settler_start(&follow->settler, follow->run->glass,
                  run->outputs.settle.is_given ? run->outputs.settle.time : FOLLOW_USUAL_SETTLE);
    return follow;
}

void follow_close(Follow *follow) {
    if (follow)
        run_close(follow->run);
    free(follow);
}
