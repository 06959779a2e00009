#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "cli/follow.h"
#include "cli/signals.h"
#include "cli/subcommands.h"
#include "report/display.h"
#include "report/screen.h"
#include "source/monitor/port.h"

#include <inttypes.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { WAIT_MS = 250, PATIENCE_S = 3 }; /* the FPGA reports at least three times a second */

typedef struct {
    uint64_t baud, count;
    const char *glass;
    Settle settle;
    bool json, follows;
} Choices;

static const Option OPTIONS[] = {
    {"baud", "N", "the serial port's speed; default 115200", take_count, offsetof(Choices, baud)},
    {"glass", "FILE", "read dots as digits and icons; or a name from 'lcd1621 glass'", take_text,
     offsetof(Choices, glass)},
    {"count", "N", "stop after N good reports; by default, at Ctrl-C or the end of the file",
     take_count, offsetof(Choices, count)},
    {"json", NULL, "draw nothing; print the last report as one JSON object", take_flag,
     offsetof(Choices, json)},
    {"follow", NULL, "draw nothing; print a line of JSON for each reading", take_flag,
     offsetof(Choices, follows)},
    {"settle", "TIME", "with --follow, leave out what stood for less", take_settle,
     offsetof(Choices, settle)},
    {0},
};

typedef struct {
    const Choices *choices;
    const Glass *glass;
    Port port;
    ReportParser parser, status_parser;
    MonitorStatus next_status; /* of the report that is to come */
    Screen screen;
    Settler settler;
    bool has_seen_on;
    uint64_t bytes, line, reports, damaged, first_damaged_line;
    time_t report_due;    /* 0 once the user has been told that it is overdue */
    bool is_live;         /* on a terminal, each picture replaces the last */
    unsigned lines_drawn; /* that the next picture may replace */
} Monitor;

static void draw(Monitor *monitor) {
    if (monitor->is_live && monitor->lines_drawn)
        printf("\033[%uA\r\033[J", monitor->lines_drawn);
    else if (monitor->reports)
        putchar('\n');
    /* A line that wrapped would upset the count. */
    fputs(monitor->is_live ? "\033[?7l" : "", stdout);
    monitor->lines_drawn = screen_draw(stdout, &monitor->screen, monitor->glass);
    fputs(monitor->is_live ? "\033[?7h" : "", stdout);
    fflush(stdout);
}

/* The reports carry no time, so a reading has that of its arrival. */
static void follow(Monitor *monitor) {
    const Screen *screen = &monitor->screen;
    uint8_t lit[LCD1621_SEGS];
    memcpy(lit, screen->ram, sizeof lit);
    /* A monitor that joined late has missed the commands, and knows only the RAM. */
    monitor->has_seen_on |= glass_is_driven(&screen->settings);
    if (monitor->has_seen_on && !glass_is_driven(&screen->settings))
        memset(lit, 0, sizeof lit);
    lcd1621_time now = wall_time();
    if (settler_show(&monitor->settler, now, lit))
        print_reading_line(NULL, monitor->glass, &monitor->settler.settled);
    if (settler_wait(&monitor->settler, now))
        print_reading_line(NULL, monitor->glass, &monitor->settler.settled);
}

static void show(Monitor *monitor, const Screen *screen) {
    bool changed = !screens_are_equal(screen, &monitor->screen);
    monitor->screen = *screen;
    if (monitor->choices->follows)
        follow(monitor);
    else if (!monitor->choices->json && (changed || !monitor->lines_drawn))
        draw(monitor);
}

static void take_status(Monitor *monitor, const MonitorStatus *status) {
    Screen screen = monitor->screen;
    screen.status = *status;
    if (status->report_follows)
        monitor->next_status = *status;
    else if (monitor->reports)
        show(monitor, &screen);
}

static bool take_byte(Monitor *monitor, uint8_t byte, Failure *failure) {
    MonitorStatus status;
    if (status_parser_take(&monitor->status_parser, byte, &status) == REPORT_WHOLE)
        take_status(monitor, &status);
    MonitorReport report;
    ReportResult result = report_parser_take(&monitor->parser, byte, &report);
    if (result == REPORT_DAMAGED && monitor->damaged++ == 0)
        monitor->first_damaged_line = monitor->line;
    monitor->bytes++;
    monitor->line += byte == '\n';
    if (result != REPORT_WHOLE)
        return true;

    Screen screen;
    if (!screen_of_report(&report, &screen))
        return fail_at(failure, monitor->port.name, monitor->line,
                       "this release cannot read format %u, part %u, settings %04X; is the "
                       "bitstream from a newer one?",
                       report.format, report.part, report.settings);
    screen.status = monitor->next_status;
    monitor->next_status = (MonitorStatus){0};
    show(monitor, &screen);
    monitor->reports++;
    monitor->report_due = time(NULL) + PATIENCE_S;
    return true;
}

static bool wants_more(const Monitor *monitor) {
    uint64_t count = monitor->choices->count;
    return !was_interrupted() && !ferror(stdout) && (!count || monitor->reports < count);
}

static void notice_silence(Monitor *monitor) {
    if (!monitor->port.is_serial || !monitor->report_due || time(NULL) < monitor->report_due)
        return;
    fputs("No report is coming. Is the bitstream loaded, and are port and --baud right?\n", stderr);
    monitor->report_due = 0;
    monitor->lines_drawn = 0;
}

static bool listen_to_port(Monitor *monitor, Failure *failure) {
    monitor->report_due = time(NULL) + PATIENCE_S;
    while (wants_more(monitor)) {
        uint8_t bytes[4096];
        size_t count = sizeof bytes;
        PortResult result = port_read(&monitor->port, bytes, &count, WAIT_MS, failure);
        if (result == PORT_END || result == PORT_FAILED)
            return result == PORT_END;
        for (size_t i = 0; result == PORT_BYTES && i < count && wants_more(monitor); i++) {
            if (!take_byte(monitor, bytes[i], failure))
                return false;
        }
        if (monitor->choices->follows && monitor->reports)
            follow(monitor);
        notice_silence(monitor);
    }
    return true;
}

static bool has_a_report(const Monitor *monitor, Failure *failure) {
    if (monitor->reports)
        return true;
    if (monitor->damaged)
        return fail_at(failure, monitor->port.name, monitor->first_damaged_line,
                       "this report is damaged, and no good one came");
    return fail_at(failure, monitor->port.name, 0,
                   "no report of the bus monitor in %" PRIu64 " byte%s", monitor->bytes,
                   plural(monitor->bytes));
}

static void print_json(const Monitor *monitor) {
    const Screen *screen = &monitor->screen;
    json_t *object =
        json_pack("{ss ss ss sI sI}", "chip", screen->part->name, "ram",
                  nibbles_text(screen->ram).text, "settings", settings_text(&screen->settings).text,
                  "reports", (json_int_t)monitor->reports, "damaged", (json_int_t)monitor->damaged);
    json_object_set_new(object, "dropped_pulses", json_integer(screen->status.dropped));
    json_object_set_new(object, "host", json_string(screen_host(screen)));
    display_add_reading(object, monitor->glass, screen->ram);
    json_print(stdout, object);
}

static void print_totals(const Monitor *monitor) {
    printf("\n%" PRIu64 " report%s", monitor->reports, plural(monitor->reports));
    if (monitor->damaged)
        printf("; %" PRIu64 " more dropped as damaged, the first on line %" PRIu64,
               monitor->damaged, monitor->first_damaged_line);
    putchar('\n');
}

static int monitor_main(const Subcommand *self, int argc, char **argv) {
    Choices choices = {.baud = PORT_DEFAULT_BAUD};
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &choices}, 1,
                       &operands, &status))
        return status;

    Glass glass;
    Failure failure;
    if (choices.settle.is_given && !choices.follows) {
        failure_set(&failure, "--settle needs --follow");
        return refuse(&failure);
    }
    Monitor monitor = {&choices, choices.glass ? &glass : NULL, .line = 1,
                       .is_live = isatty(STDOUT_FILENO)};
    if ((choices.glass && !glass_load(&glass, choices.glass, &failure)) ||
        !port_open(&monitor.port, operands.words[0], choices.baud, &failure))
        return refuse(&failure);
    settler_start(&monitor.settler, monitor.glass, choices.settle.time);
    wall_time(); /* which starts its clock */
    catch_signals();
    keep_ctrl_c();
    bool listened = listen_to_port(&monitor, &failure);
    port_close(&monitor.port);
    if (!listened || !has_a_report(&monitor, &failure))
        return refuse(&failure);

    if (choices.follows)
        return EXIT_PASSED;
    if (choices.json)
        print_json(&monitor);
    else
        print_totals(&monitor);
    return EXIT_PASSED;
}

const Subcommand MONITOR_COMMAND = {
    "monitor",
    "FILE",
    "Show the display that an FPGA bus monitor reports, from a serial port or a file.",
    "lcd1621 monitor /dev/ttyUSB1 --glass six-digit\n"
    "lcd1621 monitor /dev/ttyUSB1 --count 1 --json\n"
    "lcd1621 monitor /dev/ttyUSB1 --glass scale.glass --follow --settle 100ms\n"
    "lcd1621 monitor saved.log\n",
    monitor_main,
};
