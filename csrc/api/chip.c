/* A chip's life: opening, driving and finishing. */
#include "api/chip.h"

#include "api/error.h"
#include "base/paths.h"
#include "check/checks.h"

#include <pthread.h>
#include <stdlib.h>

/* Verilator's runtime writes a global of its own as a context comes or goes, with no lock. */
static pthread_mutex_t context_lock = PTHREAD_MUTEX_INITIALIZER;

const char *lcd1621_version(void) {
    return LCD1621_VERSION;
}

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
    if ((desc->part && !board_choose(&choice, "chip", desc->part, failure)) ||
        (desc->package && !board_choose(&choice, "package", desc->package, failure)) ||
        !board_build(board, &choice, failure))
        return false;
    for (unsigned pin = 0; pin < LCD1621_INPUTS; pin++)
        board->starts_low[pin] = desc->starts_low[pin];
    return true;
}

static bool power_on(lcd1621_chip *chip, const lcd1621_desc *desc, Failure *failure) {
    Board board;
    if (desc->wave && !has_extension(desc->wave, ".vcd") && !has_extension(desc->wave, ".fst"))
        return fail_at(failure, desc->wave, 0, "a waveform's name must end in .vcd or .fst");
    if (!build_board(&board, desc, failure) ||
        (desc->glass && !glass_load(&chip->glass, desc->glass, failure)))
        return false;
    pthread_mutex_lock(&context_lock);
    chip->bench = bench_open(&board);
    pthread_mutex_unlock(&context_lock);
    if (!chip->bench || !timing_check_attach(chip->bench) || !diagnosis_attach(chip->bench))
        return fail(failure, "out of memory");
    WaveOptions options = {.path = desc->wave, .glass = desc->glass ? &chip->glass : NULL};
    if (desc->wave)
        chip->wave = wave_open(&options, chip->bench, failure);
    return chip->wave || !desc->wave;
}

lcd1621_chip *lcd1621_open(const lcd1621_desc *desc, lcd1621_error *error) {
    Failure failure = {"out of memory"};
    lcd1621_chip *chip = calloc(1, sizeof *chip);
    if (chip && power_on(chip, desc ? desc : &(lcd1621_desc){0}, &failure))
        return chip;
    lcd1621_close(chip);
    hand_over(&failure, error);
    return NULL;
}

static bool run_out(lcd1621_chip *chip, Failure *failure) {
    bench_run_frames(chip->bench, 2);
    bench_finish(chip->bench);
    bool written = !chip->wave || wave_commit(chip->wave, failure);
    wave_close(chip->wave);
    chip->wave = NULL;
    bench_halt(chip->bench);
    const BenchTotals *totals = bench_totals(chip->bench);
    if (totals->mismatches)
        return fail(failure, "the RTL and the golden model differ at %s: %s",
                    time_text(totals->first_mismatch.time).text, totals->first_mismatch.text);
    return written;
}

bool lcd1621_finish(lcd1621_chip *chip, lcd1621_error *error) {
    if (!chip->finished)
        chip->passed = run_out(chip, &chip->verdict);
    chip->finished = true;
    return chip->passed || hand_over(&chip->verdict, error);
}

void lcd1621_close(lcd1621_chip *chip) {
    if (!chip)
        return;
    wave_close(chip->wave);
    pthread_mutex_lock(&context_lock);
    if (chip->bench)
        bench_close(chip->bench);
    pthread_mutex_unlock(&context_lock);
    free(chip->report);
    free(chip);
}

void lcd1621_set_pin(lcd1621_chip *chip, lcd1621_pin pin, lcd1621_level level) {
    if ((unsigned)pin < LCD1621_INPUTS)
        bench_set_pin(chip->bench, pin, (unsigned)level > LCD1621_RELEASED ? LCD1621_HIGH : level);
}

bool lcd1621_read_data(const lcd1621_chip *chip) {
    return bench_read_data(chip->bench);
}

bool lcd1621_read_irq(const lcd1621_chip *chip) {
    return !bench_state(chip->bench)->irq_low;
}

void lcd1621_wait(lcd1621_chip *chip, lcd1621_time span) {
    if (span > 0)
        bench_wait(chip->bench, span < LCD1621_TIME_LIMIT ? span : LCD1621_TIME_LIMIT);
}

void lcd1621_wait_frames(lcd1621_chip *chip, unsigned count) {
    bench_run_frames(chip->bench, count);
}

lcd1621_time lcd1621_now(const lcd1621_chip *chip) {
    return bench_now(chip->bench);
}
