# awk -v kept=INSTANCE -f cut.awk MITER.blif
#
# Leaves the miter only the registers of the mutated instance. Each other register becomes a free
# input that both cores share, and a new output is high if they would load it differently. If no
# output can be high, then by induction those registers never differ, and nor do the cores.

$1 == ".latch" {
    latch[$3] = $0
    loads[$3] = $2
    starts[$3] = $NF
    order[++count] = $3
    next
}

$1 == ".inputs" || $1 == ".outputs" || $1 == ".model" { print; next }
$1 != ".end" { logic = logic $0 "\n" }

END {
    for (i = 1; i <= count; i++) {
        good = bad = order[i]
        if (!sub(/^original\./, "mutated.", bad) || !(bad in latch)) continue
        if (index(bad, "mutated." kept ".") == 1 || starts[good] != starts[bad]) continue
        print ".inputs " good "\n.outputs differs." good
        logic = logic ".names " good " " bad "\n1 1\n"
        logic = logic ".names " loads[good] " " loads[bad] " differs." good "\n01 1\n10 1\n"
        delete latch[good]
        delete latch[bad]
    }
    for (i = 1; i <= count; i++)
        if (order[i] in latch) print latch[order[i]]
    print logic ".end"
}
