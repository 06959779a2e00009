#!/bin/sh
# spice.sh FOLDER RIG DRIVE.cir BIAS COMMONS
# Drives the model of the glass in ngspice with one frame from the rig, and judges the result.
set -eu

folder=$1
rig=$(realpath "$2")
mkdir -p "$folder"
{ cat "$(dirname "$0")/glass.cir" "$3" && echo .end; } >"$folder/all.cir"
cd "$folder"
"$rig" pads --bias "$4" --commons "$5"
ngspice -n all.cir </dev/null >log 2>&1 || true

# A run that broke off, or judged too little of the frame, has no verdict.
awk -v name="$(basename "$folder")" '
    /aborted|[Ee]rror:/ { broke = 1 }
    $1 == "figures" && NF == 5 && $5 > 0.85 { found = 1; level = $2; dc = $3; rails = $4 }
    END {
        if (broke || !found) { print name ": ngspice gave no figures; see its log"; exit 2 }
        if (level >= 3) faults = faults " LEVEL"
        if (dc >= 50) faults = faults " DC"
        if (rails >= 300) faults = faults " RAILS"
        printf "  %-26s levels within %.2f %%, DC %.1f mV, %.0f mV past the rails%s\n",
            name, level, dc, rails, faults ? ": FAILS" faults : ""
        exit faults != ""
    }' log
