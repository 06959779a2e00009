#!/bin/sh
# prove.sh FOLDER PROPERTY proved|refuted CORE_SOURCE...
#
# proved:  induction succeeds, and the tour meets every witness of the property.
# refuted: induction fails, and the tour breaks the property.
set -eu

folder=$1 property=$2 wanted=$3
shift 3
here=$(dirname "$0")
name=$(basename "$folder")
mkdir -p "$folder"

give_up() {
    echo "$name: $1" >&2
    exit 1
}

state_bits=$(sed -n 's/.*idle_property #(.BITS(\([0-9]*\)).*/\1/p' "$here/properties.v")
witnesses=$(sed -n "s/.*\[\([0-9]*\):0\] ${property}_witnessed.*/\1/p" "$here/properties.v")

# A register that the idle property does not watch must not slip in.
if [ "$property" = idle ]; then
    yosys -q -p "read_verilog $*; prep -flatten -top lcd1621_core; techmap; opt_clean;
                 select -assert-count $state_bits t:\$_*DFF*" >/dev/null ||
        give_up "the core's flip-flops are not the $state_bits that $here/properties.v lists"
fi

# No register of the core has an initial value in the proof. `check` finds a name that joins nothing.
yosys -q -l "$folder/proof.log" -p "
    read_verilog $* $here/properties.v $here/bus_observer.v $here/*_property.v
    hierarchy -top properties; proc; flatten; check -assert
    delete -output o:* o:${property}_* %d; opt -keepdc; dffunmap
    sat -tempinduct -maxsteps 3 -prove ${property}_holds 1 -show-inputs -dump_vcd $folder/trace.vcd
    setundef -zero; zinit -all; write_verilog -noattr $folder/flat.v"

iverilog -o "$folder/tour" -DHOLDS="${property}_holds" -DWITNESSED="${property}_witnessed" \
    -DWITNESSES=$((witnesses + 1)) "$here/tour.v" "$folder/flat.v"
tour=$(vvp -n "$folder/tour" | head -n 1)

if grep -q 'Induction step proven: SUCCESS' "$folder/proof.log"; then
    [ "$wanted" = proved ] || give_up "the proof did not notice the planted fault"
    [ "$tour" = "all witnessed" ] || give_up "proved, but perhaps vacuously: $tour"
    printf '  %-9s %s, with all %d witnesses met\n' proved "$name" $((witnesses + 1))
else
    [ "$wanted" = refuted ] || give_up "not proved (tour: $tour); see $folder/proof.log"
    [ "${tour%% *}" = broken ] || give_up "not proved, but the tour shows no counterexample"
    printf '  %-9s %s, %s\n' refuted "$name" "$tour"
fi
