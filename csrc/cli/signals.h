/* A clean stop on Ctrl-C and the like, so that unfinished output files are removed. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include <stdbool.h>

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
