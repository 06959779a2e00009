/* The bus timing table in a run's report. */
#ifndef CLI_TIMING_REPORT_H
#define CLI_TIMING_REPORT_H

#include "check/checks.h"
#include "cli/report.h"

ReportSection timing_section(TimingCheck *check);

#endif
