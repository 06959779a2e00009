#include "bins.h"

#include "bench/names.h"

#include <inttypes.h>
#include <string.h>

static void on_bus(void *self, const BusEvent *event) {
    Bins *bins = self;
    if (event->kind == BUS_COMMAND)
        bins->commands[bins->part][event->value]++;
}

/* A rate counts when the counting itself, and no command, pulls /IRQ low. */
static void on_change(void *self, lcd1621_time time, const lcd1621_state *before,
                      const lcd1621_state *now) {
    (void)time;
    Bins *bins = self;
    const lcd1621_settings *settings = &now->settings;
    if (before->serial != LCD1621_IDLE && now->serial == LCD1621_IDLE)
        bins->cut_states[before->serial]++;
    if (now->irq_low && !before->irq_low && !memcmp(settings, &before->settings, sizeof *settings))
        bins->rates[settings->rate][settings->timer]++;
}

static void on_frame(void *self, const Frame *frame) {
    Bins *bins = self;
    const lcd1621_settings *settings = &frame->half[0].settings;
    if (!frame->steady)
        return;
    if (glass_is_driven(settings))
        bins->drives[settings->bias - 2][settings->commons - 2][settings->source]++;
    if (settings->timer == LCD1621_TIMER_OFF && settings->irq_en)
        bins->rates[settings->rate][LCD1621_TIMER_OFF]++;
}

bool bins_watch(Bins *bins, Bench *bench) {
    for (bins->part = 0; lcd1621_part_at(bins->part) != bench_board(bench)->part;)
        bins->part++;
    return !lcd1621_part_at(MOST_PARTS) &&
           bench_watch(bench,
                       &(Watcher){bins, .bus = on_bus, .change = on_change, .frame = on_frame});
}

static void print_commands(const Bins *bins, FILE *out) {
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        for (unsigned byte = 0; byte < 256; byte++)
            fprintf(out, "bin\tcommand byte x part\t%02X on %s %s\t%" PRIu64 "\n", byte, part->name,
                    part->package, bins->commands[i][byte]);
    }
}

/* IDLE has no bin, since /CS is high in it. */
static void print_cut_states(const Bins *bins, FILE *out) {
    for (lcd1621_serial state = LCD1621_MODE; state <= LCD1621_READ; state++)
        fprintf(out, "bin\tserial state x /CS rising\t%s\t%" PRIu64 "\n", serial_name(state),
                bins->cut_states[state]);
}

static void print_drives(const Bins *bins, FILE *out) {
    for (unsigned bias = 2; bias <= 3; bias++) {
        for (unsigned commons = 2; commons <= LCD1621_COMS; commons++) {
            for (lcd1621_source source = LCD1621_RC; source <= LCD1621_EXT; source++)
                fprintf(out, "bin\tbias x duty x source\t1/%u bias, %u commons, %s\t%" PRIu64 "\n",
                        bias, commons, source_name(source),
                        bins->drives[bias - 2][commons - 2][source]);
        }
    }
}

static void print_rates(const Bins *bins, FILE *out) {
    static const char *const MODES[] = {"mode off", "timer mode", "WDT mode"};
    for (unsigned rate = 0; rate < RATES; rate++) {
        for (size_t mode = 0; mode < COUNT_OF(MODES); mode++)
            fprintf(out, "bin\ttime base rate x mode\tF%u, %s\t%" PRIu64 "\n", 1U << rate,
                    MODES[mode], bins->rates[rate][mode]);
    }
}

void bins_print(const Bins *bins, FILE *out) {
    print_commands(bins, out);
    print_cut_states(bins, out);
    print_drives(bins, out);
    print_rates(bins, out);
}
