# awk -f report.awk REASONS MUTATIONS VERDICTS...
#
# Sums up the verdicts of judge.sh. It fails below the bar, on a crash or a time-out, and on a
# survivor that REASONS does not explain.

BEGIN { BAR_PERCENT = 99 }

FILENAME == ARGV[1] {
    if (/^-mode /) explained[$0] = 1
    next
}

FILENAME == ARGV[2] {
    number = $5
    sub(/.* -mode /, "-mode ")
    sub(/ -(wire|src) .*/, "")
    mutation[number] = $0
    next
}

{
    tried++
    verdicts[$2]++
}

$2 == "caught" && !catches[$3]++ { tests[++test_count] = $3 }

$2 == "survived" || $2 == "broke" {
    is_explained = $2 == "survived" && (mutation[$1] in explained)
    unexplained += !is_explained
    print "  mutant " $0 (is_explained ? ", explained" : "") ": " mutation[$1]
}

END {
    for (i = 1; i <= test_count; i++)
        printf "  %5d caught first by %s\n", catches[tests[i]], tests[i]
    live = tried - verdicts["equivalent"]
    percent = live ? 100 * verdicts["caught"] / live : 0
    printf "  %d mutants: %d proved equivalent, %d caught, %d survived, %d broke a run\n", tried,
        verdicts["equivalent"], verdicts["caught"], verdicts["survived"], verdicts["broke"]
    printf "  %.2f %% of those not proved equivalent are caught; the bar is %d %%\n", percent,
        BAR_PERCENT
    if (unexplained) print "  Each needs a new test, or a reason in " ARGV[1]
    exit percent < BAR_PERCENT || unexplained
}
