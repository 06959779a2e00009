#include "source/monitor/remote.h"

#include <time.h>

enum { KNOCK = 0xC6, TAKE = 0xD1, RELEASE = 0xCB, STEP = 0x80 };

/* A board that talks is given up only after several lines too, so a slow simulation is waited for.
 */
enum { WAIT_MS = 250, PATIENCE_S = 3, PATIENCE_BYTES = 200 };

typedef struct {
    bool has_status, is_done;
    uint64_t bytes, reports;
} Wait;

static void take_status(Remote *remote, Wait *wait) {
    const MonitorStatus *status = &remote->status;
    wait->has_status = status->flags & STATUS_REMOTE && status->steps == remote->steps;
    wait->is_done = wait->has_status && !status->report_follows && remote->has_screen;
}

static bool take_report(Remote *remote, const MonitorReport *report, Wait *wait, Failure *failure) {
    if (!screen_of_report(report, &remote->screen))
        return fail_at(failure, remote->port.name, 0,
                       "this release cannot read format %u, part %u, settings %04X; is the "
                       "bitstream from a newer one?",
                       report->format, report->part, report->settings);
    remote->has_screen = true;
    wait->reports++;
    wait->is_done = wait->has_status;
    return true;
}

static bool take_byte(Remote *remote, uint8_t byte, Wait *wait, Failure *failure) {
    /* What was lost may have been a report, so the one before it is no longer trusted. */
    if (byte == '\n') {
        remote->has_screen &= remote->line_is_whole;
        remote->line_is_whole = false;
    }
    if (status_parser_take(&remote->status_parser, byte, &remote->status) == REPORT_WHOLE) {
        remote->line_is_whole = true;
        remote->has_screen &= !remote->status.report_follows;
        take_status(remote, wait);
    }
    MonitorReport report;
    if (report_parser_take(&remote->report_parser, byte, &report) != REPORT_WHOLE)
        return true;
    remote->line_is_whole = true;
    return take_report(remote, &report, wait, failure);
}

static bool give_up(const Remote *remote, const Wait *wait, Failure *failure) {
    const char *port = remote->port.name;
    if (!wait->bytes && remote->status.flags & STATUS_REMOTE)
        return fail_at(failure, port, 0, "the board has fallen silent");
    if (!wait->bytes)
        return fail_at(failure, port, 0,
                       "no answer from the board; is the bitstream loaded, and is this its port? "
                       "A board with two uses the second");
    if (!wait->reports)
        return fail_at(failure, port, 0,
                       "what comes is no report; is --baud right, and does another program read "
                       "this port?");
    if (!(remote->status.flags & STATUS_REMOTE))
        return fail_at(failure, port, 0,
                       "the board reports, but takes no orders; load a bitstream from `make fpga` "
                       "of this release, and see that its reset is not held");
    return fail_at(failure, port, 0,
                   "the board counts %u steps where %u were sent, so bytes were lost on the way",
                   remote->status.steps, remote->steps);
}

static bool await_board(Remote *remote, Failure *failure) {
    Wait wait = {0};
    time_t last_step = time(NULL), last_byte = last_step;
    while (!wait.is_done) {
        uint8_t bytes[256];
        size_t count = sizeof bytes;
        PortResult result = port_read(&remote->port, bytes, &count, WAIT_MS, failure);
        if (result == PORT_FAILED)
            return false;
        time_t now = time(NULL);
        if (result == PORT_BYTES) {
            last_byte = now;
            wait.bytes += count;
        }
        uint8_t steps_before = remote->status.steps;
        for (size_t i = 0; result == PORT_BYTES && i < count; i++) {
            if (!take_byte(remote, bytes[i], &wait, failure))
                return false;
        }
        if (remote->status.steps != steps_before)
            last_step = now;
        bool has_said_enough = wait.bytes > PATIENCE_BYTES;
        if (!wait.is_done && now - (has_said_enough ? last_step : last_byte) > PATIENCE_S)
            return give_up(remote, &wait, failure);
    }
    return true;
}

bool remote_exchange(Remote *remote, Failure *failure) {
    size_t count = remote->queued;
    if (!count)
        return true;
    remote->queued = 0;
    remote->steps = (uint8_t)(remote->steps + count);
    if (!port_write(&remote->port, remote->queue, count, failure))
        return false;
    return await_board(remote, failure);
}

void remote_queue(Remote *remote, uint8_t step) {
    remote->queue[remote->queued++] = STEP | step;
}

lcd1621_level remote_answer(const Remote *remote, size_t age) {
    unsigned answer = (unsigned)remote->status.answers >> 2 * age;
    if (!(answer & 2))
        return LCD1621_RELEASED;
    return answer & 1 ? LCD1621_HIGH : LCD1621_LOW;
}

bool remote_open(Remote *remote, const char *path, uint64_t baud, Failure *failure) {
    static const uint8_t TAKE_BUS[] = {KNOCK, TAKE};
    *remote = (Remote){0};
    if (!port_open_both_ways(&remote->port, path, baud, failure))
        return false;
    if (port_write(&remote->port, TAKE_BUS, sizeof TAKE_BUS, failure))
        return true;
    port_close(&remote->port);
    return false;
}

void remote_close(Remote *remote) {
    Failure of_a_port_that_has_gone;
    port_write(&remote->port, &(uint8_t){RELEASE}, 1, &of_a_port_that_has_gone);
    port_close(&remote->port);
}
