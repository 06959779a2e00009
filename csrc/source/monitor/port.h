/* Bytes as they arrive, from a serial port, a pipe or a file. */
#ifndef MONITOR_PORT_H
#define MONITOR_PORT_H

#include "base/failure.h"

#include <stddef.h>
#include <termios.h>

enum { PORT_DEFAULT_BAUD = 115200 };

typedef struct {
    const char *name;
    int descriptor;
    bool is_serial;
    struct termios found_as;
} Port;

/* "-" is standard input, which is taken as it is. A serial port is set to `baud`, 8N1, raw, and
 * what it took in before is dropped. */
bool port_open(Port *port, const char *path, uint64_t baud, Failure *failure);

/* Refuses all but a serial port. */
bool port_open_both_ways(Port *port, const char *path, uint64_t baud, Failure *failure);

/* Leaves a serial port as it was found. */
void port_close(Port *port);

typedef enum {
    PORT_BYTES,
    PORT_SILENT, /* the wait is over, or a signal came */
    PORT_END,    /* of the file or pipe */
    PORT_FAILED, /* as when a serial port has gone */
} PortResult;

/* `count` comes in as the room in `bytes`. */
PortResult port_read(Port *port, uint8_t *bytes, size_t *count, int wait_ms, Failure *failure);

bool port_write(Port *port, const uint8_t *bytes, size_t count, Failure *failure);

#endif
