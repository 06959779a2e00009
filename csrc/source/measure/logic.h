/* What a capture shows of DATA, BZ and /IRQ, beside the commands that should have caused it. */
#ifndef MEASURE_LOGIC_H
#define MEASURE_LOGIC_H

#include "source/capture/pins.h"
#include "source/measure/host_log.h"
#include "source/measure/output_pins.h"
#include "source/measure/periods.h"

enum { SOURCES = LCD1621_EXT + 1, ANY_PITCH = 2, ANY_RATE = 8 };

/* The longest that an output kept still when it should not have. */
typedef struct {
    double base_ticks; /* the wait that the settings allow, in ticks of the 32 kHz base clock */
    lcd1621_time span; /* 0 if it never was expected to move */
    lcd1621_time start;
    lcd1621_source source;
} Silence;

typedef struct {
    lcd1621_time resolution;

    uint64_t read_bits, answers; /* falls of /RD in a read, and those that DATA moved after */
    lcd1621_time longest_delay;

    /* By source, and by the pitch or rate that the capture holds a command for. */
    PeriodMeter tones[SOURCES][ANY_PITCH + 1], time_bases[SOURCES][ANY_RATE + 1];
    bool is_timer_mode_known;
    uint64_t bz_edges, irq_edges, bz_edges_when_off;
    bool irq_was_high;
    Silence silent_tone, silent_timer, silent_watchdog;

    struct {
        lcd1621_time span; /* 0 if none was seen */
        lcd1621_source source;
        unsigned rate;
    } time_out;
} LogicFacts;

/* `bus` may have no pins. Fills `facts` and `log`, which must be zeroed. */
bool logic_measure(LogicFacts *facts, HostLog *log, Capture *capture, const PinChoice *bus,
                   const OutputPins *pins, const lcd1621_part *part, Failure *failure);

#endif
