/* Titan Micro's datasheet, which is in Chinese and has no revision. */
#include "source/claims/family.h"

// clang-format off
/* This edition was read without its drawings. These levels are from page 11 of the 2009 edition. */
#define FROM_2009 "the figure is the one on page 11 of Titan's 2009 edition, which has the same labels"
#define DRAWN "30123030 12301230"

const Datasheet TM1621_SHEET = {"TM1621", 0, 0, SECTIONS(
    {"Features", ROWS(WIRES("wires", 4))},
    {"Pin table", ROWS(
        {"lqfp44-pins", "The LQFP44 package has /RD and no /WR", write_without_wr,
         .commands = DISPLAY_ON,
         .against = "every mode, address, command and datum is taken as /WR rises (7 Interface)"})},
    {"Absolute maximum ratings", ROWS(RATINGS(0.5, "-25 to 75", "-50 to 125"))},
    {"DC characteristics", ROWS(
        SUPPLY(5.2, 0.5, "the supply must stay within -0.3 to 0.5 V (absolute maximum ratings)"))},
    {"DC characteristics", HOLTEK_DC},
    {"DC characteristics", OSCI_CURRENTS},
    {"AC characteristics", ROWS(RC_IS_256K)},
    {"AC characteristics", CLOCK_CHOICE},
    {"AC characteristics", LCD_CLOCK_DIVIDERS},
    {"AC characteristics", COMMON_PERIODS},
    {"AC characteristics", RC_TONES},
    {"AC characteristics", FAST_BUS},
    {"Pin table, AC characteristics, 7 Interface", FAST_BUS_READS},
    {"Application circuit", VR_15K},
    {"1 Display memory", WHOLE_RAM},
    {"2 System oscillator", POWER_DOWN},
    {"2 System oscillator", EXT_NEVER_SLEEPS},
    {"3 Time base and WDT", FWDT_FORMULA},
    {"3 Time base and WDT", TIME_BASE_STAGES},
    {"3 Time base and WDT", TIMER_COMMANDS},
    {"4 Tone output", OSCI_TONES},
    {"4 Tone output", TONE_COMMANDS},
    {"5 LCD driver", LCD_CLOCK_ALWAYS_256},
    {"5 LCD driver", LCD_COMMANDS},
    {"5 LCD driver", HALF_BIAS_LEVELS},
    {"7 Interface", WRITE_INTERFACE},
    {"7 Interface", READ_INTERFACE},
    {"Command table", TIME_BASE_RATES},
    {"Command table", TIMER_DEFAULTS},
    {"Command table", COMMON_DEFAULTS},
    {"Drive waveforms", THIRD_BIAS_LEVELS},
    {"Drive waveforms", ROWS(
        {"figure-levels", "SEG0 and SEG1 can go through the drawn levels, " DRAWN " in thirds",
         drawn_levels, .commands = DISPLAY_ON, .nibbles = "DA", .levels = DRAWN,
         .assumption = FROM_2009},
        {"figure-digit", "The drawn waveform shows a 5, which is RAM 7C on the drawn glass",
         drawn_levels, .commands = DISPLAY_ON, .nibbles = "7C", .levels = DRAWN,
         .assumption = FROM_2009,
         .against = "the drawn levels are " DRAWN ", which is RAM DA and shows a 2 "
                    "(the figure)"})})};
// clang-format on
