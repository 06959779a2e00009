/* The BM1621 datasheet, which is in Chinese and has no revision. */
#include "source/claims/family.h"

// clang-format off
#define NO_PAD(name) "the die has no " name " pad (pad table)"

const Datasheet BM1621_SHEET = {"BM1621", 0, 0, SECTIONS(
    {"Features", ROWS(
        WIRES("wires", 3),
        {"access-modes",
         "It has three data access modes, and steps the address on reads and writes",
         read_steps_address,
         .against = "WRITE is the only data mode (command format), and " NO_PAD("/RD")})},
    {"Pad table", ROWS(
        {"osco", "OSCO is the RC oscillator's output",
         STEPS({"SYS EN", OSCO, RUNS}, {"SYS DIS", OSCO, RESTS})})},
    {"1 Operation", ROWS(
        {"power-on-ram", "It is cleared at power-on", ram_starts_clear, .commands = DISPLAY_ON,
         .assumption = "A2: the RAM is among what is cleared"})},
    {"2 (1) RAM", ROWS(
        RAM_MAP("RAM is 19x4, at the even addresses and 15, 29 and 31", 0xF555D555U))},
    {"2 (1) System oscillator", POWER_DOWN},
    {"2 (2) LCD driver", ROWS(
        DOTS(76, NULL),
        LCD_CLOCK_256("A1: it divides by 1024, as its family does"))},
    {"2 (2) LCD driver", LCD_COMMANDS},
    {"2 (2) LCD driver", HALF_BIAS_LEVELS},
    {"2 (2) LCD driver", THIRD_BIAS_LEVELS},
    {"2 (4) Interface", WRITE_INTERFACE},
    {"2 (4) Interface", ROWS(
        {"irq", "An IRQ line joins it to the host",
         STEPS({"SYS EN, CLR WDT, TIMER EN, IRQ EN", IRQ, RUNS}), .against = NO_PAD("/IRQ")})},
    {"Command table", ROWS(
        {"timer-dis", "TIMER DIS and WDT DIS disable the outputs of the time base and the WDT",
         .why_not = "no command enables them, and no pad shows them"})},
    {"Command table", COMMON_DEFAULTS},
    {"Ratings", ROWS(RATINGS(5.5, "-25 to 75", "-50 to 125"))},
    {"DC characteristics", ROWS(SUPPLY(5.2, 5.5, NULL))},
    {"DC characteristics", HOLTEK_DC},
    {"AC characteristics", ROWS(
        RC_IS_256K,
        {"fclk-rd", "It has a /RD clock, of at most 75 kHz at 3 V and 150 kHz at 5 V",
         read_on_falling_edge, .against = NO_PAD("/RD")},
        {"tclk", "/WR pulses are at least 3.34 us at 3 V and 1.67 us at 5 V", NO_DELAYS})},
    {"AC characteristics", COMMON_PERIODS},
    {"AC characteristics", TYPICAL_BUS_TIMES},
    {"Application circuit", VR_15K})};
// clang-format on
