#!/bin/sh
# open-up.sh VERILATOR FOLDER: readies the Verilated core in that folder for direct_clock.h. Both
# lean on the shape of the generated code, so a version that has not been tried is left as it is.
set -eu

last_tried=5032
version=$($1 --version | sed -n 's/^Verilator \([0-9]*\)\.\([0-9]*\).*/\1\2/p')
[ "$version" -le $last_tried ] || exit 0

here=$(dirname "$0")
header=$2/Vcore___024root.h
awk -f "$here/registers.awk" "$header" "$2"/*.cpp >"$2/registers.def"

cp "$here/wide_wire.h" "$2"
sed -i -e 's/VlWide</WideWire</' -e '/#include "verilated.h"/a #include "wide_wire.h"' "$header"

# clang flattens a function only one call deep.
sed -i -E 's/^(VL_[A-Z_]* )?(void Vcore___024root___(eval_)?(stl|nba))/__attribute__((always_inline)) \2/' \
    "$2"/*.cpp
