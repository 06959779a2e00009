#include "engine/circuit.h"

#include "base/append.h"
#include "base/units.h"

#include <inttypes.h>
#include <math.h>
#include <strings.h>

static bool choose_vr(Circuit *circuit, const char *value, Failure *failure) {
    circuit->has_vr = true;
    return parse_ohms(value, &circuit->vr_ohms, failure);
}

static bool parse_volts_within(const char *value, double least, double most, const char *what,
                               double *volts, Failure *failure) {
    if (!parse_volts(value, volts, failure))
        return false;
    if (*volts < least || *volts > most)
        return fail(failure, "%s is from %g V to %g V, not '%.60s'", what, least, most, value);
    return true;
}

static bool choose_host_vdd(Circuit *circuit, const char *value, Failure *failure) {
    return parse_volts_within(value, 0.5, 24, "a host's supply", &circuit->host_vdd, failure);
}

static bool choose_glass_volts(Circuit *circuit, const char *value, Failure *failure) {
    return parse_volts_within(value, 1, 24, "the VLCD of a glass", &circuit->glass_volts, failure);
}

static bool choose_battery(Circuit *circuit, const char *value, Failure *failure) {
    static const struct {
        const char *name;
        double mah; /* a usual figure; makers differ */
    } CELLS[] = {{"CR2016", 90}, {"CR2025", 165}, {"CR2032", 225}, {"CR2450", 620},
                 {"LR44", 120},  {"AAA", 1000},   {"AA", 2500}};
    char names[100] = "";
    for (size_t i = 0; i < COUNT_OF(CELLS); i++) {
        APPEND(names, "%s%s", i ? ", " : "", CELLS[i].name);
        if (strcasecmp(value, CELLS[i].name) == 0) {
            circuit->battery_mah = CELLS[i].mah;
            return true;
        }
    }
    if (!parse_capacity(value, &circuit->battery_mah, failure))
        return fail(failure, "%s, or name one of %s", failure->text, names);
    return true;
}

static bool choose_failed_reset(Circuit *circuit, const char *value, Failure *failure) {
    uint64_t seed;
    if (!parse_count(value, UINT32_MAX, &seed, failure))
        return false;
    circuit->reset_fails = true;
    circuit->reset_seed = (uint32_t)seed;
    return true;
}

typedef struct {
    const char *name;
    bool (*choose)(Circuit *circuit, const char *value, Failure *failure);
} Key;

static const Key *key_named(const char *name) {
    static const Key KEYS[] = {
        {"vr", choose_vr},
        {"host-vdd", choose_host_vdd},
        {"glass-volts", choose_glass_volts},
        {"battery", choose_battery},
        {"failed-reset", choose_failed_reset},
    };
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        if (strcasecmp(name, KEYS[i].name) == 0)
            return &KEYS[i];
    }
    return NULL;
}

bool circuit_has_key(const char *key) {
    return key_named(key) != NULL;
}

bool circuit_choose(Circuit *circuit, const char *key, const char *value, Failure *failure) {
    return key_named(key)->choose(circuit, value, failure);
}

void circuit_override(Circuit *circuit, const Circuit *over) {
    if (over->has_vr) {
        circuit->has_vr = true;
        circuit->vr_ohms = over->vr_ohms;
    }
    if (over->host_vdd > 0)
        circuit->host_vdd = over->host_vdd;
    if (over->glass_volts > 0)
        circuit->glass_volts = over->glass_volts;
    if (over->battery_mah > 0)
        circuit->battery_mah = over->battery_mah;
    if (over->reset_fails) {
        circuit->reset_fails = true;
        circuit->reset_seed = over->reset_seed;
    }
    circuit->signal_on_osci |= over->signal_on_osci;
}

void circuit_write(const Circuit *circuit, FILE *out) {
    if (circuit->has_vr)
        fprintf(out, "vr %.0f\n", circuit->vr_ohms);
    if (circuit->host_vdd > 0)
        fprintf(out, "host-vdd %s\n", volts_text(circuit->host_vdd).text);
    if (circuit->glass_volts > 0)
        fprintf(out, "glass-volts %s\n", volts_text(circuit->glass_volts).text);
    if (circuit->battery_mah > 0)
        fprintf(out, "battery %.0f uAh\n", ceil(1000 * circuit->battery_mah));
    if (circuit->signal_on_osci)
        fputs("osci signal\n", out);
    if (circuit->reset_fails)
        fprintf(out, "failed-reset %" PRIu32 "\n", circuit->reset_seed);
}
