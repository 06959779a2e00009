/* The CS1621B product specification, which is in Chinese. */
#include "source/claims/family.h"

// clang-format off
const Datasheet CS1621B_SHEET = {"CS1621B 2019-08-A3", 0, 0, SECTIONS(
    {"1 Overview, 4.6 Interface", ROWS(WIRES("wires", 3))},
    {"3.1 Ratings", ROWS(
        RATINGS(7, "-40 to 85", "-50 to 125"),
        {"soldering", "It may be soldered at 250 C for 10 s", THERMAL})},
    {"3.2.1 DC characteristics", ROWS(
        SUPPLY(5.5, 7, NULL),
        {"rvlcd", "The resistance at VLCD is typically 110 kOhm", ANALOGUE})},
    {"3.2.1 DC characteristics", HOLTEK_DC},
    {"3.2.2 AC characteristics", ROWS(
        RC_IS_256K,
        {"flcd", "fLCD is fSYS/768", lcd_clock, .corners = ON_RC, .commands = DISPLAY_ON,
         .divider = 768, .tolerance = ROUNDING},
        {"fclk-wr", "The /WR clock is 4 to 150 kHz at 3 V and 4 to 300 kHz at 5 V", NO_DELAYS})},
    {"3.2.2 AC characteristics", COMMON_PERIODS},
    {"3.2.2 AC characteristics", RC_TONES},
    {"3.2.2 AC characteristics", SLOW_BUS},
    {"3.2.2 AC characteristics", TYPICAL_BUS_TIMES},
    {"4 Functional description", ROWS(
        {"power-on-ram", "It is cleared at power-on", ram_starts_clear, .commands = DISPLAY_ON,
         .assumption = "A2: the RAM is among what is cleared"})},
    {"4.1 RAM", WHOLE_RAM},
    {"4.2 System oscillator", POWER_DOWN},
    {"4.3 Tone output", ROWS(
        {"tone-on-off", "BZ sounds after TONE ON, and is low after TONE OFF",
         STEPS({"SYS EN, TONE ON", BUZZER, RUNS}, {"TONE OFF", BUZZER, RESTS})},
        {"tone-sys-dis", "BZ is low while the system is disabled",
         STEPS({"SYS EN, TONE ON", BUZZER, RUNS}, {"SYS DIS", BUZZER, RESTS})})},
    {"4.4 LCD driver", ROWS(
        {"lcd-clock", "The LCD clock is always 333 Hz", lcd_clock, .corners = ON_RC,
         .commands = DISPLAY_ON, .value = 333, .tolerance = NOMINAL})},
    {"4.4 LCD driver", LCD_COMMANDS},
    {"4.4 LCD driver", HALF_BIAS_LEVELS},
    {"4.4 LCD driver", THIRD_BIAS_LEVELS},
    {"4.6 Interface", WRITE_INTERFACE},
    {"4.6 Interface", READ_INTERFACE},
    {"4.8 Command table", ROWS(
        {"power-on-tone-off", "It powers on in TONE OFF",
         STEPS({"SYS EN", BUZZER, RESTS}, {"TONE ON", BUZZER, RUNS})},
        {"power-on-rc", "It powers on with the RC oscillator as its source",
         STEPS({DISPLAY_ON, GLASS, RUNS})})},
    {"4.8 Command table", COMMON_DEFAULTS},
    {"5.2 Application notes", ROWS(
        {"vlcd-divider", "VR = 27.5 kOhm gives VLCD = 4 V from VDD = 5 V", lcd_supply,
         .commands = DISPLAY_ON, .value = 4, .vr_ohms = 27.5e3, .ladder_ohms = 110e3,
         .tolerance = VR_TOLERANCE, .assumption = DIVIDER_BY_OHMS_LAW},
        {"vlcd-below-vdd", "VLCD must be below VDD", ANALOGUE})})};
// clang-format on
