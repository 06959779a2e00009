#!/bin/sh
# check-verilator.sh COMMAND: fails, and says what to do, unless that Verilator is new enough.
set -eu

least=5.006
found=$("$1" --version 2>/dev/null | sed -n 's/^Verilator \([0-9][0-9.]*\).*/\1/p')

if [ -z "$found" ]; then
    problem="'$1 --version' names no version of Verilator"
elif printf '%s\n' "$least" "$found" | sort -C -V; then
    exit 0
else
    problem="'$1' is Verilator $found"
fi

cat >&2 <<END
$problem, and lcd1621 needs $least or newer.
Debian 12 and Ubuntu 24.04 have one. On an older system, such as Ubuntu 22.04, take conda-forge's:
    micromamba create -p ~/verilator -c conda-forge verilator
    make VERILATOR=\$HOME/verilator/bin/verilator
or build it from source: https://verilator.org/guide/latest/install.html
END
exit 1
