/* The name of every rule that a finding can have. */
#ifndef CHECK_RULE_NAMES_H
#define CHECK_RULE_NAMES_H

#include <stddef.h>

/* Null past the last. A name may come more than once. */
const char *rule_name_at(size_t index);

/* The rule's own spelling, from any letter case. Null if there is no such rule. */
const char *rule_name_like(const char *name);

#endif
