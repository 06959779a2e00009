/* `lcd1621 claims` on what was seen of a real chip. */
#include "cli/claims.h"
#include "report/probe.h"

int claims_of_probe(const ClaimsOptions *options) {
    ProbeResult result;
    ProbeJudgement judgements[ASSUMPTION_COUNT];
    Failure failure;
    if (!probe_result_read(&result, options->probe, &failure))
        return refuse(&failure);
    if (!probe_judge(&result, judgements, &failure)) {
        failure_set_at(&failure, options->probe, 0, "%s", failure.text);
        return refuse(&failure);
    }
    if (options->json)
        json_print(stdout, probe_json(judgements));
    else
        probe_print_text(judgements, stdout);
    for (size_t i = 0; i < ASSUMPTION_COUNT; i++) {
        if (judgements[i].verdict == PROBE_REFUTED)
            return EXIT_CHECK_FAILED;
    }
    return EXIT_PASSED;
}
