/* The parts that leave pins off: Titan's TM1621C and D, and Holtek's HT1621D. */
#include "source/claims/sheet_small_packages.h"

#include "source/claims/family.h"

// clang-format off
#define NO_OSCI "the package has no pin for a crystal or a clock (pin table)"

const Datasheet TM1621D_SHEET = {"TM1621D V1.0", 0, 0, SECTIONS(
    {"Features", ROWS(
        {"wires", "The serial interface has 3 wires", wire_count, .commands = DISPLAY_ON,
         .value = 3})},
    {"Absolute maximum ratings", ROWS(RATINGS(5.5, "-25 to 75", "-50 to 120"))},
    {"DC characteristics", ROWS(SUPPLY(5.2, 5.5, NULL))},
    {"DC characteristics", HOLTEK_DC},
    {"DC characteristics", OSCI_CURRENTS},
    {"AC characteristics", ROWS(
        RC_IS_256K,
        {"fclk", "The serial clock is at most 300 kHz at 3 V and 500 kHz at 5 V", NO_DELAYS},
        {"tdd", "DATA is an output, whose delay is at most 2 us at 3 V and 1 us at 5 V",
         read_on_falling_edge, .against = "the package has no pin /RD (pin table)"})},
    {"AC characteristics", LCD_CLOCK_DIVIDERS},
    {"AC characteristics", COMMON_PERIODS},
    {"1 Display memory", ROWS(
        RAM_MAP("RAM is 23x4, of which addresses 9 to 22 drive SEG9 to SEG22", 0x007FFE00U))},
    {"2 System oscillator", POWER_DOWN},
    {"3 LCD driver", ROWS(DOTS(56, NULL))},
    {"3 LCD driver", LCD_CLOCK_ALWAYS_256},
    {"3 LCD driver", LCD_COMMANDS},
    {"3 LCD driver", HALF_BIAS_LEVELS},
    {"5 Interface", WRITE_INTERFACE},
    {"Command table", ROWS(
        {"xtal", "XTAL 32K makes a crystal the system clock",
         STEPS({"XTAL 32K, " DISPLAY_ON, GLASS, RUNS}), .against = NO_OSCI},
        {"power-on-rc", "It powers on with the RC oscillator as its source",
         STEPS({DISPLAY_ON, GLASS, RUNS})})},
    {"Command table", COMMON_DEFAULTS},
    {"Drive waveforms", THIRD_BIAS_LEVELS},
    {"Application circuit", VR_15K})};

/* Its datasheet was not at hand, so these are all that is known of it. */
const Datasheet TM1621C_SHEET = {"TM1621C V1.0, as the TM16xx library reports it", 0, 0, SECTIONS(
    {"SEG pins", ROWS(
        DOTS(72, NULL),
        RAM_MAP("Addresses 0 to 5, 13 to 19 and 26 to 30 drive the SEG of their number",
                0x7C0FE03FU))})};

/* It shares HT1621's datasheet. These are the claims that its own pins can show. */
const Datasheet HT1621D_SHEET = {"HT1621 Rev. 1.30, for HT1621D", 0, 0, SECTIONS(
    {"Pin Assignment", ROWS(
        {"dots", "It has 16 SEG and 3 COM pins, for 48 dots", dot_count, .commands = DISPLAY_ON,
         .value = 48},
        RAM_MAP("The odd addresses drive the SEG of their number, on COM0 to COM2", 0xAAAAAAAAU))},
    {"Absolute Maximum Ratings", ROWS(RATINGS(5.5, "-25 to 75", "-50 to 125"))},
    {"D.C. Characteristics", ROWS(SUPPLY(5.2, 5.5, NULL))},
    {"D.C. Characteristics", HOLTEK_DC},
    {"A.C. Characteristics", ROWS(RC_IS_256K)},
    {"A.C. Characteristics", LCD_CLOCK_DIVIDERS},
    {"A.C. Characteristics", COMMON_PERIODS},
    {"A.C. Characteristics", RC_TONES},
    {"A.C. Characteristics", SLOW_BUS},
    {"A.C. Characteristics", TYPICAL_BUS_TIMES},
    {"Display Memory", ROWS(
        {"read", "READ (110) takes an address and gives nibbles, D0 first, of successive addresses",
         .experiment = read_steps_address})},
    {"System Oscillator", POWER_DOWN},
    {"Time Base and Watchdog Timer", TIME_BASE_STAGES},
    {"LCD Driver", LCD_CLOCK_ALWAYS_256},
    {"LCD Driver", LCD_COMMANDS},
    {"LCD Driver", HALF_BIAS_LEVELS},
    {"LCD Driver", THIRD_BIAS_LEVELS},
    {"Interfacing", READ_INTERFACE},
    {"Application Circuits", VR_15K},
    {"Command Summary", TIME_BASE_RATES},
    {"Command Summary", COMMON_DEFAULTS})};
// clang-format on
