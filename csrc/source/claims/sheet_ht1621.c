/* Holtek's datasheet of 6 August 2003. The timing checker has the limits of a later revision. */
#include "source/claims/family.h"

// clang-format off
#define TIME_OUT(rate, text) \
    {"wdt-f" #rate, "At F" #rate " the WDT times out after " text, watchdog_time, \
     .corners = ON_EVERY_CLOCK, .commands = "SYS EN, F" #rate, .value = 4.0 / (rate), \
     .tolerance = NOMINAL, MOVES_WITH_RC}

const Datasheet HT1621_SHEET = {"HT1621 Rev. 1.30", 0, 0, SECTIONS(
    {"Features", ROWS(WIRES("wires", 3))},
    {"Absolute Maximum Ratings", ROWS(RATINGS(5.5, "-25 to 75", "-50 to 125"))},
    {"D.C. Characteristics", ROWS(SUPPLY(5.2, 5.5, NULL))},
    {"D.C. Characteristics", HOLTEK_DC},
    {"D.C. Characteristics", OSCI_CURRENTS},
    {"A.C. Characteristics", ROWS(
        RC_IS_256K,
        {"fclk-wr", "The /WR clock is at most 150 kHz at 3 V and 300 kHz at 5 V", NO_DELAYS})},
    {"A.C. Characteristics", CLOCK_CHOICE},
    {"A.C. Characteristics", LCD_CLOCK_DIVIDERS},
    {"A.C. Characteristics", COMMON_PERIODS},
    {"A.C. Characteristics", RC_TONES},
    {"A.C. Characteristics", SLOW_BUS},
    {"A.C. Characteristics", TYPICAL_BUS_TIMES},
    {"Display Memory", WHOLE_RAM},
    {"System Oscillator", POWER_DOWN},
    {"System Oscillator", EXT_NEVER_SLEEPS},
    {"Time Base and Watchdog Timer", FWDT_FORMULA},
    {"Time Base and Watchdog Timer", TIME_BASE_STAGES},
    {"Time Base and Watchdog Timer", TIMER_COMMANDS},
    {"Tone Output", OSCI_TONES},
    {"Tone Output", TONE_COMMANDS},
    {"LCD Driver", LCD_CLOCK_ALWAYS_256},
    {"LCD Driver", LCD_COMMANDS},
    {"LCD Driver", HALF_BIAS_LEVELS},
    {"LCD Driver", THIRD_BIAS_LEVELS},
    {"Interfacing", ROWS(WIRES("wires-to-read", 4))},
    {"Interfacing", WRITE_INTERFACE},
    {"Interfacing", READ_INTERFACE},
    {"Application Circuits", VR_15K},
    {"Command Summary", TIME_BASE_RATES},
    {"Command Summary", ROWS(
        TIME_OUT(1, "4 s"), TIME_OUT(2, "2 s"), TIME_OUT(4, "1 s"), TIME_OUT(8, "1/2 s"),
        TIME_OUT(16, "1/4 s"), TIME_OUT(32, "1/8 s"), TIME_OUT(64, "1/16 s"),
        TIME_OUT(128, "1/32 s"))},
    {"Command Summary", TIMER_DEFAULTS},
    {"Command Summary", COMMON_DEFAULTS})};
// clang-format on
