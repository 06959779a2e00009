/* The mistakes that people make in a driver, each with the repair that undoes it. */
#ifndef REPAIR_MISTAKES_H
#define REPAIR_MISTAKES_H

#include "check/repair/bits.h"

/* What a mistake spoils, which decides what its repair must achieve to be believed. */
typedef enum {
    SPOILS_TRANSFERS,
    SPOILS_COMMANDS,
    SPOILS_WRITES,    /* their length, and so their addresses and dots */
    SPOILS_ADDRESSES, /* the writes are whole, and land elsewhere */
    SPOILS_DIGITS,    /* only a glass can show it */
    SPOILS_NEIGHBOURS,
} Harm;

/* Mends one transfer. Returns false if a host with this mistake could not have sent it. */
typedef bool Repair(Bits *bits, int how);

typedef struct {
    RuleId rule;
    Harm harm;
    Repair *repair;
    int how;
    const char *what; /* null if the rule's own check says it */
} Mistake;

/* Null past the last. Of two that explain a run equally well, the earlier is the likelier. */
const Mistake *mistake_at(size_t index);

typedef struct {
    Moment first;
    uint64_t count; /* of the run's transfers that it changes */
} RepairReach;

/* False if it changes nothing, or the traffic cannot have come from this mistake. */
bool mistake_repair(const Mistake *mistake, const BitList *sent, BitList *meant,
                    RepairReach *reach);

/* Finds where /CS should have risen, if each transfer is padded to a multiple of `how` bits. */
Repair split_transfer;

#endif
