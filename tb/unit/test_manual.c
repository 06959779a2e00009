/* The man page says what the program says. */
#include "support.h"

Test(manual, follows_the_help) {
    Ran ran = shell("csrc/mk/man-page.sh \"$LCD1621\" | diff docs/lcd1621.1 -");
    cr_assert_eq(ran.status, 0, "--help has changed, so run 'make man':\n%s%s", ran.out, ran.err);
}

Test(manual, shows_every_command_and_option) {
    Ran page = shell("LC_ALL=C groff -man -ww -Tascii -P-cbou -rLL=200n docs/lcd1621.1");
    assert_status(page, 0);
    cr_assert_str_empty(page.err);
    Ran help = shell("for command in $(sed -n 's/.*Subcommand \\(.*\\)_COMMAND;/\\1/p' "
                     "csrc/cli/subcommands.h | tr A-Z a-z); do \"$LCD1621\" $command --help; done |"
                     " sed -n 's/^Usage: //p; s/^  \\(--[^ ]*\\).*/\\1/p'");
    assert_contains(help.out, "lcd1621 firmware FILE");
    assert_contains(help.out, "--vdd");
    for (char *line = strtok((char *)help.out, "\n"); line; line = strtok(NULL, "\n"))
        assert_contains(page.out, line);
}
