#include "engine/rtl_engine.h"

#include "base/macros.h"
#include "engine/engine.h"
#include "engine/ticks.h"
#include "lcd1621/private/part_row.h"

#include <pthread.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

/* Bounds one call, so that progress is shown even if the outputs never change. */
enum { MOST_TICKS_AT_ONCE = 4096 };

typedef struct {
    Engine engine;
    const Board *board;
    RtlCore *core;
    RtlInputs inputs;
    RtlOutputs outputs, last_read;
    lcd1621_state state;

    /* What follows from the settings. */
    bool rc_is_idle, osci_is_idle;
    uint32_t hz; /* 0 while no tick counts */

    TickCursor next_tick; /* at time 0 if it is not known */
} RtlEngine;

/* Verilator's runtime writes a global of its own as a context comes or goes, with no lock. */
static pthread_mutex_t context_lock = PTHREAD_MUTEX_INITIALIZER;

RtlInputs rtl_straps(const lcd1621_part *part) {
    return (RtlInputs){.part = part_row(part)->rtl_number,
                       .lqfp44 = strcmp(part->package, "lqfp44") == 0};
}

lcd1621_settings rtl_settings(uint16_t word) {
    return (lcd1621_settings){
        .sys_en = word & 1,
        .lcd_on = word >> 1 & 1,
        .bias = word >> 2 & 1 ? 3 : 2,
        .commons = (uint8_t)((word >> 3 & 3) + 1),
        .source = word >> 5 & 1   ? LCD1621_XTAL
                  : word >> 6 & 1 ? LCD1621_EXT
                                  : LCD1621_RC,
        .test_mode = word >> 7 & 1,
        .timer = (uint8_t)(word >> 8 & 3),
        .irq_en = word >> 10 & 1,
        .tone_on = word >> 11 & 1,
        .tone_2k = word >> 12 & 1,
        .rate = (uint8_t)(word >> 13),
    };
}

/* Pins eight at a time: byte n of the result, in memory, is bit n of `bits`. */
static uint64_t spread(uint32_t bits) {
    static const uint8_t BIT_OF_BYTE[8] = {1, 2, 4, 8, 16, 32, 64, 128};
    const uint64_t ones = UINT64_C(0x0101010101010101);
    uint64_t own_bits;
    memcpy(&own_bits, BIT_OF_BYTE, sizeof own_bits);
    return (((bits & 0xFF) * ones & own_bits) + 0x7F * ones) >> 7 & ones;
}

static inline void read_levels(uint8_t *sixths, size_t count, uint32_t msb, uint32_t lsb,
                               bool thirds) {
    for (size_t i = 0; i < count; i += 8) {
        uint64_t eight = (spread(msb >> i) * 2 + spread(lsb >> i)) * (thirds ? 2 : 3);
        memcpy(sixths + i, &eight, count < sizeof eight ? count : sizeof eight);
    }
}

static void read_ram(uint8_t nibbles[LCD1621_SEGS], const uint32_t rows[LCD1621_COMS]) {
    for (unsigned a = 0; a < LCD1621_SEGS; a += 8) {
        uint64_t eight = spread(rows[0] >> a) | spread(rows[1] >> a) << 1 |
                         spread(rows[2] >> a) << 2 | spread(rows[3] >> a) << 3;
        memcpy(nibbles + a, &eight, sizeof eight);
    }
}

/* A source that should have no effect ticks on every clock, so an RTL that heeds it is caught. */
static void read_settings(RtlEngine *engine) {
    lcd1621_settings *settings = &engine->state.settings;
    *settings = rtl_settings(engine->outputs.settings);
    bool stopped = !clock_is_enabled(settings);
    bool on_rc = settings->source == LCD1621_RC;
    engine->rc_is_idle = stopped || !on_rc;
    engine->osci_is_idle = stopped || on_rc || !(engine->board->part->pins & LCD1621_HAS_OSCI);
    engine->hz = stopped ? 0 : board_source_hz(engine->board, settings);
    engine->next_tick.time = engine->hz ? 0 : LCD1621_NEVER;
}

static HOT void read_state(RtlEngine *engine) {
    const RtlOutputs *out = &engine->outputs, *before = &engine->last_read;
    lcd1621_state *state = &engine->state;
    state->data = out->data_oe ? out->data : LCD1621_RELEASED;
    state->irq_low = out->irq_oe;
    state->bz = out->bz;
    state->bz_n = out->bz_n;
    state->osco_running = out->osco_en;
    state->serial = out->serial_state;
    state->half_slot = out->half_slot;
    if (out->settings != before->settings)
        read_settings(engine);
    read_levels(state->com, LCD1621_COMS, out->com_msb, out->com_lsb, out->third_bias);
    if (out->seg_msb != before->seg_msb || out->seg_lsb != before->seg_lsb ||
        out->third_bias != before->third_bias)
        read_levels(state->seg, LCD1621_SEGS, out->seg_msb, out->seg_lsb, out->third_bias);
    if (memcmp(out->ram, before->ram, sizeof out->ram) != 0)
        read_ram(state->ram, out->ram);
    engine->last_read = *out;
    engine->engine.may_have_changed = true;
}

static inline uint64_t give_clocks(RtlEngine *engine, uint64_t most, bool with_tick) {
    engine->inputs.rc_tick = with_tick || engine->rc_is_idle;
    engine->inputs.osci_tick = with_tick || engine->osci_is_idle;
    uint64_t changed_at = rtl_core_clock(engine->core, &engine->inputs, most, &engine->outputs);
    if (changed_at)
        read_state(engine);
    return changed_at;
}

bool *rtl_input(RtlInputs *inputs, lcd1621_pin pin) {
    static const size_t PORTS[] = {offsetof(RtlInputs, cs_n), offsetof(RtlInputs, wr_n),
                                   offsetof(RtlInputs, rd_n), offsetof(RtlInputs, data)};
    return (bool *)((char *)inputs + PORTS[pin]);
}

static HOT void set_pin(Engine *self, lcd1621_pin pin, lcd1621_level level) {
    RtlEngine *engine = (RtlEngine *)self;
    *rtl_input(&engine->inputs, pin) = level != LCD1621_LOW;
    give_clocks(engine, 1, false);
}

static OUT_OF_LINE lcd1621_time give_ticks(RtlEngine *engine, lcd1621_time now,
                                           lcd1621_time limit) {
    uint32_t hz = engine->hz;
    uint64_t taken = ticks_by(now, hz), due = ticks_by(limit, hz) - taken;
    if (due > MOST_TICKS_AT_ONCE) {
        due = MOST_TICKS_AT_ONCE;
        limit = time_of_tick(taken + due, hz);
    }
    engine->next_tick.time = 0;
    uint64_t changed_at = due ? give_clocks(engine, due, true) : 0;
    if (changed_at)
        return time_of_tick(taken + changed_at, hz);
    engine->next_tick = cursor_at_tick(taken + due + 1, hz);
    return limit;
}

static HOT OUT_OF_LINE lcd1621_time give_one_tick(RtlEngine *engine, lcd1621_time time,
                                                  lcd1621_time limit) {
    return give_clocks(engine, 1, true) ? time : limit;
}

/* Between two edges of a busy bus there is one tick or none. */
static HOT lcd1621_time run(Engine *self, lcd1621_time now, lcd1621_time limit) {
    RtlEngine *engine = (RtlEngine *)self;
    lcd1621_time first = engine->next_tick.time;
    if (limit < first)
        return limit;
    cursor_advance(&engine->next_tick);
    if (now < first && limit < engine->next_tick.time)
        return give_one_tick(engine, first, limit);
    return give_ticks(engine, now, limit);
}

static void mark(Engine *self) {
    rtl_core_mark(((RtlEngine *)self)->core);
}

static bool is_at_mark(const Engine *self) {
    return rtl_core_is_at_mark(((const RtlEngine *)self)->core);
}

static void close_engine(Engine *self) {
    pthread_mutex_lock(&context_lock);
    rtl_core_close(((RtlEngine *)self)->core);
    pthread_mutex_unlock(&context_lock);
    free(self);
}

Engine *rtl_engine_open(const Board *board, const bool starts_low[LCD1621_INPUTS]) {
    RtlEngine *engine = malloc(sizeof *engine);
    pthread_mutex_lock(&context_lock);
    RtlCore *core = engine ? rtl_core_open() : NULL;
    pthread_mutex_unlock(&context_lock);
    if (!core) {
        free(engine);
        return NULL;
    }
    *engine =
        (RtlEngine){{&engine->state, true, set_pin, run, NULL, mark, is_at_mark, close_engine},
                    board,
                    core,
                    .inputs = rtl_straps(board->part)};
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        *rtl_input(&engine->inputs, pin) = !starts_low[pin];
    engine->inputs.rst = true;
    read_settings(engine);
    read_state(engine);
    give_clocks(engine, 1, false);
    engine->inputs.rst = false;
    return &engine->engine;
}
