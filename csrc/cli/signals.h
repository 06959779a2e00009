/* A clean stop on Ctrl-C and the like, so that unfinished output files are removed. */
#ifndef CLI_SIGNALS_H
#define CLI_SIGNALS_H

#include <stdbool.h>

/* From now on a signal only asks for a stop. Another, a second or more later, ends the program. */
void catch_signals(void);

/* Whether a signal has asked the program to stop. */
bool was_interrupted(void);

/* After Ctrl-C, dies of it: a shell that sees a plain exit goes on with its loop or script. */
void pass_on_ctrl_c(void);

#endif
