#include "check/repair/diagnose.h"

#include "base/append.h"
#include "check/dots.h"
#include "check/repair/proof.h"
#include "parts/commands.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_MISTAKES = 3 };

typedef struct {
    const Mistake *mistake;
    RepairReach reach;
    Outcome outcome; /* with this and the earlier ones mended */
} Step;

typedef struct {
    const Case *run;
    bool is_only_padded; /* sound in every other way */
    bool knows_ram;      /* the record is whole enough to give the run's RAM */
    Outcome as_sent;
    Step steps[MOST_MISTAKES];
    size_t step_count;
    BitList traffic, tried; /* the first with the steps so far mended */
} Search;

static bool has_sign(const Findings *findings, Sign sign) {
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (RULES[rule].sign == sign && findings_broke(findings, rule))
            return true;
    }
    return false;
}

static bool try_traffic(const Search *search, const BitList *traffic, Outcome *outcome) {
    const Case *run = search->run;
    *outcome = (Outcome){0};
    return run->experiment(bench_board(run->bench), run->glass, traffic, outcome);
}

static const Outcome *outcome_before(const Search *search, size_t step) {
    return step ? &search->steps[step - 1].outcome : &search->as_sent;
}

static bool is_worth_trying(const Search *search, const Mistake *mistake) {
    Harm harm = mistake->harm;
    if (mistake->rule == INVERTED_PIN) /* only as a rival, when the recording suggests it */
        return findings_broke(search->run->findings, INVERTED_PIN);
    if (harm == SPOILS_NEIGHBOURS && record_ends_in_mid_update(search->run->record))
        return false; /* the next write would have mended it */
    if (search->is_only_padded)
        return harm == SPOILS_NEIGHBOURS && search->knows_ram;
    if (harm == SPOILS_DIGITS && !search->run->glass)
        return false;
    return search->knows_ram || harm <= SPOILS_WRITES;
}

static bool take_best_step(Search *search) {
    const Outcome *before = outcome_before(search, search->step_count);
    Step *best = &search->steps[search->step_count], step;
    best->mistake = NULL;
    for (size_t i = 0; (step.mistake = mistake_at(i)); i++) {
        Harm harm = step.mistake->harm;
        if (!is_worth_trying(search, step.mistake) ||
            !mistake_repair(step.mistake, &search->traffic, &search->tried, &step.reach) ||
            !try_traffic(search, &search->tried, &step.outcome) ||
            !repair_is_proved(harm, before, &step.outcome, search->run->glass))
            continue;
        if (!best->mistake || outcome_cost(&step.outcome) < outcome_cost(&best->outcome))
            *best = step;
    }
    if (!best->mistake)
        return false;
    mistake_repair(best->mistake, &search->traffic, &search->tried, &best->reach);
    search->traffic = search->tried;
    search->step_count++;
    return true;
}

/* ---- Commands that never came ---- */

typedef struct {
    RuleId rule;
    uint8_t command;
} Omission;

static const Omission OMISSIONS[] = {
    {NO_TICKS, CMD_RC},      {NO_SYS_EN, CMD_SYS_EN},  {ASLEEP, CMD_SYS_EN},
    {NO_LCD_ON, CMD_LCD_ON}, {TURNED_OFF, CMD_LCD_ON}, {OFF_BY_SYS_DIS, CMD_LCD_ON},
    {NO_BIAS, CMD_BIAS},
};

static uint8_t bias_for(const Glass *glass) {
    if (!glass)
        return bias_command(3, LCD1621_COMS);
    uint8_t dots[LCD1621_SEGS];
    glass_dots(glass, dots);
    unsigned used = 0, commons = 2;
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        used |= dots[address];
    while (used >> commons)
        commons++;
    return bias_command(3, commons);
}

static bool lacks(const Search *search, const Outcome *outcome, RuleId rule) {
    return search->step_count ? outcome->has[rule]
                              : findings_of_rule(search->run->findings, rule) != NULL;
}

/* Returns the first rule that they cure, or RULE_COUNT if nothing is missing. */
static RuleId add_missing_commands(Search *search, Outcome *outcome, char *names, size_t size) {
    Bits bits = {.facts = {.repeats = 1}};
    bits_replace(&bits, 0, 0, MODE_COMMAND, MODE_BITS);
    RuleId first = RULE_COUNT;
    for (const Omission *each = OMISSIONS; each < OMISSIONS + COUNT_OF(OMISSIONS); each++) {
        if (!lacks(search, outcome, each->rule))
            continue;
        uint8_t byte = each->rule == NO_BIAS ? bias_for(search->run->glass) : each->command;
        bits_replace(&bits, bits.facts.count, 0, (unsigned)byte << 1, COMMAND_BITS);
        append(names, size, "%s%s", *names ? ", " : "", command_of_byte(byte)->name);
        first = first == RULE_COUNT ? each->rule : first;
    }
    if (first == RULE_COUNT)
        return first;
    bit_list_add(&search->traffic, &bits);
    return try_traffic(search, &search->traffic, outcome) ? first : RULE_COUNT;
}

/* ---- Telling ---- */

static void add_picture(Finding *finding, const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassReading reading = {.text = ""};
    if (glass)
        glass_reading(glass, lit, &reading);
    unsigned dots = dots_count(lit);
    if (*reading.text)
        APPEND(finding->message, " the glass reads \"%.80s\"", reading.text);
    else
        APPEND(finding->message, " the glass shows %u dot%s", dots, plural(dots));
    finding->is_mended = true;
    memcpy(finding->mended, lit, sizeof finding->mended);
}

static bool has_named(const Outcome *outcome, const char *name) {
    for (RuleId rule = 0; rule < RULE_COUNT; rule++) {
        if (outcome->has[rule] && strcmp(RULES[rule].name, name) == 0)
            return true;
    }
    return false;
}

/* An experiment has no times and no recording, so it cannot show these go. */
static bool is_unseen_symptom(const Rule *rule, const Step *step) {
    if (step->mistake->rule == LATE_DATA &&
        (rule == &RULES[DATA_RACE] || rule == &RULES[DATA_HOLD] || rule == &RULES[DATA_SETUP]))
        return true;
    if (step->mistake->rule == CS_STAYS_LOW &&
        (rule == &RULES[CS_NEVER_FALLS] || rule == &RULES[CUT_SHORT] ||
         (rule == &RULES[CS_NEVER_HIGH] && !step->reach.first.transfer)))
        return true;
    return (rule == &RULES[PRESET] && step->outcome.has_lcd_on) ||
           (rule == &RULES[EMPTY_RAM] && dots_are_any(step->outcome.ram)) ||
           (rule == &RULES[PADDING] && step->mistake->rule == PADDING_OVERWRITES);
}

static void gather_symptoms(const Search *search, size_t index, const Finding *cause) {
    Findings *findings = search->run->findings;
    const Step *step = &search->steps[index];
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        Finding *finding = findings_edit(findings, id);
        if (!finding || finding->cause || finding->lead)
            continue;
        const char *name = finding->rule->name;
        if ((has_named(outcome_before(search, index), name) && !has_named(&step->outcome, name)) ||
            is_unseen_symptom(finding->rule, step))
            finding->cause = cause;
        if (id == PADDING && finding->cause)
            snprintf(finding->message, sizeof finding->message,
                     "the last bits of a transfer make no whole field, and are dropped");
    }
}

static Finding *report_step(const Search *search, size_t index) {
    Findings *findings = search->run->findings;
    const Step *step = &search->steps[index];
    const Mistake *mistake = step->mistake;
    Finding *cause = findings_edit(findings, mistake->rule);
    if (!cause) {
        cause = findings_report_at(findings, mistake->rule, step->reach.first, "%s",
                                   mistake->what ? mistake->what : "the first transfer is skipped");
        cause->count = step->reach.count;
        cause->is_inferred = true;
    } else if (mistake->what) {
        APPEND(cause->message, ". Throughout, %s", mistake->what);
    }
    if (mistake->rule == CS_STAYS_LOW && findings_broke(findings, CS_NEVER_FALLS))
        snprintf(cause->message, sizeof cause->message,
                 "/CS is low all the time, as if it or its probe were tied to ground, and the chip "
                 "needs it to rise before each transfer");
    findings_lead_with(findings, cause);
    gather_symptoms(search, index, cause);
    return cause;
}

static bool is_overlong(const BitList *traffic) {
    for (size_t i = 0; i < traffic->count; i++) {
        if (traffic->transfers[i].facts.is_overlong)
            return true;
    }
    return false;
}

static bool report_repairs(Search *search) {
    const Case *run = search->run;
    Outcome last = *outcome_before(search, search->step_count);
    char added[80] = "";
    RuleId omission = add_missing_commands(search, &last, added, sizeof added);
    Finding *first = NULL;
    for (size_t i = 0; i < search->step_count; i++) {
        Finding *cause = report_step(search, i);
        first = first ? first : cause;
    }
    if (!first && omission != RULE_COUNT)
        first = findings_edit(run->findings, omission);
    if (!first || !dots_are_any(last.shown))
        return search->step_count > 0;

    if (!search->step_count)
        APPEND(first->message, ". With %s sent", added);
    else
        APPEND(first->message, ". With %s mended%s%s%s",
               search->step_count > 1 ? "this and the next" : "this", *added ? " and " : "", added,
               *added ? " sent" : "");
    add_picture(first, run->glass, last.shown);
    if (is_overlong(&search->traffic))
        APPEND(first->message, " after the first %d clocks", LONGEST_KEPT);
    return !outcome_signs(&last, SIGN_OF_DAMAGE);
}

/* ---- Causes that no repair undoes ---- */

/* Characters, and not the fill or the walking dot with which many hosts of a 1621 overshoot. */
static bool draws_past_ram(const Outcome *sent) {
    enum { FEWEST_SHAPES = 3 };
    unsigned shapes = 0;
    for (unsigned at = 0; at < LCD1621_SEGS; at++)
        shapes |= 1U << sent->past_ram[at];
    return __builtin_popcount(shapes >> 1) >= FEWEST_SHAPES;
}

/* An HT1622 has twice the RAM and no BIAS command, though some of its drivers send one. */
static bool is_for_ht1622(const Outcome *sent, bool has_tried_repairs) {
    enum { FOUR_SEGS = 8, SMALLEST_PACKAGE = 16 }; /* in addresses past 31 */
    int reach = __builtin_ctzll(~(sent->written >> LCD1621_SEGS));
    bool omits_bias = !sent->has_bias && sent->has_lcd_on;
    if (outcome_signs(sent, SIGN_OF_DAMAGE) || outcome_signs(sent, SIGN_OF_BAD_COMMAND))
        return false;
    if (omits_bias && sent->written == UINT64_MAX && outcome_lights_past_ram(sent))
        return true;
    const Legibility *picture = &sent->legibility;
    if (!has_tried_repairs || (picture->numerals && !looks_garbled(picture)))
        return false;
    if (omits_bias && reach >= SMALLEST_PACKAGE)
        return true;
    return reach >= FOUR_SEGS &&
           (draws_past_ram(sent) || (omits_bias && outcome_lights_past_ram(sent)));
}

static void put_under(Findings *findings, const Finding *cause, bool (*fits)(const Rule *rule)) {
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        Finding *finding = findings_edit(findings, id);
        if (finding && !finding->lead && !finding->cause && fits(finding->rule))
            finding->cause = cause;
    }
}

static bool comes_of_other_chip(const Rule *rule) {
    return rule->sign == SIGN_OF_LOST_DOTS || rule == &RULES[UNWRITTEN_RAM];
}

static void report_other_chip(const Search *search) {
    Findings *findings = search->run->findings;
    const Finding *range = findings_of_rule(findings, ADDRESS_RANGE);
    Finding *cause = findings_report_at(
        findings, HT1622_HOST, range ? (Moment){range->first, range->transfer} : AT_START,
        "the host writes addresses 32 to %d%s, as for an HT1622 or TM1622. That chip has 8 "
        "commons and is not modelled, so the picture here is not what its glass shows",
        63 - __builtin_clzll(search->as_sent.written),
        search->as_sent.has_bias || !search->as_sent.has_lcd_on ? "" : " and sends no BIAS");
    cause->is_inferred = true;
    findings_lead_with(findings, cause);
    put_under(findings, cause, comes_of_other_chip);
}

static bool tells_of_host(const Rule *rule) {
    /* /CS that is tied low looks just like a probe that is. */
    return !rule->is_of_recording && rule != &RULES[PRESET] && rule != &RULES[CS_NEVER_HIGH];
}

/* What a broken recording shows of the host cannot be trusted, so it is not held against it. */
static bool blame_recording(Findings *findings) {
    Finding *cause = NULL;
    for (RuleId id = 0; id < RULE_COUNT; id++) {
        Finding *finding = RULES[id].spoils_recording ? findings_edit(findings, id) : NULL;
        if (finding && (!cause || finding->rule->rank < cause->rule->rank))
            cause = finding;
    }
    if (!cause)
        return false;
    findings_lead_with(findings, cause);
    put_under(findings, cause, tells_of_host);
    return true;
}

static bool comes_of_glitch(const Rule *rule) {
    return rule->sign != SIGN_OF_NOTHING || rule->is_of_timing || rule == &RULES[EMPTY_RAM];
}

static bool blame_glitch(Findings *findings) {
    Finding *cause = findings_edit(findings, GLITCH);
    cause = cause ? cause : findings_edit(findings, HOST_GLITCH);
    if (!cause || !has_sign(findings, SIGN_OF_DAMAGE))
        return false;
    findings_lead_with(findings, cause);
    put_under(findings, cause, comes_of_glitch);
    return true;
}

static void admit_no_repair(const Case *run, const Legibility *picture) {
    Findings *findings = run->findings;
    if (has_sign(findings, SIGN_OF_DAMAGE) || has_sign(findings, SIGN_OF_BLANK))
        findings_report(findings, NO_REPAIR, bench_now(run->bench),
                        "each usual mistake was undone in turn, and none makes this traffic "
                        "sound");
    else if (picture->illegible)
        findings_report(findings, STILL_ILLEGIBLE, bench_now(run->bench),
                        "%u digit%s no character, and no usual mistake in the order of bits, "
                        "nibbles or addresses explains it",
                        picture->illegible, picture->illegible == 1 ? " forms" : "s form");
}

static bool begin_search(Search *search) {
    const Case *run = search->run;
    record_list(run->record, &search->traffic);
    search->step_count = 0;
    if (!try_traffic(search, &search->traffic, &search->as_sent))
        return false;
    search->knows_ram =
        memcmp(search->as_sent.ram, bench_state(run->bench)->ram, LCD1621_SEGS) == 0;
    return true;
}

/* A write that is shifted by a bit begins 0, 1, 0, as an inverted one does. */
static void doubt_inversion(Search *search) {
    if (!begin_search(search) || !take_best_step(search))
        return;
    const Step *best = &search->steps[0];
    if (best->mistake->rule != INVERTED_PIN && best->mistake->harm == SPOILS_TRANSFERS &&
        !outcome_lights_past_ram(&best->outcome) &&
        !outcome_signs(&best->outcome, SIGN_OF_BAD_COMMAND))
        findings_withdraw(search->run->findings, INVERTED_PIN);
}

/* Whether the bits make sense once /CS is made to move. */
static bool explain_tied_cs(Search *search) {
    if (!begin_search(search) || !take_best_step(search) ||
        search->steps[0].mistake->rule != CS_STAYS_LOW)
        return false;
    /* One long write, of which the capture holds neither end, may hold a false head or two. */
    const Outcome *mended = &search->steps[0].outcome;
    if (!mended->has_lcd_on && (mended->writes < 3 || 3 * mended->jumps > mended->writes))
        return false;
    report_repairs(search);
    return true;
}

static void search_for_cause(Search *search, const Legibility *picture) {
    const Case *run = search->run;
    if (!begin_search(search))
        return;
    bool is_other_chip = is_for_ht1622(&search->as_sent, false);
    while (!is_other_chip && search->step_count < MOST_MISTAKES && take_best_step(search))
        ;
    if (is_other_chip || (!search->step_count && is_for_ht1622(&search->as_sent, true))) {
        report_other_chip(search);
        return;
    }
    if (!search->step_count && blame_glitch(run->findings))
        return;
    if (!report_repairs(search) || (!search->step_count && !has_sign(run->findings, SIGN_OF_BLANK)))
        admit_no_repair(run, picture);
}

void diagnose(const Case *run) {
    Legibility picture = legibility_of(run->glass, bench_state(run->bench)->ram);
    bool is_unsound = looks_garbled(&picture) || findings_of_rule(run->findings, CS_NEVER_HIGH);
    /* Transfers that run together can all pass for harmless commands. */
    is_unsound |=
        findings_broke(run->findings, CUT_SHORT) && findings_broke(run->findings, EMPTY_RAM);
    for (Sign sign = SIGN_OF_DAMAGE; sign <= SIGN_OF_LOST_DOTS; sign++)
        is_unsound |= has_sign(run->findings, sign);
    bool needs_search = is_unsound || findings_broke(run->findings, PADDING);
    Search *search = needs_search ? calloc(1, sizeof *search) : NULL;
    if (search) {
        search->run = run;
        search->is_only_padded = !is_unsound;
    }
    if (search && findings_broke(run->findings, INVERTED_PIN))
        doubt_inversion(search);
    bool is_explained =
        search && findings_broke(run->findings, CS_NEVER_FALLS) && explain_tied_cs(search);
    if (!is_explained && !blame_recording(run->findings) && search)
        search_for_cause(search, &picture);
    free(search);
}
