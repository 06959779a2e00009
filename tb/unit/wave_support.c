#include "wave_support.h"

Ran play_in_scratch(const char *vector, const char *options) {
    scratch_file("test.vec", vector);
    return shell("cd \"$SCRATCH\" && \"$LCD1621\" run test.vec %s", options);
}

Ran play_passing(const char *vector, const char *options) {
    Ran ran = play_in_scratch(vector, options);
    assert_status(ran, 0);
    return ran;
}

static const char *listing_through(const char *file, const char *filter) {
    Ran ran = shell("f=\"$SCRATCH/%s\"; case $f in *.vcd) vcd2fst \"$f\" \"$f.fst\" >/dev/null || "
                    "exit; f=$f.fst;; esac; fst2vcd \"$f\" >\"$f.back\" || exit; export LC_ALL=C; "
                    "awk -f tb/unit/list-vcd.awk \"$f.back\" | sort -s -k1,1 | %s",
                    file, filter);
    assert_status(ran, 0);
    cr_assert_str_empty(ran.err);
    return ran.out;
}

const char *wave_listing(const char *file) {
    return listing_through(file, "cat");
}

static const char *joined(const char *file, const char *signal, const char *form) {
    return listing_through(file, text_of("sed -n 's/^lcd1621.%s \\([^ ]*\\) /%s/p' | "
                                         "paste -sd'|' | tr -d '\\n'",
                                         signal, form));
}

const char *wave_history(const char *file, const char *signal) {
    return joined(file, signal, "\\1=");
}

const char *wave_values(const char *file, const char *signal) {
    return joined(file, signal, "");
}
