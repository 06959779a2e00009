/* What keeps a chip from reaching its standby current after SYS DIS. */
#include "base/append.h"
#include "base/units.h"
#include "bench/names.h"
#include "check/check.h"
#include "check/electrical.h"
#include "parts/commands.h"

/* Start-up code often sends SYS DIS, pauses, and goes on. */
static const lcd1621_time SHORTEST_SLEEP = 100 * LCD1621_MS;

typedef struct {
    Check check;
    const Supply *supply;
    bool is_asleep;
    Moment sys_dis;
    unsigned low_pins; /* a bit for each lcd1621_pin */
    lcd1621_time low_since[LCD1621_INPUTS];
} Sleep;

static bool is_on_battery(const Sleep *sleep) {
    return sleep->check.board->circuit.battery_mah > 0;
}

/* For those that have been low for at least `span` of the sleep. */
static void report_low_pins(const Sleep *sleep, lcd1621_time now, lcd1621_time span) {
    char names[40] = "";
    unsigned count = 0;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++) {
        lcd1621_time since = sleep->low_since[pin];
        since = since > sleep->sys_dis.time ? since : sleep->sys_dis.time;
        if (sleep->low_pins >> pin & 1 && now - since >= span)
            APPEND(names, "%s%s", count++ ? " and " : "", pin_name(pin));
    }
    if (!count)
        return;
    double drawn = count * sleep->supply->pull_up[LOAD_LOW].typical;
    double standby = sleep->supply->figures.chip[SUPPLY_ASLEEP].typical;
    findings_report_at(
        sleep->check.findings, is_on_battery(sleep) ? PIN_DRAINS_BATTERY : PIN_HELD_LOW,
        sleep->sys_dis,
        "%s %s held low while the chip sleeps, which draws %s through the pull-up%s: "
        "%.0f times the standby current of %s",
        names, count > 1 ? "are" : "is", current_text(drawn).text, plural(count), drawn / standby,
        current_text(standby).text);
}

static HOT void on_pin(void *self, const PinEvent *event) {
    Sleep *sleep = self;
    if (event->fell) {
        sleep->low_pins |= 1U << event->pin;
        sleep->low_since[event->pin] = event->time;
    } else if (event->rose) {
        if (sleep->is_asleep && event->time - sleep->low_since[event->pin] >= SHORTEST_SLEEP)
            report_low_pins(sleep, event->time, SHORTEST_SLEEP);
        sleep->low_pins &= ~(1U << event->pin);
    }
}

static void report_wakeful(const Sleep *sleep, const BusEvent *event, lcd1621_source source) {
    const DcFigures *figures = &sleep->supply->figures;
    findings_report_at(sleep->check.findings,
                       is_on_battery(sleep) ? WAKEFUL_ON_BATTERY : CANNOT_SLEEP, moment_of(event),
                       "SYS DIS cannot power the chip down %s: it draws %s, not %s",
                       source == LCD1621_EXT ? "on EXT" : "with a 32 kHz signal on OSCI",
                       current_text(figures->chip[source].typical).text,
                       current_text(figures->chip[SUPPLY_ASLEEP].typical).text);
}

static void on_bus(void *self, const BusEvent *event) {
    Sleep *sleep = self;
    if (event->kind != BUS_COMMAND)
        return;
    const lcd1621_settings *settings = &bench_state(sleep->check.bench)->settings;
    bool is_down = sleep->supply->state == SUPPLY_ASLEEP;
    if (event->value == CMD_SYS_DIS && supply_cannot_sleep(sleep->check.board, settings))
        report_wakeful(sleep, event, settings->source);
    if (sleep->is_asleep && !is_down) {
        report_low_pins(sleep, event->time, SHORTEST_SLEEP);
        sleep->is_asleep = false;
    } else if (!sleep->is_asleep && is_down && event->value == CMD_SYS_DIS) {
        sleep->is_asleep = true;
        sleep->sys_dis = moment_of(event);
    }
}

/* Pins stay as the run leaves them, unless it was cut off in a transfer. */
static void on_finish(void *self, lcd1621_time time) {
    const Sleep *sleep = self;
    bool is_in_transfer = sleep->low_pins >> LCD1621_CS & 1;
    if (sleep->is_asleep && is_in_transfer)
        report_low_pins(sleep, bench_input_end(sleep->check.bench), LCD1621_MS);
    else if (sleep->is_asleep)
        report_low_pins(sleep, time, 0);
}

bool sleep_check_attach(Bench *bench, Findings *findings, const Supply *supply) {
    Watcher watcher = {.pin = on_pin, .bus = on_bus, .finish = on_finish};
    Sleep *sleep = check_add(bench, findings, watcher, sizeof *sleep);
    if (!sleep)
        return false;
    sleep->supply = supply;
    for (lcd1621_pin pin = LCD1621_CS; pin <= LCD1621_DATA; pin++)
        sleep->low_pins |= (unsigned)(supply->load[pin] == LOAD_LOW) << pin;
    return true;
}
