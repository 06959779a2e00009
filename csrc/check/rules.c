#include "check/rules.h"

#include <stddef.h>

#define RULE(id, name, severity, cure, assumption)                                                 \
    [id] = {name, SEVERITY_##severity, id, cure, assumption, false}
#define NOTE_ON_BLANK(id, name, cure, assumption)                                                  \
    [id] = {name, SEVERITY_NOTE, id, cure, assumption, true}

#define IF_SENT_EARLIER " If it was sent before a capture began, say so with --preset."
#define IS_OUTPUT ", that the firmware makes that pin an output, and that it is not shorted."
static const char RELEASE_DATA[] = "Make DATA an input before /RD falls, and drive it again only "
                                   "after /WR has fallen or /CS has risen.";
static const char SAMPLE_FASTER[] =
    "Capture again at a higher rate: at least four samples in the shortest pulse.";
static const char KEEP_DIGITS[] = "Use the analyser's own export. In a spreadsheet, show the times "
                                  "with nine decimals before saving.";
static const char TELL_US[] =
    "If every answer is 1, check the chip's supply and wires. Check that the host releases DATA "
    "before /RD falls. If all is well, the silicon differs from this model: please report it.";
static const char WRITE_FIRST[] = "Write every address before reading it, or start the capture "
                                  "before the board's reset.";

const Rule RULES[RULE_COUNT] = {
    RULE(WRONG_PINS, "wrong-pins", ERROR,
         "Check the probes and --pins. If they are right, the firmware or the board has the wires "
         "crossed.",
         NULL),
    RULE(NO_SYS_EN, "clock-stopped", ERROR,
         "Send SYS EN (01) once the supply is up." IF_SENT_EARLIER, NULL),
    RULE(ASLEEP, "clock-stopped", ERROR, "Send SYS EN (01) and then LCD ON (03) to wake the chip.",
         NULL),
    RULE(NO_TICKS, "clock-stopped", ERROR,
         "Send RC 256K (18), or fit a crystal or a clock to OSCI.", NULL),
    RULE(NO_LCD_ON, "lcd-off", ERROR, "Send LCD ON (03)." IF_SENT_EARLIER, NULL),
    RULE(TURNED_OFF, "lcd-off", ERROR, "Send LCD ON (03).", NULL),
    RULE(OFF_BY_SYS_DIS, "lcd-off", ERROR,
         "After every SYS DIS, wake with SYS EN (01) and LCD ON (03).", "A6"),
    RULE(FROZEN_GLASS, "frozen-glass", ERROR,
         "Choose RC 256K (18) before LCD ON, or supply the clock. DC harms the glass.", "A12"),
    RULE(CS_NEVER_FALLS, "no-transfer", WARNING,
         "Check the probe on /CS, and that the firmware drives /CS low for each transfer. Start "
         "the capture before the board's reset.",
         NULL),
    RULE(CLOCKS_UNSELECTED, "no-transfer", WARNING,
         "Hold /CS low, not high, during a transfer. If the firmware does, the probe may be on "
         "another chip's select line.",
         NULL),
    RULE(NO_CLOCKS, "no-transfer", WARNING, "Check the probe on /WR" IS_OUTPUT, NULL),
    RULE(STUCK_DATA, "stuck-data", WARNING, "Check the probe on DATA" IS_OUTPUT, NULL),
    RULE(ROUNDED_TIMES, "rounded-times", WARNING, KEEP_DIGITS, NULL),
    RULE(UNDERSAMPLED, "slow-sampling", WARNING, SAMPLE_FASTER, NULL),
    RULE(DATA_RACE, "data-race", WARNING,
         "Set DATA before /WR rises; with SPI, use mode 0 or 3. If the firmware does, capture at a "
         "higher rate.",
         NULL),
    RULE(GLITCH, "glitch", WARNING,
         "Shorten the wires, or put 100 ohms in series at the host. Check the analyser's ground "
         "lead, since the glitch may be in the capture only.",
         NULL),
    RULE(HOST_GLITCH, "glitch", WARNING,
         "Look for two writes to that pin with no delay between them, as when it is made an output "
         "before its level is set.",
         NULL),
    RULE(CS_NEVER_HIGH, "cs-never-high", WARNING,
         "Drive /CS high before the first transfer: the chip does nothing until it has been. If "
         "the capture merely began in mid-transfer, start it earlier.",
         NULL),
    RULE(CLOCK_SLIP, "clock-slip", WARNING,
         "Bring /WR to its idle level before /CS falls, and give exactly one rising /WR for each "
         "bit. With SPI, use mode 0 or 3, and enable the peripheral before /CS falls.",
         NULL),
    RULE(UNKNOWN_MODE, "unknown-mode", WARNING,
         "Begin each transfer with 100 (command), 101 (write) or 110 (read), the 1 first, and set "
         "DATA before /WR rises.",
         "A20"),
    RULE(UNKNOWN_COMMAND, "unknown-command", WARNING,
         "Send the byte from the datasheet's table, high bit first, and then a ninth bit. Some "
         "libraries keep their constants shifted left by one.",
         "A20"),
    RULE(LACKING_COMMAND, "unknown-command", WARNING,
         "Leave the command out, or name the right part with --chip.", "A20"),
    RULE(CUT_TRANSFER, "cut-transfer", WARNING,
         "Keep /CS low until the last bit is in: 3 for the mode, then 9 for each command, or 6 for "
         "the address and 4 for each nibble. One clock too many or too few also looks like this.",
         NULL),
    RULE(CLOCKS_IN_READ, "clocks-in-read", WARNING,
         "To write, use mode 101. To read, clock /RD after the address.", NULL),
    RULE(NO_RD_PIN, "no-rd-pin", WARNING, "Keep a copy of the RAM in the firmware, and only write.",
         NULL),
    RULE(UNKNOWN_LEVEL, "unknown-level", WARNING,
         "Give the signal a reset value, and only one driver.", NULL),
    RULE(UNKNOWN_WHILE_DRIVEN, "data-contention", WARNING, RELEASE_DATA, "A4"),
    RULE(CONTENTION, "data-contention", WARNING, RELEASE_DATA, "A4"),
    RULE(READ_DIFFERS, "read-differs", WARNING, TELL_US, NULL),
    RULE(READ_DIFFERS_PAST_RAM, "read-differs", WARNING, TELL_US, "A5"),
    RULE(NO_BIAS, "no-bias", WARNING,
         "Send the BIAS that the glass is made for; most need 29 (1/3 bias, 4 commons).", "A10"),
    RULE(TEST_MODE, "test-mode", WARNING,
         "Do not send TEST (E0); NORMAL (E3) ends it. If it was not meant, look for a lost or "
         "stray bit.",
         NULL),
    RULE(REVERSED_NIBBLES, "reversed-nibbles", WARNING,
         "Send D0 of each nibble first. Only the mode, the address and commands go high bit first.",
         NULL),
    RULE(UNSCANNED_COMMON, "unscanned-common", WARNING,
         "Send a BIAS for all the commons of the glass, or check the order of the bits: D0, which "
         "is COM0, goes first.",
         NULL),
    RULE(ADDRESS_RANGE, "address-range", WARNING,
         "Keep to addresses 0 to 31. An address counts nibbles, and steps by itself after each.",
         "A5"),
    RULE(NO_SUCH_SEG, "no-such-seg", WARNING,
         "Check the firmware's table of segments against this part's pins.", NULL),
    RULE(NOT_CLEARED, "not-cleared", WARNING,
         "Send CLR TIMER or CLR WDT first, as the datasheets ask.", NULL),
    RULE(WDT_TO_TIMER, "wdt-to-timer", WARNING,
         "Send CLR TIMER before TIMER EN, as the datasheets ask.", NULL),
    RULE(CUT_SHORT, "cut-short", WARNING, "Save or copy the file again, or capture for longer.",
         NULL),
    NOTE_ON_BLANK(
        OUTER_CLOCK, "clock-source",
        "If the board has nothing on OSCI, send RC 256K (18) instead. --osci none shows that case.",
        "A12"),
    NOTE_ON_BLANK(EMPTY_RAM, "empty-ram", "Write some dots, with mode 101.", NULL),
    RULE(PRESET, "preset", NOTE, "Give other commands with --preset, or --preset none.", NULL),
    RULE(GUESSED_PINS, "guessed-pins", NOTE, "If the choice is wrong, give --pins.", NULL),
    RULE(ASSUMED_SECONDS, "assumed-seconds", NOTE, "If they are not, give --time-unit.", NULL),
    RULE(SHARED_TIMES, "rounded-times", NOTE, KEEP_DIGITS, NULL),
    RULE(BARELY_SAMPLED, "slow-sampling", NOTE, SAMPLE_FASTER, NULL),
    RULE(READ_UNWRITTEN, "read-unwritten", NOTE, WRITE_FIRST, NULL),
    RULE(READ_UNWRITTEN_ASSUMED, "read-unwritten", NOTE, WRITE_FIRST, "A2"),
    RULE(RESERVED_DUTY, "reserved-duty", NOTE, "For 4 commons send 28 (1/2 bias) or 29 (1/3 bias).",
         "A9"),
    RULE(SHORT_COMMAND, "short-command", NOTE,
         "Send a ninth bit, of any value, after each command.", "A3"),
    RULE(EMPTY_READ, "empty-read", NOTE,
         "If /RD is wired, capture it too, and name it with --pins rd=X.", NULL),
    RULE(NO_OUTPUT_PIN, "no-output-pin", NOTE,
         "If the board has that pin, name its part with --chip.", NULL),
    RULE(WDT_STAYS_ON, "wdt-stays-on", NOTE, "To stop the watchdog, send WDT DIS.", "A7"),
    RULE(NO_TIMER_MODE, "no-timer-mode", NOTE, "Send TIMER EN, WDT EN or WDT DIS as well.", "A8"),
    RULE(NO_PITCH, "no-pitch", NOTE, "Send TONE 4K or TONE 2K before TONE ON.", "A11"),
    RULE(TIMER_PHASE, "timer-phase", NOTE,
         "Time from one edge of /IRQ to the next, not from the clear.", "A17"),
    RULE(WDT_FLAG_KEPT, "wdt-flag-kept", NOTE, "Send CLR WDT before enabling /IRQ again.", "A18"),
    RULE(UNWRITTEN_RAM, "unwritten-ram", NOTE, "Clear all 32 addresses before LCD ON.", "A2"),
    RULE(CS_STARTS_LOW, "cs-never-high", NOTE, NULL, NULL),
    RULE(PINS_SET_UP, "cut-transfer", NOTE, NULL, NULL),
    RULE(PADDING, "padding", NOTE, NULL, NULL),
};
