/* A counter and a scope on the chip's output pins. Experiments see the chip only through these. */
#ifndef CLAIMS_INSTRUMENTS_H
#define CLAIMS_INSTRUMENTS_H

#include "bench/host.h"

typedef struct {
    uint8_t com[LCD1621_COMS], seg[LCD1621_SEGS]; /* sixths of VLCD */
    lcd1621_level data;
    bool irq_low, bz, bz_n, osco_running;
} Pins;

Pins probe(const Bench *bench);

/* Names or bytes with commas between, in one transfer. False if one is no command. */
bool send_commands(const Host *host, const char *commands);

/* ---- The counter ---- */

typedef bool Trigger(const Pins *pins);

Trigger com0_at_top, com1_at_top, bz_high, irq_low;

/* Runs to the time when `trigger` next turns true. LCD1621_NEVER if it does not within 10 s. */
lcd1621_time await_edge(Bench *bench, Trigger *trigger);

/* Seconds from the next edge of `start` to the next one of `stop`; 0 if either does not come. */
double seconds_between(Bench *bench, Trigger *start, Trigger *stop);

/* ---- The scope ---- */

typedef enum { GLASS, BUZZER, BUZZER_PAIR, IRQ, OSCO, PIN_GROUPS } PinGroup;

typedef enum {
    RESTS,    /* COM and SEG at 0 V, BZ, /BZ and OSCO low, /IRQ released */
    HOLDS,    /* steady, but not at rest */
    TURNS_ON, /* leaves its rest once, for good */
    RUNS,     /* keeps changing; BZ and /BZ, as a pair, are always opposite */
    ERRATIC,  /* none of these */
} Activity;

typedef struct {
    Activity activity[PIN_GROUPS];
    unsigned levels; /* bit n: some COM or SEG was at n sixths */
    uint8_t
        lit[LCD1621_SEGS]; /* laid out like the RAM: the dots that had all of VLCD across them */
} Survey;

Survey survey(Bench *bench, lcd1621_time span);

const char *activity_text(PinGroup group, Activity activity); /* "/IRQ stays low" */

#endif
