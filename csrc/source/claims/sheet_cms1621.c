/* Cmsemicon's two manuals, which are in Chinese. */
#include "source/claims/family.h"

// clang-format off
static const Claim ELECTRICAL[] = {
    RATINGS(5.5, "-25 to 85", "-40 to 125"),
    SUPPLY(5.5, 5.5, NULL),
    {"idd-rc", "IDD on RC is typically 170/220 uA at 3/5 V", ANALOGUE},
    {"istb", "ISTB is typically 0.1/0.3 uA and at most 5/10 uA at 3/5 V", ANALOGUE},
    {"input-levels", "VIL is at most 0.6/1.0 V and VIH at least 2/3 V at 3/5 V", ANALOGUE},
    {"drive-logic", "Logic outputs typically sink 2/4 mA and source 0.7/2 mA at 3/5 V", ANALOGUE},
    {"drive-com", "A COM typically sinks 150/250 uA and sources 120/200 uA at 3/5 V", ANALOGUE},
    {"drive-seg", "A SEG typically sinks 120/200 uA and sources 70/100 uA at 3/5 V", ANALOGUE},
    {"pull-ups", "The pull-ups are typically 74/38 kOhm at 3/5 V", ANALOGUE},
    {0},
};

static const Claim RC_RANGE[] = {
    {"rc-frequency", "The RC oscillator runs at 197 to 315 kHz, typically 256 kHz", FED_BY_BENCH},
    {"rc-temperatures", "The RC oscillator keeps its range from -40 to 85 C", THERMAL,
     .needed = {-40, 85}, .allowed = {-25, 85}, .unit = "C",
     .against = "the operating temperature must stay within -25 to 85 C "
                "(absolute maximum ratings)"},
    {0},
};

const Datasheet CMS1621_SHEET = {"CMS1621 V1.1", 197000, 315000, SECTIONS(
    {"1.2 Features", ROWS(WIRES("wires", 4))},
    {"1.5 Application circuit", VR_15K},
    {"2.1 Display memory", WHOLE_RAM},
    {"2.2 System oscillator", POWER_DOWN},
    {"2.2 System oscillator", EXT_NEVER_SLEEPS},
    {"2.3 Time base and WDT", FWDT_FORMULA},
    {"2.3 Time base and WDT", TIME_BASE_STAGES},
    {"2.3 Time base and WDT", TIMER_COMMANDS},
    {"2.4 Tone output", OSCI_TONES},
    {"2.4 Tone output", TONE_COMMANDS},
    {"2.5 LCD driver", LCD_CLOCK_ALWAYS_256},
    {"2.5 LCD driver", LCD_COMMANDS},
    {"2.5 LCD driver", HALF_BIAS_LEVELS},
    {"2.7 Interface", WRITE_INTERFACE},
    {"2.7 Interface", READ_INTERFACE},
    {"3 Command table", TIME_BASE_RATES},
    {"3 Command table", TIMER_DEFAULTS},
    {"3 Command table", COMMON_DEFAULTS},
    {"4 Drive waveforms", THIRD_BIAS_LEVELS},
    {"4 Drive waveforms", LOST_FIGURE},
    {"6, 6.1 Ratings and DC characteristics", ELECTRICAL},
    {"6, 6.1 Ratings and DC characteristics", ROWS(
        {"idd-osci", "IDD is typically 60/100 uA on XTAL and 70/140 uA on EXT at 3/5 V",
         ANALOGUE})},
    {"6.2 AC characteristics", RC_RANGE},
    {"6.2 AC characteristics", CLOCK_CHOICE},
    {"6.2 AC characteristics", LCD_CLOCK_DIVIDERS},
    {"6.2 AC characteristics", COMMON_PERIODS},
    {"6.2 AC characteristics", RC_TONES},
    {"6.2 AC characteristics", FAST_BUS},
    {"1.4 Pins, 2.7 Interface, 6.2 AC characteristics", FAST_BUS_READS})};

#define NO_PIN(name) "neither package has a pin " name " (1.4 Pins)"
#define SOP_ADDRESSES 0xFFFFFE3FU
#define VR_20K(id, bias, ohms) \
    {id, "VR = 20 kOhm gives VLCD = 4 V from VDD = 5 V, here at " bias " bias", lcd_supply, \
     .commands = "SYS EN, LCD ON, BIAS " bias " 4COM", .value = 4, .vr_ohms = 20e3, \
     .ladder_ohms = (ohms), .tolerance = VR_TOLERANCE, .assumption = DIVIDER_BY_OHMS_LAW

const Datasheet CMS1621C_SHEET = {"CMS1621C/E V1.0", 197000, 315000, SECTIONS(
    {"1.2 Features", ROWS(WIRES("wires", 3))},
    {"1.4 Pins", ROWS(
        {"seg-pins", "The SEG pins of both packages are among SEG0 to SEG5 and SEG9 to SEG31",
         .why_not = "only the drawings say which pin is which, and they were not at hand"})},
    {"1.5 Application circuit", ROWS(
        VR_20K("vlcd-divider-half", "1/2", 82e3)},
        VR_20K("vlcd-divider-third", "1/3", 122e3),
         .against = "RVLCD is 122 kOhm at 1/3 bias (5.1 DC characteristics)"},
        {"vlcd-below-vdd", "VLCD must be below VDD", ANALOGUE})},
    {"2.1 Display memory", ROWS(
        RAM_MAP("RAM is 32x4: address a drives SEGa, and bit k is its dot on COMk", SOP_ADDRESSES),
        READING(NO_PIN("/RD")))},
    {"2.2 System oscillator", POWER_DOWN},
    {"2.3 LCD driver", ROWS(
        {"dots", "It drives 128 dots", dot_count, .commands = DISPLAY_ON, .value = 128,
         .assumption = "all 29 SEG that are named have pins, since it is not said which do",
         .against = "SOP28 has 18 SEG pins, so 72 dots, and SOP24 has 14, so 56 (1.4 Pins)"})},
    {"2.3 LCD driver", LCD_CLOCK_ALWAYS_256},
    {"2.3 LCD driver", LCD_COMMANDS},
    {"2.3 LCD driver", HALF_BIAS_LEVELS},
    {"2.5 Interface", WRITE_INTERFACE},
    {"3 Command table", ROWS(
        {"xtal", "XTAL 32K makes a crystal the system clock",
         STEPS({"XTAL 32K, " DISPLAY_ON, GLASS, RUNS}), .against = NO_PIN("OSCI")},
        {"ext", "EXT 256K makes an external clock the system clock",
         STEPS({"EXT 256K, " DISPLAY_ON, GLASS, RUNS}), .against = NO_PIN("OSCI")},
        {"tone", "TONE ON turns the tone output on, at 4 or 2 kHz",
         STEPS({"SYS EN, TONE ON", BUZZER, RUNS}), .against = NO_PIN("BZ")},
        {"irq", "TIMER EN and IRQ EN put the time base out on /IRQ",
         STEPS({"SYS EN, CLR WDT, TIMER EN, IRQ EN", IRQ, RUNS}), .against = NO_PIN("/IRQ")},
        {"time-base",
         "F1 to F128 give 1 to 128 Hz; the clears, the WDT and their power-on defaults",
         .why_not = "no pin shows the time base, the WDT or the tone"},
        {"power-on-rc", "It powers on with the RC oscillator as its source",
         STEPS({DISPLAY_ON, GLASS, RUNS})})},
    {"3 Command table", COMMON_DEFAULTS},
    {"4 Drive waveforms", THIRD_BIAS_LEVELS},
    {"4 Drive waveforms", LOST_FIGURE},
    {"5, 5.1 Ratings and DC characteristics", ELECTRICAL},
    {"5, 5.1 Ratings and DC characteristics", ROWS(
        {"rvlcd", "RVLCD is typically 82 kOhm at 1/2 bias and 122 kOhm at 1/3", ANALOGUE})},
    {"5.2 AC characteristics", RC_RANGE},
    {"5.2 AC characteristics", LCD_CLOCK_DIVIDERS},
    {"5.2 AC characteristics", COMMON_PERIODS},
    {"5.2 AC characteristics", FAST_BUS},
    {"5.2 AC characteristics", ROWS(
        {"tdd", "DATA is an output, whose delay is at most 2 us at 3 V and 1 us at 5 V",
         read_on_falling_edge, .against = NO_PIN("/RD")})})};
// clang-format on
