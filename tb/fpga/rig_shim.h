/* The Verilated rig.v, for C. The fields are its ports. */
#ifndef TB_FPGA_RIG_SHIM_H
#define TB_FPGA_RIG_SHIM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint32_t clk_hz, baud;
    uint8_t part, segs;
    bool is_pwm, has_preset, has_insides;

    bool data, data_driven, data_oe, irq_n, irq_driven, bz, bz_n, osco, tx, ready, led, frame;
    uint8_t com, com_driven;
    uint32_t seg;
    uint32_t ram[4];
    uint16_t settings;
} RigOutputs;

/* What a board has beside the chip's pins. All false is at rest. */
typedef struct {
    bool rx_low, reset, test, dim;
} RigControls;

/* There is one rig. This loads it afresh, as if from its bitstream. */
void rig_power_on(RigOutputs *outputs);

void rig_set_controls(RigControls controls);

/* `bus` has a bit for each lcd1621_pin. */
void rig_clock(uint8_t bus, bool osci, RigOutputs *outputs);

#ifdef __cplusplus
}
#endif

#endif
