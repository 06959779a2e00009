#include "cli/follow.h"

#include "cli/command.h"
#include "cli/signals.h"
#include "report/readings.h"
#include "source/monitor/port.h"

#include <time.h>

enum { WAIT_MS = 50 };

void print_reading_line(void *self, const Glass *glass, const TimedPicture *reading) {
    (void)self;
    json_t *object = json_of_reading(glass, reading);
    json_put(stdout, object);
    json_decref(object);
    putchar('\n');
    fflush(stdout);
}

lcd1621_time wall_time(void) {
    static struct timespec start;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!start.tv_sec && !start.tv_nsec)
        start = now;
    return (now.tv_sec - start.tv_sec) * LCD1621_S +
           (now.tv_nsec - start.tv_nsec) / 1000000 * LCD1621_MS;
}

static bool pump(Port *port, Follow *follow, Failure *failure) {
    lcd1621_time heard = wall_time();
    while (!was_interrupted() && !ferror(stdout)) {
        uint8_t bytes[1 << 16];
        size_t count = sizeof bytes;
        PortResult result = port_read(port, bytes, &count, WAIT_MS, failure);
        if (result == PORT_END || result == PORT_FAILED)
            return result == PORT_END;
        if (result == PORT_SILENT && !follow_wait(follow, wall_time() - heard, failure))
            return false;
        if (result == PORT_BYTES && !follow_take(follow, bytes, count, failure))
            return false;
        heard = result == PORT_BYTES ? wall_time() : heard;
    }
    return true;
}

int follow_capture(const ReplayOptions *options, const char *path) {
    Failure failure;
    Port port;
    if (!port_open(&port, path, PORT_DEFAULT_BAUD, &failure))
        return refuse(&failure);
    Follow *follow = follow_open(options, port.name, print_reading_line, NULL, &failure);
    catch_signals();
    keep_ctrl_c();
    bool is_done = follow && pump(&port, follow, &failure) && follow_finish(follow, &failure);
    follow_close(follow);
    port_close(&port);
    return is_done ? EXIT_PASSED : refuse(&failure);
}
