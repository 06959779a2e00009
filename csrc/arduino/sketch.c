/* The main of a sketch that was built for the host: its options, its end and its report. */
#include "arduino/board.h"
#include "base/append.h"
#include "base/units.h"

#include <getopt.h>
#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { PASSED, CHECK_FAILED, BAD_USAGE };

static const char HELP[] =
    "Runs this Arduino sketch against a simulated 1621 LCD controller.\n\n"
    "  --pins cs=N,wr=N,data=N[,rd=N][,irq=N]\n"
    "                   where the chip is wired: a number, A0 to A7, SS, SCK, MOSI or MISO;\n"
    "                   worked out if not given\n"
    "  --for TIME       how long to run; 2s by default\n"
    "  --cost TIME      what a pin operation takes; by default an Uno's 3.75us\n"
    "  --chip NAME      a part from `lcd1621 chips`; cms1621 by default\n"
    "  --vdd V          the supply; 5 by default\n"
    "  --glass FILE     a glass file, or six-digit\n"
    "  --expect TEXT    fail unless the glass ends up reading this\n"
    "  --wave FILE      write waveforms to a .vcd or .fst file\n"
    "  --strict         fail on a finding that is a warning or worse\n";

static const struct option OPTIONS[] = {
    {"pins", required_argument, NULL, 'p'},
    {"for", required_argument, NULL, 'f'},
    {"cost", required_argument, NULL, 'c'},
    {"chip", required_argument, NULL, 'n'},
    {"vdd", required_argument, NULL, 'v'},
    {"glass", required_argument, NULL, 'g'},
    {"expect", required_argument, NULL, 'e'},
    {"wave", required_argument, NULL, 'w'},
    {"strict", no_argument, NULL, 's'},
    {"help", no_argument, NULL, 'h'},
    {0},
};

static struct {
    const char *program, *pins, *expected;
    lcd1621_desc desc;
    lcd1621_time span;
    bool strict;
    lcd1621_chip *chip;
    int trial_pipe[2];
} run = {.span = 2 * LCD1621_S};

static Toggles toggles;

static _Noreturn void refuse_usage(const char *cause) {
    fprintf(stderr, "%s: %s\nTry %s --help.\n", run.program, cause, run.program);
    lcd1621_close(run.chip);
    exit(BAD_USAGE);
}

static bool take_option(int letter, const char *value, Failure *failure) {
    lcd1621_time cost;
    switch (letter) {
    case 'f':
        return parse_time(value, &run.span, failure);
    case 'c':
        return parse_time(value, &cost, failure) && (lcd1621_arduino_set_cost(cost), true);
    case 'v':
        return parse_volts(value, &run.desc.vdd, failure);
    case 'p':
        return (run.pins = value);
    case 'n':
        return (run.desc.part = value);
    case 'g':
        return (run.desc.glass = value);
    case 'e':
        return (run.expected = value);
    case 'w':
        return (run.desc.wave = value);
    case 's':
        return (run.strict = true);
    case 'h':
        printf("Usage: %s [options]\n%s", run.program, HELP);
        exit(PASSED);
    default:
        return fail(failure, "wrong usage");
    }
}

static Failure list_edges(void) {
    Failure list = {""};
    for (int pin = 0; pin < TOGGLE_PINS; pin++) {
        if (toggles.counts[pin])
            APPEND(list.text, "%s%" PRIu64 " on %d", *list.text ? ", " : "", toggles.counts[pin],
                   pin);
    }
    failure_set(&list, "edges on its pins: %s", *list.text ? list.text : "none");
    return list;
}

static bool report_silence(void) {
    if (lcd1621_get_state(run.chip)->settings.sys_en || strspn(lcd1621_ram(run.chip), "0") < 32 ||
        arduino_sent_transfers())
        return false;
    printf("FAILED: the sketch sent no command or data to the chip (%s). Check --pins, or give "
           "a longer --for.\n",
           list_edges().text);
    return true;
}

static int judge(void) {
    lcd1621_error error;
    bool finished = lcd1621_finish(run.chip, &error);
    printf("\n%s", lcd1621_report(run.chip));
    if (!finished) {
        fprintf(stderr, "%s: %s\n", run.program, error.text);
        return lcd1621_mismatches(run.chip) ? CHECK_FAILED : BAD_USAGE;
    }
    if (report_silence())
        return CHECK_FAILED;
    if (run.expected && strcmp(run.expected, lcd1621_text(run.chip)) != 0) {
        printf("FAILED: the glass should read \"%s\".\n", run.expected);
        return CHECK_FAILED;
    }
    if (run.strict && lcd1621_count_findings(run.chip, NULL)) {
        printf("FAILED: --strict allows no warning or error.\n");
        return CHECK_FAILED;
    }
    return PASSED;
}

/* Not exit(): on a board, a sketch's destructors never run. */
static _Noreturn void conclude(void) {
    signal(SIGVTALRM, SIG_IGN);
    int status = judge();
    lcd1621_close(run.chip);
    fflush(NULL);
    _exit(status);
}

/* Many sketches end in `while (1);`, where no simulated time passes. Since the sketch has then
 * called nothing for a second of processor time, the handler interrupts nothing that it uses. */
static void end_endless_loop(int signal_number) {
    (void)signal_number;
    if (arduino_was_active())
        return;
    printf("\nThe sketch went into an endless loop at %s.\n",
           time_text(lcd1621_arduino_now()).text);
    for (;;)
        lcd1621_arduino_wait(LCD1621_S);
}

static void watch_for_endless_loop(void) {
    struct itimerval every_second = {{.tv_sec = 1}, {.tv_sec = 1}};
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = end_endless_loop}, NULL);
    setitimer(ITIMER_VIRTUAL, &every_second, NULL);
}

static void read_options(int argc, char **argv) {
    run.program = argv[0];
    Failure failure;
    for (int letter; (letter = getopt_long(argc, argv, "h", OPTIONS, NULL)) != -1;) {
        if (!take_option(letter, optarg, &failure))
            refuse_usage(failure.text);
    }
    if (optind < argc)
        refuse_usage("it takes options only");
    if (run.expected && !run.desc.glass)
        refuse_usage("--expect needs --glass");
}

static void run_until_end(void (*end)(void)) {
    arduino_record(&toggles);
    arduino_stop_at(run.span, end);
    atexit(end);
    watch_for_endless_loop();
}

static _Noreturn void end_trial(void) {
    signal(SIGVTALRM, SIG_IGN);
    Wiring wiring;
    Failure answer = {""};
    bool found = toggles_find_wiring(&toggles, &wiring);
    for (unsigned wire = 0; found && wire < WIRES; wire++) {
        if (wiring.pin[wire] != NOT_WIRED)
            APPEND(answer.text, "%s%s=%d", wire ? "," : "", wire_key(wire), wiring.pin[wire]);
    }
    if (!found)
        failure_set(&answer, "no three pins carry transfers (%s)", list_edges().text);
    _exit(write(run.trial_pipe[1], answer.text, strlen(answer.text)) < 0 || !found);
}

/* A sketch cannot be started twice, so a child process makes the trial run, with nothing wired.
 * Returns true in the child. */
static bool work_out_pins(void) {
    static Failure answer;
    pid_t child = pipe(run.trial_pipe) == 0 ? fork() : -1;
    if (child == 0) {
        if (!freopen("/dev/null", "w", stdout))
            _exit(CHECK_FAILED);
        run_until_end(end_trial);
        return true;
    }
    int status = -1;
    if (child > 0) {
        close(run.trial_pipe[1]);
        waitpid(child, &status, 0);
    }
    if (child < 0 || read(run.trial_pipe[0], answer.text, sizeof answer.text - 1) <= 0)
        failure_set(&answer, "the trial run crashed");
    if (status != 0) {
        failure_set(&answer, "cannot work out the pins: %s; give --pins, or a longer --for",
                    answer.text);
        refuse_usage(answer.text);
    }
    close(run.trial_pipe[0]);
    run.pins = answer.text;
    printf("Worked out --pins %s\n", run.pins);
    return false;
}

void lcd1621_arduino_start(int argc, char **argv) {
    if (run.program)
        return;
    read_options(argc, argv);
    if (!run.pins && work_out_pins())
        return;
    lcd1621_error error;
    run.chip = lcd1621_open(&run.desc, &error);
    if (!run.chip || !lcd1621_arduino_connect(run.chip, run.pins, &error))
        refuse_usage(error.text);
    run_until_end(conclude);
}

void lcd1621_arduino_run(void (*setup)(void), void (*loop)(void)) {
    setup();
    for (;;) {
        loop();
        lcd1621_arduino_wait(LCD1621_US);
    }
}
