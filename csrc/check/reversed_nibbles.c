#include "check/check.h"

typedef struct {
    Check check;
    const Glass *glass;
    Moment last_write;
} Reversal;

static void on_bus(void *self, const BusEvent *event) {
    Reversal *reversal = self;
    if (event->kind == BUS_WRITE && event->value)
        reversal->last_write = moment_of(event);
}

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    const Reversal *reversal = self;
    const uint8_t *ram = bench_state(reversal->check.bench)->ram;
    uint8_t turned[LCD1621_SEGS] = {0};
    for (int address = 0; address < LCD1621_SEGS; address++) {
        for (int bit = 0; bit < LCD1621_COMS; bit++)
            turned[address] |= (uint8_t)((ram[address] >> bit & 1) << (LCD1621_COMS - 1 - bit));
    }
    GlassReading as_sent, reversed;
    glass_reading(reversal->glass, ram, &as_sent);
    glass_reading(reversal->glass, turned, &reversed);
    if (reversed.illegible < as_sent.illegible && reversed.numerals > as_sent.numerals)
        findings_report_at(
            reversal->check.findings, REVERSED_NIBBLES, reversal->last_write,
            "the glass reads \"%.80s\", but with the bits of each nibble reversed it would "
            "read \"%.80s\"",
            as_sent.text, reversed.text);
}

bool reversed_nibbles_attach(Bench *bench, Findings *findings, const Glass *glass) {
    Reversal *reversal =
        check_add(bench, findings, (Watcher){.bus = on_bus, .finish = on_finish}, sizeof *reversal);
    if (reversal)
        reversal->glass = glass;
    return reversal != NULL;
}
