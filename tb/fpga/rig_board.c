/* The rig as a board on the desk: at the end of a serial port, or with its buttons pressed. */
#include "base/units.h"
#include "engine/ticks.h"
#include "rig_commands.h"
#include "uart_listener.h"

#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { IDLE_BUS = 0xF, CHARACTER_BITS = 10 };

typedef struct {
    RigOutputs rig;
    UartListener uart;
    uint64_t clocks;
    uint32_t raised_pins;
} Desk;

static void run_for(Desk *desk, lcd1621_time span, RigControls controls) {
    rig_set_controls(controls);
    lcd1621_time end = time_of_tick(desk->clocks, desk->rig.clk_hz) + span;
    for (uint64_t last = ticks_by(end, desk->rig.clk_hz); desk->clocks < last; desk->clocks++) {
        rig_clock(IDLE_BUS, true, &desk->rig);
        desk->raised_pins |= desk->rig.seg | desk->rig.com;
        uart_listener_take(&desk->uart, time_of_tick(desk->clocks, desk->rig.clk_hz), &desk->rig);
    }
}

/* Each bit ends on the clock nearest before its time, so none is lost to rounding. */
static void run_one_character(Desk *desk, unsigned bits) {
    lcd1621_time start = time_of_tick(desk->clocks, desk->rig.clk_hz);
    for (unsigned bit = 0; bit < CHARACTER_BITS; bit++) {
        lcd1621_time end = start + LCD1621_S / desk->rig.baud * (bit + 1);
        run_for(desk, end - time_of_tick(desk->clocks, desk->rig.clk_hz),
                (RigControls){.rx_low = !(bits >> bit & 1)});
    }
}

static pid_t start_command(const char *command, const char *port) {
    pid_t child = fork();
    if (child == 0) {
        setenv("PORT", port, 1);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(127);
    }
    return child;
}

static int serve_main(const Subcommand *self, int argc, char **argv) {
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, NULL, 0, &operands, &status))
        return status;
    int master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
    if (master < 0 || grantpt(master) != 0 || unlockpt(master) != 0) {
        perror("serve");
        return EXIT_BAD_INPUT;
    }
    /* Held open, so that the port outlives each of its users. */
    int slave = open(ptsname(master), O_RDWR | O_NOCTTY | O_CLOEXEC);
    pid_t child = start_command(operands.words[0], ptsname(master));
    Desk desk = {.uart.copy = fdopen(master, "w")};
    if (slave < 0 || child < 0 || !desk.uart.copy)
        abort();
    rig_power_on(&desk.rig);

    /* The board starts with the first byte for it, which spares the wait for a quiet report. */
    bool is_on = false;
    while (waitpid(child, &status, WNOHANG) == 0) {
        uint8_t byte;
        poll(&(struct pollfd){.fd = master, .events = POLLIN}, 1, is_on ? 0 : 20);
        bool has_byte = read(master, &byte, 1) == 1;
        if (has_byte && !is_on)
            run_for(&desk, 20 * LCD1621_US, (RigControls){0});
        is_on |= has_byte;
        if (is_on)
            run_one_character(&desk, has_byte ? (0x100U | byte) << 1 : ~0U);
        fflush(desk.uart.copy);
    }
    return WIFEXITED(status) ? WEXITSTATUS(status) : EXIT_BAD_INPUT;
}

static void hold(Desk *desk, const char *what, RigControls controls, lcd1621_time span) {
    run_for(desk, span - LCD1621_MS, controls);
    desk->raised_pins = 0;
    run_for(desk, LCD1621_MS, controls);
    const UartListener *uart = &desk->uart;
    printf("%s: ready %d, flags %X, settings %04X, glass %s, LED %d, RAM %.4s\n", what,
           desk->rig.ready, uart->status.flags, uart->last.settings,
           desk->raised_pins ? "driven" : "at rest", desk->rig.led,
           nibbles_text(uart->last.ram).text);
}

static int buttons_main(const Subcommand *self, int argc, char **argv) {
    int status;
    if (!options_parse(self, argc, argv, NULL, 0, NULL, &status))
        return status;
    Desk desk = {0};
    rig_power_on(&desk.rig);
    printf("loaded: ready %d, LED %d\n", desk.rig.ready, desk.rig.led);
    hold(&desk, "power-on", (RigControls){0}, 6 * LCD1621_MS);
    hold(&desk, "self-test", (RigControls){.test = true}, 18 * LCD1621_MS);
    hold(&desk, "reset", (RigControls){.reset = true}, 9 * LCD1621_MS);
    hold(&desk, "released", (RigControls){0}, 6 * LCD1621_MS);
    return desk.uart.faults ? EXIT_CHECK_FAILED : EXIT_PASSED;
}

const Subcommand RIG_SERVE = {
    "serve", "COMMAND",  "Be a board on the pseudo-terminal $PORT while a shell command runs.",
    "",      serve_main,
};
const Subcommand RIG_BUTTONS = {
    "buttons", "", "Press a board's buttons in turn, and tell what it does.", "", buttons_main,
};
