/* Every rule that a finding can have. The rows are in rules/, and docs/reference/findings.md
 * explains them. */
#ifndef CHECK_RULES_H
#define CHECK_RULES_H

#include "base/failure.h"

#include <stddef.h>

typedef enum { SEVERITY_NOTE, SEVERITY_WARNING, SEVERITY_ERROR } Severity;

/* What a breach shows of the traffic. The diagnosis looks for a repair that makes such signs go. */
typedef enum {
    SIGN_OF_NOTHING,
    SIGN_OF_DAMAGE, /* to a transfer */
    SIGN_OF_BLANK,
    SIGN_OF_BAD_COMMAND,
    SIGN_OF_LOST_DOTS,
} Sign;

typedef struct {
    const char *name;
    Severity severity;
    unsigned rank;          /* findings are listed by severity, then lowest rank first */
    const char *cure;       /* in plain words, or null */
    const char *assumption; /* such as "A6", if the outcome rests on one; or null */
    bool explains_blank;    /* a note that may be the whole cause, and is listed as a warning */
    bool is_of_recording;   /* it tells of the capture, and not of the host */
    bool spoils_recording;  /* so badly that nothing else in it can be held against the host */
    bool is_of_timing;
    bool needs_glass;
    Sign sign;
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

/* `name` is a rule's, in any letter case, or "timing" for all the bus limits. */
bool rule_is_named(const Rule *rule, const char *name);

/* By RuleId. All zero is empty. */
typedef struct {
    bool has[RULE_COUNT];
} RuleSet;

/* Adds the rules of a list such as "wr-clock,cs-high". On failure the set is as it was. */
bool rule_set_add(RuleSet *set, const char *list, Failure *failure);

const char *severity_name(Severity severity);

#endif
