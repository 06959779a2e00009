#!/usr/bin/env bash
# run.sh FUZZER SEEDS CORPUS FLAGS...: runs one fuzzer, and says in one line what it did.
set -euo pipefail
fuzzer=$1 seeds=$2 corpus=$3
shift 3
name=${fuzzer##*/}
log=$corpus.log
mkdir -p "$corpus"

# The largest table that a reader allows itself is 256 MiB.
flags=(-dict="$seeds.dict" -artifact_prefix="$corpus-" -max_len=16384 -len_control=100 -timeout=60
    -malloc_limit_mb=257 -print_final_stats=1)
TIMEFORMAT='cpu %U %S'
if ! { time "$fuzzer" "${flags[@]}" "$@" "$corpus" "$seeds"; } >"$log" 2>&1; then
    grep -v -e '^#[0-9]' -e '^INFO' -e '^stat::' "$log" | tail -n 100 || true
    echo "$name: FAILED. To repeat it, give the file named above to $fuzzer"
    exit 1
fi

awk -v name="$name" '
    $2 == "DONE" { runs = substr($1, 2); edges = $4; features = $6 }
    $1 == "cpu" { cpu = $2 + $3 }
    END {
        printf "%-8s %9d inputs in %3.0f s of CPU time, %4d edges, %5d features, no fault\n", name,
            runs, cpu, edges, features
        exit runs == 0
    }' "$log"
