#include "follower.h"

#include "base/units.h"
#include "engine/rtl_engine.h"
#include "engine/ticks.h"

#include <stdlib.h>
#include <string.h>

/* The rig's reset ends at about the model's time 0. */
#define HEAD_START (300 * LCD1621_NS)
#define RESET_OVER LCD1621_US
#define PRESET_OVER (10 * LCD1621_US)

/* DATA, RAM and settings follow within the datasheet's tDD at 5 V. */
#define BUS_LAG_LIMIT LCD1621_US

/* Pins that the oscillator times are looked at now and then. An oscillator that starts one clock
 * later can miss a tick, so they may be wrong at two looks in a row. */
#define LOOK_PERIOD (8 * LCD1621_US)
#define LOOK_AFTER_CHANGE (3 * LCD1621_US)
enum { MOST_FAILED_LOOKS = 2 };

#define OSCI_PULSE (250 * LCD1621_NS)
#define TWO_REPORTS (12 * LCD1621_MS) /* with their status lines */
#define BUTTON_PRESS (21 * LCD1621_MS)
#define LONGEST_MIRROR_IMAGE (8 * LCD1621_MS)
enum { FULL_CONTRAST = 16 };

const lcd1621_part *rig_part(void) {
    RigOutputs rig;
    rig_power_on(&rig);
    size_t i = 0;
    while (rtl_straps(lcd1621_part_at(i)).part != rig.part)
        i++;
    return lcd1621_part_at(i);
}

static void differ(Follower *follower, const char *what) {
    if (!*follower->difference)
        snprintf(follower->difference, sizeof follower->difference, "%s differs at %s", what,
                 time_text(follower->time).text);
    bench_halt(follower->bench);
}

static void track(Follower *follower, Lag *lag, bool agrees, lcd1621_time changed,
                  const char *what) {
    if (agrees) {
        if (lag->since != LCD1621_NEVER && follower->time - changed > lag->longest)
            lag->longest = follower->time - changed;
        lag->since = LCD1621_NEVER;
    } else if (lag->since == LCD1621_NEVER) {
        lag->since = follower->time;
    } else if (follower->time - lag->since > BUS_LAG_LIMIT) {
        differ(follower, what);
    }
}

static bool memory_agrees(const Follower *follower) {
    lcd1621_settings settings = rtl_settings(follower->rig.settings);
    return memcmp(follower->rig.ram, follower->model_rows, sizeof follower->model_rows) == 0 &&
           memcmp(&settings, &follower->model.settings, sizeof settings) == 0;
}

static void check_bus(Follower *follower) {
    const RigOutputs *rig = &follower->rig;
    uint8_t data = rig->data_driven ? rig->data : LCD1621_RELEASED;
    track(follower, &follower->data_lag,
          data == follower->model.data && rig->data_oe == rig->data_driven, follower->data_changed,
          "DATA");
    if (rig->has_insides)
        track(follower, &follower->memory_lag, memory_agrees(follower), follower->model_changed,
              "RAM or a setting");
}

/* The DC guard finishes a slot as it began it, so a change shows from the next. */
static bool pads_are_due(const Follower *follower) {
    if (!glass_is_driven(&follower->model.settings))
        return follower->time > follower->picture_changed + LONGEST_MIRROR_IMAGE;
    const lcd1621_settings *settings = &follower->model.settings;
    lcd1621_time frame = board_frame_time(bench_board(follower->bench), settings);
    bool is_stalled = frame / settings->commons > 2 * LONGEST_MIRROR_IMAGE;
    return !is_stalled && !follower->slots_to_wait && follower->contrast == FULL_CONTRAST;
}

static const char *wrong_slow_pin(const Follower *follower) {
    const RigOutputs *rig = &follower->rig;
    const lcd1621_state *model = &follower->model;
    if (rig->irq_driven != model->irq_low || (rig->irq_driven && rig->irq_n))
        return "/IRQ";
    if (rig->bz != model->bz || rig->bz_n != model->bz_n)
        return "BZ or /BZ";
    if (model->osco_running ? follower->osco_rises == follower->osco_rises_at_look : rig->osco)
        return "OSCO";
    if (rig->has_insides && follower->frames != follower->model_frames)
        return "the frame strobe";
    if (pads_are_due(follower) && !pad_meter_agrees(&follower->pads, model))
        return "a COM or SEG";
    return NULL;
}

static void look_at_slow_pins(Follower *follower) {
    const char *wrong = wrong_slow_pin(follower);
    follower->failed_looks = wrong ? follower->failed_looks + 1 : 0;
    if (follower->failed_looks > MOST_FAILED_LOOKS)
        differ(follower, wrong);
    follower->looks++;
    follower->pad_looks += pads_are_due(follower);
    follower->osco_rises_at_look = follower->osco_rises;
    follower->next_look = follower->time + LOOK_PERIOD;
}

static void observe(Follower *follower) {
    const RigOutputs *rig = &follower->rig;
    if (rig->frame) {
        follower->last_frame = follower->time;
        if (follower->frames++ == 0)
            follower->first_frame = follower->time;
    }
    follower->osco_rises += rig->osco && !follower->osco_was_high;
    follower->osco_was_high = rig->osco;
    check_bus(follower);
    if (follower->time >= follower->next_look &&
        follower->time >= follower->model_changed + LOOK_AFTER_CHANGE)
        look_at_slow_pins(follower);
    if (follower->on_clock)
        follower->on_clock(follower->on_clock_self, follower->time, rig);
}

static void plan_osci(Follower *follower, lcd1621_time after) {
    uint32_t hz = follower->osci_is_silent ? 0 : follower->osci_hz;
    follower->osci_rise = hz ? time_of_tick(ticks_by(after, hz) + 1, hz) : LCD1621_NEVER;
}

/* The host is stronger than the chip, and the chip than the pull-ups. */
static uint8_t bus_levels(const Follower *follower) {
    bool chip_pulls_low = follower->rig.data_driven && !follower->rig.data;
    unsigned undriven = chip_pulls_low ? 0xFU & ~(1U << LCD1621_DATA) : 0xFU;
    return (uint8_t)((follower->host_high & follower->host_drives) |
                     (undriven & ~(unsigned)follower->host_drives));
}

static void run_until(Follower *follower, lcd1621_time time) {
    while (follower->time < time && !*follower->difference) {
        if (follower->time - OSCI_PULSE >= follower->osci_rise || follower->osci_is_silent)
            plan_osci(follower, follower->osci_rise);
        rig_clock(bus_levels(follower), follower->time >= follower->osci_rise, &follower->rig);
        pad_meter_take(&follower->pads, &follower->rig);
        uart_listener_take(&follower->uart, follower->time, &follower->rig);
        if (follower->time > (follower->rig.has_preset ? PRESET_OVER : RESET_OVER))
            observe(follower);
        follower->time = time_of_tick(++follower->clocks, follower->rig.clk_hz) - HEAD_START;
    }
}

static void note_picture(Follower *follower, lcd1621_time time, const lcd1621_state *before,
                         const lcd1621_state *now) {
    const lcd1621_settings *was = &before->settings, *is = &now->settings;
    if (now->half_slot != before->half_slot && !(now->half_slot & 1) && follower->slots_to_wait)
        follower->slots_to_wait--;
    if (memcmp(before->ram, now->ram, sizeof now->ram) == 0 && was->bias == is->bias &&
        was->commons == is->commons && was->source == is->source &&
        glass_is_driven(was) == glass_is_driven(is))
        return;
    follower->picture_changed = time;
    /* On a faster clock, the mirror image of a slow half runs into the next slot. */
    follower->slots_to_wait = was->source != is->source || follower->slots_to_wait > 1 ? 2 : 1;
}

/* A crystal oscillator runs before it is chosen. */
static void supply_osci(Follower *follower, lcd1621_time time) {
    const lcd1621_clocks *clocks = &bench_board(follower->bench)->clocks;
    bool on_ext = follower->model.settings.source == LCD1621_EXT;
    follower->osci_hz = on_ext ? clocks->ext_hz : clocks->xtal_hz;
    plan_osci(follower, time);
}

static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    Follower *follower = self;
    run_until(follower, time);
    follower->model = *now;
    follower->model_changed = time;
    if (now->data != before->data)
        follower->data_changed = time;
    follower->model_frames += now->half_slot == 0 && before->half_slot != 0;
    memset(follower->model_rows, 0, sizeof follower->model_rows);
    for (unsigned dot = 0; dot < LCD1621_COMS * LCD1621_SEGS; dot++)
        follower->model_rows[dot / 32] |= (now->ram[dot % 32] >> dot / 32 & 1U) << dot % 32;

    note_picture(follower, time, before, now);
    if (now->settings.source != before->settings.source)
        supply_osci(follower, time);
}

static void set_host_pin(Follower *follower, lcd1621_pin pin, lcd1621_level level) {
    unsigned others = ~(1U << pin);
    unsigned drives = level != LCD1621_RELEASED, high = level != LCD1621_LOW;
    follower->host_drives = (uint8_t)((follower->host_drives & others) | drives << pin);
    follower->host_high = (uint8_t)((follower->host_high & others) | high << pin);
}

static void on_pin(void *self, const PinEvent *event) {
    run_until(self, event->time);
    set_host_pin(self, event->pin, event->level);
}

void follower_open(Follower *follower, const Board *board) {
    Board plain;
    BoardChoice choice = {.engine = LCD1621_ENGINE_MODEL};
    Failure failure;
    if (!board_choose(&choice, "chip", rig_part()->name, &failure) ||
        !board_build(&plain, &choice, &failure))
        abort();

    *follower = (Follower){bench_open(board ? board : &plain),
                           .time = -HEAD_START,
                           .contrast = FULL_CONTRAST,
                           .slots_to_wait = 1,
                           .picture_changed = -LONGEST_MIRROR_IMAGE,
                           .data_lag.since = LCD1621_NEVER,
                           .memory_lag.since = LCD1621_NEVER};
    Watcher watcher = {follower, .change = on_change, .pin = on_pin};
    if (!follower->bench || !bench_watch(follower->bench, &watcher))
        abort();
    rig_power_on(&follower->rig);
    pad_meter_init(&follower->pads, &follower->rig, bench_board(follower->bench)->part->seg_pins);
    follower->model = *bench_state(follower->bench);
    supply_osci(follower, 0);
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        set_host_pin(follower, pin, bench_host_level(follower->bench, pin));
}

void follower_glitch(Follower *follower, lcd1621_pin pin, lcd1621_time width) {
    lcd1621_level level = bench_host_level(follower->bench, pin);
    run_until(follower, bench_now(follower->bench));
    set_host_pin(follower, pin, level == LCD1621_LOW ? LCD1621_HIGH : LCD1621_LOW);
    run_until(follower, bench_now(follower->bench) + width);
    set_host_pin(follower, pin, level);
}

void follower_dim(Follower *follower) {
    follower->contrast--;
    for (int pressed = 1; pressed >= 0; pressed--) {
        rig_set_controls((RigControls){.dim = pressed});
        bench_wait(follower->bench, BUTTON_PRESS);
        run_until(follower, bench_now(follower->bench));
    }
}

static bool last_report_agrees(const Follower *follower) {
    const UartListener *uart = &follower->uart;
    Screen model = {bench_board(follower->bench)->part, .settings = follower->model.settings},
           reported;
    memcpy(model.ram, follower->model.ram, sizeof model.ram);
    return uart->reports && !uart->faults && screen_of_report(&uart->last, &reported) &&
           screens_are_equal(&reported, &model);
}

void follower_await_report(Follower *follower) {
    bench_wait(follower->bench, TWO_REPORTS);
    run_until(follower, bench_now(follower->bench));
    if (!last_report_agrees(follower))
        differ(follower, "the monitor's report");
}

bool follower_close(Follower *follower) {
    bench_wait(follower->bench, 2 * BUS_LAG_LIMIT);
    run_until(follower, bench_now(follower->bench));
    bench_close(follower->bench);
    return !*follower->difference;
}
