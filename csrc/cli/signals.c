#include "cli/signals.h"

#include "base/options.h"

#include <signal.h>
#include <stddef.h>
#include <sys/time.h>
#include <unistd.h>

static volatile sig_atomic_t first_signal, is_overdue;
static bool keeps_ctrl_c;

static void die_of(int number) {
    signal(number, SIG_DFL);
    raise(number);
}

/* After a second, alarms keep coming, and each fails the read or write that it finds waiting. */
static const struct itimerval PATIENCE = {.it_value.tv_sec = 1, .it_interval.tv_usec = 2000};

/* One request can come twice at once: timeout(1) sends it to the program and then to its group. */
static void note_signal(int number) {
    if (!first_signal) {
        first_signal = number;
        setitimer(ITIMER_REAL, &PATIENCE, NULL);
    } else if (is_overdue && number != SIGPIPE) {
        die_of(number);
    }
}

static void note_overdue(int number) {
    if (first_signal)
        is_overdue = 1;
    else
        die_of(number); /* the alarm is not ours */
}

/* A signal that is ignored, as under nohup, stays so. Without SA_RESTART, one that came during a
 * write would make stdio drop its buffer. */
static void handle(int number, void (*handler)(int)) {
    struct sigaction before;
    if (sigaction(number, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

static void leave(int number) {
    (void)number;
    _exit(EXIT_INTERRUPTED);
}

void leave_on_signals(void) {
    handle(SIGTERM, leave);
    handle(SIGHUP, leave);
}

void catch_signals(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = note_overdue}, NULL);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++)
        handle(SIGNALS[i], note_signal);
}

bool was_interrupted(void) {
    return first_signal != 0;
}

void keep_ctrl_c(void) {
    keeps_ctrl_c = true;
}

void pass_on_ctrl_c(void) {
    if (first_signal == SIGINT && !keeps_ctrl_c)
        die_of(SIGINT);
}
