#include "source/measure/traces.h"

#include "source/capture/volts.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    Traces *traces;
    lcd1621_time to, at; /* the cells are filled up to `at` */
    bool has_begun, lacks_memory;
    size_t room;
    double held[MAX_LCD_PINS], sum[MAX_LCD_PINS];
} Loader;

static bool end_cell(Loader *loader) {
    Traces *traces = loader->traces;
    size_t used = traces->length * traces->count;
    traces->is_cut = used + traces->count > MOST_CELLS;
    if (traces->is_cut)
        return false;
    if (used + traces->count > loader->room) {
        loader->room = loader->room ? 2 * loader->room : 1 << 12;
        float *cells = realloc(traces->cells, loader->room * sizeof *cells);
        loader->lacks_memory = !cells;
        if (!cells)
            return false;
        traces->cells = cells;
    }
    for (size_t i = 0; i < traces->count; i++) {
        traces->cells[used + i] = (float)(loader->sum[i] / (double)CELL_TIME);
        loader->sum[i] = 0;
    }
    traces->length++;
    return true;
}

/* Each sample holds until the next, so a file that lists only changes reads as well. */
static bool hold_until(Loader *loader, lcd1621_time time) {
    Traces *traces = loader->traces;
    while (loader->at < time) {
        lcd1621_time end = traces->start + (lcd1621_time)(traces->length + 1) * CELL_TIME;
        lcd1621_time reached = time < end ? time : end;
        for (size_t i = 0; i < traces->count; i++)
            loader->sum[i] += loader->held[i] * (double)(reached - loader->at);
        loader->at = reached;
        if (reached == end && !end_cell(loader))
            return false;
    }
    return true;
}

static bool take_volts(void *self, lcd1621_time time, const double *volts) {
    Loader *loader = self;
    if (!loader->has_begun && time > loader->at)
        loader->at = loader->traces->start = time;
    loader->has_begun = true;
    if (!hold_until(loader, time < loader->to ? time : loader->to))
        return false;
    for (size_t i = 0; i < loader->traces->count; i++)
        loader->held[i] = fmax(fmin(volts[i], 1e6), -1e6);
    return time < loader->to;
}

bool traces_load(Traces *traces, Capture *capture, const OutputPins *pins, lcd1621_time from,
                 lcd1621_time to, Failure *failure) {
    size_t channels[MAX_LCD_PINS];
    *traces = (Traces){.start = from, .resolution = CELL_TIME, .count = pins->lcd_count};
    for (size_t i = 0; i < pins->lcd_count; i++) {
        TwoLevels levels;
        channels[i] = pins->lcd[i].channel;
        if (!capture_levels(capture, channels[i], &levels, failure))
            return false;
        /* A file of changes has even gaps too, of a half slot. */
        if (levels.period > traces->resolution && levels.period < LCD1621_MS)
            traces->resolution = levels.period;
    }
    Loader loader = {.traces = traces, .to = to, .at = from};
    if (traces->count &&
        !capture_scan_volts(capture, channels, traces->count, take_volts, &loader, failure))
        return false;
    if (loader.lacks_memory)
        return fail(failure, "out of memory");
    return true;
}

void traces_free(Traces *traces) {
    free(traces->cells);
    traces->cells = NULL;
}

double trace_mean(const Traces *traces, size_t trace, double from, double to) {
    double sum = 0;
    for (size_t cell = (size_t)from; (double)cell < to && cell < traces->length; cell++)
        sum += trace_cell(traces, trace, cell) *
               (fmin(to, (double)cell + 1) - fmax(from, (double)cell));
    return sum / (to - from);
}
