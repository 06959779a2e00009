#!/usr/bin/env bash
# man-page.sh PROGRAM: prints docs/lcd1621.1, with the part between its marks made from --help.
set -euo pipefail

program=$1
page=docs/lcd1621.1

# A group of options that several commands share is printed once, after the commands.
describe_commands() {
    for command in $("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z][a-z]*\) .*/\1/p'); do
        "$program" "$command" --help
    done | awk -f csrc/mk/man-page.awk
}

sed '/^\.\\" BEGIN/q' $page
describe_commands
sed -n '/^\.\\" END/,$p' $page
