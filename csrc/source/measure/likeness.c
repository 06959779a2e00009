#include "source/measure/likeness.h"

#include "bench/host.h"
#include "parts/commands.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { NIBBLES = 16, FITTED_HALVES = 400 };

typedef struct {
    const DriveFacts *drive;
    const HostLog *log;
    Frame model; /* one frame in which address n holds the nibble n */
} Fit;

static bool run_model(Frame *frame, unsigned bias, unsigned commons) {
    Board board = {.part = lcd1621_find_part(NULL, NULL),
                   .clocks.rc_hz = LCD1621_RC_HZ,
                   .engine = LCD1621_ENGINE_MODEL};
    Bench *bench = bench_open(&board);
    if (!bench)
        return false;
    Host host = host_on(bench);
    uint8_t nibbles[NIBBLES];
    for (unsigned nibble = 0; nibble < NIBBLES; nibble++)
        nibbles[nibble] = (uint8_t)nibble;
    host_write(&host, 0, nibbles, NIBBLES);
    host_command(&host, (const uint8_t[]){bias_command(bias, commons), CMD_SYS_EN, CMD_LCD_ON}, 3);
    bench_run_frames(bench, 2);
    *frame = *bench_last_frame(bench);
    bench_close(bench);
    return true;
}

static lcd1621_time time_at(const Fit *fit, size_t half) {
    return fit->drive->traces.start + llround(fit->drive->halves.bounds[half] * (double)CELL_TIME);
}

/* Follows one address through the capture. */
typedef struct {
    int address;
    size_t next;
    const RamChange *latest;
} RamCursor;

/* How soon a write shows is an assumption, so the frame after one is left out. */
static unsigned nibble_at(const Fit *fit, RamCursor *cursor, size_t half) {
    const HostLog *log = fit->log;
    lcd1621_time start = time_at(fit, half), end = time_at(fit, half + 1);
    for (; cursor->next < log->change_count && log->changes[cursor->next].time <= end;
         cursor->next++) {
        if (log->changes[cursor->next].address == cursor->address)
            cursor->latest = &log->changes[cursor->next];
    }
    if (!cursor->latest || cursor->next == MOST_RAM_CHANGES)
        return NOT_COMPARED;
    bool precedes_scan = cursor->latest->time <= fit->drive->traces.start;
    bool is_fresh = cursor->latest->time > start - (end - start) * fit->model.halves;
    return is_fresh && !precedes_scan ? NOT_COMPARED : cursor->latest->nibble;
}

static unsigned model_level(const Fit *fit, size_t trace, RamCursor *pin, size_t half,
                            unsigned phase) {
    const lcd1621_state *state = &fit->model.half[(half + phase) % fit->model.halves];
    lcd1621_time changed = fit->log->best.from, start = time_at(fit, half);
    if (changed && start - changed < 2 * (time_at(fit, half + 1) - start))
        return NOT_COMPARED; /* the slot may be one of the duty before */
    if (fit->drive->roles[trace].kind == LCD_COM)
        return state->com[pin->address];
    unsigned nibble = nibble_at(fit, pin, half);
    return nibble == NOT_COMPARED ? NOT_COMPARED : state->seg[nibble];
}

static double volts_off(const Fit *fit, size_t trace, size_t half, unsigned sixths) {
    const DriveFacts *drive = fit->drive;
    return fabs(half_slot_volts(&drive->halves, &drive->traces, trace, half) - drive->bottom -
                drive->vlcd.value * sixths / LCD1621_FULL_SCALE);
}

typedef struct {
    int number;
    long agreeing, differing;
} Match;

static long score_of(Match match) {
    return match.agreeing - 4 * match.differing;
}

static Match match_of(const Fit *fit, size_t trace, int number, unsigned phase) {
    Match match = {.number = number};
    RamCursor cursor = {.address = number};
    for (size_t half = 0; half < fit->drive->halves.count; half++) {
        unsigned level = model_level(fit, trace, &cursor, half, phase);
        if (level == NOT_COMPARED)
            continue;
        if (likeness_differs(fit->drive, volts_off(fit, trace, half, level)))
            match.differing++;
        else
            match.agreeing++;
        if (match.agreeing + match.differing == FITTED_HALVES)
            break;
    }
    return match;
}

/* A SEG with no number that fits no written address may be one that is never written. */
static Match best_match(const Fit *fit, size_t trace, int given, unsigned phase) {
    if (given != NO_NUMBER)
        return match_of(fit, trace, given, phase);
    bool is_com = fit->drive->roles[trace].kind == LCD_COM;
    Match best = {.number = NO_NUMBER};
    bool must_fit = is_com || fit->log->written == UINT32_MAX;
    for (int number = 0; number < (is_com ? LCD1621_COMS : LCD1621_SEGS); number++) {
        Match match = match_of(fit, trace, number, phase);
        if ((must_fit && best.number == NO_NUMBER) ||
            (score_of(match) > score_of(best) && (must_fit || !match.differing)))
            best = match;
    }
    return best;
}

static void fit_phase(Likeness *likeness, const Fit *fit, const OutputPins *pins) {
    long best = 0;
    for (unsigned phase = 0; phase < fit->model.halves; phase++) {
        int numbers[MAX_LCD_PINS] = {0};
        long score = 0;
        for (size_t trace = 0; trace < pins->lcd_count; trace++) {
            Match match = {.number = NO_NUMBER};
            if (fit->drive->roles[trace].is_used)
                match = best_match(fit, trace, pins->lcd[trace].number, phase);
            numbers[trace] = match.number;
            /* A named COM settles the phase, so that a wrong SEG gets the blame. */
            bool leads = pins->lcd[trace].kind == LCD_COM && pins->lcd[trace].number != NO_NUMBER;
            score += score_of(match) * (leads ? 100 : 1);
        }
        if (phase == 0 || score > best) {
            best = score;
            likeness->phase = phase;
            memcpy(likeness->numbers, numbers, sizeof numbers);
        }
    }
}

static void compare_frames(Likeness *likeness, const Fit *fit) {
    size_t traces = fit->drive->traces.count;
    RamCursor cursors[MAX_LCD_PINS];
    for (size_t trace = 0; trace < traces; trace++)
        cursors[trace] = (RamCursor){.address = likeness->numbers[trace]};
    bool is_counted = false, is_different = false;
    for (size_t half = 0; half < fit->drive->halves.count; half++) {
        if ((half + likeness->phase) % fit->model.halves == 0)
            is_counted = is_different = false;
        for (size_t trace = 0; trace < traces; trace++) {
            unsigned level = likeness->numbers[trace] == NO_NUMBER
                                 ? NOT_COMPARED
                                 : model_level(fit, trace, &cursors[trace], half, likeness->phase);
            likeness->levels[half * traces + trace] = (uint8_t)level;
            if (level == NOT_COMPARED)
                continue;
            double off = volts_off(fit, trace, half, level);
            likeness->worst_volts = fmax(likeness->worst_volts, off);
            likeness->frames += !is_counted;
            is_counted = true;
            if (!likeness_differs(fit->drive, off) || is_different)
                continue;
            is_different = true;
            if (likeness->differing_frames++ == 0) {
                likeness->first_difference = half;
                likeness->differing_trace = trace;
            }
        }
    }
}

bool likeness_compare(Likeness *likeness, const DriveFacts *drive, const OutputPins *pins,
                      const HostLog *log) {
    const Knowledge *host = &log->best.knowledge;
    unsigned bias = knows(host, KNOWS_BIAS) ? host->settings.bias : drive->bias;
    unsigned commons = knows(host, KNOWS_BIAS) ? host->settings.commons : drive->commons;
    if (!drive->halves.count || drive->slot_hz.value == 0 || !bias || !commons ||
        commons > LCD1621_COMS)
        return true;
    Fit *fit = malloc(sizeof *fit);
    likeness->levels = malloc(drive->halves.count * drive->traces.count);
    bool has_memory = fit && likeness->levels && run_model(&fit->model, bias, commons);
    if (has_memory) {
        fit->drive = drive;
        fit->log = log;
        fit_phase(likeness, fit, pins);
        compare_frames(likeness, fit);
    }
    free(fit);
    return has_memory;
}

void likeness_free(Likeness *likeness) {
    free(likeness->levels);
    likeness->levels = NULL;
}
