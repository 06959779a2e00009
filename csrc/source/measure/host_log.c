#include "source/measure/host_log.h"

#include "parts/commands.h"

static unsigned made_known(const Command *command, const lcd1621_settings *settings) {
    switch (command->kind) {
    case CMD_SYS_DIS:
        return settings->source == LCD1621_EXT ? 0 : KNOWS_SYSTEM | KNOWS_LCD;
    case CMD_SYS_EN:
        return KNOWS_SYSTEM;
    case CMD_LCD_OFF:
    case CMD_LCD_ON:
        return KNOWS_LCD;
    case CMD_BIAS:
        return KNOWS_BIAS;
    case CMD_TONE_OFF:
    case CMD_TONE_ON:
        return KNOWS_TONE;
    case CMD_TONE_4K:
    case CMD_TONE_2K:
        return KNOWS_PITCH;
    case CMD_WDT_DIS:
    case CMD_TIMER_EN:
    case CMD_WDT_EN:
        return KNOWS_TIMER;
    case CMD_IRQ_DIS:
    case CMD_IRQ_EN:
        return KNOWS_IRQ;
    case CMD_RATE:
        return KNOWS_RATE;
    default:
        return 0;
    }
}

static DriveState drive_state(const Knowledge *now) {
    if ((knows(now, KNOWS_LCD) && !now->settings.lcd_on) || is_stopped(now))
        return DRIVE_OFF;
    return now->settings.lcd_on && is_running(now) ? DRIVE_ON : DRIVE_UNKNOWN;
}

/* A window of a slot or so shows nothing, however sure it is. */
static DriveState rank_of(const DriveWindow *window) {
    bool is_short = window->to - window->from < 5 * LCD1621_MS;
    return is_short && window->state == DRIVE_ON ? DRIVE_UNKNOWN : window->state;
}

void host_log_end(HostLog *log, lcd1621_time time) {
    DriveWindow *open = &log->open, *best = &log->best;
    open->to = time;
    if (rank_of(open) > rank_of(best) ||
        (rank_of(open) == rank_of(best) && time - open->from > best->to - best->from))
        *best = *open;
}

void host_log_begin(HostLog *log, const lcd1621_settings *settings) {
    log->now.settings = *settings;
    log->open = (DriveWindow){.state = DRIVE_UNKNOWN, .knowledge = log->now};
}

static void take_command(HostLog *log, lcd1621_time time) {
    const lcd1621_settings *was = &log->open.knowledge.settings, *is = &log->now.settings;
    if (drive_state(&log->now) != log->open.state || was->bias != is->bias ||
        was->commons != is->commons || was->source != is->source) {
        host_log_end(log, time);
        log->open = (DriveWindow){.from = time, .state = drive_state(&log->now)};
    }
    log->open.knowledge = log->now;
}

static void take_write(HostLog *log, const BusEvent *event) {
    uint32_t bit = UINT32_C(1) << event->address;
    if (log->written & bit && log->ram[event->address] == event->value)
        return;
    log->written |= bit;
    log->ram[event->address] = event->value;
    if (log->change_count < MOST_RAM_CHANGES)
        log->changes[log->change_count++] = (RamChange){event->time, event->address, event->value};
}

void host_log_take(HostLog *log, const BusEvent *event, const lcd1621_part *part,
                   const lcd1621_settings *settings) {
    if (event->kind == BUS_WRITE && event->address < LCD1621_SEGS)
        take_write(log, event);
    const Command *command = event->kind == BUS_COMMAND ? command_of_byte(event->value) : NULL;
    if (!command || !part_takes(part, command))
        return;
    log->now.settings = *settings;
    log->now.known |= made_known(command, settings);
    take_command(log, event->time);
}
