/* Hands each input to python_image.py, and libFuzzer the lines that it ran. */
#include "harness.h"

#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

__attribute__((section("__libfuzzer_extra_counters"))) static uint8_t counters[4096];

static FILE *to_python, *from_python;

/* So that its CPU time counts as ours. */
static void await_python(void) {
    fclose(to_python);
    wait(NULL);
}

static void start_python(void) {
    int inputs[2], answers[2];
    require(pipe(inputs) == 0 && pipe(answers) == 0, "cannot make a pipe");
    pid_t child = fork();
    require(child >= 0, "cannot start Python");
    if (child == 0) {
        dup2(inputs[0], STDIN_FILENO);
        dup2(answers[1], STDOUT_FILENO);
        close(inputs[1]);
        execlp("python3", "python3", "-B", "tb/fuzz/python_image.py", (char *)NULL);
        _exit(127);
    }
    close(inputs[0]);
    close(answers[1]);
    /* libFuzzer's alarm would otherwise cut a read short. */
    struct sigaction alarm;
    sigaction(SIGALRM, NULL, &alarm);
    alarm.sa_flags |= SA_RESTART;
    sigaction(SIGALRM, &alarm, NULL);
    signal(SIGPIPE, SIG_IGN);
    to_python = fdopen(inputs[1], "w");
    from_python = fdopen(answers[0], "r");
    require(to_python && from_python && atexit(await_python) == 0, "out of memory");
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!to_python)
        start_python();
    fprintf(to_python, "%zu %zu\n", size, sizeof counters);
    fwrite(data, 1, size, to_python);
    fflush(to_python);
    require(fread(counters, sizeof counters, 1, from_python) == 1, "Python failed, as shown above");
    return 0;
}
