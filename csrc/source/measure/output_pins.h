/* Which channels of a capture are the chip's outputs. */
#ifndef MEASURE_OUTPUT_PINS_H
#define MEASURE_OUTPUT_PINS_H

#include "source/capture/capture.h"

enum { MAX_LCD_PINS = LCD1621_COMS + LCD1621_SEGS, NO_NUMBER = -1 };

typedef enum { LCD_UNNAMED, LCD_COM, LCD_SEG } LcdKind;

typedef struct {
    size_t channel;
    LcdKind kind;
    int number;
} LcdPin;

typedef struct {
    size_t bz, irq; /* or NO_CHANNEL */
    LcdPin lcd[MAX_LCD_PINS];
    size_t lcd_count;
    bool has_digital_lcd; /* a channel is named as a COM or SEG, but is not in volts */
    char bus[1024];       /* what `given` said of the bus, as replay's --pins takes it */
} OutputPins;

/* Takes what `given` says ("bz=D4,com0=CH1,cs=0", or null), and then the channels' names. */
bool output_pins_choose(OutputPins *pins, const Capture *capture, const char *given,
                        Failure *failure);

/* Adds the other traces in volts, which may be COM or SEG, but for the channels in `bus`. */
void output_pins_add_unnamed(OutputPins *pins, const Capture *capture, const size_t *bus,
                             size_t bus_count);

bool is_named_bz_or_irq(const Channels *channels, size_t channel);

/* The names of the channels that seem to be outputs, but for those in `bus`; "" if there is none.
 */
Failure output_channel_names(Capture *capture, const size_t *bus, size_t bus_count);

#endif
