/* A UART receiver on the rig's pin, at exactly its baud rate. It starts as all zeros. */
#ifndef TB_FPGA_UART_LISTENER_H
#define TB_FPGA_UART_LISTENER_H

#include "rig_shim.h"
#include "source/monitor/screen.h"

#include <stdio.h>

typedef struct {
    FILE *copy; /* gets each byte, if it is set */
    bool in_character;
    lcd1621_time start;
    unsigned bit_count, bits;
    ReportParser parser, status_parser;
    MonitorReport last;
    MonitorStatus status;
    uint64_t reports, faults;
} UartListener;

void uart_listener_take(UartListener *uart, lcd1621_time time, const RigOutputs *rig);

#endif
