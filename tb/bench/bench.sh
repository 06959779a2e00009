#!/usr/bin/env bash
# Measures the program against its yardsticks, and ends with the ratios. The arguments are builds
# of the bare loop. Run it through `make bench`.
set -euo pipefail
shopt -s inherit_errexit
export LC_ALL=C

build=${BUILD:-build}
program=$build/lcd1621
work=$build/bench
release=${RELEASE:-8cb5344}
released_program=$work/$release/build/lcd1621
ticks_a_second=256000

# A shared machine has slow spells of seconds. So the runs of a group take turns, round by round:
# one after another, all those of one side could fall into a spell.
rounds=9

calc() {
    awk "BEGIN { printf \"${2:-%.2f}\", $1 }"
}

# heading TEXT: starts a group of runs that are compared with each other.
heading() {
    echo "$1"
    : >"$work/runs"
}

# measure LABEL COMMAND...: adds the CPU time and peak memory of one run to the group.
measure() {
    local label=$1 TIMEFORMAT=$'%3U\t%3S'
    shift
    { time /usr/bin/time -f %M -o "$work/memory" "$@" >"$work/said" 2>&1; } 2>"$work/cpu" ||
        { cat "$work/said" >&2 && exit 1; }
    printf '%s\t%s\t%s\n' "$label" "$(<"$work/cpu")" "$(<"$work/memory")" >>"$work/runs"
}

# least PATTERN: the shortest time of the group's runs whose whole label matches.
least() {
    awk -F '\t' -v pattern="^$1\$" '$1 ~ pattern && (!runs++ || $2 + $3 < least) { least = $2 + $3 }
        END { print least < 0.001 ? 0.001 : least }' "$work/runs"
}

# speed_of PATTERN OTHER: the first's speed divided by the other's.
speed_of() {
    calc "$(least "$2") / $(least "$1")"
}

show_group() {
    awk -F '\t' '!($1 in least) { labels[++count] = $1; least[$1] = $2 + $3 }
        $2 + $3 < least[$1] { least[$1] = $2 + $3 }
        $4 > most[$1] { most[$1] = $4 }
        END {
            for (i = 1; i <= count; i++)
                printf "  %-44s %8.3f s %6.1f MB\n", labels[i], least[labels[i]], most[labels[i]] / 1024
        }' "$work/runs"
}

# vector NAME steady|updating|busy SECONDS. The updating host rewrites the whole RAM once a second,
# and the busy one with no pause, some 1800 times a second.
vector() {
    awk -v kind="$2" -v seconds="$3" 'BEGIN {
        digits = "0123456789ABCDEF"; digits = digits digits digits
        print "speed 250kHz\ncommand SYS EN, LCD ON, BIAS 1/3 4COM"
        writes = kind == "busy" ? seconds / 554e-6 : kind == "updating" ? seconds : 1
        for (i = 0; i < writes; i++) {
            print "write 0", substr(digits, 1 + i % 16, 32)
            if (kind == "updating") print "wait 1s"
        }
        if (kind == "steady") print "wait " seconds "s"
    }' >"$work/$1.vec"
}

# steady_frames VECTOR OPTION...: how many frames that run judged.
steady_frames() {
    "$program" run "$@" --json | sed -n 's/.*"frames_steady": \([0-9]*\).*/\1/p'
}

every_tick=("$program" run --no-recurrence)
declare -A ratio

# compare KIND SECONDS ICARUS_SECONDS MODEL_SECONDS [BARE...]: the first four ratios, on one bus.
# The bare loop has no bus, so it is a yardstick for the steady display alone.
compare() {
    local kind=$1 span=$2 short=$3 long=$4
    vector "$kind" "$kind" "$span"
    vector short "$kind" "$short"
    vector long "$kind" "$long"
    heading "A $kind bus, $span s"
    for _ in $(seq $rounds); do
        measure lockstep "${every_tick[@]}" "$work/$kind.vec"
        measure "lockstep, writing FST" "${every_tick[@]}" "$work/$kind.vec" --wave "$work/$kind.fst"
        for bare in "${@:5}"; do
            measure "bare loop, ${bare##*/bare-}" "$bare" $((span * ticks_a_second))
        done
    done
    show_group
    ratio[$kind.real]=$(calc "$span / $(least lockstep)" %.1f)
    ratio[$kind.fst]=$(speed_of "lockstep, writing FST" lockstep)
    if [ $# -gt 4 ]; then ratio[$kind.bare]=$(speed_of lockstep "bare loop, .*"); fi

    heading "A $kind bus, $short s"
    tb/icarus/run-vector.sh "$work/short.vec" "$work/icarus" >/dev/null
    for _ in 1 2; do
        measure lockstep "${every_tick[@]}" "$work/short.vec" --tail 0s
        measure "pin-level chip in Icarus" "${VVP:-vvp}" -n "$work/icarus.vvp"
    done
    show_group
    ratio[$kind.icarus]=$(speed_of lockstep "pin-level chip in Icarus")

    heading "A $kind bus, $long s"
    for _ in 1 2 3; do
        measure lockstep "${every_tick[@]}" "$work/long.vec"
        measure "golden model, every frame" "${every_tick[@]}" "$work/long.vec" --engine model
        if [ "$kind" = steady ]; then
            measure "golden model, skipping frames" "$program" run "$work/long.vec" --engine model
        fi
    done
    show_group
    ratio[$kind.model]=$(speed_of "golden model, every frame" lockstep)
    if [ "$kind" = steady ]; then
        ratio[skipping]=$(speed_of "golden model, skipping frames" lockstep)
        show_frames
    fi
}

# model_vs_cosim means nothing unless both sides did the same work.
show_frames() {
    local both model skipping
    both=$(steady_frames "$work/long.vec" --no-recurrence)
    model=$(steady_frames "$work/long.vec" --no-recurrence --engine model)
    skipping=$(steady_frames "$work/long.vec" --engine model)
    echo "  Frames checked: $both in lockstep, $model by the model, $skipping when it skips"
    if [ -z "$both" ] || [ "$both" != "$model" ] || [ "$both" != "$skipping" ]; then
        echo "bench: the model and the lockstep did not check the same frames" >&2
        exit 1
    fi
}

# Both read the same sigrok file. It is sampled at only 1 MHz, which favours sigrok, since that pays
# for each sample.
against_sigrok() {
    vector capture busy 1.7
    "$program" run "$work/capture.vec" --wires "$work/capture.vcd" >/dev/null
    rm -f "$work/capture.sr"
    sigrok-cli -I vcd -i "$work/capture.vcd" -C cs_n,wr_n,data -o "$work/capture.sr"
    heading "A capture:$("$program" replay "$work/capture.sr" | sed -n 's/^Capture */ /p')"
    for _ in $(seq $rounds); do
        measure replay "$program" replay "$work/capture.sr"
        measure "sigrok-cli, SPI decoder" sigrok-cli -i "$work/capture.sr" -A spi=mosi-transfer \
            -P spi:cs=cs_n:clk=wr_n:mosi=data:cpol=1:cpha=1:wordsize=1
    done
    show_group
    ratio[sigrok]=$(speed_of replay "sigrok-cli, SPI decoder")
}

outcome() {
    "$@" --json | grep -E '"(ram|transfers|frames_checked|mismatches)":' | tr -d ' ,' | sort
}

# against_release NAME HEADING OPTION ARGUMENT...: the option, if any, is for today's program alone.
against_release() {
    local name=$1 today=("$program" "${@:4}" ${3:+"$3"}) before=("$released_program" "${@:4}")
    if [ ! -x "$released_program" ]; then
        ratio[$name]="skipped: $release is not in this tree's history"
        return
    fi
    if [ "$(outcome "${today[@]}")" != "$(outcome "${before[@]}")" ]; then
        echo "bench: $2: the results differ from those of $release" >&2
        exit 1
    fi
    heading "$2"
    for _ in $(seq $rounds); do
        measure today "${today[@]}"
        measure "$release" "${before[@]}"
    done
    show_group
    ratio[$name]=$(speed_of today "$release")
}

# The difference of two runs leaves start-up out.
instructions_a_tick() {
    local counts=()
    for span in 1 2; do
        vector counted steady $span
        counts+=("$(valgrind --tool=callgrind --callgrind-out-file=/dev/null \
            "${every_tick[@]}" "$work/counted.vec" 2>&1 | sed -n 's/.*Collected : //p')")
    done
    calc "(${counts[1]} - ${counts[0]}) / $ticks_a_second" %.0f
}

echo "CPU time, the least of several runs, and peak memory"
compare steady 60 5 600 "$@"
compare busy 5 0.5 5
against_sigrok
vector updating updating 120
"$program" run "$work/updating.vec" --wires "$work/updating.vcd" >/dev/null
against_release updating "A capture with one update a second, 120 s" "" replay "$work/updating.vcd"
against_release busy "The busy capture" "" replay "$work/capture.sr"
against_release steady "A steady bus, 60 s, every tick" --no-recurrence run "$work/steady.vec"

cat <<REPORT

Lockstep takes $(instructions_a_tick) instructions a tick on a steady display.
                    steady      busy
times real time $(printf '%10s%10s' "${ratio[steady.real]}" "${ratio[busy.real]}")
against bare    $(printf '%10s%10s' "${ratio[steady.bare]}" -)
against Icarus  $(printf '%10s%10s' "${ratio[steady.icarus]}" "${ratio[busy.icarus]}")
model alone     $(printf '%10s%10s' "${ratio[steady.model]}" "${ratio[busy.model]}")
writing FST     $(printf '%10s%10s' "${ratio[steady.fst]}" "${ratio[busy.fst]}")

skipping_model_vs_cosim ${ratio[skipping]}
cosim_vs_bare ${ratio[steady.bare]}
cosim_vs_icarus ${ratio[steady.icarus]}
model_vs_cosim ${ratio[steady.model]}
fst_vs_untraced ${ratio[steady.fst]}
busy_fst_vs_untraced ${ratio[busy.fst]}
replay_vs_sigrok ${ratio[sigrok]}
updating_capture_vs_$release ${ratio[updating]}
busy_capture_vs_$release ${ratio[busy]}
steady_lockstep_vs_$release ${ratio[steady]}
REPORT
