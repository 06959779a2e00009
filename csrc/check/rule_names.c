#include "check/rule_names.h"

#include "check/rules.h"
#include "check/timing_rules.h"

#include <strings.h>

const char *rule_name_at(size_t index) {
    if (index < RULE_COUNT)
        return RULES[index].name;
    index -= RULE_COUNT;
    return index < LIMIT_KINDS ? timing_rule((LimitKind)index, false)->name : NULL;
}

const char *rule_name_like(const char *name) {
    size_t index = 0;
    while (rule_name_at(index) && strcasecmp(name, rule_name_at(index)) != 0)
        index++;
    return rule_name_at(index);
}
