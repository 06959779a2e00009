/* Runs the rig, on a clock of its own, beside the golden model on a bench. The rig gets the same
 * pin edges, and its outputs may differ from the model's only for a short while. */
#ifndef TB_FPGA_FOLLOWER_H
#define TB_FPGA_FOLLOWER_H

#include "bench/bench.h"
#include "pad_meter.h"
#include "rig_shim.h"
#include "uart_listener.h"

typedef struct {
    lcd1621_time since;   /* it has differed from then on; LCD1621_NEVER while it agrees */
    lcd1621_time longest; /* from the model's change to the clock that follows it */
} Lag;

typedef struct {
    Bench *bench;
    RigOutputs rig;
    lcd1621_time time; /* of the rig's next clock */
    uint64_t clocks;
    uint8_t host_drives, host_high; /* a bit for each lcd1621_pin */
    bool osci_is_silent;
    uint32_t osci_hz;
    lcd1621_time osci_rise;

    lcd1621_state model;
    lcd1621_time model_changed, data_changed;
    uint32_t model_rows[LCD1621_COMS];
    uint64_t model_frames;

    Lag data_lag, memory_lag;
    PadMeter pads;
    lcd1621_time picture_changed;
    unsigned slots_to_wait; /* before the pads show that change */
    unsigned contrast;      /* in sixteenths */
    UartListener uart;
    lcd1621_time next_look;
    unsigned failed_looks;
    bool osco_was_high;
    uint64_t looks, pad_looks, frames, osco_rises, osco_rises_at_look;
    lcd1621_time first_frame, last_frame;
    char difference[200]; /* the first; empty if there is none */

    /* Called after each clock, if it is set. */
    void (*on_clock)(void *self, lcd1621_time time, const RigOutputs *rig);
    void *on_clock_self;
} Follower;

const lcd1621_part *rig_part(void);

/* Opens a bench for the model alone. A null board is the rig's part as it comes. */
void follower_open(Follower *follower, const Board *board);

/* Inverts a pin for the rig alone, from the bench's present time. */
void follower_glitch(Follower *follower, lcd1621_pin pin, lcd1621_time width);

/* Presses a board's contrast button, and lets it go. */
void follower_dim(Follower *follower);

/* Waits for the monitor's last report, which must be the model's state. */
void follower_await_report(Follower *follower);

/* Returns whether the rig followed throughout. */
bool follower_close(Follower *follower);

#endif
