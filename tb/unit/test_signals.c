/* Ctrl-C and its kin, at each kind of moment: in a run, in a write, and in a wait with no end. */
#include "support.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#define FIGURE "vectors/lcd/published-figure.vec"
#define LONG_REPORT "random --count 5000 --transfers" /* more than a pipe holds */
#define TWO_PICTURES                                                                               \
    "@10 00000000000000000000000000000000 E01C 4033\n"                                             \
    "@13 DA000000000000000000000000000000 E01F ED03"

TestSuite(signals, .timeout = HANG_SECONDS);

/* The program's standard input never ends, and its output waits until the test reads it. */
typedef struct {
    pid_t pid;
    int output;
} Child;

/* The program's patience ends by SIGALRM. With that blocked, a slow test cannot outlast it. */
typedef enum { USUAL_PATIENCE, ENDLESS_PATIENCE } Patience;

static Child start(const char *arguments, Patience patience) {
    const char *command = text_of("exec \"$LCD1621\" %s 2>'%s'", arguments, scratch_path(".said"));
    int in[2], out[2];
    cr_assert(pipe(in) == 0 && pipe(out) == 0);
    cr_assert(fcntl(in[1], F_SETFD, FD_CLOEXEC) == 0 && fcntl(out[0], F_SETFD, FD_CLOEXEC) == 0);
    pid_t pid = fork();
    if (pid == 0) {
        signal(SIGINT, SIG_DFL);
        sigset_t blocked;
        sigemptyset(&blocked);
        if (patience == ENDLESS_PATIENCE)
            sigaddset(&blocked, SIGALRM);
        sigprocmask(SIG_SETMASK, &blocked, NULL);
        dup2(in[0], STDIN_FILENO);
        dup2(out[1], STDOUT_FILENO);
        execlp("bash", "bash", "-c", command, (char *)NULL); /* dash would unblock it */
        _exit(127);
    }
    cr_assert_gt(pid, 0);
    close(out[1]);
    return (Child){pid, out[0]};
}

/* Once it has printed, it sleeps only in a read or a write. */
static void await_stall(Child child) {
    cr_assert_eq(poll(&(struct pollfd){.fd = child.output, .events = POLLIN}, 1, -1), 1);
    shell("while grep -q '^State:.[RD]' /proc/%d/status; do sleep 0.01; done", (int)child.pid);
}

/* Twice, since the first may find a write that is partly done, which is no error. */
static void signal_in_a_write(Child child, int number) {
    for (int i = 0; i < 2; i++) {
        await_stall(child);
        cr_assert_eq(kill(child.pid, number), 0);
    }
    await_stall(child);
}

static const char *all_output(Child child) {
    FILE *copy = fopen(scratch_path(".printed"), "w");
    cr_assert(copy);
    char block[4096];
    for (ssize_t size; (size = read(child.output, block, sizeof block)) > 0;)
        fwrite(block, 1, (size_t)size, copy);
    fclose(copy);
    return file_text(scratch_path(".printed"));
}

/* The exit status, or minus the signal that it died of. */
static int ending(Child child) {
    int status;
    cr_assert_eq(waitpid(child.pid, &status, 0), child.pid);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

#define assert_ending(child, expected)                                                             \
    do {                                                                                           \
        int ended = ending(child);                                                                 \
        cr_assert_eq(ended, expected, "%d, not %d: %s", ended, expected,                           \
                     file_text(scratch_path(".said")));                                            \
    } while (0)

static Child start_long_run(void) {
    scratch_file("long.vec", "command SYS EN\nwait 100h\n");
    Child child = start("run \"$SCRATCH/long.vec\" --wave \"$SCRATCH/w.vcd\"", USUAL_PATIENCE);
    shell("while [ -e /proc/%d ] && ! ls \"$SCRATCH\" | grep -q part; do sleep 0.01; done",
          (int)child.pid);
    return child;
}

static const char *monitor_of_a_long_log(void) {
    shell("yes '" TWO_PICTURES "' | head -n 4000 >\"$SCRATCH/log\"");
    return "monitor \"$SCRATCH/log\"";
}

Test(signals, stop_the_run_and_keep_the_earlier_waveform) {
    const char *wave = scratch_file("w.vcd", "earlier");
    Child child = start_long_run();
    kill(child.pid, SIGTERM);
    kill(child.pid, SIGHUP);
    assert_ending(child, 130);
    cr_assert_str_eq(file_text(wave), "earlier");
    cr_assert_str_eq(shell("ls \"$SCRATCH\"").out, "long.vec\nw.vcd\n");
}

/* Only then does a shell leave its loop. */
Test(signals, ctrl_c_is_passed_on_after_cleaning_up) {
    Child child = start_long_run();
    kill(child.pid, SIGINT);
    assert_ending(child, -SIGINT);
    cr_assert_str_eq(shell("ls \"$SCRATCH\"").out, "long.vec\n");
}

Test(signals, leave_no_file_of_a_claim) {
    /* A long waveform that goes to a pipe holds the experiment up until the signal has come. */
    shell("ln -s /dev/stdout \"$SCRATCH/w.vcd\"");
    Child child =
        start("claims --chip bm1621 --only ram-map --wave \"$SCRATCH/w.vcd\"", ENDLESS_PATIENCE);
    signal_in_a_write(child, SIGTERM);
    assert_lacks(all_output(child), "Wrote");
    assert_ending(child, 130);
    cr_assert_str_eq(shell("ls \"$SCRATCH\"").out, "w.vcd\n");
}

Test(signals, lose_nothing_of_a_report_under_way) {
    Child child = start(LONG_REPORT, ENDLESS_PATIENCE);
    signal_in_a_write(child, SIGTERM);
    const char *printed = all_output(child);
    assert_ending(child, 0);
    cr_assert(strcmp(printed, lcd1621(LONG_REPORT).out) == 0);
}

Test(signals, end_the_monitor_well_in_the_middle_of_a_picture) {
    const char *monitor = monitor_of_a_long_log();
    Child child = start(monitor, ENDLESS_PATIENCE);
    signal_in_a_write(child, SIGINT);
    const char *printed = all_output(child);
    assert_ending(child, 0);
    long count = strtol(shell("tail -n 1 \"$SCRATCH/.printed\"").out, NULL, 10);
    cr_assert(count > 0 && count < 4000, "%ld reports", count);
    cr_assert(strcmp(printed, lcd1621("%s --count %ld", monitor, count).out) == 0);
}

Test(signals, end_a_wait_that_nothing_else_would) {
    const char *const commands[] = {LONG_REPORT, monitor_of_a_long_log(), "run " FIGURE " -"};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        Child child = start(commands[i], USUAL_PATIENCE);
        await_stall(child);
        kill(child.pid, SIGTERM);
        assert_ending(child, 130);
        assert_lacks(file_text(scratch_path(".said")), "standard output");
    }
}
