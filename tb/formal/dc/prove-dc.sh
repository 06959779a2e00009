#!/bin/sh
# prove-dc.sh LOG PADS CLK_HZ proved|refuted SOURCE...
#
# proved:  the claim and its lemmas hold by induction.
# refuted: a run from power-on breaks the claim itself. That needs a clock so slow that 16 ms are
#          few clocks.
set -eu

log=$1 pads=$2 clk_hz=$3 wanted=$4
shift 4
mkdir -p "$(dirname "$log")"

if [ "$wanted" = proved ]; then
    sign='Induction step proven: SUCCESS' times=5 search='' given=''
    for n in 0 1 2 3 4; do
        search="$search sat -tempinduct -maxsteps 1 $given -prove lemma[$n] 1;"
        given="$given -set lemma[$n] 1"
    done
else
    # The scan stands still in a first half, whose dots are lit only in the clock that takes them.
    sign='model found: FAIL' times=1
    search="delete -output o:lemma; opt_clean; sat -seq $((clk_hz * 18 / 1000)) -set-init-zero \
        -set i_contrast 16 -set i_com_msb 14 -set i_com_lsb 0 -set i_third_bias 1 \
        -set i_half_slot 0 -set i_seg_msb 0 -set-at 6 i_seg_msb 1 -prove claim 1"
fi

# Not by the attribute hierconn, which loses a register's initial value.
property=$(dirname "$0")/no_dc.v
joins=$(grep -Eo "the\.(guard\.|$pads\.|third)[a-z_.]*" "$property" | sort -u |
    sed 's/the\(.*\)/connect -nomap -nounset -set & driver\1;/')

# Without -noff, Yosys would take the registers that choose the dot for constants.
yosys -q -w 'limited support for tri-state' -l "$log" -p "
    read_verilog -defer $* $property
    chparam -set PADS \"$pads\" -set CLK_HZ $clk_hz no_dc
    hierarchy -top no_dc; proc; flatten; cd no_dc
    $joins
    cd
    opt -keepdc -noff; wreduce; check -assert; dffunmap
    $search"

if [ "$(grep -c "$sign" "$log")" != $times ]; then
    echo "$(basename "$log" .log): not $wanted; see $log" >&2
    exit 1
fi
printf '  %-9s %s\n' "$wanted" "$(basename "$log" .log)"
