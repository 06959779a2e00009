#include "source/monitor/port.h"

#include "base/append.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const struct {
    uint64_t baud;
    speed_t speed;
} SPEEDS[] = {
    {9600, B9600},     {19200, B19200},   {38400, B38400},
    {57600, B57600},   {115200, B115200}, {230400, B230400},
#ifdef B1000000
    {460800, B460800}, {921600, B921600}, {1000000, B1000000},
#endif
};

static bool find_speed(uint64_t baud, speed_t *speed, Failure *failure) {
    char known[128] = "";
    for (size_t i = 0; i < COUNT_OF(SPEEDS); i++) {
        *speed = SPEEDS[i].speed;
        if (SPEEDS[i].baud == baud)
            return true;
        APPEND(known, "%s%" PRIu64, i ? ", " : "", SPEEDS[i].baud);
    }
    return fail(failure, "--baud: %" PRIu64 " is not one of %s", baud, known);
}

static bool make_raw(Port *port, speed_t speed) {
    if (tcgetattr(port->descriptor, &port->found_as) != 0)
        return false;
    struct termios raw = port->found_as;
    raw.c_iflag = raw.c_oflag = raw.c_lflag = 0;
    raw.c_cflag = CS8 | CREAD | CLOCAL;
    raw.c_cc[VMIN] = 1;
    raw.c_cc[VTIME] = 0;
    return cfsetispeed(&raw, speed) == 0 && cfsetospeed(&raw, speed) == 0 &&
           tcflush(port->descriptor, TCIFLUSH) == 0 &&
           tcsetattr(port->descriptor, TCSAFLUSH, &raw) == 0;
}

static bool open_for(int access, Port *port, const char *path, uint64_t baud, Failure *failure) {
    speed_t speed;
    if (!find_speed(baud, &speed, failure))
        return false;
    if (strcmp(path, "-") == 0) {
        *port = (Port){.name = "standard input", .descriptor = STDIN_FILENO};
        return true;
    }

    /* Without O_NONBLOCK a port may wait for a carrier; with it, a named pipe would not wait for
     * its writer. */
    struct stat status;
    bool is_device = stat(path, &status) == 0 && S_ISCHR(status.st_mode);
    int flags = access | O_NOCTTY | (is_device ? O_NONBLOCK : 0);
    *port = (Port){.name = path, .descriptor = open(path, flags)};
    if (port->descriptor < 0)
        return fail_at(failure, path, 0, "%s%s", strerror(errno),
                       is_device && errno == EACCES ? "; serial ports are for the group dialout"
                                                    : "");

    port->is_serial = isatty(port->descriptor);
    if (port->is_serial && !make_raw(port, speed)) {
        failure_set_at(failure, path, 0, "cannot set the port up: %s", strerror(errno));
        close(port->descriptor);
        return false;
    }
    return true;
}

bool port_open(Port *port, const char *path, uint64_t baud, Failure *failure) {
    return open_for(O_RDONLY, port, path, baud, failure);
}

bool port_open_both_ways(Port *port, const char *path, uint64_t baud, Failure *failure) {
    if (!open_for(O_RDWR, port, path, baud, failure))
        return false;
    if (port->is_serial)
        return true;
    port_close(port);
    return fail_at(failure, path, 0, "this is not a serial port, such as /dev/ttyUSB1");
}

void port_close(Port *port) {
    if (port->is_serial)
        tcsetattr(port->descriptor, TCSADRAIN, &port->found_as);
    if (port->descriptor != STDIN_FILENO)
        close(port->descriptor);
}

static void explain_error(const Port *port, int error, Failure *failure) {
    bool has_gone = port->is_serial && (error == EIO || error == ENXIO || error == ENODEV);
    failure_set_at(failure, port->name, 0, "%s",
                   has_gone ? "the port has gone; was the board unplugged?" : strerror(error));
}

PortResult port_read(Port *port, uint8_t *bytes, size_t *count, int wait_ms, Failure *failure) {
    int ready = poll(&(struct pollfd){.fd = port->descriptor, .events = POLLIN}, 1, wait_ms);
    if (ready == 0)
        return PORT_SILENT;
    ssize_t got = ready < 0 ? -1 : read(port->descriptor, bytes, *count);
    if (got > 0) {
        *count = (size_t)got;
        return PORT_BYTES;
    }
    if (got == 0 && !port->is_serial)
        return PORT_END;
    if (got < 0 && (errno == EINTR || errno == EAGAIN))
        return PORT_SILENT;
    explain_error(port, got == 0 ? EIO : errno, failure);
    return PORT_FAILED;
}

bool port_write(Port *port, const uint8_t *bytes, size_t count, Failure *failure) {
    enum { WAIT_MS = 3000 };
    while (count > 0) {
        if (poll(&(struct pollfd){.fd = port->descriptor, .events = POLLOUT}, 1, WAIT_MS) == 0)
            return fail_at(failure, port->name, 0, "the port takes no more bytes");
        ssize_t put = write(port->descriptor, bytes, count);
        if (put < 0 && errno != EINTR && errno != EAGAIN) {
            explain_error(port, errno, failure);
            return false;
        }
        if (put > 0) {
            bytes += put;
            count -= (size_t)put;
        }
    }
    return true;
}
