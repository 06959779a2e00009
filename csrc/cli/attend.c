#include "cli/attend.h"

#include "base/units.h"
#include "cli/command.h"
#include "cli/progress.h"
#include "cli/signals.h"
#include "report/report.h"

static bool play(Run *run, Failure *failure) {
    Progress progress;
    if (!progress_attach(&progress, run->bench, run_expected_end(&run->options, run->source.end)))
        return fail(failure, "out of memory");
    bool played = run_play(run, failure);
    if (played)
        run_finish(run);
    progress_detach(&progress);
    return played;
}

int attend(Run *run) {
    Failure failure;
    if (!play(run, &failure))
        return refuse(&failure);
    if (was_interrupted()) {
        if (!ferror(stdout))
            fprintf(stderr, "lcd1621: interrupted at %s; no file was written\n",
                    time_text(bench_now(run->bench)).text);
        return EXIT_INTERRUPTED;
    }
    if (!report_commit(run, &failure))
        return refuse(&failure);
    return run_passed(run) ? EXIT_PASSED : EXIT_CHECK_FAILED;
}

int attend_and_report(Run *run, const Failure *failure) {
    if (!run)
        return refuse(failure);
    int status = attend(run);
    if (status < EXIT_BAD_INPUT)
        report_write(run, stdout);
    run_close(run);
    return status;
}
