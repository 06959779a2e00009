#include "check/repair/outcome.h"

#include "parts/commands.h"

#include <ctype.h>
#include <string.h>

Legibility legibility_of(const Glass *glass, const uint8_t ram[LCD1621_SEGS]) {
    Legibility result = {0};
    if (!glass)
        return result;
    unsigned blanks = 0;
    bool has_begun = false;
    for (const GlassElement *element = glass->elements; element < glass->elements + glass->count;
         element++) {
        has_begun &= element->kind != GLASS_ROW && element->kind != GLASS_FIELD;
        if (element->kind != GLASS_DIGIT)
            continue;
        char text[2 * GLASS_WORD_SIZE];
        element_text(glass, element, ram, text);
        result.points += dot_is_lit(element->dots[DIGIT_POINT], ram);
        if (*text == ' ') {
            blanks++;
            continue;
        }
        result.gaps += has_begun && blanks;
        has_begun = true;
        blanks = 0;
        if (isdigit((unsigned char)*text))
            result.numerals++;
        else if (*text == '?')
            result.illegible++;
        else
            result.letters++;
    }
    uint8_t dots[LCD1621_SEGS];
    glass_dots(glass, dots);
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        result.strays += (ram[address] & ~dots[address]) != 0;
    return result;
}

static void take_write(Outcome *outcome, const Transfer *transfer) {
    uint64_t length = transfer->sent_count;
    bool ends_in_padding = transfer->wr_clocks % 8 == 0 && length > 1 &&
                           length <= TRANSFER_KEPT_ITEMS &&
                           transfer->sent[length - 1] == (transfer->field_value ? 0xF : 0);
    length -= ends_in_padding;
    unsigned start = transfer->address, end = start + (unsigned)length;
    outcome->starts[length <= LONGEST_DIGIT ? length : 0] |= UINT64_C(1) << start;
    outcome->rewrites += outcome->writes && length == 1 && start == outcome->last_start;
    outcome->jumps += outcome->writes++ && start != outcome->last_end &&
                      end != outcome->last_start && start != outcome->last_start;
    outcome->last_start = start;
    outcome->last_end = end;
}

static void on_bus(void *self, const BusEvent *event) {
    Outcome *outcome = self;
    const Transfer *transfer = event->transfer;
    if (event->kind == BUS_COMMAND) {
        const Command *command = command_of_byte(event->value);
        outcome->has_sys_en |= event->value == CMD_SYS_EN;
        outcome->has_lcd_on |= event->value == CMD_LCD_ON;
        outcome->has_odd_command |= !command || command->byte != event->value;
        outcome->has_bias |= command && command->kind == CMD_BIAS;
    } else if (event->kind == BUS_WRITE) {
        outcome->written |= UINT64_C(1) << event->address;
        outcome->lit |= (uint64_t)(event->value != 0) << event->address;
        if (event->address >= LCD1621_SEGS)
            outcome->past_ram[event->address - LCD1621_SEGS] = event->value;
    } else if (event->kind == BUS_END && transfer->mode == MODE_WRITE && transfer->sent_count) {
        take_write(outcome, transfer);
    }
}

bool outcome_attach(Outcome *outcome, Bench *bench) {
    return bench_watch(bench, &(Watcher){outcome, .bus = on_bus});
}

void outcome_complete(Outcome *outcome, const Bench *bench, const Findings *findings,
                      const Glass *glass) {
    for (RuleId rule = 0; rule < RULE_COUNT; rule++)
        outcome->has[rule] = findings_broke(findings, rule);
    memcpy(outcome->ram, bench_state(bench)->ram, sizeof outcome->ram);
    outcome->legibility = legibility_of(glass, outcome->ram);
}

unsigned outcome_signs(const Outcome *outcome, Sign sign) {
    unsigned count = 0;
    for (RuleId rule = 0; rule < RULE_COUNT; rule++)
        count += outcome->has[rule] && RULES[rule].sign == sign;
    return count;
}

unsigned outcome_overlaps(const Outcome *outcome) {
    unsigned count = 0;
    for (unsigned length = 2; length <= LONGEST_DIGIT; length++) {
        uint64_t starts = outcome->starts[length], covered = 0;
        for (unsigned step = 1; step < length; step++)
            covered |= starts << step;
        count += (unsigned)__builtin_popcountll(starts & covered);
    }
    return count;
}

unsigned outcome_start_count(const Outcome *outcome) {
    uint64_t starts = 0;
    for (unsigned length = 0; length <= LONGEST_DIGIT; length++)
        starts |= outcome->starts[length];
    return (unsigned)__builtin_popcountll(starts);
}

static unsigned at_most(unsigned most, unsigned count) {
    return count < most ? count : most;
}

unsigned outcome_cost(const Outcome *outcome) {
    const Legibility *picture = &outcome->legibility;
    return 1000 * outcome_signs(outcome, SIGN_OF_DAMAGE) +
           120 * outcome_signs(outcome, SIGN_OF_BLANK) +
           100 * outcome_signs(outcome, SIGN_OF_BAD_COMMAND) +
           40 * outcome_signs(outcome, SIGN_OF_LOST_DOTS) + 40 * outcome_lights_past_ram(outcome) +
           32 * picture->illegible + 12 * picture->gaps + 12 * at_most(8, picture->strays) +
           8 * picture->letters + 2 * picture->points + 8 * at_most(8, outcome_overlaps(outcome)) +
           4 * outcome->has[SHORT_COMMAND] + at_most(12, outcome->jumps) +
           2 * at_most(8, outcome->rewrites);
}
