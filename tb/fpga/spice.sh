#!/bin/sh
# spice.sh FOLDER RIG PADS.cir DRIVE.cir BIAS COMMONS [CONTRAST]
# Drives the model of the glass in ngspice with one frame from the rig, and judges the result.
set -eu

folder=$1
rig=$(realpath "$2")
mkdir -p "$folder"
{ echo "* $folder" && cat "$3" "$(dirname "$0")/glass.cir" "$4" && echo .end; } >"$folder/all.cir"
cd "$folder"
"$rig" pads --bias "$5" --commons "$6" --contrast "${7:-16}"
ngspice -n all.cir </dev/null >log 2>&1 || true

# A run that broke off, or judged too little of the frame, has no verdict.
awk -v name="$(basename "$folder")" '
    /aborted|[Ee]rror:/ { broke = 1 }
    $1 == "figures" && NF == 7 && $5 > 0.85 {
        found = 1; level = $2; dc = $3; rails = $4; rms = $6; dimmed = $7 < 1
    }
    END {
        if (broke || !found) { print name ": ngspice gave no figures; see its log"; exit 2 }
        # The empty beats of a lower contrast ripple too fast for the glass, which follows the RMS.
        if (level >= (dimmed ? 10 : 3)) faults = faults " LEVEL"
        if (rms >= 2) faults = faults " RMS"
        if (dc >= 50) faults = faults " DC"
        if (rails >= 300) faults = faults " RAILS"
        printf "  %-26s levels within %.2f %%, RMS within %.2f %%, DC %.1f mV, %.0f mV past the rails%s\n",
            name, level, rms, dc, rails, faults ? ": FAILS" faults : ""
        exit faults != ""
    }' log
