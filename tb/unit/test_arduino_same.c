/* The same sketch prints the same through our Arduino headers and as an Uno's machine code. */
#include "firmware_support.h"

#define BUILDER "\"$BUILD/stage/bin/lcd1621-sketch\" -o \"$SCRATCH/sketch\" "
#define WIRING "--pins cs=7,wr=8,data=9 --for 1.5s"

static const char *printed_on_host(const char *arguments) {
    Ran built = shell(BUILDER "%s -- $LDFLAGS", arguments);
    assert_status(built, 0);
    return shell("\"$SCRATCH/sketch\" " WIRING).out;
}

static const char *printed_on_uno(const char *name) {
    Ran ran = lcd1621("firmware \"$BUILD/uno/%s.elf\" --engine model --json " WIRING, name);
    return json_text_at(json_object_get(json_output(ran), "firmware"), "serial");
}

/* The host's report follows what the sketch printed. */
static void assert_same_lines(const char *host, const char *uno) {
    for (size_t length; *uno; uno += length, host += length) {
        length = strcspn(uno, "\n") + 1;
        cr_assert(strncmp(host, uno, length) == 0, "an Uno prints %.*sand the host %.*s",
                  (int)length, uno, (int)strcspn(host, "\n"), host);
    }
}

Test(same_as_uno, the_reported_calls, .init = skip_without_simavr) {
    const char *uno = printed_on_uno("Api");
    assert_same_lines(file_text("tb/cases/firmware/Api.uno.txt"), uno);
    assert_contains(uno, "NUM_DIGITAL_PINS = 20\n");
    assert_same_lines(printed_on_host("tb/cases/firmware/Api"), uno);
}

Test(same_as_uno, numbers_strings_spi_clocks_and_registers, .init = skip_without_simavr) {
    const char *uno = printed_on_uno("Same");
    assert_contains(uno, "\ndone\n");
    assert_same_lines(printed_on_host("tb/arduino/Same"), uno);
}

Test(same_as_uno, a_32_bit_board_has_its_own_numbers) {
    scratch_file("wide.ino", "void setup() { Serial.println(String(-1, HEX) + ' ' + "
                             "String(16777217.0, 0) + ' ' + digitalPinToInterrupt(7)); }\n"
                             "void loop() { delay(100); }\n");
    assert_same_lines(printed_on_host("--32-bit \"$SCRATCH/wide.ino\""), "ffffffff 16777217 7\n");
}

/* All the lines go into one sketch, each with its own f and g. */
Test(same_as_uno, lines_that_build_for_an_uno_build_here) {
    Ran made = shell("{ echo '#include <SPI.h>'; grep -v 'uint32_t\\*' "
                     "tb/cases/firmware/does-not-compile.txt | awk '{ gsub(/\\\\n/, \"\\n\"); "
                     "gsub(/[ ]f\\(/, \" f\" NR \"(\"); print }'; "
                     "echo 'void setup() { time = index + y1 + 7; Serial.println(time); }'; "
                     "echo 'void loop() { delay(100); }'; } >\"$SCRATCH/lines.ino\"");
    assert_status(made, 0);
    assert_same_lines(printed_on_host("\"$SCRATCH/lines.ino\""), "7\n");
}

Test(same_as_uno, a_pointer_to_a_long_is_explained) {
    scratch_file("long.ino", "void g(uint32_t *) {}\nvoid setup() { unsigned long t; g(&t); }\n");
    Ran ran = shell(BUILDER "\"$SCRATCH/long.ino\"");
    assert_status(ran, 1);
    assert_contains(ran.err, "here a long has 64 bits");
}
