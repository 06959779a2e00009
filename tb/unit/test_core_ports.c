/* What the core promises at its ports and the bench never asks of it: several events in one clock,
 * a reset from any state, and a strap that does not matter. A plain core is used only as the bench
 * uses it, where the golden model vouches for it. A crowded one must keep up with it. */
#include "bench/events.h"
#include "engine/rtl_engine.h"
#include "parts/commands.h"

#include <criterion/criterion.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    RtlCore *core;
    RtlInputs in;
    RtlOutputs out;
} Core;

typedef struct {
    Core plain, crowded;
    unsigned short random[3];
    unsigned long clocks;
} Pair;

static unsigned below(Pair *pair, unsigned bound) {
    return (unsigned)(nrand48(pair->random) >> 8) % bound;
}

static void give_clock(Core *core) {
    rtl_core_clock(core->core, &core->in, 1, &core->out);
}

static void give_edge(Core *core, bool *pin, bool level) {
    if (*pin == level)
        return;
    *pin = level;
    give_clock(core);
}

static void assert_same(Pair *pair) {
    Core *plain = &pair->plain;
    Core *crowded = &pair->crowded;
    pair->clocks++;
    const size_t up_to_padding = offsetof(RtlOutputs, osco_en) + sizeof plain->out.osco_en;
    if (memcmp(&plain->out, &crowded->out, up_to_padding) != 0)
        cr_assert_fail("part %u, clock %lu: the outputs differ", plain->in.part, pair->clocks);
}

/* The crowded core takes what has been set in its inputs, and maybe ticks. The plain one takes the
 * same in the order that lcd1621_core.v states. */
static void end_clock(Pair *pair) {
    Core *plain = &pair->plain;
    RtlInputs *in = &pair->crowded.in;
    plain->in.rc_tick = in->rc_tick = below(pair, 4);
    plain->in.osci_tick = in->osci_tick = below(pair, 4);
    give_clock(&pair->crowded);
    give_clock(plain);
    plain->in.rc_tick = plain->in.osci_tick = false;
    give_edge(plain, &plain->in.cs_n, plain->in.cs_n && in->cs_n);
    give_edge(plain, &plain->in.data, in->data);
    give_edge(plain, &plain->in.wr_n, in->wr_n);
    give_edge(plain, &plain->in.rd_n, in->rd_n);
    give_edge(plain, &plain->in.cs_n, in->cs_n);
    assert_same(pair);
}

/* The edge often shares the clock of those before it; but no pin has two in a clock, and /RD does
 * not fall as /WR rises. */
static void set_pin(Pair *pair, lcd1621_pin pin, bool level) {
    RtlInputs *in = &pair->crowded.in;
    const RtlInputs *taken = &pair->plain.in;
    bool *const pins[] = {&in->cs_n, &in->wr_n, &in->rd_n, &in->data};
    const bool before[] = {taken->cs_n, taken->wr_n, taken->rd_n, taken->data};
    bool wr_rises = in->wr_n && !taken->wr_n;
    bool rd_falls = !in->rd_n && taken->rd_n;
    if (*pins[pin] != before[pin] || (wr_rises && pin != LCD1621_CS) ||
        (rd_falls && pin == LCD1621_WR && level) || below(pair, 4) == 0)
        end_clock(pair);
    *pins[pin] = level;
}

static void send_bits(Pair *pair, unsigned value, unsigned count) {
    while (count--) {
        set_pin(pair, LCD1621_WR, false);
        if (below(pair, 4) == 0)
            set_pin(pair, LCD1621_RD, !pair->crowded.in.rd_n);
        set_pin(pair, LCD1621_DATA, value >> count & 1);
        set_pin(pair, LCD1621_WR, true);
    }
}

static void begin_transfer(Pair *pair, unsigned mode) {
    set_pin(pair, LCD1621_CS, true);
    set_pin(pair, LCD1621_WR, below(pair, 2));
    set_pin(pair, LCD1621_CS, false);
    send_bits(pair, mode, 3);
}

static void send_command(Pair *pair, unsigned byte) {
    begin_transfer(pair, MODE_COMMAND);
    send_bits(pair, byte, 8);
}

static void send_anything(Pair *pair) {
    unsigned draw = below(pair, 4);
    if (draw < 2) {
        send_command(pair, below(pair, draw ? 0x30 : 0x100));
        return;
    }
    begin_transfer(pair, draw == 2 ? MODE_WRITE : MODE_READ);
    send_bits(pair, below(pair, 1 << 20), below(pair, 20));
    for (unsigned edges = below(pair, 12); edges; edges--)
        set_pin(pair, LCD1621_RD, edges & 1);
}

/* Leaves no register at its power-on value for long, and the watchdog timed out. */
static void switch_everything_on(Pair *pair) {
    static const uint8_t COMMANDS[] = {CMD_SYS_EN, CMD_LCD_ON, CMD_TONE_ON, CMD_TONE_2K,
                                       CMD_XTAL,   CMD_WDT_EN, CMD_IRQ_EN,  CMD_TEST};
    for (size_t i = 0; i < COUNT_OF(COMMANDS); i++)
        send_command(pair, COMMANDS[i]);
    begin_transfer(pair, MODE_WRITE);
    send_bits(pair, 0, 6);
    for (unsigned address = 0; address < LCD1621_SEGS; address++)
        send_bits(pair, 0xF, 4);
    for (unsigned clocks = below(pair, 2000); clocks; clocks--)
        end_clock(pair);
}

/* The plain core is replaced by a new one. The crowded one has only its reset to forget by. */
static void power_on(Pair *pair, const lcd1621_part *part) {
    Core *plain = &pair->plain;
    rtl_core_close(plain->core);
    plain->core = rtl_core_open();
    cr_assert(plain->core);
    plain->in = rtl_straps(part);
    plain->in.cs_n = below(pair, 2);
    plain->in.wr_n = below(pair, 2);
    plain->in.rd_n = below(pair, 2);
    plain->in.rst = true;
    pair->crowded.in = plain->in;
    pair->crowded.in.rc_tick = pair->crowded.in.osci_tick = below(pair, 2);
    if (!lcd1621_find_part(part->name, "lqfp44") || !lcd1621_find_part(part->name, "ssop48"))
        pair->crowded.in.lqfp44 = below(pair, 2);
    give_clock(plain);
    give_clock(&pair->crowded);
    plain->in.rst = pair->crowded.in.rst = false;
    assert_same(pair);
}

Test(core_ports, crowded_clocks_and_resets_change_nothing) {
    Pair pair = {.crowded.core = rtl_core_open(), .random = {1, 6, 21}};
    cr_assert(pair.crowded.core);
    for (unsigned round = 0; round < 4; round++) {
        for (size_t i = 0; lcd1621_part_at(i); i++) {
            power_on(&pair, lcd1621_part_at(i));
            switch_everything_on(&pair);
            for (unsigned transfers = below(&pair, 60); transfers; transfers--)
                send_anything(&pair);
        }
    }
    rtl_core_close(pair.plain.core);
    rtl_core_close(pair.crowded.core);
}
