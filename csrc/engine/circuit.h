/* What a user can tell of the circuit around the chip, beyond its supply and clocks. */
#ifndef ENGINE_CIRCUIT_H
#define ENGINE_CIRCUIT_H

#include "base/failure.h"

#include <stdio.h>

/* Zero is "not said". */
typedef struct {
    bool has_vr;
    double vr_ohms; /* from VDD to VLCD */
    double host_vdd, glass_volts, battery_mah;
    bool signal_on_osci; /* a driven 32 kHz clock stands in for the crystal */
    bool reset_fails;
    uint32_t reset_seed;
} Circuit;

/* vr, host-vdd, glass-volts, battery and failed-reset. */
bool circuit_has_key(const char *key);
bool circuit_choose(Circuit *circuit, const char *key, const char *value, Failure *failure);

/* Whatever `over` says replaces what `circuit` says. */
void circuit_override(Circuit *circuit, const Circuit *over);

/* As lines of a vector's head. */
void circuit_write(const Circuit *circuit, FILE *out);

#endif
