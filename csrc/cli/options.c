/* Not getopt_long: it takes abbreviations, which any later option could break. */
#include "cli/options.h"

#include "base/append.h"
#include "base/units.h"
#include "cli/signals.h"

#include <stdio.h>
#include <string.h>

bool take_flag(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option, (void)value, (void)failure;
    *(bool *)field = true;
    return true;
}

bool take_text(void *field, const Option *option, const char *value, Failure *failure) {
    *(const char **)field = value;
    return *value || fail(failure, "its %s is empty", option->value);
}

bool take_time(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return parse_time(value, field, failure);
}

bool take_count(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    return parse_count(value, UINT64_MAX, field, failure);
}

int refuse(const Failure *failure) {
    fflush(stdout);
    fprintf(stderr, "lcd1621: %s\n", failure->text);
    return was_interrupted() ? EXIT_INTERRUPTED : EXIT_BAD_INPUT;
}

void print_wrapped(FILE *out, const char *text, int column, int indent) {
    enum { WIDTH = 100 };
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " ");
        if (!first && column + 1 + length > WIDTH)
            column = fprintf(out, "\n%*s", indent, "") - 1;
        else if (!first)
            column += fprintf(out, " ");
        column += fprintf(out, "%.*s", length, text);
        text += (size_t)length + strspn(text + length, " ");
    }
    fputc('\n', out);
}

static void print_help(const Subcommand *command, const OptionGroup *groups, size_t group_count) {
    enum { HELP_COLUMN = 24 };
    printf("Usage: lcd1621 %s%s%s [options]\n\n%s\n", command->name, *command->operands ? " " : "",
           command->operands, command->summary);
    for (size_t i = 0; i < group_count; i++) {
        printf("\n%s:\n", groups[i].title);
        for (const Option *option = groups[i].options; option->name; option++) {
            int used = printf("  --%s %s", option->name, option->value ? option->value : "");
            if (used >= HELP_COLUMN)
                used = printf("\n") - 1;
            printf("%*s", HELP_COLUMN - used, "");
            print_wrapped(stdout, option->help, HELP_COLUMN, HELP_COLUMN);
        }
    }
    puts("\nExamples:");
    for (const char *line = command->examples; *line;) {
        line += strspn(line, " ");
        size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

typedef struct {
    const OptionGroup *groups;
    size_t group_count;
    char **next, **end;
} Parser;

static const Option *find_option(const Parser *parser, const char *name, size_t length,
                                 void **field) {
    for (size_t i = 0; i < parser->group_count; i++) {
        for (const Option *option = parser->groups[i].options; option->name; option++) {
            if (strlen(option->name) == length && strncmp(option->name, name, length) == 0) {
                *field = (char *)parser->groups[i].target + option->offset;
                return option;
            }
        }
    }
    return NULL;
}

static bool take_option(Parser *parser, const char *word, Failure *failure) {
    size_t length = strcspn(word, "=");
    void *field = NULL;
    const Option *option =
        word[1] == '-' ? find_option(parser, word + 2, length - 2, &field) : NULL;
    if (!option)
        return fail(failure, "there is no option %.*s", (int)length, word);
    const char *value = word[length] ? word + length + 1 : NULL;
    if (value && !option->value)
        return fail(failure, "--%s takes no value", option->name);
    if (!value && option->value) {
        if (parser->next == parser->end || strncmp(*parser->next, "--", 2) == 0)
            return fail(failure, "--%s needs a value: --%s %s", option->name, option->name,
                        option->value);
        value = *parser->next++;
    }
    return option->take(field, option, value, failure) ||
           fail(failure, "--%s: %s", option->name, failure->text);
}

static bool check_operands(const Subcommand *command, const Operands *operands, Failure *failure) {
    const char *wanted = command->operands;
    size_t most = strstr(wanted, "...") ? SIZE_MAX : *wanted != '\0';
    if (operands->count > most)
        return fail(failure, "'%.200s' is one argument too many", operands->words[most]);
    return operands->count || !*wanted || *wanted == '[' ||
           fail(failure, "%s needs %s", command->name, wanted);
}

bool options_parse(const Subcommand *command, int argc, char **argv, const OptionGroup *groups,
                   size_t group_count, Operands *operands, int *status) {
    Parser parser = {groups, group_count, argv + 1, argv + argc};
    Operands found = {argv + 1, 0}; /* gathered at the front of argv */
    Failure failure;
    bool parsed = true;
    for (bool takes_options = true; parsed && parser.next < parser.end;) {
        char *word = *parser.next++;
        if (!takes_options || word[0] != '-' || !word[1]) {
            found.words[found.count++] = word;
        } else if (strcmp(word, "--") == 0) {
            takes_options = false;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(command, groups, group_count);
            *status = EXIT_PASSED;
            return false;
        } else {
            parsed = take_option(&parser, word, &failure);
        }
    }
    if (operands)
        *operands = found;
    if (parsed && check_operands(command, &found, &failure))
        return true;
    APPEND(failure.text, "\nSee 'lcd1621 %s --help'.", command->name);
    *status = refuse(&failure);
    return false;
}
