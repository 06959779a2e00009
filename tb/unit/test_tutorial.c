/* The `console` blocks of the README and the tutorial, typed as a newcomer would.
 *
 * A line that starts with "$ " is a command, and must exit with 0 or with its "# exit status N".
 * The lines below it must be lines of its output, in that order; "..." matches any text. */
#include "support.h"

#include <stdlib.h>

#define PROMPT "$ "
#define STATUS_MARK "# exit status "
#define GAP "..."

static const char *first_line(const char *text) {
    return text_of("%.*s", (int)strcspn(text, "\n"), text);
}

static const char *next_line(const char *text) {
    const char *end = strchr(text, '\n');
    return end ? end + 1 : text + strlen(text);
}

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

static bool matches(const char *quote, const char *line) {
    if (starts_with(quote, GAP)) {
        if (matches(quote + strlen(GAP), line))
            return true;
        return *line && matches(quote, line + 1);
    }
    if (*quote != *line)
        return false;
    return !*quote || matches(quote + 1, line + 1);
}

/* The output after the first line that matches, or null. */
static const char *after_quote(const char *quote, const char *output) {
    if (strcmp(quote, GAP) == 0)
        return output;
    for (; *output; output = next_line(output)) {
        if (matches(quote, first_line(output)))
            return next_line(output);
    }
    return NULL;
}

/* A built tree, and a GTKWave that needs no screen but does need its files. */
static void make_tree(void) {
    scratch_file("gtkwave", "#!/bin/sh\nfor word; do\n"
                            "case $word in *.fst | *.gtkw) [ -s \"$word\" ] || exit 1 ;; esac\n"
                            "done\n");
    Ran ran = shell("mkdir -p \"$SCRATCH/tree/build\" && chmod +x \"$SCRATCH/gtkwave\" && "
                    "ln -s \"$LCD1621\" \"$SCRATCH/tree/build/\" && "
                    "ln -s \"$PWD/docs\" \"$PWD/vectors\" \"$SCRATCH/tree/\"");
    assert_status(ran, 0);
}

/* What is first untrue on the page, or "". */
static const char *follow(const char *page) {
    const char *setup = "PATH=\"$SCRATCH:$PATH\"; cd \"$SCRATCH/tree\"";
    const char *command = NULL, *output = "", *unread = "";
    bool in_block = false;
    for (; *page; page = next_line(page)) {
        const char *line = first_line(page);
        if (starts_with(line, "```")) {
            in_block = strcmp(line, "```console") == 0;
        } else if (in_block && starts_with(line, PROMPT)) {
            command = line + strlen(PROMPT);
            const char *mark = strstr(command, STATUS_MARK);
            long status = mark ? strtol(mark + strlen(STATUS_MARK), NULL, 10) : 0;
            Ran ran = shell("%s\n%s", setup, command);
            if (ran.status != status)
                return text_of("`%s` exits with %d:\n%s%s", command, ran.status, ran.out, ran.err);
            /* Each command has a shell of its own, so those that change the shell are repeated. */
            if (starts_with(command, "cd ") || starts_with(command, "export "))
                setup = text_of("%s\n%s", setup, command);
            output = unread = ran.out;
        } else if (in_block) {
            unread = after_quote(line, unread);
            if (!unread)
                return text_of("\"%s\" is not in the output of `%s`:\n%s", line, command, output);
        }
    }
    return command ? "" : "the page has no command";
}

Test(tutorial, works_as_written, .init = make_tree) {
    const char *untrue = follow(file_text("docs/tutorial.md"));
    cr_assert(!*untrue, "docs/tutorial.md: %s", untrue);
    Ran ran = shell("cd \"$SCRATCH/tree/build/tutorial\" && cat lcd-on.svg");
    assert_contains(ran.out, "LCD ON");
    ran = shell("cd \"$SCRATCH/tree/build/tutorial\" && test -s frame.svg && test -s display.svg");
    assert_status(ran, 0);
}

Test(tutorial, the_readme_works_as_written, .init = make_tree) {
    const char *untrue = follow(file_text("README.md"));
    cr_assert(!*untrue, "README.md: %s", untrue);
}

Test(tutorial, a_stale_page_is_noticed, .init = make_tree) {
    cr_assert_str_empty(follow("```console\n$ seq 8 12\n9\n...\n1...2\n```\n"));
    assert_contains(follow("```console\n$ seq 8 12\n1\n```\n"), "\"1\" is not in");
    assert_contains(follow("```console\n$ seq 8 12\n9\n8\n```\n"), "\"8\" is not in");
    assert_contains(follow("```console\n$ false\n```\n"), "exits with 1");
    assert_contains(follow("```console\n$ true # exit status 1\n```\n"), "exits with 0");
    assert_contains(follow("```\n$ true\n```\n"), "no command");
}

Test(tutorial, the_captures_are_what_their_vectors_give) {
    Ran ran = shell("mkdir \"$SCRATCH/made\" && cd docs/examples/captures && "
                    "./remake.sh \"$LCD1621\" \"$SCRATCH/made\" >/dev/null && "
                    "diff -r -x '*.vec' -x '*.sh' . \"$SCRATCH/made\"");
    cr_assert_eq(ran.status, 0, "run docs/examples/captures/remake.sh:\n%s%s", ran.out, ran.err);
}
