#!/bin/sh
# prove-shown.sh LOG BEAT_CLOCKS MOST_BEATS: proves the claim of shows_scan.v.
set -eu

log=$1
mkdir -p "$(dirname "$log")"

property=$(dirname "$0")/shows_scan.v
joins=$(grep -Eo 'the\.guard\.[a-z_]*' "$property" | sort -u |
    sed 's/the\.\(.*\)/connect -nomap -nounset -set & \1;/')

# The scan has no initial value, and starts at its first common.
if ! yosys -q -l "$log" -p "
    read_verilog -sv -defer rtl/lcd1621_scan.v rtl/fpga/lcd1621_dc_guard.v $property
    chparam -set BEAT_CLOCKS $2 -set MOST_BEATS $3 shows_scan
    hierarchy -top shows_scan; proc; flatten; cd shows_scan
    $joins
    cd
    setundef -zero -init; opt -keepdc; wreduce; check -assert; dffunmap
    sat -tempinduct -maxsteps 1 -prove lemma 1 -show-regs -verify"; then
    echo "shows-scan: not proved; see $log" >&2
    exit 1
fi
printf '  %-9s %s\n' proved shows-scan
