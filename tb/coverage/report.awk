# awk -f report.awk EXCLUSIONS COUNTS
#
# Sums up what `collect` printed, names each point that was missed, and fails if there is one.

function note(group, name, is_hit) {
    if (!(group in total)) groups[++group_count] = group
    total[group]++
    hit[group] += is_hit
    if (!is_hit) complain("missed in " group ": " name)
}

function complain(text) {
    if (++complaints <= 40) print "  " text
}

# A Verilator point is a row of \001key\002value.
function field(point, key,    rest) {
    rest = substr(point, index(point, "\001" key "\002") + length(key) + 2)
    sub(/[\001'].*/, "", rest)
    return rest
}

function is_excused(signal,    pattern) {
    sub(/(\[|:).*/, "", signal)
    for (pattern in excuses) {
        if (signal ~ "^(" pattern ")$") return ++excuses[pattern]
    }
    return 0
}

# Verilator 5.006 counts changes, and the first may be only that of power-on, so a bit must make two
# in one run. Later releases have a point for each direction, and a strap never falls in them.
function judge_toggle(point, name,    signal, has_direction) {
    signal = field(point, "o")
    has_direction = signal ~ /->/
    if (most[point] >= 2 - has_direction) {
        note("RTL toggles", name, 1)
    } else if ((most[point] || signal ~ /1->0/) && is_excused(signal)) {
        excused++
    } else {
        note("RTL toggles", name, 0)
    }
}

function judge(point,    name) {
    name = field(point, "f") ":" field(point, "l") " " field(point, "o")
    if (field(point, "page") ~ /^v_toggle/) judge_toggle(point, name)
    else note("RTL lines and branches", name, most[point] > 0)
}

FILENAME == ARGV[1] {
    if (NF && !/^#/) excuses[$0] = 0
    next
}

/^C '/ && /\001f\002rtl\// {
    count = $NF + 0
    sub(/ [0-9]+$/, "")
    if (!($0 in most)) points[++point_count] = $0
    if (count >= most[$0]) most[$0] = count
}

/^bin\t/ {
    split($0, bin, "\t")
    note(bin[2], bin[3], bin[4] > 0)
}

END {
    if (!group_count) complain("there are no bins")
    for (i = 1; i <= point_count; i++) judge(points[i])
    if (!("RTL toggles" in total) || !("RTL lines and branches" in total))
        complain("the RTL's counters are missing")
    for (pattern in excuses) {
        if (!excuses[pattern]) complain(ARGV[1] ": " pattern " excuses nothing")
    }
    for (i = 1; i <= group_count; i++)
        printf "  %-26s %4d of %d\n", groups[i], hit[groups[i]], total[groups[i]]
    printf "  %-26s %4d, each set at power-on\n", "toggles of straps", excused
    exit complaints > 0
}
