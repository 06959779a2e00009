#!/usr/bin/env bash
# prove.sh BATCH MUTANT quick|whole|cut|thorough: has ABC compare a mutant with the core. It prints
#   equivalent      no input can tell them apart
#   differs         some input does
#   module-differs  the mutated module differs, and nothing proves that the rest of the core hides it
#   undecided       no proof ended
set -euo pipefail
shopt -s inherit_errexit

batch=$1 mutant=$2

# tied MITER.blif: with its `mutant` input tied.
tied() {
    grep -v '^\.end' "$1"
    for bit in {0..15}; do
        printf '.names mutant[%d]\n%d\n' "$bit" $((mutant >> bit & 1))
    done
    echo .end
}

# abc SECONDS COMMANDS, on tried.blif. ABC's own limits are wall time, which depends on the load.
abc() {
    (
        cd "$batch"
        ulimit -t "$1"
        yosys-abc -c "read_blif tried.blif; strash; $2" || true
    ) >"$batch/proof.log" 2>&1
    case $(<"$batch/proof.log") in
    *'Property proved'* | *'proved unreachable'*) echo equivalent ;;
    *'was asserted in frame'*) echo differs ;;
    *) echo undecided ;;
    esac
}

# whole_core SECONDS PDR_OPTIONS
whole_core() {
    tied "$batch/miter.blif" >"$batch/tried.blif"
    abc "$1" "&get; &lcorr; &scorr; &put; scorr; pdr $2"
}

# The mutated module's registers alone. BDDs suit the counters, and PDR the serial interface.
cut_core() {
    local alone=$batch/alone instance said
    mkdir -p "$alone"
    awk -v mutant="$mutant" '$5 == mutant' "$batch/mutations.ys" >"$alone/mutations.ys"
    instance=$(sed 's/.* -module lcd1621_\([^ ]*\).*/\1/' "$alone/mutations.ys")
    tb/mutate/netlists.sh "$batch/../core.il" "$alone" -DCUT
    tied "$alone/miter.blif" | awk -v kept="$instance" -f tb/mutate/cut.awk >"$batch/tried.blif"
    said=$(abc 3 'orpos; scorr; dc2; reach -B 1000000 -F 100000')
    if [ "$said" = undecided ]; then said=$(abc 30 'orpos; scorr; dc2; pdr'); fi
    echo "${said/differs/module-differs}"
}

thorough() {
    local cut whole=undecided
    cut=$(cut_core)
    if [ "$cut" != equivalent ]; then whole=$(whole_core 30 ''); fi
    if [ "$whole" = undecided ]; then echo "$cut"; else echo "$whole"; fi
}

case $3 in
quick) whole_core 2 '-F 4' ;;
whole) whole_core 30 '' ;;
cut) cut_core ;;
thorough) thorough ;;
esac
