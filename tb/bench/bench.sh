#!/usr/bin/env bash
# Measures the program against its yardsticks, and ends with the ratios. The arguments are builds
# of the bare loop. Run it through `make bench`.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

build=${BUILD:-build}
program=$build/lcd1621
work=$build/bench
ticks_a_second=256000

calc() {
    awk "BEGIN { printf \"${2:-%.2f}\", $1 }"
}

# measure RUNS LABEL COMMAND...: shows the least CPU time of the runs and their peak memory, and
# leaves that time in $seconds.
measure() {
    local runs=$1 label=$2 TIMEFORMAT='%3U %3S'
    shift 2
    : >"$work/runs"
    for _ in $(seq "$runs"); do
        { time /usr/bin/time -f %M -o "$work/memory" "$@" >"$work/said" 2>&1; } 2>"$work/cpu" ||
            { cat "$work/said" >&2 && exit 1; }
        echo "$(<"$work/cpu") $(<"$work/memory")" >>"$work/runs"
    done
    seconds=$(awk 'NR == 1 || $1 + $2 < least { least = $1 + $2 }
                   END { print least < 0.001 ? 0.001 : least }' "$work/runs")
    awk -v label="$label" -v seconds="$seconds" '$3 > most { most = $3 }
        END { printf "  %-44s %8.3f s %6.1f MB\n", label, seconds, most / 1024 }' "$work/runs"
}

# vector NAME steady|busy SECONDS. The busy host rewrites the whole RAM at 250 kHz with no pause,
# some 1800 times a second.
vector() {
    awk -v kind="$2" -v seconds="$3" 'BEGIN {
        digits = "0123456789ABCDEF"; digits = digits digits digits
        print "speed 250kHz\ncommand SYS EN, LCD ON, BIAS 1/3 4COM"
        for (i = 0; i < (kind == "busy" ? seconds / 554e-6 : 1); i++)
            print "write 0", substr(digits, 1 + i % 16, 32)
        if (kind == "steady") print "wait " seconds "s"
    }' >"$work/$1.vec"
}

# against_bare SECONDS BARE...: leaves the fastest build's time in $seconds.
against_bare() {
    local span=$1 best=1e9
    for bare in "${@:2}"; do
        measure 3 "bare loop, ${bare##*/bare-}" "$bare" $((span * ticks_a_second))
        best=$(calc "($seconds < $best ? $seconds : $best)" %f)
    done
    seconds=$best
}

declare -A ratio

# compare KIND SECONDS ICARUS_SECONDS MODEL_SECONDS BARE...: the first four ratios, on one bus.
compare() {
    local kind=$1 span=$2 short=$3 long=$4 cosim
    vector "$kind" "$kind" "$span"
    vector short "$kind" "$short"
    vector long "$kind" "$long"
    echo "A $kind bus, $span s"
    measure 3 "lockstep" "$program" run "$work/$kind.vec"
    cosim=$seconds
    ratio[$kind.real]=$(calc "$span / $cosim" %.1f)
    measure 3 "lockstep, writing FST" "$program" run "$work/$kind.vec" --wave "$work/$kind.fst"
    ratio[$kind.fst]=$(calc "$cosim / $seconds")
    against_bare "$span" "${@:5}"
    ratio[$kind.bare]=$(calc "$seconds / $cosim")

    echo "A $kind bus, $short s"
    measure 3 "lockstep" "$program" run "$work/short.vec" --tail 0s
    cosim=$seconds
    tb/icarus/run-vector.sh "$work/short.vec" "$work/icarus" >/dev/null
    measure 1 "pin-level chip in Icarus" "${VVP:-vvp}" -n "$work/icarus.vvp"
    ratio[$kind.icarus]=$(calc "$seconds / $cosim")

    echo "A $kind bus, $long s"
    measure 1 "lockstep" "$program" run "$work/long.vec"
    cosim=$seconds
    measure 3 "golden model alone" "$program" run "$work/long.vec" --engine model
    ratio[$kind.model]=$(calc "$cosim / $seconds")
}

# Both read the same sigrok file. It is sampled at only 1 MHz, which favours sigrok, since that pays
# for each sample.
against_sigrok() {
    vector capture busy 1.7
    "$program" run "$work/capture.vec" --wires "$work/capture.vcd" >/dev/null
    rm -f "$work/capture.sr"
    sigrok-cli -I vcd -i "$work/capture.vcd" -C cs_n,wr_n,data -o "$work/capture.sr"
    echo "A capture:$("$program" replay "$work/capture.sr" | sed -n 's/^Capture */ /p')"
    measure 3 "replay" "$program" replay "$work/capture.sr"
    local replay=$seconds
    measure 3 "sigrok-cli, SPI decoder" sigrok-cli -i "$work/capture.sr" -A spi=mosi-transfer \
        -P spi:cs=cs_n:clk=wr_n:mosi=data:cpol=1:cpha=1:wordsize=1
    ratio[sigrok]=$(calc "$seconds / $replay")
}

# The difference of two runs leaves start-up out.
instructions_a_tick() {
    local counts=()
    for span in 1 2; do
        vector counted steady $span
        counts+=("$(valgrind --tool=callgrind --callgrind-out-file=/dev/null \
            "$program" run "$work/counted.vec" 2>&1 | sed -n 's/.*Collected : //p')")
    done
    calc "(${counts[1]} - ${counts[0]}) / $ticks_a_second" %.0f
}

echo "CPU time, the least of up to three runs, and peak memory"
compare steady 60 5 3600 "$@"
compare busy 5 0.5 5 "$@"
against_sigrok

cat <<REPORT

Lockstep takes $(instructions_a_tick) instructions a tick on a steady display.
                    steady      busy
times real time $(printf '%10s%10s' "${ratio[steady.real]}" "${ratio[busy.real]}")
against bare    $(printf '%10s%10s' "${ratio[steady.bare]}" "${ratio[busy.bare]}")
against Icarus  $(printf '%10s%10s' "${ratio[steady.icarus]}" "${ratio[busy.icarus]}")
model alone     $(printf '%10s%10s' "${ratio[steady.model]}" "${ratio[busy.model]}")
writing FST     $(printf '%10s%10s' "${ratio[steady.fst]}" "${ratio[busy.fst]}")

cosim_vs_bare ${ratio[steady.bare]}
cosim_vs_icarus ${ratio[steady.icarus]}
model_vs_cosim ${ratio[steady.model]}
fst_vs_untraced ${ratio[steady.fst]}
replay_vs_sigrok ${ratio[sigrok]}
REPORT
