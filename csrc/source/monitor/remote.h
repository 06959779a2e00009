/* A board with lcd1621_emulator at the end of a serial port, whose chip's bus we drive step by
 * step. docs/reference/uart.md gives the bytes. */
#ifndef MONITOR_REMOTE_H
#define MONITOR_REMOTE_H

#include "source/monitor/port.h"
#include "source/monitor/screen.h"

enum {
    REMOTE_MOST_STEPS = 200, /* between two exchanges: the board counts in one byte */
    REMOTE_MOST_ANSWERS = 8,
};

/* A step is a bit for each lcd1621_pin that is high, and any of these. */
enum { STEP_ASKS = 0x10, STEP_RESETS = 0x20 };

typedef struct {
    Port port;
    uint8_t queue[REMOTE_MOST_STEPS];
    size_t queued;
    uint8_t steps; /* sent since the board was taken */

    ReportParser report_parser, status_parser;
    bool line_is_whole;

    /* After an exchange, these are of the instant after the last step. */
    Screen screen;
    MonitorStatus status;
    bool has_screen; /* no line has been lost since it came */
} Remote;

/* Takes the chip's bus from the board's pins. */
bool remote_open(Remote *remote, const char *path, uint64_t baud, Failure *failure);

/* Gives it back. The chip stays as the last step left it. */
void remote_close(Remote *remote);

/* There must be room: see `queued`. */
void remote_queue(Remote *remote, uint8_t step);

/* Sends the queue, and waits until the board has taken it and has told its state. */
bool remote_exchange(Remote *remote, Failure *failure);

/* What the chip drove after a step that asked. 0 is the latest. */
lcd1621_level remote_answer(const Remote *remote, size_t age);

#endif
