#include "cli/signals.h"

#include "util/macros.h"

#include <signal.h>
#include <stddef.h>
#include <unistd.h>

static volatile sig_atomic_t first_signal, is_overdue;

static void die_of(int number) {
    signal(number, SIG_DFL);
    raise(number);
}

/* One request can come twice at once: timeout(1) sends it to the program and then to its group. */
static void note_signal(int number) {
    if (!first_signal) {
        first_signal = number;
        alarm(1);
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

/* A signal that is ignored, as under nohup, stays so. */
void catch_signals(void) {
    static const int SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = note_overdue, .sa_flags = SA_RESTART},
              NULL);
    for (size_t i = 0; i < COUNT_OF(SIGNALS); i++) {
        struct sigaction before;
        if (sigaction(SIGNALS[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(SIGNALS[i], &(struct sigaction){.sa_handler = note_signal}, NULL);
    }
}

bool was_interrupted(void) {
    return first_signal != 0;
}

void pass_on_ctrl_c(void) {
    if (first_signal == SIGINT)
        die_of(SIGINT);
}
