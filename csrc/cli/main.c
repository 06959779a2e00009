#include "base/append.h"
#include "base/safe_file.h"
#include "base/wrap.h"
#include "cli/signals.h"
#include "cli/subcommands.h"
#include "lcd1621/types.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static const Subcommand *const SUBCOMMANDS[] = {
    &RUN_COMMAND,    &REPLAY_COMMAND, &LEARN_COMMAND, &GLASS_COMMAND, &FIRMWARE_COMMAND,
    &RANDOM_COMMAND, &CLAIMS_COMMAND, &CHIPS_COMMAND, &VIEW_COMMAND,  &MONITOR_COMMAND,
};

static void print_usage(FILE *out) {
    fputs(
        "Usage: lcd1621 COMMAND [options]\n\n"
        "Simulates the HT1621 family of LCD controllers: Verilog RTL in lockstep with a C golden\n"
        "model. Both are written from the datasheets, and neither is the silicon.\n\n"
        "Commands:\n",
        out);
    for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++) {
        int column = fprintf(out, "  %-10s", SUBCOMMANDS[i]->name);
        print_wrapped(out, SUBCOMMANDS[i]->summary, column, column);
    }
    fputs("\nExamples:\n"
          "  lcd1621 run vectors/lcd/published-figure.vec --wave figure.vcd\n"
          "  lcd1621 replay capture.csv --pins cs=2,wr=1,data=0 --transfers\n"
          "  lcd1621 random --seed 7\n\n"
          "'lcd1621 COMMAND --help' lists a command's options; 'lcd1621 --version' gives the "
          "release.\n"
          "Exit status: 0 if all checks hold, 1 if one failed, 2 for wrong usage or bad input.\n",
          out);
}

static int dispatch(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *word = argv[1];
    if (strcmp(word, "--version") == 0) {
        puts("lcd1621 " LCD1621_VERSION);
        return EXIT_PASSED;
    }
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        print_usage(stdout);
        return EXIT_PASSED;
    }
    for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++) {
        if (strcmp(word, SUBCOMMANDS[i]->name) == 0)
            return SUBCOMMANDS[i]->main(SUBCOMMANDS[i], argc - 1, argv + 1);
    }
    Failure failure;
    failure_set(&failure, "there is no command '%.200s'", word);
    for (size_t i = 0; i < COUNT_OF(SUBCOMMANDS); i++)
        APPEND(failure.text, "%s%s", i ? ", " : "; the first word is one of ",
               SUBCOMMANDS[i]->name);
    APPEND(failure.text, "\nSee 'lcd1621 --help'.");
    return refuse(&failure);
}

/* Else a file that we open would get the number, and be taken for that stream. The stand-in fails
 * as the closed stream would. */
static void hold_closed_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0)
            open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
    }
}

int main(int argc, char **argv) {
    hold_closed_streams();
    safe_file_prepare_with(catch_signals);
    signal(SIGXFSZ, SIG_IGN); /* so that a size limit is a write error, like a full disk */
    leave_on_signals();
    int status = dispatch(argc, argv);
    int error = write_error(stdout);
    pass_on_ctrl_c();
    if (error == EPIPE)
        return EXIT_PIPE_CLOSED;
    if (!error)
        return status;
    if (was_interrupted())
        return EXIT_INTERRUPTED;
    Failure failure;
    failure_set(&failure, "cannot write to standard output: %s", strerror(error));
    return refuse(&failure);
}
