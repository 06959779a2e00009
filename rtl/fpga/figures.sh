#!/bin/sh
# figures.sh MOST_CELLS FILE...
# Prints size and speed from the logs of `make fpga`, and fails if a core has too many cells.
set -eu

most_cells=$1
shift
status=0

cells_in() { sed -n 's/.*ICESTORM_LC: *\([0-9]*\)\/.*/\1/p' "$1"; }
# The last is after routing.
speed_in() { sed -n 's/.*Max frequency.*: \([0-9.]* MHz\) (PASS at \([0-9]*\).*/\1 (needs \2)/p' "$1" | tail -n 1; }
count_in() { awk -v kind="$2" '$1 ~ kind { n += $2 } $2 ~ kind { n += $1 } END { print n + 0 }' "$1"; }
logic_in() { echo "$(count_in "$1" '^LUT[1-6]$') LUTs, $(count_in "$1" '^(TRELLIS_FF|FD|DFF)') flip-flops"; }
row() { printf '%-42s %s\n' "$1" "$2"; }

echo
for file in "$@"; do
    name=$(basename "${file%.*}")
    case $file in
    *.bin)
        log=${file%.bin}.asc.log
        row "$file" "$(cells_in "$log") logic cells, $(speed_in "$log")"
        ;;
    *.packed)
        cells=$(cells_in "$file.log")
        row "core, $name, iCE40" "$cells logic cells"
        if ! [ "$cells" -le "$most_cells" ]; then
            echo "core, $name: more than $most_cells logic cells" >&2
            status=1
        fi
        ;;
    */core/*.stat)
        row "core, untied, $name" "$(logic_in "$file"), no latch"
        ;;
    *.stat)
        row "${file%.stat}.json" "$(logic_in "$file"); synthesized, NOT placed or timed"
        ;;
    *.asc) row "core, cms1621, iCE40-HX8K" "$(speed_in "$file.log")" ;;
    esac
done
exit $status
