#!/usr/bin/env bash
# check-fragments.sh FRAGMENT...: fails unless make learns the same from them in reverse order.
# Any two fragments change places in that, so it finds each that needs another to be read first.
set -euo pipefail

# One line for each prerequisite of a rule and each word of a variable, since their order is free.
facts() {
    { env -u MAKEFLAGS -u MAKELEVEL make -prq FRAGMENTS="$*" help || [ $? = 1 ]; } |
        awk '/^[^#\t]/ && !/^(FRAGMENTS|MAKE[A-Z_]*|-\*-command-variables-\*-) / {
                 for (i = 2; i <= NF; i++) print $1, $i
             }' | LC_ALL=C sort -u
}

mapfile -t reversed < <(printf '%s\n' "$@" | tac)
forward=$(facts "$@")
backward=$(facts "${reversed[@]}")
if ! diff <(echo "$forward") <(echo "$backward") >&2; then
    echo "These depend on the order of the make fragments. See the top of csrc/mk/common.mk." >&2
    exit 1
fi
