/* The rows that several datasheets have, and shorthand for writing rows. */
#ifndef CLAIMS_FAMILY_H
#define CLAIMS_FAMILY_H

#include "source/claims/experiments.h"

// clang-format off
#define ROWS(...) (const Claim[]){__VA_ARGS__, {0}}
#define SECTIONS(...) (const Section[]){__VA_ARGS__, {0}}
#define STEPS(...) .experiment = sequence, .steps = (const Step[]){__VA_ARGS__, {0}}

#define VR_TOLERANCE 0.04 /* what 20 % of VR moves VLCD by */

#define DISPLAY_ON "SYS EN, LCD ON, BIAS 1/3 4COM"
#define ALL_ADDRESSES 0xFFFFFFFFU

#define ANALOGUE .why_not = "the RTL has no supply, currents or resistors"
#define THERMAL .why_not = "the RTL has no temperature"
#define NO_DELAYS .why_not = "the RTL has no delays, so no speed of the host can fail it"
#define FED_BY_BENCH .why_not = "the oscillator is an input of the RTL, which the bench supplies"
#define NO_LADDER .why_not = "the chip's own resistance at VLCD is not given; this implies 60 kOhm"

#define MOVES_WITH_RC \
    .against = "it is divided from fSYS, and the RC has a range (AC characteristics)", \
    .against_corners = ON_RC_ENDS
#define DIVIDER_BY_OHMS_LAW "VLCD is worked out from the two resistances, since the RTL has none"

#define LCD_CLOCK_256(assumed) \
    {"lcd-clock", "The LCD clock is always 256 Hz", lcd_clock, .corners = ON_EVERY_CLOCK, \
     .commands = DISPLAY_ON, .value = 256, .tolerance = NOMINAL, MOVES_WITH_RC, \
     .assumption = (assumed)}

/* The operating supply must lie within the absolute maximum. */
#define SUPPLY(most, rated, statement) \
    {"supply", "It works from 2.4 to " #most " V", ANALOGUE, .needed = {2.4, most}, \
     .allowed = {-0.3, rated}, .unit = "V", .against = (statement)}

#define RATINGS(volts, working, stored) \
    {"max-voltages", "The supply may be -0.3 to " #volts " V, and an input 0.3 V beyond it", \
     ANALOGUE}, \
    {"temperatures", "It works from " working " C and may be stored from " stored " C", THERMAL}

#define RC_IS_256K {"rc-frequency", "The RC oscillator typically runs at 256 kHz", FED_BY_BENCH}

#define DOTS(count, statement) \
    {"dots", "It drives " #count " dots", dot_count, .commands = DISPLAY_ON, .value = (count), \
     .against = (statement)}

#define RAM_MAP(text, mask) \
    {"ram-map", text, ram_map, .commands = DISPLAY_ON, .addresses = (mask)}, \
    {"write", "WRITE (101) takes an address and then nibbles, D0 first, for successive addresses", \
     write_steps_address, .commands = DISPLAY_ON, .addresses = (mask)}

#define READING(statement) \
    {"read", "READ (110) takes an address and gives nibbles, D0 first, of successive addresses", \
     read_steps_address, .against = (statement)}, \
    {"read-modify-write", "READ-MODIFY-WRITE (101) reads and then writes each successive address", \
     read_modify_write, .commands = DISPLAY_ON, .against = (statement)}

#define WIRES(id, count) \
    {id, "The serial interface has " #count " wires", wire_count, .commands = DISPLAY_ON, \
     .value = (count)}
// clang-format on

/* family_clocks.c */
extern const Claim LCD_CLOCK_ALWAYS_256[], LCD_CLOCK_DIVIDERS[], COMMON_PERIODS[], CLOCK_CHOICE[],
    RC_TONES[], OSCI_TONES[], TIME_BASE_STAGES[], FWDT_FORMULA[], TIME_BASE_RATES[];

/* family_commands.c */
extern const Claim POWER_DOWN[], EXT_NEVER_SLEEPS[], LCD_COMMANDS[], TONE_COMMANDS[],
    TIMER_COMMANDS[], TIMER_DEFAULTS[], COMMON_DEFAULTS[];

/* family_pins.c */
extern const Claim WHOLE_RAM[], WRITE_INTERFACE[], READ_INTERFACE[], THIRD_BIAS_LEVELS[],
    HALF_BIAS_LEVELS[], LOST_FIGURE[], VR_15K[], FAST_BUS[], FAST_BUS_READS[], SLOW_BUS[],
    TYPICAL_BUS_TIMES[], HOLTEK_DC[], OSCI_CURRENTS[];

extern const Datasheet CMS1621_SHEET, CMS1621C_SHEET, TM1621_SHEET, CS1621B_SHEET, BM1621_SHEET,
    HT1621_SHEET;

#endif
