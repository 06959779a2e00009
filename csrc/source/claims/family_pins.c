/* Shared claims about the RAM, the levels on the glass, the serial interface and the supply. */
#include "source/claims/family.h"

// clang-format off
#define NS LCD1621_NS

const Claim WHOLE_RAM[] = {
    DOTS(128, NULL),
    RAM_MAP("RAM is 32x4: address a drives SEGa, and bit k is its dot on COMk", ALL_ADDRESSES),
    READING(NULL),
    {0},
};

const Claim WRITE_INTERFACE[] = {
    {"cs-resets", "/CS high disables the interface and resets it", cs_resets_interface,
     .commands = DISPLAY_ON},
    {"wr-edge", "DATA is taken as /WR rises", write_on_rising_edge, .commands = DISPLAY_ON},
    {0},
};

const Claim READ_INTERFACE[] = {
    {"rd-edge", "A bit is put on DATA as /RD falls", .experiment = read_on_falling_edge},
    {0},
};

const Claim THIRD_BIAS_LEVELS[] = {
    {"bias-third", "At 1/3 bias the levels are 0, 1/3, 2/3 and all of the LCD supply", bias_levels,
     .corners = AT_3V | AT_5V, .commands = DISPLAY_ON, .value = 3},
    {0},
};

const Claim HALF_BIAS_LEVELS[] = {
    {"bias-half", "BIAS with c = 0 gives 1/2 bias", bias_levels, .corners = AT_3V | AT_5V,
     .commands = "SYS EN, LCD ON, BIAS 1/2 4COM", .value = 2,
     .assumption = "A13: the levels are 0, 1/2 and all of VLCD"},
    {0},
};

const Claim LOST_FIGURE[] = {
    {"figure-digit", "The drawn waveform shows a 5",
     .why_not = "only the figure's labels were at hand; see tm1621, which has the same ones"},
    {0},
};

const Claim VR_15K[] = {
    {"vlcd-divider", "VR = 15 kOhm gives VLCD = 4 V from VDD = 5 V", NO_LADDER},
    {"vlcd-below-vdd", "VLCD must be below VDD", ANALOGUE},
    {0},
};

const Claim FAST_BUS[] = {
    {"fclk", "The serial clock is at most 300 kHz at 3 V and 500 kHz at 5 V", NO_DELAYS},
    {"tcs", "The reset pulse on /CS is at least 4 us", NO_DELAYS},
    {0},
};

#define FAST_READ(id, text, corner, khz, delay, late, wrong) \
    {id, "At the top clock of " #khz " kHz, " text, host_at_limits, .corners = (corner), \
     .bus = {1000 * (khz), 1000 * (khz), 0, 0, (delay) * LCD1621_US, late, wrong}, \
     .assumption = "the clock is symmetric, and DATA comes " #delay " us after /RD falls"}
#define LATE "a host may read DATA just before /RD falls again"

const Claim FAST_BUS_READS[] = {
    {"tdd", "DATA's output delay tDD is at most 2 us at 3 V and 1 us at 5 V", NO_DELAYS},
    FAST_READ("read-at-rise", "tDD may outlast /RD's low half, so a read as /RD rises is early",
              AT_3V, 300, 2, false, true),
    FAST_READ("read-at-rise", "a host may read DATA as /RD rises", AT_5V, 500, 1, false, false),
    FAST_READ("read-late", LATE, AT_3V, 300, 2, true, false),
    FAST_READ("read-late", LATE, AT_5V, 500, 1, true, false),
    {0},
};

const Claim SLOW_BUS[] = {
    {"clock-and-pulse",
     "A symmetric clock of 150 kHz (/WR) and 75 kHz (/RD) has pulses of 3.34 and 6.67 us",
     host_at_limits, .corners = AT_3V,
     .bus = {150000, 75000, 3340 * NS, .rd_pulse = 6670 * NS}, .tolerance = ROUNDING},
    {"clock-and-pulse",
     "A symmetric clock of 300 kHz (/WR) and 150 kHz (/RD) has pulses of 1.67 and 3.34 us",
     host_at_limits, .corners = AT_5V,
     .bus = {300000, 150000, 1670 * NS, .rd_pulse = 3340 * NS}, .tolerance = ROUNDING},
    {"fclk-rd", "The /RD clock is at most 75 kHz at 3 V and 150 kHz at 5 V", NO_DELAYS},
    {"tclk", "Pulses are at least 3.34/1.67 us (/WR) and 6.67/3.34 us (/RD) at 3/5 V", NO_DELAYS},
    {0},
};

const Claim TYPICAL_BUS_TIMES[] = {
    {"tcs", "The reset pulse on /CS is typically 250 ns", NO_DELAYS},
    {"edges", "The clock typically rises and falls in 120 ns", NO_DELAYS},
    {"data-setup", "DATA's set-up time is typically 120 ns", NO_DELAYS},
    {"data-hold", "DATA's hold time is typically 120 ns", NO_DELAYS},
    {"cs-setup", "The set-up time of /CS is typically 100 ns", NO_DELAYS},
    {"cs-hold", "The hold time of /CS is typically 100 ns", NO_DELAYS},
    {0},
};

const Claim HOLTEK_DC[] = {
    {"idd-rc", "IDD on RC is typically 150/300 uA and at most 300/600 uA at 3/5 V", ANALOGUE},
    {"istb", "ISTB is typically 0.1/0.3 uA and at most 5/10 uA at 3/5 V", ANALOGUE},
    {"input-levels", "VIL is at most 0.6/1.0 V and VIH at least 2.4/4.0 V at 3/5 V", ANALOGUE},
    {"drive-logic", "Logic outputs sink at least 0.5/1.3 mA and source 0.4/0.9 mA at 3/5 V",
     ANALOGUE},
    {"drive-com", "A COM sinks at least 80/150 uA and sources 80/120 uA at 3/5 V", ANALOGUE},
    {"drive-seg", "A SEG sinks at least 60/120 uA and sources 40/70 uA at 3/5 V", ANALOGUE},
    {"pull-ups", "The pull-ups are 40 to 150 kOhm at 3 V and 30 to 100 kOhm at 5 V", ANALOGUE},
    {0},
};

const Claim OSCI_CURRENTS[] = {
    {"idd-osci", "IDD is at most 120/240 uA on XTAL and 200/400 uA on EXT at 3/5 V", ANALOGUE},
    {0},
};
// clang-format on
