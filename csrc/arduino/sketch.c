/* The main of a sketch that was built for the host: its options, its end and its report. */
#include "arduino/board.h"
#include "base/append.h"
#include "base/units.h"
#include "run/run_options.h"

#include <inttypes.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_WORDS = 200 };

typedef struct {
    const char *program, *pins;
    lcd1621_time span, cost;
    char *chip_options[MOST_WORDS + 1];
    bool is_json;
    lcd1621_chip *chip;
    int trial_pipe[2];
} Sketch;

static Sketch run = {.span = 2 * LCD1621_S, .cost = -1};

static const Option SKETCH_OPTIONS[] = {
    {"pins", "LIST",
     "cs=N,wr=N,data=N[,rd=N][,irq=N], each a number, A0 to A7, SS, SCK, MOSI or MISO; default: "
     "worked out",
     take_text, offsetof(Sketch, pins)},
    {"for", "TIME", "how long to run; default 2s", take_time, offsetof(Sketch, span)},
    {"cost", "TIME", "what a pin operation takes; by default an Uno's 3.75us", take_time,
     offsetof(Sketch, cost)},
    {0},
};

static Toggles toggles;

static _Noreturn void refuse_usage(const char *cause) {
    fprintf(stderr, "%s: %s\nTry %s --help.\n", run.program, cause, run.program);
    lcd1621_close(run.chip);
    exit(EXIT_BAD_INPUT);
}

/* With --json, standard output has only what the sketch prints, and the report. */
static FILE *remarks(void) {
    return run.is_json ? stderr : stdout;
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
    fprintf(remarks(),
            "FAILED: the sketch sent no command or data to the chip (%s). Check --pins, or give "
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
        return lcd1621_mismatches(run.chip) ? EXIT_CHECK_FAILED : EXIT_BAD_INPUT;
    }
    if (report_silence())
        return EXIT_CHECK_FAILED;
    return lcd1621_passed(run.chip) ? EXIT_PASSED : EXIT_CHECK_FAILED;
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
    fprintf(remarks(), "\nThe sketch went into an endless loop at %s.\n",
            time_text(lcd1621_arduino_now()).text);
    for (;;)
        lcd1621_arduino_wait(LCD1621_S);
}

static void watch_for_endless_loop(void) {
    struct itimerval every_second = {{.tv_sec = 1}, {.tv_sec = 1}};
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = end_endless_loop}, NULL);
    setitimer(ITIMER_VIRTUAL, &every_second, NULL);
}

/* These ten could always be shortened, and stored commands may do so. No later one can. */
static char *spelled_out(char *word) {
    static const char *const NAMES[] = {"--pins",  "--for",    "--cost", "--chip",   "--vdd",
                                        "--glass", "--expect", "--wave", "--strict", "--help"};
    size_t length = strcspn(word, "="), fits = 0;
    const char *name = NULL;
    for (size_t i = 0; length > 2 && i < COUNT_OF(NAMES); i++) {
        if (strncmp(NAMES[i], word, length) == 0) {
            name = NAMES[i];
            fits++;
        }
    }
    if (fits != 1 || !name[length])
        return word;
    static char texts[1 << 14], *next = texts;
    size_t room = (size_t)(texts + sizeof texts - next);
    size_t size = (size_t)snprintf(next, room, "%s%s", name, word + length) + 1;
    if (size > room)
        return word;
    next += size;
    return next - size;
}

/* The options of every run are checked here, and then handed to the library. */
static void read_options(int argc, char **argv) {
    run.program = argv[0];
    if (argc > MOST_WORDS)
        refuse_usage("too many options");
    char *list[MOST_WORDS];
    Operands words = {list, 0}, for_chip = {run.chip_options, 0};
    for (int i = 1; i < argc; i++)
        list[words.count++] = spelled_out(argv[i]);
    RunOptions options;
    OptionGroup groups[1 + RUN_GROUPS] = {{"The sketch", SKETCH_OPTIONS, .target = &run}};
    run_options(&options, groups + 1);
    for (size_t i = 1; i < COUNT_OF(groups); i++)
        groups[i].copy = &for_chip;

    Failure failure;
    OptionsResult result = options_take(&words, groups, COUNT_OF(groups), &failure);
    if (result == OPTIONS_WANT_HELP) {
        printf("Usage: %s [options]\n\nRuns this Arduino sketch against a simulated 1621 LCD "
               "controller.\n",
               run.program);
        options_print_help(stdout, groups, COUNT_OF(groups));
        exit(EXIT_PASSED);
    }
    if (result == OPTIONS_REFUSED)
        refuse_usage(failure.text);
    if (words.count)
        refuse_usage("it takes options only");
    if (run.cost >= 0)
        lcd1621_arduino_set_cost(run.cost);
    run.is_json = options.json;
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
            _exit(EXIT_CHECK_FAILED);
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
    fprintf(remarks(), "Worked out --pins %s\n", run.pins);
    return false;
}

void lcd1621_arduino_start(int argc, char **argv) {
    if (run.program)
        return;
    read_options(argc, argv);
    if (!run.pins && work_out_pins())
        return;
    lcd1621_error error;
    run.chip = lcd1621_open_with((const char *const *)run.chip_options, &error);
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
