/* What can be asked of a chip. */
#include "api/chip.h"
#include "lcd1621/private/part_row.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

const lcd1621_state *lcd1621_get_state(const lcd1621_chip *chip) {
    return bench_state(chip->bench);
}

const char *lcd1621_ram(lcd1621_chip *chip) {
    chip->ram = nibbles_text(bench_state(chip->bench)->ram);
    return chip->ram.text;
}

static double volts_of(const lcd1621_chip *chip, uint8_t level) {
    return bench_board(chip->bench)->vlcd * level / LCD1621_FULL_SCALE;
}

double lcd1621_com_volts(const lcd1621_chip *chip, unsigned com) {
    return com < LCD1621_COMS ? volts_of(chip, bench_state(chip->bench)->com[com]) : 0;
}

double lcd1621_seg_volts(const lcd1621_chip *chip, unsigned seg) {
    return seg < LCD1621_SEGS ? volts_of(chip, bench_state(chip->bench)->seg[seg]) : 0;
}

static bool has_dot(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    return com < LCD1621_COMS && seg < LCD1621_SEGS &&
           (part_dots_at(bench_board(chip->bench)->part, seg) >> com & 1);
}

bool lcd1621_is_lit(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    return has_dot(chip, com, seg) && (lit[seg] >> com & 1);
}

double lcd1621_dot_volts(const lcd1621_chip *chip, unsigned com, unsigned seg) {
    const Frame *frame = bench_last_frame(chip->bench);
    if (!has_dot(chip, com, seg))
        return 0;
    /* Levels that stand still are their own RMS, whatever the last frame was. */
    if (!bench_state(chip->bench)->settings.lcd_on || !bench_is_ticking(chip->bench))
        return fabs(lcd1621_com_volts(chip, com) - lcd1621_seg_volts(chip, seg));
    return frame ? bench_board(chip->bench)->vlcd * frame->rms[com][seg] : 0;
}

const char *lcd1621_text(lcd1621_chip *chip) {
    if (!chip->run->glass)
        return "";
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    glass_reading(chip->run->glass, lit, &chip->reading);
    return chip->reading.text;
}

bool lcd1621_is_icon_lit(const lcd1621_chip *chip, const char *name) {
    uint8_t lit[LCD1621_SEGS];
    bench_lit_dots(chip->bench, lit);
    const Glass *glass = chip->run->glass;
    for (size_t i = 0; glass && name && glass_lit_icon(glass, lit, i); i++) {
        if (strcasecmp(glass_lit_icon(glass, lit, i), name) == 0)
            return true;
    }
    return false;
}

bool lcd1621_finding_at(const lcd1621_chip *chip, size_t index, lcd1621_finding *finding) {
    static const lcd1621_severity PUBLIC_SEVERITY[] = {[SEVERITY_NOTE] = LCD1621_NOTE,
                                                       [SEVERITY_WARNING] = LCD1621_WARNING,
                                                       [SEVERITY_ERROR] = LCD1621_ERROR};
    const Finding *found = findings_at(chip->run->findings, index);
    if (!found)
        return false;
    *finding = (lcd1621_finding){.rule = found->rule->name,
                                 .cure = found->rule->cure ? found->rule->cure : "",
                                 .severity = PUBLIC_SEVERITY[found->rule->severity],
                                 .count = found->count,
                                 .first = found->first};
    snprintf(finding->message, sizeof finding->message, "%s", found->message);
    return true;
}

const char *lcd1621_finding_assumption(const lcd1621_chip *chip, size_t index) {
    const Finding *found = findings_at(chip->run->findings, index);
    return found && found->rule->assumption ? found->rule->assumption : "";
}

uint64_t lcd1621_count_findings(const lcd1621_chip *chip, const char *rule) {
    if (rule && !rule_name_like(rule))
        return UINT64_MAX;
    uint64_t count = 0;
    const Finding *found;
    for (size_t i = 0; (found = findings_at(chip->run->findings, i)); i++) {
        if (rule ? strcasecmp(found->rule->name, rule) == 0 : is_warning_or_worse(found))
            count += found->count;
    }
    return count;
}

uint64_t lcd1621_frames_checked(const lcd1621_chip *chip) {
    return bench_totals(chip->bench)->frames_checked;
}

uint64_t lcd1621_mismatches(const lcd1621_chip *chip) {
    return bench_totals(chip->bench)->mismatches;
}
