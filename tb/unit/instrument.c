#include "instrument.h"

#include "base/units.h"
#include "source/vector/vector.h"
#include "support.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 10 };

typedef struct {
    const Instrument *instrument;
    const Bench *bench;
    FILE *out;
    char pins[MOST_COLUMNS][8];
    size_t count;
    double held[MOST_COLUMNS], settled[MOST_COLUMNS];
    lcd1621_time next;
    unsigned seed;
} Recorder;

static double level_of(const Recorder *recorder, const char *pin) {
    const lcd1621_state *state = bench_state(recorder->bench);
    static const char *const BUS[] = {"cs", "wr", "rd"};
    for (lcd1621_pin input = LCD1621_CS; input < LCD1621_DATA; input++) {
        if (strcmp(pin, BUS[input]) == 0)
            return bench_host_level(recorder->bench, input) != LCD1621_LOW;
    }
    if (strncmp(pin, "com", 3) == 0)
        return state->com[atoi(pin + 3)] / 6.0;
    if (strncmp(pin, "seg", 3) == 0 && recorder->instrument->stuck_dots >> state->half_slot / 2 & 1)
        return !(state->half_slot % 2);
    if (strncmp(pin, "seg", 3) == 0)
        return state->seg[atoi(pin + 3)] / 6.0;
    return *pin == 'd'   ? bench_read_data(recorder->bench)
           : *pin == 'b' ? state->bz
                         : !state->irq_low;
}

static void write_cell(Recorder *recorder, size_t column) {
    const Instrument *scope = recorder->instrument;
    const char *pin = recorder->pins[column];
    bool is_seg = *pin == 's', is_lcd = is_seg || strncmp(pin, "com", 3) == 0;
    double kept =
        is_lcd && scope->settling > 0 ? exp(-seconds_of(scope->period) / scope->settling) : 0;
    recorder->settled[column] =
        kept * recorder->settled[column] + (1 - kept) * recorder->held[column];
    double noise = scope->noise * (2.0 * rand_r(&recorder->seed) / RAND_MAX - 1);
    if (scope->vlcd > 0)
        fprintf(recorder->out, ",%.3f",
                recorder->settled[column] * scope->vlcd + noise + is_seg * scope->seg_offset);
    else
        fprintf(recorder->out, ",%.0f", recorder->held[column]);
}

static void sample_until(void *self, lcd1621_time time) {
    Recorder *recorder = self;
    const Instrument *instrument = recorder->instrument;
    for (;; recorder->next += instrument->period) {
        double seconds = seconds_of(recorder->next);
        if (seconds * (1 + instrument->wander * seconds / 2) >= seconds_of(time))
            break;
        fprintf(recorder->out, "%.9f", seconds);
        for (size_t column = 0; column < recorder->count; column++)
            write_cell(recorder, column);
        fputc('\n', recorder->out);
    }
    for (size_t column = 0; column < recorder->count; column++)
        recorder->held[column] = level_of(recorder, recorder->pins[column]);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before, (void)now;
    sample_until(self, time);
}

static void on_pin(void *self, const PinEvent *event) {
    sample_until(self, event->time);
}

static void on_unmet(void *self, const char *message) {
    (void)self;
    cr_assert_fail("%s", message);
}

static void write_head(Recorder *recorder) {
    char *columns = strdup(recorder->instrument->columns), *rest;
    fputs("Time (s)", recorder->out);
    for (char *word = strtok_r(columns, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        const char *name = strchr(word, '=');
        snprintf(recorder->pins[recorder->count++], sizeof *recorder->pins, "%.*s",
                 (int)strcspn(word, "="), word);
        fprintf(recorder->out, ",%s%s", name ? name + 1 : word,
                recorder->instrument->vlcd > 0 ? " (V)" : "");
    }
    fputc('\n', recorder->out);
    free(columns);
}

const char *record_with(const Instrument *instrument) {
    Failure failure;
    const char *path = scratch_path("recording.csv");
    FILE *text = fopen(scratch_file("host.vec", instrument->vector), "r");
    Vector *vector =
        vector_open(text, "host.vec", &(BoardChoice){.engine = LCD1621_ENGINE_MODEL}, &failure);
    cr_assert(vector, "%s", failure.text);
    Bench *bench = bench_open(vector_board(vector));
    Recorder recorder = {instrument, bench, fopen(path, "w"), .next = instrument->from, .seed = 1};
    write_head(&recorder);
    sample_until(&recorder, 0);
    bench_watch(bench, &(Watcher){&recorder, .change = on_change, .pin = on_pin});
    cr_assert(vector_play(vector, bench, on_unmet, NULL, &failure), "%s", failure.text);
    sample_until(&recorder, bench_now(bench));
    fclose(recorder.out);
    bench_close(bench);
    vector_close(vector);
    fclose(text);
    return path;
}
