/* VCD, as in IEEE 1364, with GTKWave's string variables for texts that are not packed. */
#include "base/decimal.h"
#include "output/wave/formats.h"

#include <stdlib.h>

typedef struct {
    FILE *stream;
    lcd1621_time unit;
    const Signal *signals;
    lcd1621_time now; /* -1 at first */
} Vcd;

static void put(const Vcd *vcd, const char *text) {
    for (; *text; text++)
        putc_unlocked(*text, vcd->stream);
}

/* No code has '#' or '$', which simple readers would take for a time or a keyword. */
static void put_code(const Vcd *vcd, SignalId id) {
    enum { FIRST = '%', CODES = '~' - FIRST + 1 };
    do {
        putc_unlocked(FIRST + (int)(id % CODES), vcd->stream);
        id /= CODES;
    } while (id > 0);
}

static void enter_scope(void *self, const char *name, size_t length) {
    fprintf(((Vcd *)self)->stream, "$scope module %.*s $end\n", (int)length, name);
}

static void leave_scope(void *self) {
    put(self, "$upscope $end\n");
}

static void declare(void *self, SignalId id, const Signal *signal) {
    static const char *const TYPES[] = {
        [SIGNAL_WIRE] = "wire 1", [SIGNAL_VOLTS] = "real 64", [SIGNAL_TEXT] = "string 1"};
    Vcd *vcd = self;
    if (signal->kind == SIGNAL_NUMBER || is_packed_text(signal))
        fprintf(vcd->stream, "$var wire %u ", signal->width);
    else
        fprintf(vcd->stream, "$var %s ", TYPES[signal->kind]);
    put_code(vcd, id);
    fprintf(vcd->stream, " %s $end\n", signal_name(signal, " ").text);
}

static bool begin(void *self, const Signal *signals, size_t count) {
    Vcd *vcd = self;
    vcd->signals = signals;
    static const char *const UNITS[] = {"ps", "ns", "us"};
    lcd1621_time multiple = vcd->unit;
    size_t unit = 0;
    for (; multiple >= 1000 && unit < 2; unit++)
        multiple /= 1000;
    fprintf(vcd->stream, "$version " WAVE_WRITER " $end\n$timescale %d %s $end\n", (int)multiple,
            UNITS[unit]);
    walk_scopes(signals, count, &(ScopeWalker){vcd, enter_scope, leave_scope, declare});
    put(vcd, "$enddefinitions $end\n");
    return true;
}

static void advance_to(Vcd *vcd, lcd1621_time time) {
    if (time <= vcd->now)
        return;
    vcd->now = time;
    put(vcd, "#");
    put(vcd, decimal_text(time / vcd->unit, 0).text);
    put(vcd, "\n");
}

/* A value is one word, so GTKWave's octal escapes stand for spaces and all else that is odd. */
static void put_escaped(const Vcd *vcd, const char *text) {
    put(vcd, "s");
    for (const char *c = *text ? text : " "; *c; c++) {
        if (*c > ' ' && *c <= '~' && *c != '\\' && *c != '$')
            putc_unlocked(*c, vcd->stream);
        else
            fprintf(vcd->stream, "\\%03o", (unsigned char)*c);
    }
}

/* A reader fills in the zeros before it. A text that is too long loses its end. */
static void put_packed(const Vcd *vcd, const char *text, unsigned width) {
    put(vcd, *text ? "b" : "b0");
    for (unsigned bit = 0; bit < width && text[bit / 8]; bit++)
        put(vcd, (unsigned char)text[bit / 8] << bit % 8 & 0x80 ? "1" : "0");
}

static void put_text(const Vcd *vcd, const Signal *signal, const Value *value) {
    char digits[HEX_DIGITS + 1] = "";
    if (signal->is_hex)
        hex_text_spell(value->hex, digits);
    const char *text = signal->is_hex ? digits : text_characters(&value->text);
    if (is_packed_text(signal))
        put_packed(vcd, text, signal->width);
    else
        put_escaped(vcd, text);
}

static void put_change(const Vcd *vcd, const TraceChange *change) {
    const Signal *signal = &vcd->signals[change->id];
    switch (signal->kind) {
    case SIGNAL_WIRE:
        putc_unlocked((int)change->value.number, vcd->stream);
        break;
    case SIGNAL_NUMBER:
        put(vcd, "b");
        for (unsigned bit = signal->width; bit-- > 0;)
            put(vcd, (uint64_t)change->value.number >> bit & 1 ? "1" : "0");
        break;
    case SIGNAL_VOLTS:
        put(vcd, "r");
        put(vcd, decimal_text(change->value.number, 6).text);
        break;
    case SIGNAL_TEXT:
        put_text(vcd, signal, &change->value);
        break;
    }
    if (signal->kind != SIGNAL_WIRE)
        put(vcd, " ");
    put_code(vcd, change->id);
    put(vcd, "\n");
}

static void take(void *self, TraceTrack *tracks, const TraceChange *changes, size_t count) {
    for (const TraceChange *change = changes; change < changes + count; change++) {
        if (!trace_is_news(tracks, change))
            continue;
        advance_to(self, change->time);
        put_change(self, change);
    }
}

static bool end(void *self, lcd1621_time time) {
    advance_to(self, time);
    return true;
}

TraceSink vcd_sink(FILE *stream, lcd1621_time unit) {
    Vcd *vcd = malloc(sizeof *vcd);
    if (vcd)
        *vcd = (Vcd){stream, unit, NULL, -1};
    return (TraceSink){vcd, begin, take, end, free};
}
