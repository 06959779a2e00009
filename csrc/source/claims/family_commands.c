/* Shared claims about what commands do. At F128, the rate of power-on, the WDT times out within a
 * step; at F8 the time base falls in the second step after a clear. */
#include "source/claims/family.h"

// clang-format off
#define A16 "A16: a blank glass has every COM and SEG at 0 V"
#define A18 "A18: /IRQ is released and the flag is kept"
#define TIMER_RUNS {"SYS EN, CLR WDT, TIMER EN, IRQ EN", IRQ, RUNS}
#define WDT_TIMES_OUT {"SYS EN, CLR WDT, WDT EN, IRQ EN", IRQ, TURNS_ON}
#define SLOW_TIMER_STARTS {"SYS EN, F8, CLR WDT, TIMER EN, IRQ EN", IRQ, RESTS}

const Claim POWER_DOWN[] = {
    {"sys-dis", "SYS DIS stops the oscillator and the bias generator, and the glass goes blank",
     STEPS({DISPLAY_ON, GLASS, RUNS}, {"SYS DIS", GLASS, RESTS}), .corners = ON_RC | ON_XTAL,
     .assumption = A16},
    {"power-on-sys-dis", "It powers on in SYS DIS, and SYS EN starts the oscillator",
     STEPS({"LCD ON", GLASS, RESTS}, {"SYS EN", GLASS, RUNS}), .assumption = A16},
    {0},
};

const Claim EXT_NEVER_SLEEPS[] = {
    {"sys-dis", "On an external clock SYS DIS does nothing",
     STEPS({DISPLAY_ON, GLASS, RUNS}, {"SYS DIS", GLASS, RUNS}), .corners = ON_EXT},
    {"sys-dis-32k-signal", "With a 32 kHz signal in place of the crystal it cannot power down",
     .why_not = "the RTL cannot tell a signal from a crystal, and draws no current"},
    {0},
};

const Claim LCD_COMMANDS[] = {
    {"lcd-on-off", "LCD ON and LCD OFF turn the bias generator, and so the glass, on and off",
     STEPS({"SYS EN", GLASS, RESTS}, {"LCD ON", GLASS, RUNS}, {"LCD OFF", GLASS, RESTS}),
     .assumption = A16},
    {"successive-commands", "Commands can follow one another after a single 100",
     STEPS({"BIAS 1/3 4COM, SYS EN, LCD OFF, LCD ON", GLASS, RUNS})},
    {0},
};

const Claim TONE_COMMANDS[] = {
    {"tone-on-off", "BZ and /BZ are a differential pair after TONE ON, and low after TONE OFF",
     STEPS({"SYS EN, TONE ON", BUZZER_PAIR, RUNS}, {"TONE OFF", BUZZER_PAIR, RESTS})},
    {"tone-sys-dis", "BZ and /BZ are low while the system is disabled",
     STEPS({"SYS EN, TONE ON", BUZZER_PAIR, RUNS}, {"SYS DIS", BUZZER_PAIR, RESTS}),
     .corners = ON_RC | ON_XTAL},
    {"power-on-tone-off", "It powers on in TONE OFF",
     STEPS({"SYS EN", BUZZER_PAIR, RESTS}, {"TONE ON", BUZZER_PAIR, RUNS})},
    {0},
};

const Claim TIMER_COMMANDS[] = {
    {"timer-en-dis", "TIMER EN puts the time base on /IRQ, and TIMER DIS takes it off",
     STEPS(TIMER_RUNS, {"TIMER DIS", IRQ, RESTS}), .assumption = A18},
    {"wdt-dis", "WDT DIS disables the time base too",
     STEPS(TIMER_RUNS, {"WDT DIS", IRQ, RESTS}), .assumption = A18},
    {"timer-sys-dis", "In power-down the time base and WDT do nothing",
     STEPS(SLOW_TIMER_STARTS, {"SYS DIS", IRQ, RESTS}, {"SYS EN", IRQ, TURNS_ON}),
     .corners = ON_RC | ON_XTAL},
    {"timer-sys-dis", "On an external clock the time base runs on after SYS DIS",
     STEPS(TIMER_RUNS, {"SYS DIS", IRQ, RUNS}), .corners = ON_EXT},
    {"timer-after-wdt", "TIMER EN takes the WDT off /IRQ and puts the time base there",
     STEPS(WDT_TIMES_OUT, {"CLR TIMER, TIMER EN", IRQ, RUNS})},
    {"clr-timer", "CLR TIMER clears the time base",
     STEPS(SLOW_TIMER_STARTS, {"CLR TIMER", IRQ, RESTS}, {"", IRQ, TURNS_ON})},
    {"clr-wdt-time-base", "CLR WDT clears the time base too",
     STEPS(SLOW_TIMER_STARTS, {"CLR WDT", IRQ, RESTS}, {"", IRQ, TURNS_ON})},
    {"clr-wdt", "After a time-out /IRQ is low, and CLR WDT releases it",
     STEPS(WDT_TIMES_OUT, {"", IRQ, HOLDS}, {"CLR WDT", IRQ, TURNS_ON})},
    {"irq-dis", "IRQ DIS leaves /IRQ floating, and IRQ EN puts the flag on it",
     STEPS(WDT_TIMES_OUT, {"IRQ DIS", IRQ, RESTS}, {"IRQ EN", IRQ, HOLDS}), .assumption = A18},
    {"irq-stays-low", "After a time-out /IRQ stays low until CLR WDT or IRQ DIS",
     STEPS(WDT_TIMES_OUT, {"WDT DIS", IRQ, HOLDS}), .assumption = A18,
     .against = "WDT DIS disables the output of the time-out flag (command table)"},
    {"clear-first", "The host should clear before TIMER EN, WDT EN and IRQ EN",
     .why_not = "it is advice to the host, and what happens otherwise is not stated"},
    {0},
};

const Claim TIMER_DEFAULTS[] = {
    {"clr-timer-code", "CLR TIMER is 0000-11XX: each of 0x0C to 0x0F clears the time base alone",
     STEPS(WDT_TIMES_OUT, {"0x0C", IRQ, HOLDS}, {"0x0E", IRQ, HOLDS}),
     .against = "CLR WDT, which also clears the flag, is 0000-111X (command table)"},
    {"power-on-irq-dis", "It powers on in IRQ DIS",
     STEPS({"SYS EN, CLR WDT, TIMER EN", IRQ, RESTS}, {"IRQ EN", IRQ, RUNS})},
    {"power-on-f128", "It powers on at F128", time_base, .corners = ON_XTAL,
     .commands = "SYS EN, CLR WDT, TIMER EN, IRQ EN", .value = 128, .tolerance = NOMINAL},
    {"power-on-rc", "It powers on with the RC oscillator as its source", lcd_clock,
     .commands = DISPLAY_ON, .divider = 1024, .tolerance = ROUNDING},
    {0},
};

const Claim COMMON_DEFAULTS[] = {
    {"power-on-lcd-off", "It powers on in LCD OFF",
     STEPS({"SYS EN", GLASS, RESTS}, {"LCD ON", GLASS, RUNS}), .assumption = A16},
    {"power-on-normal", "It powers on in normal mode, and has a test mode",
     .why_not = "what test mode does is not stated"},
    {0},
};
// clang-format on
