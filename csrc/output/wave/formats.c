#include "output/wave/formats.h"

#include <string.h>

SignalName signal_name(const Signal *signal, const char *gap) {
    SignalName name;
    if (signal->kind == SIGNAL_NUMBER || is_packed_text(signal))
        snprintf(name.text, sizeof name.text, "%s%s[%u:%u]", signal->name, gap,
                 signal->low_bit + signal->width - 1, signal->low_bit);
    else
        snprintf(name.text, sizeof name.text, "%s", signal->name);
    return name;
}

static size_t first_part(const char *scope) {
    return strcspn(scope, ".");
}

static const char *other_parts(const char *scope) {
    scope += first_part(scope);
    return *scope ? scope + 1 : scope;
}

static void change_scope(const char *from, const char *to, const ScopeWalker *walker) {
    while (*from && first_part(from) == first_part(to) && memcmp(from, to, first_part(to)) == 0) {
        from = other_parts(from);
        to = other_parts(to);
    }
    for (; *from; from = other_parts(from))
        walker->leave(walker->self);
    for (; *to; to = other_parts(to))
        walker->enter(walker->self, to, first_part(to));
}

void walk_scopes(const Signal *signals, size_t count, const ScopeWalker *walker) {
    const char *scope = "";
    for (SignalId id = 0; id < count; id++) {
        change_scope(scope, signals[id].scope, walker);
        scope = signals[id].scope;
        walker->declare(walker->self, id, &signals[id]);
    }
    change_scope(scope, "", walker);
}
