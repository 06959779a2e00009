/* A run at a terminal: a progress bar, a clean stop on Ctrl-C, and an exit status. */
#ifndef CLI_ATTEND_H
#define CLI_ATTEND_H

#include "run/run.h"

/* Plays, finishes and commits it, and returns the exit status. Below EXIT_BAD_INPUT there is a
 * report to write; otherwise the cause has been printed. */
int attend(Run *run);

/* Attends it, prints its report and closes it. A null run is refused with `failure`. */
int attend_and_report(Run *run, const Failure *failure);

#endif
