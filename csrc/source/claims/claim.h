/* What the datasheets state, as data. A datasheet is a list of sections, and a section is a list of
 * claims; the clones share most of their rows. */
#ifndef CLAIMS_CLAIM_H
#define CLAIMS_CLAIM_H

#include "source/claims/instruments.h"

/* One standard for every frequency and time. A ratio to fSYS is exact but for ROUNDING. A figure in
 * Hz or seconds holds within NOMINAL, which is how far the datasheets' own "32 kHz" is from the
 * 32.768 kHz that it also stands for. */
#define ROUNDING 0.005
#define NOMINAL 0.025

/* The conditions under which a claim is tried, each on a chip that has just been powered on. */
enum {
    ON_RC_SLOWEST = 1 << 0, /* where the datasheet gives a range */
    ON_RC = 1 << 1,
    ON_RC_FASTEST = 1 << 2,
    ON_XTAL = 1 << 3, /* where the part has OSCI */
    ON_EXT = 1 << 4,
    AT_3V = 1 << 5,
    AT_5V = 1 << 6,

    ON_RC_ENDS = ON_RC_SLOWEST | ON_RC_FASTEST,
    ON_RC_RANGE = ON_RC_ENDS | ON_RC,
    ON_256K = ON_RC_RANGE | ON_EXT,
    ON_EVERY_CLOCK = ON_256K | ON_XTAL,
};

/* Commands are sent, and then some pins are watched for 50 ms. */
typedef struct {
    const char *commands; /* null ends a list */
    PinGroup pins;
    Activity expected;
} Step;

/* A host right at the datasheet's limits. */
typedef struct {
    uint32_t wr_hz, rd_hz;
    lcd1621_time wr_pulse, rd_pulse; /* the least that is allowed; 0 if none is given */
    lcd1621_time tdd;
    bool samples_late; /* as /RD falls again, not as it rises */
    bool reads_wrong;  /* the figures imply that this host reads too early */
} BusFigures;

typedef struct {
    double low, high;
} Range;

typedef struct Claim Claim;

typedef struct {
    const Claim *claim;
    Host host;
    double source_hz; /* what the bench feeds the chosen clock source */
    char measured[400];
    bool holds_loosely; /* a figure is within its tolerance, but further off than rounding */
} Rig;

/* Says what it measured, and returns whether that is what the claim states. */
typedef bool Experiment(Rig *rig);

struct Claim {
    const char *id; /* null ends a list */
    const char *stated;

    Experiment *experiment; /* null if none here could refute it */
    const char *why_not;    /* the reason for that */
    unsigned corners;       /* 0: once, at 5 V, on the clock source of power-on */
    const char *commands;   /* sent first */
    double tolerance;       /* as a fraction; 0 where it is right or wrong */
    const char *assumption;

    /* The statement to set beside this one if it fails; in any corner, unless some are named. */
    const char *against;
    unsigned against_corners;

    /* The stated figures. Each experiment says which it reads. */
    uint32_t addresses;
    double value;
    double divider; /* in place of `value`: the frequency is fSYS over this */
    const Step *steps;
    const char *nibbles, *levels;
    double vr_ohms, ladder_ohms;
    BusFigures bus;

    /* With no experiment: it is contradicted on paper if `needed` is not within `allowed`. */
    Range allowed, needed;
    const char *unit;
};

typedef struct {
    const char *title; /* null ends a list */
    const Claim *claims;
} Section;

typedef struct {
    const char *title;
    uint32_t rc_slowest_hz, rc_fastest_hz; /* 0 if it gives only the typical 256 kHz */
    const Section *sections;
} Datasheet;

/* Null if the part has none. */
const Datasheet *datasheet_of(const lcd1621_part *part);

#endif
