/* Which channel of a capture is which pin of the chip. */
#ifndef CAPTURE_PINS_H
#define CAPTURE_PINS_H

#include "source/capture/capture.h"

typedef enum { PIN_ABSENT, PIN_GIVEN, PIN_BY_NAME, PIN_BY_BEHAVIOUR, PIN_GUESSED } PinBasis;

/* By lcd1621_pin. */
typedef struct {
    size_t channel[LCD1621_INPUTS];
    PinBasis basis[LCD1621_INPUTS];
    bool needs_inverting; /* they make sense only with `inverted` in place of the hints' */
    unsigned inverted;
} PinChoice;

PinChoice pins_none(void);

static inline bool pins_have_bus(const PinChoice *pins) {
    return pins->basis[LCD1621_CS] && pins->basis[LCD1621_WR] && pins->basis[LCD1621_DATA];
}

/* Takes what `given` says ("cs=2,wr=1,data=0", or null), then the channels' names, then their
 * behaviour. A /RD with no telling name is left for the survey. */
bool pins_choose(Capture *capture, const char *given, bool has_rd, PinChoice *pins,
                 Failure *failure);

/* Fills in those of /CS, /WR and DATA that are absent, and replaces those that were named if their
 * traffic is another device's. It fails if no choice fits, or two do. */
bool pins_find_by_behaviour(Capture *capture, bool heeds_names, PinChoice *pins, Failure *failure);

/* Sets `needs_inverting` if that is so. */
bool pins_try_inverting(Capture *capture, PinChoice *pins, Failure *failure);

/* The first lanes show the pins, by lcd1621_pin. With `adds_others`, the rest show the channels
 * that are likeliest to be pins, to judge by their names and places. */
Scan pins_scan(const Channels *channels, const PinChoice *pins, bool adds_others);

typedef enum { NAME_SAYS_NOTHING, NAME_HINTS, NAME_SAYS_SO } NameFit;

/* "LCD_nCS" says that it is /CS; "SCK" hints at /WR. */
NameFit pin_name_fit(const Channels *channels, size_t channel, lcd1621_pin *pin);

typedef struct {
    char text[600];
} PinsText;

/* As the options --pins and --invert take them. */
PinsText pins_text(const Channels *channels, const PinChoice *pins);
PinsText inverted_text(unsigned inverted);

/* Adds the pins of "cs,wr" to `inverted`. */
bool inverted_parse(const char *text, unsigned *inverted, Failure *failure);

#endif
