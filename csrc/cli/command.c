#include "cli/command.h"

#include "base/append.h"
#include "cli/signals.h"

#include <string.h>

int refuse(const Failure *failure) {
    fflush(stdout);
    fprintf(stderr, "lcd1621: %s\n", failure->text);
    return was_interrupted() ? EXIT_INTERRUPTED : EXIT_BAD_INPUT;
}

static void print_help(const Subcommand *command, const OptionGroup *groups, size_t group_count) {
    printf("Usage: lcd1621 %s%s%s [options]\n\n%s\n", command->name, *command->operands ? " " : "",
           command->operands, command->summary);
    options_print_help(stdout, groups, group_count);
    puts("\nExamples:");
    for (const char *line = command->examples; *line;) {
        line += strspn(line, " ");
        size_t length = strcspn(line, "\n");
        printf("  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static bool check_operands(const Subcommand *command, const Operands *operands, Failure *failure) {
    const char *wanted = command->operands;
    size_t most = strstr(wanted, "...") ? SIZE_MAX : *wanted != '\0';
    if (operands->count > most)
        return fail(failure, "'%.200s' is one argument too many", operands->words[most]);
    if (!operands->count && *wanted && *wanted != '[')
        return fail(failure, "%s needs %s", command->name, wanted);
    return true;
}

bool options_parse(const Subcommand *command, int argc, char **argv, const OptionGroup *groups,
                   size_t group_count, Operands *operands, int *status) {
    Operands words = {argv + 1, (size_t)argc - 1};
    Failure failure;
    OptionsResult result = options_take(&words, groups, group_count, &failure);
    if (result == OPTIONS_WANT_HELP) {
        print_help(command, groups, group_count);
        *status = EXIT_PASSED;
        return false;
    }
    if (operands)
        *operands = words;
    if (result == OPTIONS_TAKEN && check_operands(command, &words, &failure))
        return true;
    APPEND(failure.text, "\nSee 'lcd1621 %s --help'.", command->name);
    *status = refuse(&failure);
    return false;
}
