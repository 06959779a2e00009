/* The name of every rule that a finding can have. */
#ifndef CHECK_RULE_NAMES_H
#define CHECK_RULE_NAMES_H

/* The rule's own spelling, from any letter case. Null if there is no such rule. */
const char *rule_name_like(const char *name);

#endif
