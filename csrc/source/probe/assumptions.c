#include "source/probe/assumptions.h"

#include "base/append.h"

#include <string.h>

/* Each bit is a row of WIRES. */
enum { RD = 1, IRQ = 2, BZ = 4, COM = 8, SEG = 16, OSCI = 32, HIGH_COM = 64, FULL_VLCD = 128 };

static const struct {
    const char *key;
    long least;
    const char *lack;
} WIRES[] = {
    {"rd", 1, "the RAM could not be read back through /RD"},
    {"irq", 1, "/IRQ showed no time base"},
    {"bz", 1, "BZ showed no tone"},
    {"com", 1, "COM showed no scan of four commons"},
    {"seg", 1, "SEG did not follow the RAM"},
    {"osci", 1, "the chip took no clock from OSCI"},
    {"common", 2, "the COM that is wired is one that every duty uses: wire COM3"},
    {"vlcd", 95, "VLCD was below VDD: tie them together"},
};

/* A value of the sketch, its range if the assumption is right, and what another one means. */
typedef struct {
    const char *key;
    long least, most;
    const char *otherwise;
} Observation;

typedef struct {
    const char *id, *assumed;
    unsigned wires;
    bool is_of_power_on;
    Observation seen[4];
    const char *if_absent; /* why there is no line for it, if not for a wire */
} Assumption;

#define YES(key, otherwise)                                                                        \
    { key, 1, 1, otherwise }
#define NO(key, otherwise)                                                                         \
    { key, 0, 0, otherwise }
#define NO_WITNESS "neither BZ nor COM showed what the chip did"

// clang-format off
static const Assumption ASSUMPTIONS[ASSUMPTION_COUNT] = {
    {"A1", "BM1621 has 1024 RC ticks to a slot", COM,
     .seen = {{"ticks", 1012, 1036, "a slot has another number of ticks"}},
     .if_absent = "it needs a BM1621, with OSCO on the wire for BZ"},
    {"A2", "the RAM is zero at power-on", RD, true,
     .seen = {NO("set", "some nibbles are not zero")}},
    {"A3", "a command acts on its eighth bit",
     .seen = {YES("acts", "a command with no ninth bit is lost")}, .if_absent = NO_WITNESS},
    {"A4", "a read bit stays on DATA until /WR changes or /CS rises", RD,
     .seen = {YES("holds", "DATA is released when /RD rises"),
              NO("cs", "DATA is still driven after /CS rises"),
              NO("wr", "DATA is still driven after /WR falls")}},
    {"A5", "addresses 32 to 63 store nothing and read 0, and 0 follows 63", RD,
     .seen = {NO("changed", "writes above 31 change the RAM"),
              NO("set", "addresses above 31 do not read 0"),
              YES("wraps", "0 does not follow 63")}},
    {"A6", "SYS DIS includes LCD OFF", COM,
     .seen = {NO("scans", "SYS EN alone brings the picture back")}},
    {"A7", "TIMER DIS has no effect in WDT mode", IRQ,
     .seen = {YES("falls", "TIMER DIS stops the watchdog")}},
    {"A8", "neither timer nor watchdog runs at power-on", IRQ, true,
     .seen = {NO("falls", "/IRQ falls after only SYS EN and IRQ EN")}},
    {"A9", "BIAS with ab = 11 gives four commons", COM,
     .seen = {{"commons", 4, 4, "it gives fewer"}}},
    {"A10", "the power-on BIAS is 1/3 with four commons", COM, true,
     .seen = {{"commons", 4, 4, "fewer commons are scanned"}, {"bias", 3, 3, "the bias is 1/2"}}},
    {"A11", "the power-on tone is 4K", BZ, true,
     .seen = {{"period", 90, 110, "its period, in % of TONE 4K's, is another"}}},
    {"A12", "the dividers run under LCD OFF, hold under SYS DIS, and are never cleared", COM,
     .seen = {{"off", -5, 5, "LCD OFF shifts the scan, in % of a frame"},
              {"stopped", -5, 5, "the scan does not go on from where SYS DIS stopped it"}}},
    {"A13", "at 1/2 bias a waiting COM is at half of VLCD, and a SEG at 0 or all of it", COM | SEG,
     .seen = {{"low", 44, 56, "a waiting COM goes to another level, in % of VLCD"},
              {"high", 44, 56, "a waiting COM goes to another level, in % of VLCD"},
              {"off", 92, 108, "the SEG of a dot that is off does not follow its COM"},
              {"on", 0, 8, "the SEG of a dot that is on is not opposite to its COM"}}},
    {"A14", "an unused COM is driven like one that waits", COM | SEG | HIGH_COM,
     .seen = {{"low", 15, 45, "its lowest level, in % of VLCD, is another"},
              {"high", 55, 85, "its highest level, in % of VLCD, is another"}}},
    {"A15", "new RAM or a new BIAS shows in mid-slot", COM | SEG,
     .seen = {YES("ram", "new RAM shows later"), YES("bias", "a new BIAS shows later")}},
    {"A16", "COM and SEG are at 0 V while the glass is not driven", COM | SEG,
     .seen = {{"off", 0, 8, "under LCD OFF they float or are higher, in % of VLCD"},
              {"stopped", 0, 8, "under SYS DIS they float or are higher, in % of VLCD"}}},
    {"A17", "in timer mode /IRQ is released for the half period after a clear", IRQ,
     .seen = {NO("low", "it is low after a clear"),
              {"first", 45, 55, "the first level lasts another share of the period, in %"}}},
    {"A18", "IRQ DIS and WDT DIS hide the flag, and keep it", IRQ,
     .seen = {YES("hidden", "/IRQ stays low"), YES("kept", "the flag is lost")}},
    {"A19", "the bus limits for 5 V apply from 4.5 V",
     .if_absent = "it is a way to read the limits, and a sound chip is faster than both"},
    {"A20", "unknown modes and commands are ignored",
     .seen = {NO("acts", "a command after an unknown mode is obeyed"),
              YES("skips", "a command after an unknown one is lost")},
     .if_absent = NO_WITNESS},
    {"A21", "pin 2 of TM1621's LQFP44 is /WR",
     .if_absent = "the sketch cannot see a package; if such a chip answered with /WR on pin 2, "
                  "it is right"},
    {"A22", "CMS1621C and CMS1621E have the SEG pins of TM1621C and TM1621D",
     .if_absent = "a run shows the address of one SEG pin; run it on each"},
    {"A23", "VLCD may equal VDD", COM | FULL_VLCD,
     .seen = {{"low", 28, 38, "the lower middle level, in % of VLCD, is not a third"},
              {"high", 62, 72, "the upper middle level, in % of VLCD, is not two thirds"}}},
    {"A24", "TEST leaves the chip working",
     .seen = {YES("obeys", "a command after TEST does not have its effect")},
     .if_absent = NO_WITNESS},
    {"A25", "on EXT the clock runs without SYS EN, and SYS EN is remembered", BZ | OSCI,
     .seen = {YES("runs", "EXT needs SYS EN"), YES("remembers", "SYS EN on EXT is lost")}},
    {"A26", "the flag is set in WDT mode only", IRQ,
     .seen = {NO("flag", "timer mode sets it too")}},
};
// clang-format on

static long wire_value(const ProbeResult *result, const char *key) {
    const long *value = probe_value(result, "wires", key);
    return value ? *value : 0;
}

static const char *why_undecided(const ProbeResult *result, const Assumption *assumption) {
    for (size_t i = 0; i < COUNT_OF(WIRES); i++) {
        if (assumption->wires >> i & 1 && wire_value(result, WIRES[i].key) < WIRES[i].least)
            return WIRES[i].lack;
    }
    for (size_t i = 0; i < COUNT_OF(assumption->seen); i++) {
        const char *key = assumption->seen[i].key;
        if (key ? !probe_value(result, assumption->id, key) : i == 0)
            return assumption->if_absent ? assumption->if_absent : "the result has no line for it";
    }
    return NULL;
}

static ProbeJudgement judge(const ProbeResult *result, const Assumption *assumption) {
    ProbeJudgement judgement = {assumption->id, assumption->assumed, PROBE_CONFIRMED, ""};
    const char *undecided = why_undecided(result, assumption);
    if (undecided) {
        judgement.verdict = PROBE_UNDECIDED;
        APPEND(judgement.reason, "%s", undecided);
        return judgement;
    }
    for (size_t i = 0; i < COUNT_OF(assumption->seen) && assumption->seen[i].key; i++) {
        const Observation *seen = &assumption->seen[i];
        long value = *probe_value(result, assumption->id, seen->key);
        if (value >= seen->least && value <= seen->most)
            continue;
        judgement.verdict = PROBE_REFUTED;
        APPEND(judgement.reason, "%s%s (%s=%ld)", *judgement.reason ? "; " : "", seen->otherwise,
               seen->key, value);
    }
    return judgement;
}

/* On a fixed supply the chip may have been used before. Only one that is like a new chip in every
 * way, its empty RAM among them, is taken for one. */
static void doubt_power_on(ProbeJudgement *judgements) {
    bool looks_new = true;
    for (size_t i = 0; i < ASSUMPTION_COUNT; i++)
        looks_new &= !ASSUMPTIONS[i].is_of_power_on || judgements[i].verdict == PROBE_CONFIRMED;
    for (size_t i = 0; i < ASSUMPTION_COUNT && !looks_new; i++) {
        if (!ASSUMPTIONS[i].is_of_power_on || judgements[i].verdict == PROBE_UNDECIDED)
            continue;
        judgements[i].verdict = PROBE_UNDECIDED;
        strcpy(judgements[i].reason, "the sketch could not switch the chip off and on");
    }
}

bool probe_judge(const ProbeResult *result, ProbeJudgement judgements[ASSUMPTION_COUNT],
                 Failure *failure) {
    if (!wire_value(result, "rd") && !wire_value(result, "irq") && !wire_value(result, "bz") &&
        !wire_value(result, "com"))
        return fail(failure, "the chip answered on no wire: check VDD, VSS, /CS, /WR and DATA "
                             "against the sketch's wiring.h");
    for (size_t i = 0; i < ASSUMPTION_COUNT; i++)
        judgements[i] = judge(result, &ASSUMPTIONS[i]);
    if (!wire_value(result, "power"))
        doubt_power_on(judgements);
    return true;
}

const char *probe_verdict_name(ProbeVerdict verdict) {
    return (const char *[PROBE_VERDICTS]){"confirmed", "refuted", "undecided"}[verdict];
}
