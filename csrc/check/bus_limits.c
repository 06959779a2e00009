#include "check/bus_limits.h"

#include "base/failure.h"

#include <string.h>

#define NS(count) ((count)*LCD1621_NS)
#define KHZ(count) (LCD1621_MS / (count))

typedef struct {
    lcd1621_time at_3v, at_5v;
    bool typical;
} Figures;

static const Figures CMS1621[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(300), KHZ(500), false},
    [LIMIT_RD_PERIOD] = {KHZ(300), KHZ(500), false},
    [LIMIT_CS_HIGH] = {NS(4000), NS(4000), false},
    [LIMIT_DATA_DELAY] = {NS(2000), NS(1000), false},
};

static const Figures CS1621B[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(150), KHZ(300), false},
    [LIMIT_WR_PERIOD_MAX] = {KHZ(4), KHZ(4), false},
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false},
    [LIMIT_RD_PERIOD] = {KHZ(75), KHZ(150), false},
    [LIMIT_RD_PULSE] = {NS(6670), NS(3340), false},
    [LIMIT_CS_HIGH] = {NS(250), NS(250), true},
    [LIMIT_DATA_SETUP] = {NS(120), NS(120), true},
    [LIMIT_DATA_HOLD] = {NS(120), NS(120), true},
    [LIMIT_CS_SETUP] = {NS(100), NS(100), true},
    [LIMIT_CS_HOLD] = {NS(100), NS(100), true},
};

static const Figures BM1621[LIMIT_KINDS] = {
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false}, [LIMIT_CS_HIGH] = {NS(250), NS(250), true},
    [LIMIT_DATA_SETUP] = {NS(120), NS(120), true},  [LIMIT_DATA_HOLD] = {NS(120), NS(120), true},
    [LIMIT_CS_SETUP] = {NS(100), NS(100), true},    [LIMIT_CS_HOLD] = {NS(100), NS(100), true},
};

static const Figures HT1621[LIMIT_KINDS] = {
    [LIMIT_WR_PERIOD] = {KHZ(150), KHZ(300), false},
    [LIMIT_WR_PERIOD_MAX] = {KHZ(4), KHZ(4), false},
    [LIMIT_WR_PULSE] = {NS(3340), NS(1670), false},
    [LIMIT_WR_PULSE_MAX] = {NS(125000), NS(125000), false},
    [LIMIT_RD_PERIOD] = {KHZ(75), KHZ(150), false},
    [LIMIT_RD_PULSE] = {NS(6670), NS(3340), false},
    [LIMIT_CS_HIGH] = {NS(250), NS(250), false},
    [LIMIT_DATA_SETUP] = {NS(60), NS(60), false},
    [LIMIT_DATA_HOLD] = {NS(250), NS(250), false},
    [LIMIT_CS_SETUP] = {NS(500), NS(500), false},
    [LIMIT_CS_HOLD] = {NS(250), NS(250), false},
};

static const struct {
    const char *part;
    const Figures *figures;
} TABLES[] = {
    {"cms1621", CMS1621}, {"cms1621c", CMS1621}, {"cms1621e", CMS1621}, {"tm1621", CMS1621},
    {"cs1621b", CS1621B}, {"bm1621", BM1621},    {"ht1621", HT1621},
};

unsigned bus_limit_volts(double vdd) {
    return vdd < 4.5 ? 3 : 5; /* assumption A19 */
}

static bool needs_rd(LimitKind kind) {
    return kind == LIMIT_RD_PERIOD || kind == LIMIT_RD_PULSE || kind == LIMIT_DATA_DELAY;
}

BusLimit bus_limit(const lcd1621_part *part, double vdd, LimitKind kind) {
    bool has_pin = !needs_rd(kind) || part->pins & LCD1621_HAS_RD;
    for (size_t i = 0; has_pin && i < COUNT_OF(TABLES); i++) {
        if (strcmp(TABLES[i].part, part->name) != 0)
            continue;
        const Figures *figures = &TABLES[i].figures[kind];
        return (BusLimit){bus_limit_volts(vdd) == 3 ? figures->at_3v : figures->at_5v,
                          figures->typical};
    }
    return (BusLimit){0, false};
}
