/* Our own linters, on small trees that are made to break their rules. */
#include "support.h"

static Ran layers_with(const char *file, const char *line) {
    shell("cd \"$SCRATCH\" && rm -rf csrc && for folder in base bench run report api cli; do "
          "mkdir -p csrc/$folder/deep && touch csrc/$folder/$folder.h; done && "
          "mkdir -p \"$(dirname csrc/%s)\"",
          file);
    scratch_file(text_of("csrc/%s", file), text_of("#include <stdio.h>\n%s\n", line));
    return shell("tb/lint/check-layers.sh \"$SCRATCH/csrc\"");
}

static void assert_refused(const char *file, const char *line, const char *complaint) {
    Ran ran = layers_with(file, line);
    assert_status(ran, 1);
    assert_contains(ran.err, complaint);
}

Test(lint, an_include_may_point_to_an_earlier_layer_or_its_own) {
    assert_status(layers_with("bench/a.c", "#include \"base/base.h\""), 0);
    assert_status(layers_with("bench/deep/a.c", "#include \"../bench.h\""), 0);
    assert_status(layers_with("cli/a.c", "#include \"api/api.h\""), 0);
}

Test(lint, an_include_of_a_later_layer_fails_however_it_is_written) {
    assert_refused("base/a.c", "#include \"bench/bench.h\"",
                   "csrc/base/a.c:2: base/ may not include bench/bench.h");
    assert_refused("run/deep/a.h", " #  include <report/report.h>", "run/ may not include report/");
    assert_refused("bench/a.def", "#include \"../cli/cli.h\"", "bench/ may not include cli/cli.h");
}

Test(lint, a_new_folder_must_be_given_a_layer) {
    assert_refused("extras/a.c", "", "extras/ is in no layer");
}

Test(lint, nothing_after_run_opens_a_bench) {
    const char *call = "Bench *bench = bench_open(&desc, failure);";
    assert_status(layers_with("run/a.c", call), 0);
    assert_refused("report/a.c", call, "report/a.c:2: report/ may not call bench_open");
    assert_refused("api/a.c", call, "api/a.c:2: api/ may not call bench_open");
}

static Ran fragments_with(const char *rule) {
    return shell("tb/lint/check-fragments.sh %s %s", scratch_file("first.mk", "NAME := a\n"),
                 scratch_file("second.mk", rule));
}

Test(lint, a_fragment_may_not_need_another_to_be_read_first) {
    assert_status(fragments_with("goal: $$(NAME)\n\techo $(NAME)\n"), 0);
    Ran ran = fragments_with("goal: $(NAME)\n");
    assert_status(ran, 1);
    assert_contains(ran.err, "goal: a");
}
