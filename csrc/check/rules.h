/* Every rule that a finding can have. The rows are in rules/, and docs/reference/findings.md
 * explains them. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

typedef struct {
    const char *name;
    Severity severity;
    unsigned rank;          /* findings are listed by severity, then lowest rank first */
    const char *cure;       /* in plain words, or null */
    const char *assumption; /* such as "A6", if the outcome rests on one; or null */
    bool explains_blank;    /* a note that may be the whole cause, and is listed as a warning */
    bool is_of_recording;   /* it tells of the capture, and not of the host */
    bool is_of_timing;
    bool needs_glass;
} Rule;

typedef enum {
#define RULE(id, ...) id,
#include "check/rules/all.def"
#undef RULE
    RULE_COUNT
} RuleId;

extern const Rule RULES[RULE_COUNT];

/* Null past the last. A name may come more than once. */
const char *rule_name_at(size_t index);

/* The rule's own spelling, from any letter case. Null if there is no such rule. */
const char *rule_name_like(const char *name);

const char *severity_name(Severity severity);

#endif
