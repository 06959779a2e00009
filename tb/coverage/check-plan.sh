#!/bin/sh
# check-plan.sh PLAN
#
# Whatever the test plan names in backquotes must exist, and each assumption of the manual must
# have vectors there that carry its mark.
set -eu

plan=$1 status=0
tests=$(sed -n 's/^.*Test(\([a-z_0-9]*\), *\([a-z_0-9]*\).*/\1\/\2/p' tb/unit/*.c)

complain() {
    echo "$plan: $1" >&2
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
$(grep -o "\`[^\`]*\`" "$plan" | tr -d "\`" | sort -u)
END

assumptions=$(sed -n 's/^| \(A[0-9]*\) |.*/\1/p' docs/chip.md)
for assumption in ${assumptions:?}; do
    vectors=$(sed -n "s/.*| $assumption |[^|]*| \`\([^\`]*\)\`.*/\1/p" "$plan")
    # shellcheck disable=SC2086 # a pattern
    if [ -z "$vectors" ] || grep -L "\[$assumption\]" vectors/$vectors 2>&1 | grep -q .; then
        complain "$assumption needs vectors that are marked [$assumption]"
    fi
done
exit $status
