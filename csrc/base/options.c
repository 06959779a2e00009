/* Not getopt_long: it takes abbreviations, which any later option could break. */
#include "base/options.h"

#include "base/units.h"
#include "base/wrap.h"

#include <ctype.h>
#include <string.h>

bool take_flag(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option, (void)value, (void)failure;
    *(bool *)field = true;
    return true;
}

bool take_text(void *field, const Option *option, const char *value, Failure *failure) {
    *(const char **)field = value;
    if (!*value)
        return fail(failure, "its %s is empty", option->value);
    return true;
}

bool take_time(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return parse_time(value, field, failure);
}

bool take_count(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return parse_count(value, UINT64_MAX, field, failure);
}

void options_print_help(FILE *out, const OptionGroup *groups, size_t group_count) {
    enum { HELP_COLUMN = 24 };
    for (size_t i = 0; i < group_count; i++) {
        fprintf(out, "\n%s:\n", groups[i].title);
        for (const Option *option = groups[i].options; option->name; option++) {
            int used = fprintf(out, "  --%s %s", option->name, option->value ? option->value : "");
            if (used >= HELP_COLUMN)
                used = fprintf(out, "\n") - 1;
            fprintf(out, "%*s", HELP_COLUMN - used, "");
            print_wrapped(out, option->help, HELP_COLUMN, HELP_COLUMN);
        }
    }
}

typedef struct {
    const OptionGroup *groups;
    size_t group_count;
    char **next, **end;
} Parser;

static const Option *find_option(const Parser *parser, const char *name, size_t length,
                                 const OptionGroup **group) {
    for (*group = parser->groups; *group < parser->groups + parser->group_count; ++*group) {
        for (const Option *option = (*group)->options; option->name; option++) {
            if (strlen(option->name) == length && strncmp(option->name, name, length) == 0)
                return option;
        }
    }
    return NULL;
}

/* "----" is no option, and is what many a display reads. */
static bool looks_like_an_option(const char *word) {
    return strncmp(word, "--", 2) == 0 && isalpha((unsigned char)word[2]);
}

static bool take_option(Parser *parser, const char *word, Failure *failure) {
    char **first = parser->next - 1;
    size_t length = strcspn(word, "=");
    const OptionGroup *group = NULL;
    const Option *option =
        word[1] == '-' ? find_option(parser, word + 2, length - 2, &group) : NULL;
    if (!option)
        return fail(failure, "there is no option %.*s", (int)length, word);
    const char *value = word[length] ? word + length + 1 : NULL;
    if (value && !option->value)
        return fail(failure, "--%s takes no value", option->name);
    if (!value && option->value) {
        if (parser->next == parser->end || looks_like_an_option(*parser->next))
            return fail(failure, "--%s needs a value: --%s %s", option->name, option->name,
                        option->value);
        value = *parser->next++;
    }
    if (!option->take((char *)group->target + option->offset, option, value, failure))
        return fail(failure, "--%s: %s", option->name, failure->text);
    while (group->copy && first < parser->next)
        group->copy->words[group->copy->count++] = *first++;
    return true;
}

OptionsResult options_take(Operands *words, const OptionGroup *groups, size_t group_count,
                           Failure *failure) {
    Parser parser = {groups, group_count, words->words, words->words + words->count};
    words->count = 0;
    for (bool takes_options = true; parser.next < parser.end;) {
        char *word = *parser.next++;
        if (!takes_options || word[0] != '-' || !word[1])
            words->words[words->count++] = word;
        else if (strcmp(word, "--") == 0)
            takes_options = false;
        else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0)
            return OPTIONS_WANT_HELP;
        else if (!take_option(&parser, word, failure))
            return OPTIONS_REFUSED;
    }
    return OPTIONS_TAKEN;
}
