/* Plays a vector on the golden model alone, and writes what vector_bench.v needs to repeat it: a
 * script of edges and expected outputs, and on standard output the bench's parameters. */
#include "base/safe_file.h"
#include "bench/names.h"
#include "source/vector/vector.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

enum { NO_PIN = LCD1621_INPUTS };

typedef struct {
    FILE *out;
    Bench *bench;

    /* A change waits to see whether it was an edge that caused it. */
    bool change_waits;
    lcd1621_time change_time;
    lcd1621_state changed_to;
} Script;

static void write_octal(FILE *out, const uint8_t *levels, size_t count) {
    fputc(' ', out);
    while (count--)
        fputc('0' + levels[count], out);
}

/* One line: an edge, if any, and then what the chip must show. vector_bench.v reads it. */
static void write_step(FILE *out, lcd1621_time time, unsigned pin, lcd1621_level level,
                       const lcd1621_state *state) {
    fprintf(out, "%" PRId64 " %u %c %u %c %c%d%d%d", time, pin, level_letter(level),
            state->settings.source, level_letter(state->data), state->irq_low ? '0' : 'z',
            state->bz, state->bz_n, state->osco_running);
    write_octal(out, state->com, LCD1621_COMS);
    write_octal(out, state->seg, LCD1621_SEGS);
    fputc(' ', out);
    for (size_t address = 0; address < LCD1621_SEGS; address++)
        fprintf(out, "%x", state->ram[address]);
    fputc('\n', out);
}

static void flush_change(Script *script) {
    if (script->change_waits)
        write_step(script->out, script->change_time, NO_PIN, LCD1621_LOW, &script->changed_to);
    script->change_waits = false;
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before;
    Script *script = self;
    flush_change(script);
    *script = (Script){script->out, script->bench, true, time, *now};
}

static void on_pin(void *self, const PinEvent *edge) {
    Script *script = self;
    if (script->change_time == edge->time)
        script->change_waits = false;
    flush_change(script);
    write_step(script->out, edge->time, edge->pin, edge->level, bench_state(script->bench));
}

static void write_present_state(Script *script) {
    flush_change(script);
    write_step(script->out, bench_now(script->bench), NO_PIN, LCD1621_LOW,
               bench_state(script->bench));
}

/* Whether expectations are met is for `lcd1621 run` to say. */
static void ignore_unmet(void *self, const char *message) {
    (void)self, (void)message;
}

static bool play(Vector *vector, FILE *out, Failure *failure) {
    Script script = {.out = out, .bench = bench_open(vector_board(vector))};
    if (!script.bench)
        return fail(failure, "out of memory");
    bench_watch(script.bench, &(Watcher){.self = &script, .change = on_change, .pin = on_pin});
    write_present_state(&script);
    bool played = vector_play(vector, script.bench, ignore_unmet, NULL, failure);
    bench_run_frames(script.bench, 2);
    write_present_state(&script);
    bench_close(script.bench);
    return played;
}

#define PARAMETER "-Pvector_bench."

static void print_parameters(const Board *board) {
    printf(PARAMETER "PART=\"%s\"\n", board->part->name);
    printf(PARAMETER "LQFP44=%d\n", strcmp(board->part->package, "lqfp44") == 0);
    printf(PARAMETER "VDD=%f\n", board->vdd);
    printf(PARAMETER "RC_HZ=%" PRIu32 "\n", board->clocks.rc_hz);
    printf(PARAMETER "XTAL_HZ=%" PRIu32 "\n", board->clocks.xtal_hz);
    printf(PARAMETER "EXT_HZ=%" PRIu32 "\n", board->clocks.ext_hz);
    printf(PARAMETER "STARTS_LOW=4'b");
    for (size_t pin = LCD1621_INPUTS; pin--;)
        printf("%d", board->starts_low[pin]);
    printf("\n" PARAMETER "PRESET_COUNT=%zu\n" PARAMETER "PRESETS=128'h0", board->preset_count);
    for (size_t i = board->preset_count; i--;)
        printf("%02x", board->presets[i]);
    printf("\n");
}

static bool write_script(FILE *input, const char *name, const char *path, Failure *failure) {
    Vector *vector =
        vector_open(input, name, &(BoardChoice){.engine = LCD1621_ENGINE_MODEL}, failure);
    if (!vector)
        return false;
    SafeFile file = {0};
    bool written = safe_file_open(&file, path, failure) && play(vector, file.stream, failure) &&
                   safe_file_commit(&file, failure);
    safe_file_discard(&file);
    print_parameters(vector_board(vector));
    vector_close(vector);
    return written;
}

int main(int argc, char **argv) {
    Failure failure;
    FILE *input = argc == 3 ? fopen(argv[1], "rb") : NULL;
    if (argc != 3)
        failure_set(&failure, "usage: write-script VECTOR SCRIPT");
    else if (!input)
        failure_set_at(&failure, argv[1], 0, "%s", strerror(errno));
    bool written = input && write_script(input, argv[1], argv[2], &failure);
    if (input)
        fclose(input);
    if (!written)
        fprintf(stderr, "%s\n", failure.text);
    return written ? 0 : 2;
}
