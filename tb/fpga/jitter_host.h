/* A host that sends random transfers, unrelated to the rig's clock. Half of its intervals are as
 * short as its timing allows, and the others are longer by a random part of 100 ns. */
#ifndef TB_FPGA_JITTER_HOST_H
#define TB_FPGA_JITTER_HOST_H

#include "follower.h"

/* DATA is the inverse of its bit outside set-up and hold. A glitch, if its width is not zero, hits
 * some pin in the middle of each low /WR. */
typedef struct {
    lcd1621_time wr_low, wr_high, rd_low, rd_high, data_setup, data_hold, cs_high, cs_setup,
        cs_hold, glitch;
} HostTiming;

void jitter_host_run(Follower *follower, const HostTiming *timing, unsigned transfers,
                     unsigned seed);

#endif
