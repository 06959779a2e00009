/* The Verilated lcd1621_core, for C. The fields are its ports. */
#ifndef ENGINE_RTL_SHIM_H
#define ENGINE_RTL_SHIM_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    uint8_t part;
    bool lqfp44, rst, rc_tick, osci_tick, cs_n, wr_n, rd_n, data;
} RtlInputs;

typedef struct {
    uint32_t ram[4];
    uint32_t seg_msb, seg_lsb;
    uint16_t settings;
    uint8_t com_msb, com_lsb, third_bias, half_slot, serial_state;
    uint8_t data, data_oe, irq_oe, bz, bz_n, osco_en;
} RtlOutputs;

typedef struct RtlCore RtlCore;

/* Null if memory runs out. */
RtlCore *rtl_core_open(void);
void rtl_core_close(RtlCore *core);

/* Gives from 1 to `most` clocks with these inputs, and stops after a reset or one that changes a
 * pin or the half slot. If any output then differs from `outputs`, updates them and returns the
 * number of clocks given; else returns 0. */
uint64_t rtl_core_clock(RtlCore *core, const RtlInputs *inputs, uint64_t most, RtlOutputs *outputs);

/* Remembers every byte of the Verilated design, and tells whether all are the same again. */
void rtl_core_mark(RtlCore *core);
bool rtl_core_is_at_mark(const RtlCore *core);

#ifdef __cplusplus
}
#endif

#endif
