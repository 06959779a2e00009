#include "source/claims/errata.h"

#include "base/macros.h"
#include "lcd1621/private/part_row.h"

#include <string.h>

enum {
    CMS = 1 << SHEET_CMS1621,
    CMS_SOP = 1 << SHEET_CMS1621C,
    TM = 1 << SHEET_TM1621,
    CS = 1 << SHEET_CS1621B,
    BM = 1 << SHEET_BM1621,
    HT = 1 << SHEET_HT1621,
    HT_D = 1 << SHEET_HT1621D,
    TM_D = 1 << SHEET_TM1621D,
};

// clang-format off
static const Erratum ERRATA[] = {
    {"clr-timer-code", ERRATUM_ERROR, CMS | TM | HT, "clr-timer-code ",
     "CLR TIMER's bit pattern includes CLR WDT's, so 0x0E and 0x0F clear the watchdog too. Send "
     "CLR TIMER as 0x0C."},
    {"dots", ERRATUM_ERROR, CMS_SOP, "dots ",
     "It is said to drive 128 dots, but its 18 or 14 SEG pins reach 72 or 56."},
    {"missing-pins", ERRATUM_ERROR, CMS_SOP, "read read-modify-write xtal ext tone irq tdd ",
     "READ, XTAL, EXT, the tone and /IRQ are described, but neither package has their pins. XTAL "
     "or EXT leaves the chip with no clock, and the glass with DC on it."},
    {"no-crystal-pin", ERRATUM_ERROR, TM_D, "xtal tdd ",
     "XTAL, the currents on outer clocks and an output delay of DATA are given, but the package "
     "has neither OSCI nor /RD. XTAL leaves the chip with no clock."},
    {"supply-rating", ERRATUM_ERROR, TM, "supply ",
     "The absolute maximum supply is printed as 0.5 V, below the working range. BM1621's like "
     "table has 5.5 V, which is taken here."},
    {"lqfp44-pins", ERRATUM_ERROR, TM, "lqfp44-pins ",
     "LQFP44 is given /RD on pin 2 and no /WR, so nothing could be written to it. Pin 2 is taken "
     "to be /WR, as on CMS1621 (assumption A21)."},
    {"figure-caption", ERRATUM_ERROR, TM, "figure-digit ",
     "The drive figure is captioned \"5\", but its levels show a 2. The levels are those on page 11 "
     "of Titan's 2009 edition, whose caption is \"2\"; the edition that says \"5\" was read without "
     "its drawing."},
    {"missing-pads", ERRATUM_ERROR, BM, "access-modes irq fclk-rd ",
     "Reading, an IRQ line, and a pull-up, clock limit and hold time for /RD are described, but "
     "the die has neither pad. /WR has no stated clock limit."},

    {"nominal-clock", ERRATUM_NOMINAL, CMS | CMS_SOP | TM | BM | HT | HT_D | TM_D,
     "lcd-clock tone-4k tone-2k f1 f2 f4 f8 f16 f32 f64 f128 "
     "wdt-f1 wdt-f2 wdt-f4 wdt-f8 wdt-f16 wdt-f32 wdt-f64 wdt-f128 ",
     "The LCD clock of \"always 256 Hz\" and the rates F1 to F128 are exact only on the crystal. "
     "256 kHz is not 2^18 Hz, so on RC or EXT they are 2.3 % slow, and on RC they and the tones "
     "move with the oscillator."},

    {"irq-after-wdt-dis", ERRATUM_AMBIGUITY, CMS | TM | HT, "irq-stays-low ",
     "After a time-out /IRQ is said to stay low until CLR WDT or IRQ DIS, but WDT DIS is said to "
     "disable the flag's output. Here WDT DIS releases it (assumption A18)."},
    {"vr-bias", ERRATUM_AMBIGUITY, CMS_SOP, "vlcd-divider-third ",
     "VR = 20 kOhm is said to give VLCD = 4 V, at no named bias. It does at 1/2 bias; at 1/3 it "
     "gives 4.30 V."},
    {"rc-temperatures", ERRATUM_AMBIGUITY, CMS | CMS_SOP, "rc-temperatures ",
     "The RC oscillator's range is given from -40 C, but the chip is rated from -25 C."},
    {"osc-pin-order", ERRATUM_AMBIGUITY, CMS | TM, "",
     "The pin table has OSCI and OSCO on 14 and 15, and the pad table has them the other way "
     "round. The pads' order is taken here. It matters only for an external clock."},
    {"seg-pin-order", ERRATUM_AMBIGUITY, CS, "",
     "SEG0 to SEG31 are printed as pins 13 to 44, where every other LQFP44 has 44 to 13. The "
     "drawing that would settle it was not at hand."},

    {"cs-called-rs", ERRATUM_MISPRINT, CMS | CMS_SOP | TM, "", "tCS names a pin /RS; read /CS."},
    {"seg-current-unit", ERRATUM_MISPRINT, CMS | CMS_SOP, "",
     "IOH3 at 5 V has the unit \"Ma\"; read uA."},
    {"pull-up-symbol", ERRATUM_MISPRINT, CMS | CMS_SOP, "", "The pull-up is called PPH; read RPH."},
    {"vil-unit", ERRATUM_MISPRINT, CMS | CMS_SOP, "", "VIL at 5 V has no unit; read V."},
    {"tolerance-signs", ERRATUM_MISPRINT, CMS | TM, "",
     "The application notes lose a sign or a number from their tolerances; read +-20 % and "
     "+-10 ppm."},
    {"current-symbols", ERRATUM_MISPRINT, BM, "",
     "VOL1 and VOH1 are both called a drain current; read IOL1 (sink) and IOH1 (source)."},

    {"read-at-rise", ERRATUM_TRAP, CMS | TM, "read-at-rise ",
     "At 3 V and 300 kHz, DATA may come 2 us after /RD falls, which is after /RD has risen. The "
     "pin table lets a host sample at the rise; sample just before the next fall."},
};
// clang-format on

const Erratum *erratum_at(size_t index) {
    return index < COUNT_OF(ERRATA) ? &ERRATA[index] : NULL;
}

bool erratum_concerns(const Erratum *erratum, const lcd1621_part *part) {
    return erratum->sheets >> part_row(part)->sheet->id & 1;
}

static bool names_claim(const Erratum *erratum, const char *id) {
    size_t length = strlen(id);
    for (const char *word = erratum->claims; *word; word = strchr(word, ' ') + 1) {
        if (strncmp(word, id, length) == 0 && word[length] == ' ')
            return true;
    }
    return false;
}

static bool is_shown_by(const Erratum *erratum, const Trial *trial) {
    if (trial->against)
        return true;
    if (erratum->kind == ERRATUM_TRAP)
        return trial->claim->bus.reads_wrong;
    return erratum->kind == ERRATUM_NOMINAL && trial->holds_loosely;
}

const Erratum *erratum_of(const Trial *trial) {
    for (const Erratum *erratum = ERRATA; erratum < ERRATA + COUNT_OF(ERRATA); erratum++) {
        if (erratum_concerns(erratum, trial->part) && names_claim(erratum, trial->claim->id) &&
            is_shown_by(erratum, trial))
            return erratum;
    }
    return NULL;
}

const char *erratum_class(const Erratum *erratum) {
    static const char *const CLASSES[ERRATUM_KINDS] = {"error", "nominal", "ambiguity", "error",
                                                       "trap"};
    return CLASSES[erratum->kind];
}
