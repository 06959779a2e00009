#!/bin/sh
# netlists.sh CORE.il FOLDER [-DCUT]: applies FOLDER/mutations.ys, and writes there mutated.v and
# miter.blif. Simulation and proof must agree, so nothing in them is left undefined. Registers keep
# their names, for cut.awk.
set -eu

# shellcheck disable=SC2016 # Yosys's cell types
yosys -q -p "read_rtlil $1; script $2/mutations.ys; flatten; hierarchy -top lcd1621_core" \
    -p 'pmuxtree; chtype -map $shiftx $shift; setundef -zero -init; opt -keepdc' \
    -p "rename lcd1621_core mutated_core; write_verilog -noattr $2/mutated.v"

yosys -q -p "read_verilog -sv ${3:-} $2/mutated.v tb/mutate/miter.v rtl/*.v" \
    -p 'prep -flatten -top miter; check -assert; techmap; setundef -zero -init; opt_clean' \
    -p "delete -input w:mutant; write_blif $2/miter.blif"
