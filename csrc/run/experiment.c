#include "run/experiment.h"

#include "bench/host.h"
#include "check/checks.h"
#include "check/last_shown.h"

#include <string.h>

static void play(Bench *bench, const BitList *traffic) {
    Host host = host_on(bench);
    bool follows_write = false;
    for (size_t i = 0; i < traffic->count; i++) {
        Bits bits;
        bit_list_get(traffic, i, &bits);
        unsigned mode = bits_mode(&bits);
        bool is_read = mode == MODE_READ && bits.facts.has_reads;
        size_t count = bits.facts.count - (bits.facts.is_cut ? bits_left_over(&bits) : 0);
        if (bits.facts.is_skipped || is_read || !count)
            continue;
        /* So that the picture is seen, if the command switches it off. */
        if (follows_write && mode == MODE_COMMAND)
            bench_run_frames(bench, 2);
        follows_write = mode == MODE_WRITE;
        host_select(&host);
        for (size_t at = 0; at < count; at++)
            host_send_bits(&host, bits.bit[at], 1);
        host_deselect(&host);
    }
    bench_run_frames(bench, 2);
    bench_finish(bench);
}

bool run_experiment(const Board *board, const Glass *glass, const BitList *traffic,
                    Outcome *outcome) {
    Board plain = *board;
    plain.engine = LCD1621_ENGINE_MODEL;
    plain.captured = false;
    plain.sample_period = 0;
    memset(plain.starts_low, 0, sizeof plain.starts_low);

    LastShown last = {0};
    Bench *bench = bench_open(&plain);
    Findings *findings = bench ? findings_open(bench) : NULL;
    bool is_ready = findings && protocol_checks_attach(bench, findings, glass) &&
                    outcome_attach(outcome, bench) && last_shown_attach(&last, bench);
    if (is_ready) {
        play(bench, traffic);
        outcome_complete(outcome, bench, findings, glass);
        memcpy(outcome->shown, last.lit, sizeof outcome->shown);
    }
    findings_close(findings);
    bench_close(bench);
    return is_ready;
}
