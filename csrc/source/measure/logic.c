#include "source/measure/logic.h"

#include "bench/bench.h"
#include "parts/commands.h"
#include "source/capture/sampling.h"
#include "source/capture/volts.h"

#include <math.h>

enum { BZ_LANE = LCD1621_INPUTS, IRQ_LANE, LANES };

/* After a command, an output may take this long to follow. */
static const lcd1621_time GRACE = 100 * LCD1621_US;

typedef struct {
    LogicFacts *facts;
    HostLog *log;
    Bench *bench; /* the golden model, for its decoding of the bus */
    const lcd1621_part *part;
    bool has_begun, was_in_gap;
    uint64_t low;
    Sampling sampling;
    lcd1621_time last_edge;

    /* The bit that is being read. */
    bool is_reading, is_first_bit, rd_has_risen;
    lcd1621_time rd_fell, late_delay; /* the delay of an edge after /RD rose; -1 if none */

    lcd1621_time tone_since, irq_since; /* the last edge, or the last command that bore on it */
    lcd1621_time tone_changed, irq_changed;

    /* How long the watchdog has run since CLR WDT, at the present rate; -1 if that is not known. */
    lcd1621_time watchdog_ran, watchdog_at;
} Meter;

static void note_silence(Silence *silence, const Knowledge *now, double base_ticks,
                         lcd1621_time start, lcd1621_time span) {
    if (!silence->span || (double)span / base_ticks > (double)silence->span / silence->base_ticks)
        *silence = (Silence){base_ticks, span, start, now->settings.source};
}

/* ---- DATA ---- */

static void take_delay(Meter *meter, lcd1621_time delay) {
    meter->facts->answers++;
    if (delay > meter->facts->longest_delay)
        meter->facts->longest_delay = delay;
    meter->is_reading = false;
}

/* An edge after /RD has risen may be the host taking DATA back, unless another bit follows. */
static void begin_bit(Meter *meter, lcd1621_time time) {
    if (meter->is_reading && meter->late_delay >= 0)
        take_delay(meter, meter->late_delay);
    meter->facts->read_bits++;
    meter->is_first_bit = meter->rd_fell < 0;
    meter->is_reading = true;
    meter->rd_has_risen = false;
    meter->rd_fell = time;
    meter->late_delay = -1;
}

/* In the first bit, a rise may be the pull-up's work after the host has let go. */
static void take_data_edge(Meter *meter, lcd1621_time time, bool rose) {
    if (!meter->is_reading || (meter->is_first_bit && rose))
        return;
    if (!meter->rd_has_risen)
        take_delay(meter, time - meter->rd_fell);
    else if (meter->late_delay < 0)
        meter->late_delay = time - meter->rd_fell;
}

/* ---- BZ ---- */

static PeriodMeter *tone_meter(const Meter *meter, const Knowledge *now) {
    unsigned pitch = knows(now, KNOWS_PITCH) ? now->settings.tone_2k : ANY_PITCH;
    return &meter->facts->tones[now->settings.source][pitch];
}

static void end_tone_stretch(Meter *meter, const Knowledge *now, lcd1621_time time) {
    if (is_running(now) && now->settings.tone_on)
        note_silence(&meter->facts->silent_tone, now, 16, meter->tone_since,
                     time - meter->tone_since);
    meter->tone_since = time;
}

static void take_bz_edge(Meter *meter, lcd1621_time time) {
    const Knowledge *now = &meter->log->now;
    bool is_off = (knows(now, KNOWS_TONE) && !now->settings.tone_on) || is_stopped(now);
    meter->facts->bz_edges++;
    end_tone_stretch(meter, now, time);
    if (time - meter->tone_changed < GRACE && now->known)
        return;
    meter->facts->bz_edges_when_off += is_off;
    periods_take_edge(tone_meter(meter, now), time);
}

/* ---- /IRQ ---- */

static PeriodMeter *time_base_meter(const Meter *meter, const Knowledge *now) {
    unsigned rate = knows(now, KNOWS_RATE) ? now->settings.rate : ANY_RATE;
    return &meter->facts->time_bases[now->settings.source][rate];
}

static bool shows_mode(const Knowledge *now, lcd1621_timer mode) {
    return is_running(now) && now->settings.irq_en && now->settings.timer == mode;
}

static bool irq_is_low(const Meter *meter) {
    return meter->low >> IRQ_LANE & 1;
}

/* A rate that the capture does not set is taken to be that of power-on. */
static void end_irq_stretch(Meter *meter, const Knowledge *now, lcd1621_time time, bool was_low) {
    double period = 256 << (7 - now->settings.rate);
    bool counts = now->settings.timer != LCD1621_TIMER_OFF && !is_stopped(now);
    if (meter->watchdog_ran >= 0 && counts)
        meter->watchdog_ran += time - meter->watchdog_at;
    meter->watchdog_at = time;
    lcd1621_time span = time - meter->irq_since;
    if (shows_mode(now, LCD1621_TIMER_MODE))
        note_silence(&meter->facts->silent_timer, now, period / 2, meter->irq_since, span);
    if (shows_mode(now, LCD1621_WDT_MODE) && !was_low)
        note_silence(&meter->facts->silent_watchdog, now, 4 * period, meter->irq_since, span);
    meter->irq_since = time;
}

static void take_irq_edge(Meter *meter, lcd1621_time time) {
    const Knowledge *now = &meter->log->now;
    LogicFacts *facts = meter->facts;
    facts->irq_edges++;
    end_irq_stretch(meter, now, time, !irq_is_low(meter));
    if (time - meter->irq_changed < GRACE && now->known)
        return;
    if (!knows(now, KNOWS_TIMER) || now->settings.timer == LCD1621_TIMER_MODE) {
        facts->is_timer_mode_known |= knows(now, KNOWS_TIMER);
        periods_take_edge(time_base_meter(meter, now), time);
    } else if (now->settings.timer == LCD1621_WDT_MODE && irq_is_low(meter) &&
               meter->watchdog_ran > 0) {
        facts->time_out.span = meter->watchdog_ran;
        facts->time_out.source = now->settings.source;
        facts->time_out.rate = knows(now, KNOWS_RATE) ? now->settings.rate : ANY_RATE;
        meter->watchdog_ran = -1;
    }
}

/* ---- Commands ---- */

static void follow_watchdog(Meter *meter, CommandKind kind, const lcd1621_settings *was,
                            const lcd1621_settings *is) {
    bool has_just_begun = meter->watchdog_ran >= 0 && meter->watchdog_ran < LCD1621_MS;
    if (kind == CMD_CLR_WDT || (kind == CMD_CLR_TIMER && has_just_begun))
        meter->watchdog_ran = 0;
    else if (kind == CMD_CLR_TIMER || (was->source != is->source && meter->watchdog_ran > 0))
        meter->watchdog_ran = -1;
    else if (meter->watchdog_ran > 0)
        meter->watchdog_ran = llround(ldexp((double)meter->watchdog_ran, was->rate - is->rate));
}

static void take_command(Meter *meter, const Knowledge *before, const BusEvent *event) {
    const Knowledge *now = &meter->log->now;
    const lcd1621_settings *was = &before->settings, *is = &now->settings;
    const Command *command = command_of_byte(event->value);
    if (!command)
        return;
    bool clock_moved = was->sys_en != is->sys_en || was->source != is->source ||
                       is_stopped(before) != is_stopped(now);
    if (clock_moved || was->tone_on != is->tone_on ||
        tone_meter(meter, before) != tone_meter(meter, now) ||
        knows(before, KNOWS_TONE) != knows(now, KNOWS_TONE)) {
        end_tone_stretch(meter, before, event->time);
        periods_break(tone_meter(meter, before));
        meter->tone_changed = event->time;
    }
    if (clock_moved || was->timer != is->timer || was->irq_en != is->irq_en ||
        time_base_meter(meter, before) != time_base_meter(meter, now) ||
        command->kind == CMD_CLR_TIMER || command->kind == CMD_CLR_WDT) {
        end_irq_stretch(meter, before, event->time, irq_is_low(meter));
        periods_break(time_base_meter(meter, before));
        follow_watchdog(meter, command->kind, was, is);
        meter->irq_changed = event->time;
    }
}

static void on_bus(void *self, const BusEvent *event) {
    Meter *meter = self;
    Knowledge before = meter->log->now;
    host_log_take(meter->log, event, meter->part, &bench_state(meter->bench)->settings);
    if (event->kind == BUS_COMMAND)
        take_command(meter, &before, event);
    if (event->kind == BUS_READ_BIT)
        begin_bit(meter, event->time);
}

/* ---- The capture ---- */

static void take_bus_levels(Meter *meter, lcd1621_time time, uint64_t changed) {
    lcd1621_level levels[LCD1621_INPUTS];
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        levels[pin] = meter->low >> pin & 1 ? LCD1621_LOW : LCD1621_HIGH;
    if (changed & (lane_bit(LCD1621_CS) | lane_bit(LCD1621_WR))) {
        meter->is_reading = false;
        meter->rd_fell = -1;
    }
    bench_run_until(meter->bench, time);
    bench_set_pins(meter->bench, levels);
    if (changed & lane_bit(LCD1621_DATA))
        take_data_edge(meter, time, levels[LCD1621_DATA] == LCD1621_HIGH);
    meter->rd_has_risen |= levels[LCD1621_RD] == LCD1621_HIGH;
}

/* Nothing is known of what the outputs did while there were no data. */
static void skip_gap(Meter *meter, lcd1621_time time) {
    periods_break(tone_meter(meter, &meter->log->now));
    periods_break(time_base_meter(meter, &meter->log->now));
    meter->tone_since = meter->irq_since = time;
    meter->watchdog_ran = -1;
    meter->has_begun = false;
}

static bool take_sample(void *self, const Sample *sample) {
    Meter *meter = self;
    uint64_t changed = meter->low ^ sample->levels.low, bus = lane_bit(LCD1621_INPUTS) - 1;
    bool is_in_gap = sample->levels.unknown & ~bus;
    if (is_in_gap || meter->was_in_gap)
        skip_gap(meter, sample->time);
    meter->was_in_gap = is_in_gap;
    meter->low ^= changed & bus;
    if (changed & bus)
        take_bus_levels(meter, sample->time, changed);
    meter->low = sample->levels.low;
    meter->facts->irq_was_high |= !irq_is_low(meter);
    if (meter->has_begun && changed) {
        if (meter->last_edge >= 0 && sample->time > meter->last_edge)
            sampling_take_gap(&meter->sampling, sample->time - meter->last_edge);
        meter->last_edge = sample->time;
        if (changed & lane_bit(BZ_LANE))
            take_bz_edge(meter, sample->time);
        if (changed & lane_bit(IRQ_LANE))
            take_irq_edge(meter, sample->time);
    }
    meter->has_begun = true;
    return true;
}

static bool find_resolution(const Meter *meter, Capture *capture, const Scan *scan,
                            Failure *failure) {
    const CaptureInfo *info = capture_info(capture);
    lcd1621_time *resolution = &meter->facts->resolution;
    *resolution = info->sample_hz > 0 ? llround((double)LCD1621_S / info->sample_hz)
                                      : sampling_step(&meter->sampling);
    for (size_t lane = 0; lane < scan->lanes; lane++) {
        TwoLevels levels;
        size_t channel = scan->channels[lane];
        if (channel == NO_CHANNEL || !info->channels.at[channel].is_analogue)
            continue;
        if (!capture_levels(capture, channel, &levels, failure))
            return false;
        if (levels.period > *resolution)
            *resolution = levels.period;
    }
    return true;
}

static bool scan_lanes(Meter *meter, Capture *capture, Scan *scan, Failure *failure) {
    ScanFacts facts = {0};
    if (!bench_watch(meter->bench, &(Watcher){meter, .bus = on_bus}))
        return fail(failure, "out of memory");
    host_log_begin(meter->log, &bench_state(meter->bench)->settings);
    if (!capture_scan(capture, scan, &facts, failure))
        return false;
    if (meter->was_in_gap)
        skip_gap(meter, facts.end);
    end_tone_stretch(meter, &meter->log->now, facts.end);
    end_irq_stretch(meter, &meter->log->now, facts.end, irq_is_low(meter));
    host_log_end(meter->log, facts.end);
    return find_resolution(meter, capture, scan, failure);
}

bool logic_measure(LogicFacts *facts, HostLog *log, Capture *capture, const PinChoice *bus,
                   const OutputPins *pins, const lcd1621_part *part, Failure *failure) {
    /* With no clocks, the model spends no time between the edges. */
    Board board = {.part = part, .engine = LCD1621_ENGINE_MODEL, .captured = true};
    Meter meter = {facts,           log,           bench_open(&board), part,
                   .last_edge = -1, .rd_fell = -1, .watchdog_ran = -1};
    if (!meter.bench)
        return fail(failure, "out of memory");
    Scan scan = pins_scan(&capture_info(capture)->channels, bus, false);
    scan.channels[BZ_LANE] = pins->bz;
    scan.channels[IRQ_LANE] = pins->irq;
    scan.lanes = LANES;
    scan.sink = take_sample;
    scan.self = &meter;
    bool is_read = scan_lanes(&meter, capture, &scan, failure);
    bench_close(meter.bench);
    return is_read;
}
