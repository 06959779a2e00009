#!/usr/bin/env bash
# check-layers.sh CSRC: fails if a folder includes one of a later layer, or if one after run/
# assembles a run of its own. docs/internals/architecture.md tells what each layer is for.
set -euo pipefail
cd "$1"

layers=(include base parts model engine bench electrical glass check source output run report
    'api cli arduino python web' mk)

declare -A rank
for index in "${!layers[@]}"; do
    for folder in ${layers[index]}; do
        rank[$folder]=$index
    done
done

status=0
complain() {
    echo "$1" >&2
    status=1
}

# search PATTERN prints FILE:LINE:MATCH. Finding nothing is no error.
search() {
    grep -rnoE --include='*.[ch]' --include='*.[ch]pp' --include='*.def' "$1" -- */ || [ $? = 1 ]
}

for folder in */; do
    [ -v "rank[${folder%/}]" ] || complain "$1/$folder is in no layer: add it to $0"
done
[ $status = 0 ] || exit $status

while IFS=: read -r file line text; do
    header=${text#*[\"<]}
    if [ -e "${file%/*}/$header" ]; then
        header=$(realpath -s --relative-to=. "${file%/*}/$header")
    elif [ ! -e "$header" ]; then
        continue # a public header, or the system's
    fi
    from=${file%%/*} to=${header%%/*}
    if ((${rank[$to]:-${#layers[@]}} > ${rank[$from]})); then
        complain "$1/$file:$line: $from/ may not include $header, which is in a later layer"
    fi
done < <(search '^[[:space:]]*#[[:space:]]*include[[:space:]]*["<][^">]+')

while IFS=: read -r file line _; do
    if ((${rank[${file%%/*}]} > rank[run])); then
        complain "$1/$file:$line: ${file%%/*}/ may not call bench_open: go through run/"
    fi
done < <(search '\<bench_open[[:space:]]*\(')

exit $status
