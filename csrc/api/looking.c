/* What can be asked of a chip. */
#include "api/chip.h"
#include "api/error.h"
#include "lcd1621/private/part_row.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const lcd1621_state *lcd1621_get_state(const lcd1621_chip *chip) {
    static const lcd1621_state NOTHING;
    return chip ? bench_state(chip->bench) : &NOTHING;
}

const char *lcd1621_ram(lcd1621_chip *chip) {
    if (!chip)
        return "";
    chip->ram = nibbles_text(bench_state(chip->bench)->ram);
    return chip->ram.text;
}

static double vlcd_of(const lcd1621_chip *chip) {
    return board_vlcd(bench_board(chip->bench), &bench_state(chip->bench)->settings);
}

static double volts_of(const lcd1621_chip *chip, uint8_t level) {
    return vlcd_of(chip) * level / LCD1621_FULL_SCALE;
}

double lcd1621_com_volts(const lcd1621_chip *chip, unsigned com) {
    return chip && com < LCD1621_COMS ? volts_of(chip, bench_state(chip->bench)->com[com]) : 0;
}

double lcd1621_seg_volts(const lcd1621_chip *chip, unsigned seg) {
    return chip && seg < LCD1621_SEGS ? volts_of(chip, bench_state(chip->bench)->seg[seg]) : 0;
}

lcd1621_power lcd1621_get_power(const lcd1621_chip *chip) {
    if (!chip)
        return (lcd1621_power){NAN, NAN, NAN, NAN, NAN};
    Current now = supply_now(&chip->run->supply), average = supply_average(&chip->run->supply);
    return (lcd1621_power){vlcd_of(chip), now.typical, now.most, average.typical, average.most};
}

static bool has_dot(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    return chip && com < LCD1621_COMS && seg < LCD1621_SEGS &&
           (part_dots_at(bench_board(chip->bench)->part, seg) >> com & 1);
}

bool lcd1621_is_lit(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    if (!has_dot(chip, com, seg))
        return false;
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    return lit[seg] >> com & 1;
}

double lcd1621_dot_volts(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    if (!has_dot(chip, com, seg))
        return 0;
    const Frame *frame = bench_last_frame(chip->bench);
    /* Levels that stand still are their own RMS, whatever the last frame was. */
    if (!bench_state(chip->bench)->settings.lcd_on || !bench_is_ticking(chip->bench))
        return fabs(lcd1621_com_volts(chip, com) - lcd1621_seg_volts(chip, seg));
    return frame ? vlcd_of(chip) * frame->rms[com][seg] : 0;
}

bool lcd1621_finding_at(const lcd1621_chip *chip, size_t index, lcd1621_finding *finding) {
    static const lcd1621_severity PUBLIC_SEVERITY[] = {[SEVERITY_NOTE] = LCD1621_NOTE,
                                                       [SEVERITY_WARNING] = LCD1621_WARNING,
                                                       [SEVERITY_ERROR] = LCD1621_ERROR};
    const Finding *found = chip ? findings_at(chip->run->findings, index) : NULL;
    if (!found || !finding)
        return false;
    *finding = (lcd1621_finding){.rule = found->rule->name,
                                 .cure = finding_cure(found) ? finding_cure(found) : "",
                                 .severity = PUBLIC_SEVERITY[finding_severity(found)],
                                 .count = found->count,
                                 .first = found->first};
    snprintf(finding->message, sizeof finding->message, "%s", found->message);
    return true;
}

const char *lcd1621_finding_assumption(const lcd1621_chip *chip, size_t index) {
    const Finding *found = chip ? findings_at(chip->run->findings, index) : NULL;
    return found && found->rule->assumption ? found->rule->assumption : "";
}

static bool names_timing(const char *rule) {
    return strcasecmp(rule, "timing") == 0;
}

static bool is_counted(const Finding *finding, const char *rule) {
    if (!rule)
        return is_warning_or_worse(finding);
    if (names_timing(rule))
        return is_warning_or_worse(finding) && finding->rule->is_of_timing;
    return strcasecmp(finding->rule->name, rule) == 0;
}

bool lcd1621_ignore(lcd1621_chip *chip, const char *rules, lcd1621_error *error) {
    Failure failure = {"a chip and its rules are needed"};
    RuleSet ignored = {0};
    if (!chip || !rules || !rule_set_add(&ignored, rules, &failure))
        return hand_over(&failure, error);
    findings_ignore(chip->run->findings, &ignored);
    return true;
}

uint64_t lcd1621_count_findings(const lcd1621_chip *chip, const char *rule) {
    if (!chip || (rule && !names_timing(rule) && !rule_name_like(rule)))
        return UINT64_MAX;
    uint64_t count = 0;
    const Finding *found;
    for (size_t i = 0; (found = findings_at(chip->run->findings, i)); i++) {
        if (is_counted(found, rule))
            count += found->count;
    }
    return count;
}

uint64_t lcd1621_frames_checked(const lcd1621_chip *chip) {
    return chip ? bench_totals(chip->bench)->frames_checked : 0;
}

uint64_t lcd1621_mismatches(const lcd1621_chip *chip) {
    return chip ? bench_totals(chip->bench)->mismatches : UINT64_MAX;
}
