#include "check/rules.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

const Rule RULES[RULE_COUNT] = {
#define RULE(id, name, severity, rank, ...) [id] = {name, SEVERITY_##severity, rank, __VA_ARGS__},
#include "check/rules/all.def"
#undef RULE
};

const char *rule_name_at(size_t index) {
    return index < RULE_COUNT ? RULES[index].name : NULL;
}

const char *rule_name_like(const char *name) {
    size_t index = 0;
    while (rule_name_at(index) && strcasecmp(name, rule_name_at(index)) != 0)
        index++;
    return rule_name_at(index);
}

bool rule_is_named(const Rule *rule, const char *name) {
    return strcasecmp(name, rule->name) == 0 ||
           (rule->is_of_timing && strcasecmp(name, "timing") == 0);
}

bool rule_set_add(RuleSet *set, const char *list, Failure *failure) {
    RuleSet grown = *set;
    do {
        char name[64];
        size_t length = strcspn(list, ", ");
        snprintf(name, sizeof name, "%.*s", (int)length, list);
        bool is_known = false;
        for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
            is_known |= rule_is_named(&RULES[rule], name);
            grown.has[rule] |= rule_is_named(&RULES[rule], name);
        }
        if (!is_known)
            return fail(failure, "there is no rule '%s'; the report names each finding's rule",
                        name);
        list += length + strspn(list + length, ", ");
    } while (*list);
    *set = grown;
    return true;
}

const char *severity_name(Severity severity) {
    static const char *const NAMES[] = {"note", "warning", "error"};
    return NAMES[severity];
}
