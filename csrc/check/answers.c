#include "base/units.h"
#include "check/check.h"

/* The longest that any datasheet allows from a falling /RD to DATA. */
static const lcd1621_time OUTPUT_DELAY = 2 * LCD1621_US;

typedef struct {
    Check check;
    AnswerTally *tally;
    uint32_t written;
    lcd1621_level wire, wire_before;
    lcd1621_time wire_since;

    /* The bit that the chip is driving. It is read once /RD has risen and DATA has had its time. */
    bool is_driving, has_risen, is_read, was_right;
    BusEvent bit;
    unsigned place, next_place; /* in its nibble */
    lcd1621_time overdriven_at; /* when the wire left the bit after that; -1 if it has not */
} Answers;

static void report_difference(const Answers *answers) {
    const BusEvent *bit = &answers->bit;
    bool is_past_ram = bit->address >= LCD1621_SEGS;
    bool is_unwritten = !is_past_ram && !(answers->written >> bit->address & 1);
    RuleId rule = is_past_ram    ? READ_DIFFERS_PAST_RAM
                  : is_unwritten ? READ_UNWRITTEN
                                 : READ_DIFFERS;
    findings_report(answers->check.findings, rule, bit->time,
                    "for D%u of address %u%s, the chip in the capture answers %d where the model "
                    "answers %d",
                    answers->place, bit->address,
                    is_unwritten ? ", which the capture never writes" : "", !bit->value,
                    bit->value);
}

/* A wire that floats has no chip on it, as in a simulation of the host alone. */
static void read_wire(Answers *answers, lcd1621_level wire) {
    answers->is_read = true;
    answers->was_right = wire == answers->bit.value;
    if (wire == LCD1621_RELEASED)
        return;
    if (answers->tally) {
        answers->tally->compared_bits++;
        answers->tally->differing_bits += !answers->was_right;
    } else if (!answers->was_right) {
        report_difference(answers);
    }
}

static OUT_OF_LINE void end_bit(Answers *answers, lcd1621_time time) {
    /* A change in the sample that ends the bit belongs to what follows. */
    if (!answers->is_read)
        read_wire(answers, answers->wire_since == time ? answers->wire_before : answers->wire);
    if (!answers->tally && answers->overdriven_at >= 0 &&
        time - answers->overdriven_at > answers->check.board->sample_period)
        findings_report(
            answers->check.findings, CONTENTION, answers->overdriven_at,
            "DATA leaves the level that the chip still drives, for %s: host and chip both "
            "drive it",
            time_text(time - answers->overdriven_at).text);
    answers->is_driving = false;
}

static OUT_OF_LINE void take_data_edge(Answers *answers, const PinEvent *edge) {
    if (!answers->is_read && answers->has_risen && edge->time > answers->bit.time + OUTPUT_DELAY)
        read_wire(answers, answers->wire);
    if (answers->is_read && answers->was_right && edge->level == !answers->bit.value)
        answers->overdriven_at = edge->time;
    answers->wire_before = answers->wire;
    answers->wire_since = edge->time;
}

static HOT void on_pin(void *self, const PinEvent *edge) {
    Answers *answers = self;
    if (edge->pin == LCD1621_DATA) {
        if (answers->is_driving)
            take_data_edge(answers, edge);
        answers->wire = edge->level;
    } else if (answers->is_driving && edge->pin == LCD1621_RD && edge->rose) {
        answers->has_risen = true;
    } else if (answers->is_driving && (edge->rose || edge->fell)) {
        end_bit(answers, edge->time);
    }
}

static void on_bus(void *self, const BusEvent *event) {
    Answers *answers = self;
    if (event->kind == BUS_WRITE && event->address < LCD1621_SEGS)
        answers->written |= UINT32_C(1) << event->address;
    if (event->kind != BUS_READ_BIT) {
        answers->next_place = 0;
        return;
    }
    answers->place = answers->next_place++;
    answers->bit = *event;
    answers->is_driving = true;
    answers->has_risen = answers->is_read = false;
    answers->overdriven_at = -1;
}

bool answers_attach(Bench *bench, Findings *findings, AnswerTally *tally) {
    Answers *answers =
        check_add(bench, findings, (Watcher){.pin = on_pin, .bus = on_bus}, sizeof *answers);
    if (!answers)
        return false;
    answers->tally = tally;
    answers->wire = bench_host_level(bench, LCD1621_DATA);
    return true;
}
