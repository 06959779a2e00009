#include "source/claims/trial.h"

#include "base/append.h"

#include <stdio.h>
#include <string.h>

/* The oscillators that a trial does not choose run at this rate, so that a wrong choice shows. */
enum { DETUNED_HZ = 150000 };

static unsigned corners_of(const Trial *trial) {
    unsigned corners = trial->claim->corners;
    if (!trial->sheet->rc_slowest_hz)
        corners &= ~(unsigned)ON_RC_ENDS;
    if (!(trial->part->pins & LCD1621_HAS_OSCI))
        corners &= ~(unsigned)(ON_XTAL | ON_EXT);
    return corners;
}

static uint32_t source_hz(const Trial *trial) {
    switch (trial->corner) {
    case ON_RC_SLOWEST:
        return trial->sheet->rc_slowest_hz;
    case ON_RC_FASTEST:
        return trial->sheet->rc_fastest_hz;
    case ON_XTAL:
        return LCD1621_XTAL_HZ;
    case ON_EXT:
        return LCD1621_EXT_HZ;
    default:
        return LCD1621_RC_HZ;
    }
}

static void name_trial(Trial *trial) {
    char suffix[16] = "";
    unsigned khz = source_hz(trial) / 1000, volts = trial->corner == AT_3V ? 3 : 5;
    trial->condition[0] = '\0';
    if (trial->corner & ON_RC_RANGE) {
        snprintf(suffix, sizeof suffix, "-rc%u", khz);
        snprintf(trial->condition, sizeof trial->condition, "RC at %u kHz", khz);
    } else if (trial->corner & (AT_3V | AT_5V)) {
        snprintf(suffix, sizeof suffix, "-%uv", volts);
        snprintf(trial->condition, sizeof trial->condition, "VDD at %u V", volts);
    } else if (trial->corner) {
        bool is_xtal = trial->corner == ON_XTAL;
        snprintf(suffix, sizeof suffix, "%s", is_xtal ? "-xtal" : "-ext");
        snprintf(trial->condition, sizeof trial->condition, "%s", is_xtal ? "XTAL" : "EXT");
    }
    snprintf(trial->id, sizeof trial->id, "%s%s", trial->claim->id, suffix);
}

static bool next_claim(Trial *trial) {
    if (trial->claim && (++trial->claim)->id)
        return true;
    trial->section = trial->section ? trial->section + 1 : trial->sheet->sections;
    trial->claim = trial->section->claims;
    return trial->claim != NULL;
}

bool trial_next(Trial *trial) {
    trial->sheet = datasheet_of(trial->part);
    unsigned left = trial->corner ? corners_of(trial) & ~(2 * trial->corner - 1) : 0;
    while (!left) {
        if (!trial->sheet || !next_claim(trial))
            return false;
        if (!trial->claim->corners)
            break;
        left = corners_of(trial);
    }
    trial->corner = left & -left;
    name_trial(trial);
    return true;
}

Board trial_board(const Trial *trial) {
    const Claim *claim = trial->claim;
    Board board = {
        .part = trial->part, .vdd = trial->corner == AT_3V ? 3 : 5, .engine = LCD1621_ENGINE_RTL};
    board.vlcd = board.vdd;
    board.captured = claim->bus.tdd > 0; /* the experiment puts the delayed bits on the wire */
    if (claim->vr_ohms > 0)
        board.vlcd *= claim->ladder_ohms / (claim->ladder_ohms + claim->vr_ohms);
    board.clocks.rc_hz = trial->corner & (ON_XTAL | ON_EXT) ? DETUNED_HZ : source_hz(trial);
    if (trial->part->pins & LCD1621_HAS_OSCI) {
        board.clocks.xtal_hz = LCD1621_XTAL_HZ;
        board.clocks.ext_hz = trial->corner == ON_EXT ? LCD1621_EXT_HZ : DETUNED_HZ;
    }
    return board;
}

static Verdict judge_on_paper(Trial *trial) {
    const Claim *claim = trial->claim;
    if (claim->needed.low >= claim->allowed.low && claim->needed.high <= claim->allowed.high) {
        snprintf(trial->measured, sizeof trial->measured, "nothing: %s", claim->why_not);
        return VERDICT_NOT_SIMULABLE;
    }
    snprintf(trial->measured, sizeof trial->measured, "nothing; on paper, %g", claim->needed.low);
    if (claim->needed.high > claim->needed.low)
        APPEND(trial->measured, " to %g", claim->needed.high);
    APPEND(trial->measured, " is not within %g to %g %s", claim->allowed.low, claim->allowed.high,
           claim->unit);
    return VERDICT_CONTRADICTED;
}

static const char *source_command(unsigned corner) {
    if (corner & ON_RC_RANGE)
        return "RC 256K";
    return corner == ON_XTAL ? "XTAL 32K" : corner == ON_EXT ? "EXT 256K" : "";
}

static Verdict judge_on_bench(Trial *trial, Bench *bench) {
    const Claim *claim = trial->claim;
    Rig rig = {.claim = claim, .host = host_on(bench), .source_hz = source_hz(trial)};
    bool met = send_commands(&rig.host, source_command(trial->corner)) &&
               send_commands(&rig.host, claim->commands ? claim->commands : "") &&
               claim->experiment(&rig);
    memcpy(trial->measured, rig.measured, sizeof trial->measured);
    trial->holds_loosely = met && rig.holds_loosely;
    return met ? VERDICT_HOLDS : VERDICT_CONTRADICTED;
}

void trial_run(Trial *trial, Bench *bench) {
    const Claim *claim = trial->claim;
    trial->verdict = claim->experiment ? judge_on_bench(trial, bench) : judge_on_paper(trial);
    bool is_disputed = !claim->against_corners || claim->against_corners & trial->corner;
    trial->against = trial->verdict == VERDICT_CONTRADICTED && is_disputed ? claim->against : NULL;
}

bool trial_blames_rtl(const Trial *trial) {
    return trial->verdict == VERDICT_CONTRADICTED && !trial->against;
}

const char *verdict_name(Verdict verdict) {
    return (const char *[VERDICTS]){"holds", "contradicted", "not-simulable"}[verdict];
}
