/* A clean stop on Ctrl-C and the like, so that unfinished output files are removed. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include <stdbool.h>

/* Until catch_signals there is nothing to clean up, as while standard input is read. A request to
 * stop then ends the program at once, with the same status. */
void leave_on_signals(void);

/* From now on a signal only asks for a stop. A second later, reads and writes that still wait begin
 * to fail, and another signal ends the program. */
void catch_signals(void);

/* Whether a signal has asked the program to stop. */
bool was_interrupted(void);

/* For a command whose ordinary end is Ctrl-C: it is then not passed on. */
void keep_ctrl_c(void);

/* After Ctrl-C, dies of it: a shell that sees a plain exit goes on with its loop or script. */
void pass_on_ctrl_c(void);

#endif
