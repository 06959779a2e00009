/* The experiments that claims can name. Each comment ends with the figures that it reads. */
#ifndef CLAIMS_EXPERIMENTS_H
#define CLAIMS_EXPERIMENTS_H

#include "base/append.h"
#include "source/claims/claim.h"

/* ---- Clocks ---- */

Experiment lcd_clock;       /* from COM0's turn to COM1's: `value` in Hz, or `divider` */
Experiment common_period;   /* COM0's period, in LCD clocks: `value` */
Experiment tone;            /* at BZ: `value` or `divider` */
Experiment system_clock;    /* the tone at BZ, times `value`, is what the source is fed */
Experiment time_base;       /* at /IRQ: `value` or `divider` */
Experiment watchdog_time;   /* from CLR WDT until /IRQ falls: `value` in seconds */
Experiment watchdog_stages; /* the same, in periods of the time base: `value` */

/* ---- Commands ---- */

Experiment sequence; /* `steps` */

/* ---- The glass ---- */

Experiment bias_levels;  /* the voltages at COM and SEG are the multiples of VLCD / `value` */
Experiment lcd_supply;   /* the highest is `value` volts, behind `vr_ohms` and `ladder_ohms` */
Experiment drawn_levels; /* with `nibbles` at address 0, SEG0 and SEG1 go through `levels` */
Experiment dot_count;    /* with all RAM set: `value` */
Experiment ram_map;      /* each bit of `addresses` lights its own dot and no other */
Experiment ram_starts_clear;

/* ---- The serial interface ---- */

Experiment write_steps_address; /* seen on the glass at `addresses` */
Experiment read_steps_address;
Experiment read_modify_write;
Experiment write_on_rising_edge;
Experiment read_on_falling_edge;
Experiment cs_resets_interface;
Experiment wire_count; /* those that a write, and from four a read, cannot do without: `value` */
Experiment write_without_wr;
Experiment host_at_limits; /* `bus` */

/* ---- For experiments ---- */

/* Adds to what was measured. */
#define rig_say(rig, ...) APPEND((rig)->measured, __VA_ARGS__)

bool rig_agrees(Rig *rig, double measured, double stated);

/* A little over a frame, at the slowest. */
Survey rig_survey_frame(const Rig *rig);

#endif
