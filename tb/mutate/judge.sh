#!/bin/sh
# judge.sh FOLDER FIRST_SEED-LAST_SEED
#
# Tries each mutant of the batch that is built in FOLDER, and prints a line for it:
#   NUMBER caught TEST       the first test that failed
#   NUMBER equivalent        proved
#   NUMBER survived PROOF    every test passed; PROOF is what prove.sh said
#   NUMBER broke TEST        a crash or a time-out, which is no catch
set -eu

folder=$1 seeds=$(seq "${2%-*}" "${2#*-}")
log=$folder/test.log
TEST_SECONDS=600
export MUTANT

give_up() {
    echo "$folder: $1" >&2
    exit 1
}

# passes NAME COMMAND...; if it does not, `verdict` says how.
passes() {
    name=$1 status=0
    shift
    timeout $TEST_SECONDS "$@" >"$log" 2>&1 || status=$?
    [ $status != 0 ] || return 0
    verdict="broke $name"
    if [ $status = 1 ] && grep -q FAIL "$log" && ! grep -q 'CRASH\|Timed out' "$log"; then
        verdict="caught $name"
    fi
    return 1
}

passes_vectors_in() {
    passes "$1" "$folder/lcd1621" run --no-recurrence "$1"/*.vec
}

# These are short, and touch everything.
passes_first_tests() {
    passes vectors/parts "$folder/lcd1621" run --no-recurrence vectors/parts/cms1621.vec &&
        passes_vectors_in vectors/parts
}

passes_other_tests() {
    for group in $(dirname vectors/*/*.vec | uniq | grep -vx 'vectors/parts\|vectors/long'); do
        passes_vectors_in "$group" || return
    done
    passes core_ports "$folder/port-tests" --jobs 1 && passes_vectors_in vectors/long || return
    for seed in $seeds; do
        passes random "$folder/lcd1621" random --no-recurrence --seed "$seed" \
            --save "$folder/random.vec" || return
    done
}

proof() {
    tb/mutate/prove.sh "$folder" "$MUTANT" "$1"
}

# A quick proof spares most equivalent mutants the longer tests.
judge() {
    passes_first_tests || return 0
    verdict=$(proof quick)
    if [ "$verdict" = equivalent ]; then return; fi
    passes_other_tests || return 0
    verdict=$(proof thorough)
    if [ "$verdict" != equivalent ]; then verdict="survived $verdict"; fi
}

MUTANT=0
passes_first_tests || give_up "with no mutant: $verdict; see $log"
passes_other_tests || give_up "with no mutant: $verdict; see $log"
[ "$(proof whole)" = equivalent ] || give_up "with no mutant, it is not proved to be the core"

proof_was_tried=
# shellcheck disable=SC2013 # numbers
for MUTANT in $(cut -d ' ' -f 5 "$folder/mutations.ys"); do
    judge
    echo "$MUTANT $verdict"
    if [ -z "$proof_was_tried" ] && [ "${verdict%% *}" = caught ]; then
        for method in quick cut; do
            [ "$(proof $method)" != equivalent ] || give_up "mutant $MUTANT is caught, yet proved equivalent"
        done
        proof_was_tried=yes
    fi
done
