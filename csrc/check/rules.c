#include "check/rules.h"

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

const char *severity_name(Severity severity) {
    static const char *const NAMES[] = {"note", "warning", "error"};
    return NAMES[severity];
}
