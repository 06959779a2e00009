#!/bin/sh
# Usage: other-ways.sh LCD1621 UNO FLASH
# Runs the probe on a chip that breaks one assumption, for each that it can decide. That one must
# be refuted, and no other.
set -eu
program=$1 uno=$2 flash=$3
result=$(mktemp)
trap 'rm -f "$result"' EXIT
status=0

try() {
    expected=$1
    shift
    "$uno" "$flash" "$@" >"$result" 2>/dev/null || {
        echo "$*: the sketch left DC on a dot, or did not end"
        status=1
    }
    refuted=$("$program" claims --probe "$result" | awk '$2 == "refuted" && /^A/ { printf "%s", $1 }')
    echo "$*: refuted ${refuted:-none}"
    if [ "$refuted" != "$expected" ]; then
        echo "  FAIL: expected ${expected:-none}"
        status=1
    fi
}

try "" other=0
try "" other=0 chip=bm1621
try A1 other=1 chip=bm1621
for number in 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 20 23 24 25 26; do
    try "A$number" "other=$number"
done
exit "$status"
