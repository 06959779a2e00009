#include "source/claims/experiments.h"

#include "base/units.h"
#include "parts/commands.h"

static UnitText seconds_text(double seconds) {
    return time_text((lcd1621_time)(seconds * (double)LCD1621_S));
}

static bool nothing_at(Rig *rig, const char *pin) {
    rig_say(rig, "no signal at %s", pin);
    return false;
}

static bool judge_frequency(Rig *rig, const char *pin, Trigger *start, Trigger *stop) {
    const Claim *claim = rig->claim;
    double period = seconds_between(rig->host.bench, start, stop);
    if (period <= 0)
        return nothing_at(rig, pin);
    rig_say(rig, "%s", frequency_text(1 / period).text);
    return rig_agrees(rig, 1 / period,
                      claim->divider > 0 ? rig->source_hz / claim->divider : claim->value);
}

bool lcd_clock(Rig *rig) {
    return judge_frequency(rig, "COM0 and COM1", com0_at_top, com1_at_top);
}

bool tone(Rig *rig) {
    return judge_frequency(rig, "BZ", bz_high, bz_high);
}

bool time_base(Rig *rig) {
    return judge_frequency(rig, "/IRQ", irq_low, irq_low);
}

bool system_clock(Rig *rig) {
    double period = seconds_between(rig->host.bench, bz_high, bz_high);
    if (period <= 0)
        return nothing_at(rig, "BZ");
    double hz = rig->claim->value / period;
    rig_say(rig, "%s, as %.0f times the tone", frequency_text(hz).text, rig->claim->value);
    return rig_agrees(rig, hz, rig->source_hz);
}

bool common_period(Rig *rig) {
    double slot = seconds_between(rig->host.bench, com0_at_top, com1_at_top);
    double frame = seconds_between(rig->host.bench, com0_at_top, com0_at_top);
    if (slot <= 0 || frame <= 0)
        return nothing_at(rig, "COM0 and COM1");
    rig_say(rig, "%s (%s), which is %.0f LCD clocks of %s", seconds_text(frame).text,
            frequency_text(1 / frame).text, frame / slot, seconds_text(slot).text);
    return rig_agrees(rig, frame / slot, rig->claim->value);
}

/* From the clock that takes the 8th bit of CLR WDT. 0 if /IRQ does not fall. */
static double seconds_to_time_out(const Host *host) {
    send_commands(host, "CLR WDT, WDT EN, IRQ EN");
    host_select(host);
    host_send_bits(host, MODE_COMMAND << 8 | CMD_CLR_WDT, 3 + 8);
    lcd1621_time cleared = bench_now(host->bench) - host->wr_half;
    host_send_bits(host, 0, 1);
    host_deselect(host);
    lcd1621_time fell = await_edge(host->bench, irq_low);
    return fell == LCD1621_NEVER ? 0 : seconds_of(fell - cleared);
}

bool watchdog_time(Rig *rig) {
    double time_out = seconds_to_time_out(&rig->host);
    if (time_out <= 0)
        return nothing_at(rig, "/IRQ");
    rig_say(rig, "%s", seconds_text(time_out).text);
    return rig_agrees(rig, time_out, rig->claim->value);
}

bool watchdog_stages(Rig *rig) {
    double period = seconds_between(rig->host.bench, irq_low, irq_low);
    double time_out = seconds_to_time_out(&rig->host);
    if (period <= 0 || time_out <= 0)
        return nothing_at(rig, "/IRQ");
    rig_say(rig, "%s, which is %.3f periods of %s", seconds_text(time_out).text, time_out / period,
            seconds_text(period).text);
    return rig_agrees(rig, time_out / period, rig->claim->value);
}
