#include "source/live/live_pins.h"

#include "source/capture/pins.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* The samples become a small file, so that the one finder of pins can be asked. */
static void write_vcd(FILE *out, const LiveReader *reader, const LiveSample *samples,
                      size_t count) {
    fputs("$timescale 1 ps $end\n", out);
    for (size_t i = 0; i < reader->channel_count; i++) {
        const char *name = reader->names[i];
        fprintf(out, "$var wire 1 c%zu %s $end\n", i,
                *name && !strchr(name, '$') ? name : "unnamed");
    }
    fputs("$enddefinitions $end\n", out);
    for (size_t s = 0; s < count; s++) {
        fprintf(out, "#%" PRId64 "\n", (int64_t)samples[s].time);
        for (size_t i = 0; i < reader->channel_count; i++) {
            if (s == 0 || (samples[s].low ^ samples[s - 1].low) >> i & 1)
                fprintf(out, "%dc%zu\n", !(samples[s].low >> i & 1), i);
        }
    }
}

static bool choose(FILE *stream, const LiveReader *reader, const char *name, const char *given,
                   PinChoice *pins, Failure *failure) {
    Capture *capture =
        capture_open(stream, name, &(CaptureHints){.inverted = reader->hints->inverted}, failure);
    if (!capture)
        return false;
    bool is_chosen = pins_choose(capture, given, false, pins, failure);
    capture_close(capture);
    return is_chosen;
}

bool live_find_pins(const LiveReader *reader, const LiveSample *samples, size_t count,
                    const char *name, const char *given, bool may_guess,
                    size_t channels[LCD1621_INPUTS], Failure *failure) {
    char *text = NULL;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    if (out)
        write_vcd(out, reader, samples, count);
    FILE *stream = out && fclose(out) == 0 ? fmemopen(text, size, "r") : NULL;
    PinChoice pins = pins_none();
    bool is_found = stream ? choose(stream, reader, name, given, &pins, failure)
                           : fail(failure, "out of memory");
    if (stream)
        fclose(stream);
    free(text);
    for (size_t pin = 0; pin < LCD1621_INPUTS; pin++) {
        channels[pin] = pins.basis[pin] == PIN_ABSENT ? NO_CHANNEL : pins.channel[pin];
        is_found &= may_guess || pins.basis[pin] != PIN_GUESSED;
    }
    return is_found;
}
