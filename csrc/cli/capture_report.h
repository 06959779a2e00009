/* The part of a replay's report that tells of the capture: format, pins and the chip's answers. */
#ifndef CLI_CAPTURE_REPORT_H
#define CLI_CAPTURE_REPORT_H

#include "check/diagnosis.h"
#include "cli/report.h"
#include "source/capture/survey.h"

typedef struct {
    const CaptureInfo *info;
    Survey survey;
    AnswerTally answers;
    const char *saved_as; /* or null */
} CaptureReport;

ReportSection capture_section(CaptureReport *report);

#endif
