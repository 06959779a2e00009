/* Keeps enough of a run's traffic to play it again, in a fixed space.
 *
 * The last write to an address or setting is the one that counts. So each distinct transfer is kept
 * once, in the place where it last came, and that leaves the chip as the whole run did. When room
 * runs out, the older writes go. */
#ifndef REPAIR_RECORD_H
#define REPAIR_RECORD_H

#include "check/repair/bits.h"

typedef struct Record Record;

/* The bench frees it. Null if memory runs out. */
Record *record_attach(Bench *bench);

/* After bench_finish. */
void record_list(const Record *record, BitList *list);

/* Whether the last write is one that the host had often sent, and always followed with the next. */
bool record_ends_in_mid_update(const Record *record);

#endif
