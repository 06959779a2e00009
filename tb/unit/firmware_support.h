/* Builds firmware for the tests. Each function leaves it as $SCRATCH/fw.elf. */
#ifndef TB_UNIT_FIRMWARE_SUPPORT_H
#define TB_UNIT_FIRMWARE_SUPPORT_H

#include "support.h"

#define BUS_PINS "--pins cs=PB2,wr=PB1,data=PB0,rd=PB3"
#define run_firmware(...) lcd1621("firmware \"$SCRATCH/fw.elf\" " __VA_ARGS__)

/* `arguments` are for avr-gcc, and name the source. The default is an atmega328p at 16 MHz. */
static inline void build_firmware(const char *arguments) {
    Ran ran = shell("avr-gcc -std=gnu11 -Os -Itb/firmware %s %s %s -o \"$SCRATCH/fw.elf\"",
                    strstr(arguments, "-mmcu") ? "" : "-mmcu=atmega328p",
                    strstr(arguments, "F_CPU") ? "" : "-DF_CPU=16000000UL", arguments);
    assert_status(ran, 0);
}

/* `body` is the inside of main, and may use bus.h. */
static inline void build_main(const char *body) {
    scratch_file("fw.c", text_of("#include \"bus.h\"\n#include <avr/interrupt.h>\n"
                                 "#include <avr/eeprom.h>\n#include <avr/sleep.h>\n"
                                 "#include <avr/wdt.h>\nint main(void) {\n%s\n}\n",
                                 body));
    build_firmware("\"$SCRATCH/fw.c\"");
}

static inline void skip_without_simavr(void) {
#ifndef HAVE_SIMAVR
    cr_log_warn("skipped %s: built without libsimavr", criterion_current_test->name);
    cr_skip_test("built without libsimavr");
#endif
}

#endif
