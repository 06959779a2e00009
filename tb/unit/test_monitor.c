#include "source/monitor/report_parser.h"
#include "support.h"

#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

/* The checksums come from another implementation of CRC-16/CCITT-FALSE. */
#define BLANK "@10 00000000000000000000000000000000 E01C 4033"
#define FIGURE "@13 DA000000000000000000000000000000 E01F ED03"
#define DROPPED_3 "#1003000000 8E8A"
#define SELF_TEST "#01FF000000 F0FE"
#define FIGURE_RAM "DA000000000000000000000000000000"

typedef struct {
    unsigned whole, damaged;
    MonitorReport last;
} Parsed;

static Parsed parse(const char *bytes, size_t count) {
    ReportParser parser = {0};
    Parsed parsed = {0};
    for (size_t i = 0; i < count; i++) {
        ReportResult result = report_parser_take(&parser, (uint8_t)bytes[i], &parsed.last);
        parsed.whole += result == REPORT_WHOLE;
        parsed.damaged += result == REPORT_DAMAGED;
    }
    return parsed;
}

Test(monitor, parses_each_field) {
    Parsed parsed = parse(FIGURE, strlen(FIGURE));
    cr_assert(parsed.whole == 1 && parsed.damaged == 0);
    cr_assert(parsed.last.format == 1 && parsed.last.part == 3);
    cr_assert(parsed.last.ram[0] == 0xD && parsed.last.ram[1] == 0xA && parsed.last.ram[2] == 0);
    cr_assert_eq(parsed.last.settings, 0xE01F);
}

Test(monitor, no_damaged_byte_gives_a_wrong_report_or_costs_the_next) {
    for (size_t place = 0; place < strlen(FIGURE); place++) {
        for (unsigned byte = 0; byte < 256; byte++) {
            char text[] = FIGURE "\r\n" BLANK;
            if (toupper((int)byte) == text[place])
                continue;
            text[place] = (char)byte;
            Parsed parsed = parse(text, sizeof text - 1);
            cr_assert(parsed.whole == 1 && parsed.last.ram[0] == 0, "%u at %zu", byte, place);
            cr_assert(parsed.damaged > 0 || place == 0);
        }
    }
}

Test(monitor, draws_each_change_once) {
    const char *log = scratch_file("log", BLANK "\r\n" BLANK "\r\n" FIGURE "\r\n" FIGURE "\r\n");
    Ran ran = lcd1621("monitor %s --glass datasheet-digit", log);
    assert_status(ran, 0);
    assert_contains(ran.out, "cms1621: SYS DIS");
    assert_contains(ran.out, "not shown with these settings");
    assert_contains(ran.out,
                    "tm1621: SYS EN, RC, LCD ON, 1/3 bias, 4 commons\nRAM " FIGURE_RAM "\n");
    assert_contains(ran.out, "|_");
    assert_contains(ran.out, "\n4 reports\n");
    assert_lacks(ran.out, "\033");
    cr_assert_str_eq(lcd1621("monitor %s | grep -c RAM", log).out, "2\n");
}

Test(monitor, takes_a_log_however_it_was_saved) {
    static const char *const FILTERS[] = {
        "cat",
        "tr -d '\\r'",
        "tr -d '\\n'",
        "tr A-F a-f",
        "sed 's/^/[12:00:01] /'",
        "iconv -t UTF-16",
        "iconv -t UTF-16BE",
    };
    const char *log = scratch_file("log", "0 E01C 12AB\r\n" BLANK "\r\n" FIGURE "\r\n@10 00");
    for (size_t i = 0; i < COUNT_OF(FILTERS); i++) {
        json_t *report = json_output(shell(
            "%s <%s | \"$LCD1621\" monitor - --json --glass datasheet-digit", FILTERS[i], log));
        cr_assert_str_eq(json_text_at(report, "ram"), FIGURE_RAM);
        cr_assert_str_eq(json_text_at(report, "text"), "2");
        cr_assert_eq(json_integer_at(report, "reports"), 2);
        cr_assert_eq(json_integer_at(report, "damaged"), 0);
    }
}

Test(monitor, names_text_and_icons_as_the_other_commands_do) {
    const char *glass = scratch_file("g.glass", "icon on 0.0 \"V\"\nicon off 0.1\n");
    Ran ran = lcd1621("monitor %s --json --glass %s", scratch_file("log", FIGURE), glass);
    json_t *report = json_output(ran);
    cr_assert_str_eq(json_text_at(report, "text"), "V");
    json_t *icons = json_object_get(report, "icons");
    cr_assert_eq(json_array_size(icons), 1);
    cr_assert_str_eq(json_string_value(json_array_get(icons, 0)), "on");
}

Test(monitor, counts_damaged_reports_and_stops_at_count) {
    const char *log = scratch_file("log", BLANK "\n@10 0F\n" FIGURE "\n" BLANK "\n");
    assert_contains(lcd1621("monitor %s", log).out,
                    "3 reports; 1 more dropped as damaged, the first on line 2");
    json_t *report = json_output(lcd1621("monitor %s --count 2 --json", log));
    cr_assert_str_eq(json_text_at(report, "chip"), "tm1621");
    cr_assert_eq(json_integer_at(report, "damaged"), 1);
}

static json_t *last_of(const char *log) {
    return json_output(lcd1621("monitor %s --json", scratch_file("log", log)));
}

Test(monitor, tells_of_dropped_pulses_and_of_the_self_test) {
    const char *log = BLANK "\r\n" DROPPED_3 "\r\n" FIGURE "\r\n" SELF_TEST "\r\n";
    Ran ran = lcd1621("monitor %s", scratch_file("log", log));
    assert_contains(ran.out, "\n3 pulses were too short for the board");
    assert_contains(ran.out,
                    "self-test has the bus, and its pins are not heard.\n255 or more pulses");
    assert_contains(ran.out, "\n2 reports\n");
    cr_assert_str_eq(json_text_at(last_of(log), "host"), "self-test");
    cr_assert_eq(json_integer_at(last_of(DROPPED_3 FIGURE), "dropped_pulses"), 3);
    cr_assert_eq(json_integer_at(last_of(DROPPED_3 FIGURE BLANK), "dropped_pulses"), 0);
    cr_assert_eq(json_integer_at(last_of("# a remark\n" FIGURE), "damaged"), 0);
}

Test(monitor, refuses_what_it_cannot_read) {
    static const char *const CASES[][2] = {
        {"", "log: no report of the bus monitor in 0 bytes"},
        {"Time,Channel 0\n", "log: no report of the bus monitor in 15 bytes"},
        {"\n@10 12\n", "log:2: this report is damaged"},
        {"@20 00000000000000000000000000000000 E01C 10D4",
         "log:1: this release cannot read format 2"},
        {"@18 00000000000000000000000000000000 E01C D00D", "part 8"},
        {"@10 00000000000000000000000000000000 E31C 1560", "settings E31C"},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        Ran ran = lcd1621("monitor %s --json", scratch_file("log", CASES[i][0]));
        assert_status(ran, 2);
        assert_contains(ran.err, CASES[i][1]);
        cr_assert_str_empty(ran.out);
    }
    assert_contains(lcd1621("monitor $SCRATCH/absent").err, "absent: No such file");
    assert_contains(lcd1621("monitor $SCRATCH").err, "Is a directory");
    assert_contains(lcd1621("monitor $SCRATCH/log --baud 12").err, "12 is not one of 9600");
}

Test(monitor, ends_when_its_pictures_are_lost, .timeout = HANG_SECONDS) {
    const char *endless = "yes '" BLANK FIGURE "' 2>/dev/null | \"$LCD1621\" monitor -";
    Ran ran = shell("%s >/dev/full", endless);
    assert_status(ran, 2);
    assert_contains(ran.err, "cannot write to standard output: No space left on device");
    cr_assert_str_eq(shell("{ %s; echo $? >&2; } | true", endless).err, "141\n");
}

/* ---- From the simulated UART pin, through a pseudo-terminal ---- */

static int open_terminal(const char **name) {
    int master = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0);
    cr_assert_eq(fcntl(master, F_SETFD, FD_CLOEXEC), 0);
    *name = text_of("%s", ptsname(master));
    return master;
}

static bool is_raw(int master) {
    struct termios now;
    cr_assert_eq(tcgetattr(master, &now), 0);
    return !(now.c_lflag & (ICANON | ECHO)) && cfgetispeed(&now) == B115200;
}

/* Returns once the program has set its port up. */
static pid_t start_program(int master, const char *arguments, const char *output) {
    const char *program = shell("printf %%s \"$LCD1621\"").out;
    const char *command = text_of("exec '%s' %s >%s 2>&1", program, arguments, output);
    pid_t child = fork();
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    while (!is_raw(master)) {
        cr_assert_eq(waitpid(child, NULL, WNOHANG), 0);
        nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
    }
    return child;
}

static void send(int master, const char *text) {
    cr_assert_eq(write(master, text, strlen(text)), (ssize_t)strlen(text));
}

static void read_until(int master, char *seen, size_t size, const char *wanted) {
    for (size_t length = strlen(seen); !strstr(seen, wanted);) {
        ssize_t got = read(master, seen + length, size - 1 - length);
        cr_assert_gt(got, 0, "\"%s\" did not come:\n%s", wanted, seen);
        length += (size_t)got;
    }
}

static void assert_ends_with(pid_t child, int wanted) {
    int status;
    cr_assert_eq(waitpid(child, &status, 0), child);
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == wanted, "status %#x", status);
}

Test(monitor, shows_the_fpga_live_from_a_serial_port, .timeout = HANG_SECONDS) {
    /* Power-on, one change, and a quiet quarter of a second. */
    const char *vector =
        scratch_file("host.vec", "command SYS EN, LCD ON\nwrite 0 D A\nwait 260ms\n");
    assert_status(shell("\"$BUILD\"/rigs/12mhz/rig play %s --uart $SCRATCH/uart", vector), 0);

    const char *port, *screen;
    int board = open_terminal(&port), user = open_terminal(&screen);
    int held_open = open(screen, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    cr_assert_geq(held_open, 0);
    pid_t child = start_program(board, text_of("monitor %s", port), screen);
    send(board, file_text(scratch_path("uart")));

    char seen[8192] = "";
    read_until(user, seen, sizeof seen, "RAM " FIGURE_RAM);
    assert_contains(seen, "cms1621: SYS EN, RC, LCD ON");
    assert_contains(seen, "A\r\033[J"); /* the second picture replaced the first */
    send(board, FIGURE);
    read_until(user, seen, sizeof seen, "tm1621");

    kill(child, SIGINT);
    assert_ends_with(child, 0);
    read_until(user, seen, sizeof seen, " reports");
    assert_contains(seen, "\n4 reports");
    cr_assert(!is_raw(board), "the port was not put back");
}

Test(monitor, says_so_and_fails_when_the_port_goes_away, .timeout = HANG_SECONDS) {
    const char *port, *screen;
    int board = open_terminal(&port), user = open_terminal(&screen);
    int held_open = open(screen, O_RDONLY | O_NOCTTY | O_CLOEXEC);
    cr_assert_geq(held_open, 0);
    pid_t child = start_program(board, text_of("monitor %s", port), screen);
    send(board, FIGURE);
    char seen[8192] = "";
    read_until(user, seen, sizeof seen, FIGURE_RAM);
    close(board);
    assert_ends_with(child, 2);
    read_until(user, seen, sizeof seen, "the port has gone");
}

Test(monitor, drops_what_the_port_held_before_it_was_opened, .timeout = HANG_SECONDS) {
    const char *port, *output = scratch_path("out");
    int board = open_terminal(&port);
    cr_assert_geq(open(port, O_RDONLY | O_NOCTTY | O_CLOEXEC), 0);
    for (int i = 0; i < 20; i++)
        send(board, BLANK "\n");
    pid_t child = start_program(board, text_of("monitor %s --count 1 --json", port), output);
    send(board, FIGURE);
    assert_ends_with(child, 0);
    assert_contains(file_text(output), FIGURE_RAM);
}

/* The board says `line` again and again, and nothing else. */
static const char *run_on_board_that_says(const char *line) {
    const char *port, *output = scratch_path("out");
    int board = open_terminal(&port), status;
    const char *arguments = text_of("run vectors/serial/write.vec --board %s", port);
    pid_t child = start_program(board, arguments, output);
    while (line && waitpid(child, &status, WNOHANG) == 0) {
        if (write(board, line, strlen(line)) < 0)
            line = "";
        nanosleep(&(struct timespec){.tv_nsec = 50000000}, NULL);
    }
    if (!line) {
        close(board);
        waitpid(child, &status, 0);
    }
    cr_assert(WIFEXITED(status) && WEXITSTATUS(status) == 2, "status %#x", status);
    return file_text(output);
}

Test(board_link, names_a_silent_board, .timeout = HANG_SECONDS) {
    const char *said = run_on_board_that_says("");
    assert_contains(said, "no answer from the board");
}

Test(board_link, names_a_bitstream_that_only_reports, .timeout = HANG_SECONDS) {
    const char *said = run_on_board_that_says(BLANK "\r\n");
    assert_contains(said, "reports, but takes no orders");
}

Test(board_link, names_a_wrong_baud_rate, .timeout = HANG_SECONDS) {
    const char *said = run_on_board_that_says("\x80\xF8\x98\xE6\x06\x1E");
    assert_contains(said, "is --baud right");
}

Test(board_link, names_a_board_that_is_unplugged, .timeout = HANG_SECONDS) {
    const char *said = run_on_board_that_says(NULL);
    assert_contains(said, "the port has gone");
}
