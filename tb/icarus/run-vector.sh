#!/bin/sh
# Plays one vector on the pin-level chip in Icarus, and compares every output with the golden model.
#
#   tb/icarus/run-vector.sh VECTOR [STEM]
#
# Run it from the top of the tree, after `make build/icarus/write-script`. It leaves STEM.script and
# STEM.vvp, so `vvp -n STEM.vvp` repeats the simulation alone. RTL names a file with another core.
set -eu

build=${BUILD:-build}
vector=${1:?usage: run-vector.sh VECTOR [STEM]}
stem=${2:-$build/icarus/$(basename "$vector" .vec)}

parameters=$("$build/icarus/write-script" "$vector" "$stem.script")
# shellcheck disable=SC2086 # one word for each parameter
"${IVERILOG:-iverilog}" -g2005 -y rtl -y tb/chip -o "$stem.vvp" $parameters \
    "-Pvector_bench.SCRIPT=\"$stem.script\"" tb/icarus/vector_bench.v ${RTL:+"$RTL"}

said=$("${VVP:-vvp}" -n "$stem.vvp")
printf '%s\n' "$said" | while IFS= read -r line; do printf '%s: %s\n' "$vector" "$line"; done
printf '%s\n' "$said" | grep -q '^PASS'
