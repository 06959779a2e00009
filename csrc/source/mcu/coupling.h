/* Wires an MCU to a bench, and runs the two in step. */
#ifndef MCU_COUPLING_H
#define MCU_COUPLING_H

#include "check/findings.h"
#include "source/mcu/mcu.h"

/* Runs for `span`, and a little longer to finish a transfer that is then under way. Stops early if
 * the firmware crashes or the bench is halted. */
void run_coupled(Mcu *mcu, const Wiring *wiring, Bench *bench, Findings *findings,
                 lcd1621_time span);

#endif
