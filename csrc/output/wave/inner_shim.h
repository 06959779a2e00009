/* A second Verilated build of the core, in which every signal can be read. The usual build hides
 * them, which lets Verilator make it fast. */
#ifndef WAVE_INNER_SHIM_H
#define WAVE_INNER_SHIM_H

#include "engine/rtl_shim.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct InnerCore InnerCore;

/* A signal, one word of a memory, or at most 64 bits of a wider signal. */
typedef struct {
    const char *scope; /* "" for the core's own, or such as ".serial"; equal ones are adjacent */
    const char *name;
    unsigned width, low_bit;
} InnerNet;

InnerCore *inner_core_open(void);       /* null if memory runs out */
void inner_core_close(InnerCore *core); /* takes null */

void inner_core_clock(InnerCore *core, const RtlInputs *inputs);

size_t inner_core_net_count(const InnerCore *core);
InnerNet inner_core_net(const InnerCore *core, size_t index);
uint64_t inner_core_value(const InnerCore *core, size_t index);

#ifdef __cplusplus
}
#endif

#endif
