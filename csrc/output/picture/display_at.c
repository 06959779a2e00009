#include "output/picture/display_at.h"

#include "output/picture/display_svg.h"

#include <stdlib.h>

typedef struct {
    const Bench *bench;
    lcd1621_time time;
    const Glass *glass;
    FILE *out; /* null once it is drawn */
} DisplayAt;

static void draw(DisplayAt *display) {
    if (display->out)
        display_svg_write(display->out, display->bench, display->glass);
    display->out = NULL;
}

/* The picture is the last whole frame's, and the first event after the time has not yet ended one.
 */
static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)before, (void)now;
    if (time > ((DisplayAt *)self)->time)
        draw(self);
}

static void on_pin(void *self, const PinEvent *event) {
    if (event->time > ((DisplayAt *)self)->time)
        draw(self);
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    draw(self);
}

bool display_at_attach(Bench *bench, lcd1621_time time, const Glass *glass, FILE *out) {
    DisplayAt *display = malloc(sizeof *display);
    if (!display)
        return false;
    *display = (DisplayAt){bench, time, glass, out};
    return bench_watch(bench,
                       &(Watcher){display, .change = on_change, .pin = on_pin, .finish = on_finish,
                                  .close = free, .repeats = REPEATS_ONLY_WITHIN(time, time)});
}
