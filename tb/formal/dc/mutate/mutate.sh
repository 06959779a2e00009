#!/usr/bin/env bash
# mutate.sh FOLDER COUNT SEED DRIVER_SOURCE...: draws mutants of the guard, and settles each.
#
# A catch is a run from power-on that breaks a claim itself. Lemmas play no part in it.
set -euo pipefail
shopt -s inherit_errexit

folder=$1 count=$2 seed=$3
shift 3
dc=tb/formal/dc guard=rtl/fpga/lcd1621_dc_guard.v
sources=("${@/$guard/}" rtl/lcd1621_scan.v "$dc/no_dc.v" "$dc/shows_scan.v" "$dc/mutate/benches.v")

# A clock so slow that 16 ms are 240 clocks, and the beats that lcd1621_glass_driver makes of it.
CLK_HZ=15000 BEAT_CLOCKS=6 MOST_BEATS=20

give_up() {
    echo "mutate-guard: $1" >&2
    exit 1
}

# The clock is left alone, as in the core. The fifth word of a line is the mutant's number.
# A mutated flip-flop loses its first value, which is 0 for all of the guard's.
draw() {
    yosys -q -p "read_verilog -defer $guard" \
        -p "chparam -set BEAT_CLOCKS $BEAT_CLOCKS -set MOST_BEATS $MOST_BEATS lcd1621_dc_guard" \
        -p "prep -top lcd1621_dc_guard; write_rtlil $folder/guard.il" \
        -p "mutate -list $((count * 2)) -seed $seed -ctrl mutant 16 1 -o $folder/drawn.ys" \
        -p "rename lcd1621_dc_guard original_guard; write_verilog -noattr $folder/original.v"
    awk -v most="$count" '!/-port CLK / && count < most { $5 = ++count; print }' \
        "$folder/drawn.ys" >"$folder/mutations.ys"
    yosys -q -p "read_rtlil $folder/guard.il; script $folder/mutations.ys; setundef -zero -init" \
        -p "rename lcd1621_dc_guard mutated_guard; write_verilog -noattr $folder/mutated.v"
}

# netlist BENCH SETUNDEF_OPTION: the registers that choose no_dc's dot must have no first value.
netlist() {
    mkdir -p "$folder/$1"
    yosys -q -w 'limited support for tri-state' -w 'used but has no driver' -p "
        read_verilog -sv -defer -DCLK_HZ=$CLK_HZ -DBEAT_CLOCKS=$BEAT_CLOCKS \
            -DMOST_BEATS=$MOST_BEATS ${sources[*]} $folder/original.v $folder/mutated.v
        hierarchy -top $1; proc; flatten; opt_clean; chtype -map \$shiftx \$shift
        techmap; opt_expr -keepdc; setundef -zero $2; opt_clean -purge
        write_blif $folder/$1/miter.blif"
    sed -Ei 's/[^ ]*\.mutant\[/mutant[/g' "$folder/$1/miter.blif"
}

# simulate BENCH MUTANT: 512 random runs of 700 clocks. Prints fails, holds or broke.
simulate() {
    {
        grep -v '^\.end' "$folder/$1/miter.blif"
        for bit in {0..15}; do printf '.names mutant[%d]\n%d\n' "$bit" $(($2 >> bit & 1)); done
    } >"$folder/$1/tried.blif"
    case $(yosys-abc -c "read_blif $folder/$1/tried.blif; undc; strash; zero; sim -F 700 -W 16 -T 600") in
    *'asserted output'*) echo fails ;;
    *'did not assert'*) echo holds ;;
    *) echo broke ;;
    esac
}

judge() {
    local bench said
    for bench in leaves_dc hides_scan; do
        said=$(simulate $bench "$1")
        if [ "$said" = fails ]; then echo "caught $bench" && return; fi
        if [ "$said" = broke ]; then echo "broke $bench" && return; fi
    done
    said=$(tb/mutate/prove.sh "$folder/differs" "$1" whole)
    if [ "$said" = equivalent ]; then echo equivalent; else echo "survived $said"; fi
}

mkdir -p "$folder"
$dc/prove-dc.sh "$folder/no-dc.log" pwm $CLK_HZ proved "$@"
$dc/prove-shown.sh "$folder/shows-scan.log" $BEAT_CLOCKS $MOST_BEATS
draw
netlist differs -init
netlist leaves_dc ''
netlist hides_scan -init
[ "$(judge 0)" = equivalent ] || give_up "with no mutant, it is not taken for the guard"

for mutant in $(seq "$(wc -l <"$folder/mutations.ys")"); do
    echo "$mutant $(judge "$mutant")"
done >"$folder/verdicts"

caught=$(awk '$2 == "caught" { print $1; exit }' "$folder/verdicts")
[ "$(tb/mutate/prove.sh "$folder/differs" "${caught:-0}" whole)" = differs ] ||
    give_up "mutant ${caught:-0} should differ from the guard"
awk -f tb/mutate/report.awk "$folder/mutations.ys" "$folder/verdicts" |
    sed 's/a test that catches it, or .*/a claim in shows_scan.v that catches it./'
