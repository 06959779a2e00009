#include "report/probe.h"

#include "base/append.h"
#include "base/wrap.h"

void probe_print_text(const ProbeJudgement judgements[ASSUMPTION_COUNT], FILE *out) {
    static const ProbeVerdict ORDER[] = {PROBE_REFUTED, PROBE_CONFIRMED, PROBE_UNDECIDED};
    unsigned counts[PROBE_VERDICTS] = {0};
    for (size_t group = 0; group < COUNT_OF(ORDER); group++) {
        for (const ProbeJudgement *one = judgements; one < judgements + ASSUMPTION_COUNT; one++) {
            if (one->verdict != ORDER[group])
                continue;
            char text[600] = "";
            APPEND(text, "%s", one->assumed);
            if (*one->reason)
                APPEND(text, ". %s: %s", one->verdict == PROBE_REFUTED ? "On this chip" : "Why not",
                       one->reason);
            int column = fprintf(out, "%-4s %-10s ", one->id, probe_verdict_name(one->verdict));
            print_wrapped(out, text, column, column);
            counts[one->verdict]++;
        }
        if (counts[ORDER[group]])
            fputc('\n', out);
    }
    fprintf(out, "The chip that was probed confirms %u assumptions and refutes %u; %u %s open.\n",
            counts[PROBE_CONFIRMED], counts[PROBE_REFUTED], counts[PROBE_UNDECIDED],
            counts[PROBE_UNDECIDED] == 1 ? "stays" : "stay");
}

json_t *probe_json(const ProbeJudgement judgements[ASSUMPTION_COUNT]) {
    json_t *list = json_array();
    for (const ProbeJudgement *one = judgements; one < judgements + ASSUMPTION_COUNT; one++)
        json_array_append_new(list,
                              json_pack("{ss ss ss ss?}", "id", one->id, "assumed", one->assumed,
                                        "verdict", probe_verdict_name(one->verdict), "reason",
                                        *one->reason ? one->reason : NULL));
    return json_pack("{so}", "assumptions", list);
}
