/* A run's report, the same for the program, the library and sketches. Before the run has finished
 * it tells of the run so far. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "run/run.h"

void report_text(const Run *run, FILE *out);

/* Only what failed, and the verdict. */
void report_brief(const Run *run, FILE *out);

/* One object. The run's options must have had `json` or `may_report_json`. */
void report_json(const Run *run, FILE *out);

/* run_commit, and then the page of --html. */
bool report_commit(Run *run, Failure *failure);

/* In the form that the run's options ask for. */
void report_write(const Run *run, FILE *out);

#endif
