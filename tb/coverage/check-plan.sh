#!/bin/sh
# check-plan.sh PAGE
#
# Whatever its section "Test plan" names in backquotes must exist, and each assumption must
# have vectors there that carry its mark.
set -eu

page=$1 status=0
plan=$(sed -n '/^#* Test plan$/,/^## /p' "$page")
tests=$(sed -n 's/^.*Test(\([a-z_0-9]*\), *\([a-z_0-9]*\).*/\1\/\2/p' tb/unit/*.c)

complain() {
    echo "$page: $1" >&2
    status=1
}

# shellcheck disable=SC2086 # the names are patterns
exists() {
    case $1 in
    make\ *) grep -qE "^([a-z-]+ )*$(echo "$1" | cut -d ' ' -f 2)( [a-z-]+)*:" Makefile ./*/*/*.mk ;;
    .vec | _property.v | vectors/) ;; # the legend
    *.vec) ls vectors/$1 >/dev/null 2>&1 ;;
    *_property.v) [ -f "tb/formal/$1" ] ;;
    *) echo "$tests" | grep -qx "$(echo "$1" | sed 's/\*/.*/g')" ;;
    esac
}

while read -r name; do
    exists "$name" || complain "there is no $name"
done <<END
$(echo "$plan" | grep -o "\`[^\`]*\`" | tr -d "\`" | sort -u)
END

assumptions=$(sed -n 's/^| \(A[0-9]*\) |.*/\1/p' docs/reference/chip.md)
for assumption in ${assumptions:?}; do
    vectors=$(echo "$plan" | sed -n "s/.*| $assumption |[^|]*| \`\([^\`]*\)\`.*/\1/p")
    # shellcheck disable=SC2086 # a pattern
    if [ -z "$vectors" ] || grep -L "\[$assumption\]" vectors/$vectors 2>&1 | grep -q .; then
        complain "$assumption needs vectors that are marked [$assumption]"
    fi
done
exit $status
