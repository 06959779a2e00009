#!/bin/sh
# remake.sh PROGRAM [FOLDER]: writes the bus of each vector here as a logic analyser's CSV export,
# into FOLDER or beside the vector.
set -eu

program=$1
here=$(dirname "$0")
folder=${2:-$here}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The channels are left unnamed, as on an analyser that has just been clipped on.
vcd_to_csv() {
    awk 'function print_row(    levels) {
             levels = level[id["data"]] "," level[id["wr_n"]] "," level[id["cs_n"]]
             if (levels != printed) printf "%.9f,%s\n", time * unit, levels
             printed = levels
         }
         BEGIN { print "Time [s],Channel 0,Channel 1,Channel 2"; printed = ",," }
         $1 == "$timescale" { unit = $2 * ($0 ~ /us/ ? 1e-6 : 1e-9) }
         $1 == "$var" { id[$5] = $4 }
         /^#/ { print_row(); time = substr($0, 2) }
         /^[01]/ { level[substr($0, 2)] = substr($0, 1, 1) }
         END { print_row() }' "$1"
}

for vector in "$here"/*.vec; do
    name=$(basename "$vector" .vec)
    "$program" run "$vector" --wires "$work/pins.vcd" --quiet
    vcd_to_csv "$work/pins.vcd" >"$work/$name.csv"
    mv "$work/$name.csv" "$folder/"
done
