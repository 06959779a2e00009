/* What the probe's Arduino is wired to: our chip, or one that is built another way. */
#ifndef TB_PROBE_SOCKET_H
#define TB_PROBE_SOCKET_H

#include "lcd1621/part.h"
#include "lcd1621/types.h"

typedef struct {
    lcd1621_level data;
    bool irq_low, bz;
    double com[LCD1621_COMS], seg; /* as fractions of VLCD; the SEG is that of WIRED_ADDRESS */
} ChipOutputs;

enum { WIRED_ADDRESS = 18 }; /* every part but HT1621D has a SEG for it */

typedef struct {
    const lcd1621_part *part;
    uint32_t rc_hz;
    unsigned other_way; /* the number of the assumption that the chip breaks, or 0 */
} ChipChoice;

/* Each keeps its one chip in static storage. Times count from the last `power_on`. */
typedef struct {
    void (*power_on)(const ChipChoice *choice);
    void (*run_until)(lcd1621_time time);
    void (*set_pins)(const lcd1621_level levels[LCD1621_INPUTS]);
    void (*osci_rises)(void);
    ChipOutputs (*outputs)(void);
    uint64_t (*faults)(void); /* mismatches and broken bus limits, since the start */
} Socket;

extern const Socket OUR_CHIP, OTHER_CHIP;

#endif
