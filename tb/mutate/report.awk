# awk -f report.awk MUTATIONS VERDICTS...
#
# Sums up the verdicts of judge.sh. Every mutant must be caught or proved equivalent, but for one in
# a hundred on which the provers found neither a proof nor a difference.

FILENAME == ARGV[1] {
    number = $5
    sub(/.* -mode /, "-mode ")
    mutation[number] = $0
    next
}

{
    tried++
    verdicts[$2]++
}

$2 == "caught" && !catches[$3]++ { tests[++test_count] = $3 }

$2 == "survived" || $2 == "broke" {
    if ($2 == "survived" && $3 == "undecided") undecided++
    else failed++
    print "  mutant " $0 ": " mutation[$1]
}

END {
    for (i = 1; i <= test_count; i++)
        printf "  %5d caught first by %s\n", catches[tests[i]], tests[i]
    printf "  %d mutants: %d proved equivalent, %d caught, %d survived, %d broke a run\n", tried,
        verdicts["equivalent"], verdicts["caught"], verdicts["survived"], verdicts["broke"]

    if (failed) problem = "Each needs a test that catches it, or a lemma in miter.v that proves it."
    else if (undecided * 100 > tried) problem = "More than one in a hundred are undecided."
    else if (!verdicts["caught"]) problem = "No mutant was caught."
    if (problem) print "  " problem
    exit problem != ""
}
