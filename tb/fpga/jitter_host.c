#include "jitter_host.h"

#include "parts/commands.h"

#include <stdlib.h>

enum { MOST_EDGES_IN_TRANSFER = 256, MOST_NIBBLES = 5, GLITCH = LCD1621_RELEASED + 1 };

#define MOST_JITTER (100 * LCD1621_NS)

typedef struct {
    lcd1621_time time;
    size_t order;
    lcd1621_pin pin;
    unsigned level; /* an lcd1621_level, or GLITCH */
} Edge;

/* Edges are planned, then sorted: a set-up reaches back past edges that are already planned. */
typedef struct {
    const HostTiming *timing;
    unsigned short random[3];
    Edge *edges;
    size_t count;
    lcd1621_time wr_rose, rd_rose, cs_rose;
    bool selected;
} Plan;

static unsigned below(Plan *plan, unsigned limit) {
    return (unsigned)(erand48(plan->random) * limit);
}

static lcd1621_time jittered(Plan *plan, lcd1621_time least) {
    return least + (below(plan, 2) ? below(plan, MOST_JITTER) : 0);
}

static lcd1621_time later(lcd1621_time one, lcd1621_time other) {
    return one > other ? one : other;
}

static lcd1621_time shorter(lcd1621_time one, lcd1621_time other) {
    return one < other ? one : other;
}

static void add(Plan *plan, lcd1621_time time, lcd1621_pin pin, unsigned level) {
    plan->edges[plan->count] = (Edge){time, plan->count, pin, level};
    plan->count++;
}

/* Plans the fall of /CS, and returns when /WR is to fall. Half the time it does so first, as on a
 * bus that idles low; then set-up ends at its rise. */
static lcd1621_time select_chip(Plan *plan, lcd1621_time wr_fall, lcd1621_time wr_low) {
    lcd1621_time earliest = plan->cs_rose + jittered(plan, plan->timing->cs_high);
    lcd1621_time setup = jittered(plan, plan->timing->cs_setup);
    plan->selected = true;
    if (below(plan, 2)) {
        add(plan, earliest, LCD1621_CS, LCD1621_LOW);
        return later(wr_fall, earliest + setup);
    }
    wr_fall = later(later(wr_fall, plan->cs_rose), earliest + setup - wr_low);
    add(plan, wr_fall + wr_low - setup, LCD1621_CS, LCD1621_LOW);
    return wr_fall;
}

static void send_bit(Plan *plan, bool bit) {
    const HostTiming *timing = plan->timing;
    lcd1621_time low = jittered(plan, timing->wr_low);
    lcd1621_time fall =
        later(plan->wr_rose + jittered(plan, timing->wr_high), plan->rd_rose + timing->rd_high);
    if (!plan->selected)
        fall = select_chip(plan, fall, low);
    plan->wr_rose = fall + low;

    add(plan, fall, LCD1621_WR, LCD1621_LOW);
    add(plan, fall, LCD1621_DATA, !bit);
    if (timing->glitch)
        add(plan, fall + low / 2, (lcd1621_pin)below(plan, LCD1621_INPUTS), GLITCH);
    add(plan, plan->wr_rose - shorter(jittered(plan, timing->data_setup), low), LCD1621_DATA, bit);
    add(plan, plan->wr_rose, LCD1621_WR, LCD1621_HIGH);
    add(plan, plan->wr_rose + shorter(jittered(plan, timing->data_hold), timing->wr_high),
        LCD1621_DATA, !bit);
}

static void send_bits(Plan *plan, unsigned value, unsigned count) {
    while (count--)
        send_bit(plan, value >> count & 1);
}

/* No datasheet asks for any time from a rising /WR to a falling /RD, so none is given. */
static void read_nibble(Plan *plan) {
    for (unsigned bit = 0; bit < 4; bit++) {
        lcd1621_time fall = later(plan->wr_rose + jittered(plan, 0),
                                  plan->rd_rose + jittered(plan, plan->timing->rd_high));
        plan->rd_rose = fall + jittered(plan, plan->timing->rd_low);
        add(plan, fall, LCD1621_RD, LCD1621_LOW);
        add(plan, plan->rd_rose, LCD1621_RD, LCD1621_HIGH);
    }
}

static void deselect_chip(Plan *plan) {
    plan->cs_rose = later(plan->wr_rose, plan->rd_rose) + jittered(plan, plan->timing->cs_hold);
    plan->selected = false;
    add(plan, plan->cs_rose, LCD1621_CS, LCD1621_HIGH);
}

static void send_command(Plan *plan, unsigned byte) {
    send_bits(plan, MODE_COMMAND << 8 | byte, 11);
    send_bits(plan, 0, below(plan, 2));
}

/* None that starts or clears a count: there a race with a tick has two right outcomes. */
static unsigned random_command(Plan *plan) {
    static const struct {
        unsigned first, count;
    } KINDS[] = {{CMD_BIAS, 16},    {CMD_LCD_OFF, 2},  {CMD_LCD_ON, 1}, {CMD_TONE_OFF, 2},
                 {CMD_TONE_4K, 64}, {CMD_IRQ_DIS, 64}, {CMD_TEST, 4}};
    unsigned kind = below(plan, COUNT_OF(KINDS));
    return KINDS[kind].first + below(plan, KINDS[kind].count);
}

static void plan_transfer(Plan *plan) {
    enum { COMMAND, READ, MODIFY, WRITE } kind = below(plan, WRITE + 2);
    if (kind == COMMAND) {
        send_command(plan, random_command(plan));
        return;
    }
    unsigned mode = kind == READ ? MODE_READ : MODE_WRITE;
    send_bits(plan, mode << 6 | below(plan, 36), 9);
    for (unsigned left = 1 + below(plan, MOST_NIBBLES); left; left--) {
        if (kind == READ || kind == MODIFY)
            read_nibble(plan);
        if (kind != READ)
            send_bits(plan, below(plan, 16), left == 1 && !below(plan, 4) ? 3 : 4);
    }
}

static int by_time(const void *first, const void *second) {
    const Edge *one = first, *other = second;
    if (one->time != other->time)
        return one->time < other->time ? -1 : 1;
    return one->order < other->order ? -1 : 1;
}

void jitter_host_run(Follower *follower, const HostTiming *timing, unsigned transfers,
                     unsigned seed) {
    Plan plan = {timing,
                 {1621, (unsigned short)seed, (unsigned short)(seed >> 16)},
                 calloc((size_t)(transfers + 1) * MOST_EDGES_IN_TRANSFER, sizeof(Edge)),
                 .cs_rose = 5 * LCD1621_US};
    if (!plan.edges)
        abort();
    for (unsigned i = 0; i <= transfers; i++) {
        if (i == 0)
            send_command(&plan, CMD_SYS_EN);
        else
            plan_transfer(&plan);
        deselect_chip(&plan);
    }
    qsort(plan.edges, plan.count, sizeof(Edge), by_time);

    for (const Edge *edge = plan.edges; edge < plan.edges + plan.count; edge++) {
        bench_run_until(follower->bench, edge->time);
        if (edge->level == GLITCH)
            follower_glitch(follower, edge->pin, timing->glitch);
        else
            bench_set_pin(follower->bench, edge->pin, (lcd1621_level)edge->level);
    }
    free(plan.edges);
}
