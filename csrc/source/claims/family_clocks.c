/* Shared claims about frequencies and times. */
#include "source/claims/family.h"

// clang-format off
const Claim LCD_CLOCK_ALWAYS_256[] = {LCD_CLOCK_256(NULL), {0}};

const Claim LCD_CLOCK_DIVIDERS[] = {
    {"flcd", "fLCD is fSYS/1024 on a 256 kHz source", lcd_clock, .corners = ON_256K,
     .commands = DISPLAY_ON, .divider = 1024, .tolerance = ROUNDING},
    {"flcd", "fLCD is fSYS/128 on the crystal", lcd_clock, .corners = ON_XTAL,
     .commands = DISPLAY_ON, .divider = 128, .tolerance = ROUNDING},
    {0},
};

#define COMMONS(n) \
    {"tcom-" #n, "tCOM is n/fLCD, with " #n " commons (1/" #n " duty)", common_period, \
     .corners = ON_EVERY_CLOCK, .commands = "SYS EN, LCD ON, BIAS 1/3 " #n "COM", .value = (n), \
     .tolerance = ROUNDING}

const Claim COMMON_PERIODS[] = {COMMONS(2), COMMONS(3), COMMONS(4), {0}};

#define TONE(pitch) "SYS EN, TONE " #pitch "K, TONE ON"
#define SOURCE(text, corner, ticks) \
    {"fsys", text, system_clock, .corners = (corner), .commands = TONE(4), .value = (ticks), \
     .tolerance = ROUNDING, \
     .assumption = "the bench supplies the frequency, so this shows only that the source is taken"}

const Claim CLOCK_CHOICE[] = {
    SOURCE("After RC 256K, fSYS is the RC oscillator's 256 kHz", ON_RC_RANGE, 64),
    SOURCE("After XTAL 32K, fSYS is the crystal's 32.768 kHz", ON_XTAL, 8),
    SOURCE("After EXT 256K, fSYS is the 256 kHz at OSCI", ON_EXT, 64),
    {0},
};

#define RC_TONE(pitch) \
    {"tone-" #pitch "k", "fTONE is typically " #pitch ".0 kHz on RC, after TONE " #pitch "K", \
     tone, .corners = ON_RC_RANGE, .commands = TONE(pitch), .value = 1000 * (pitch), \
     .tolerance = NOMINAL, MOVES_WITH_RC}
#define OSCI_TONE(pitch) \
    {"tone-" #pitch "k", "TONE " #pitch "K gives " #pitch " kHz", tone, \
     .corners = ON_XTAL | ON_EXT, .commands = TONE(pitch), .value = 1000 * (pitch), \
     .tolerance = NOMINAL}

const Claim RC_TONES[] = {RC_TONE(4), RC_TONE(2), {0}};
const Claim OSCI_TONES[] = {OSCI_TONE(4), OSCI_TONE(2), {0}};

#define TIMER(rate) "SYS EN, F" #rate ", CLR WDT, TIMER EN, IRQ EN"
#define A17 "A17: /IRQ is a square wave from the last of the 8 stages"
#define WDT_STAGES(rate) \
    {"wdt-stages-f" #rate, \
     "The WDT is the time base and 2 more stages, so at F" #rate " it times out in 4 periods", \
     watchdog_stages, .corners = ON_EVERY_CLOCK, .commands = TIMER(rate), .value = 4, \
     .tolerance = ROUNDING, .assumption = "the flag is set when the 2 stages wrap"}

const Claim TIME_BASE_STAGES[] = {
    {"prescaler", "A 256 kHz source passes a 3-stage prescaler and then the 8-stage time base",
     time_base, .corners = ON_256K, .commands = TIMER(128), .divider = 8 * 256,
     .tolerance = ROUNDING, .assumption = A17},
    WDT_STAGES(1), WDT_STAGES(2), WDT_STAGES(4), WDT_STAGES(8),
    WDT_STAGES(16), WDT_STAGES(32), WDT_STAGES(64), WDT_STAGES(128),
    {0},
};

#define FWDT(n, rate) \
    {"fwdt-n" #n, "fWDT = 32 kHz/2^n feeds a counter that divides by 256, here with n = " #n, \
     time_base, .corners = ON_XTAL, .commands = TIMER(rate), .divider = 256 << (n), \
     .tolerance = ROUNDING, .assumption = A17}

const Claim FWDT_FORMULA[] = {FWDT(0, 128), FWDT(7, 1), {0}};

#define RATE(hz) \
    {"f" #hz, "F" #hz " gives a time base of " #hz " Hz", time_base, .corners = ON_EVERY_CLOCK, \
     .commands = TIMER(hz), .value = (hz), .tolerance = NOMINAL, .assumption = A17, \
     MOVES_WITH_RC}

const Claim TIME_BASE_RATES[] = {
    RATE(1), RATE(2), RATE(4), RATE(8), RATE(16), RATE(32), RATE(64), RATE(128), {0},
};
// clang-format on
