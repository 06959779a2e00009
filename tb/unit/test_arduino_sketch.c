/* lcd1621-sketch, and the programs that it builds. */
#include "support.h"

#define BUILDER "\"$BUILD/stage/bin/lcd1621-sketch\" -o \"$SCRATCH/sketch\" "
#define sketch(...) shell("\"$SCRATCH/sketch\" " __VA_ARGS__)

static void build_sketch(const char *arguments) {
    Ran ran = shell(BUILDER "%s -- $LDFLAGS", arguments);
    assert_status(ran, 0);
}

Test(sketch, works_on_an_uno_and_is_too_fast_on_an_esp32) {
    build_sketch("docs/examples/arduino/Counter -l docs/examples/arduino/SixDigits");
    const char *options = "--chip ht1621 --glass six-digit --for 1.27s --strict --expect 1.2";
    Ran uno = sketch("%s --wave \"$SCRATCH/run.vcd\"", options);
    assert_status(uno, 0);
    assert_contains(uno.out, "Worked out --pins cs=10,wr=13,data=11\ncounting\n");
    assert_contains(file_text(scratch_path("run.vcd")), "wr_n");

    Ran esp32 = sketch("%s --cost 100ns --pins cs=10,wr=13,data=11", options);
    assert_status(esp32, 1);
    assert_contains(esp32.out, "warning: wr-pulse");

    Ran early = sketch("%s --for 0.5s", options);
    assert_status(early, 1);
    assert_contains(early.out, "the glass should read \"1.2\"");

    Ran shortened = sketch("--gl six-digit --f=0.5s --exp ---- --pins cs=10,wr=13,data=11");
    assert_status(shortened, 1);
    assert_contains(shortened.out, "the glass should read \"----\"");

    Ran miswired = sketch("--pins cs=2,wr=3,data=4 --for 10ms");
    assert_status(miswired, 1);
    assert_contains(miswired.out, " on 13");

    static const char *const REFUSED[] = {"--for soon", "--pins cs=1", "--chip x", "--expect 1",
                                          "--for 1us",  "--colour",    "extra"};
    for (size_t i = 0; i < COUNT_OF(REFUSED); i++) {
        Ran ran = sketch("%s", REFUSED[i]);
        assert_status(ran, 2);
        assert_contains(ran.err, "--help");
    }
}

/* Tabs, late functions, a C file, a header in another letter case, a driver that starts the chip
 * from its constructor, and an end in `while (1)`. */
Test(sketch, takes_what_the_ide_takes) {
    assert_status(shell("mkdir \"$SCRATCH/My Sketch\""), 0);
    scratch_file("My Sketch/My Sketch.ino",
                 "\xEF\xBB\xBF#include <arduino.h>\r\n#include \"sixdigits.h\"\r\n"
                 "struct Lcd : SixDigits { Lcd() : SixDigits(2, 3, 4) { begin(); } } lcd;\r\n"
                 "extern \"C\" int tens(void); /* void no() { */\r\n"
                 "const char *brace = \"{\"; int table[] = {1, '}'};\r\n"
                 "#ifdef ABSENT\r\nvoid gone(Missing m) {}\r\n#endif\r\n"
                 "void setup()\r\n{\r\n  show(tens() + units(&lcd));\r\n  while (1);\r\n}\r\n"
                 "void loop() {}");
    scratch_file("My Sketch/A tab.ino", "static unsigned long\nunits(Lcd *p) { return 2; }\n"
                                        "void show(long n) { lcd.println(n); }\n");
    scratch_file("My Sketch/tens.c", "#include <Arduino.h>\n"
                                     "int tens(void) { delay(1); return max(B101000, 3); }\n");
    build_sketch("\"$SCRATCH/My Sketch/A tab.ino\" -l docs/examples/arduino/SixDigits");
    Ran ran = sketch("--pins cs=2,wr=3,data=4 --glass six-digit --expect 42 --for 0.1s");
    assert_status(ran, 0);
    assert_contains(ran.out, "endless loop");
}

Test(sketch, may_end_with_the_chip_blank_and_asleep) {
    scratch_file("nap.ino", "void command(byte code) {\n"
                            "  digitalWrite(2, LOW);\n"
                            "  shiftOut(4, 3, MSBFIRST, 0x80 | code >> 3);\n"
                            "  shiftOut(4, 3, MSBFIRST, code << 5);\n"
                            "  digitalWrite(2, HIGH);\n"
                            "}\n"
                            "void setup() {\n"
                            "  digitalWrite(2, HIGH);\n"
                            "  for (int pin = 2; pin <= 4; pin++) pinMode(pin, OUTPUT);\n"
                            "  command(1); delay(20); command(0);\n"
                            "}\n"
                            "void loop() { delay(10); }\n");
    build_sketch("\"$SCRATCH/nap.ino\"");
    assert_status(sketch("--pins cs=2,wr=3,data=4 --for 50ms"), 0);
    Ran swapped = sketch("--pins cs=2,wr=4,data=3 --for 50ms");
    assert_status(swapped, 1);
    assert_contains(swapped.out, "sent no command or data");
}

Test(sketch, an_error_names_the_users_line) {
    scratch_file("bad.ino", "int a;\nvoid setup() {\n  undeclared();\n}\nvoid loop() {}\n");
    Ran ran = shell(BUILDER "\"$SCRATCH/bad.ino\"");
    assert_status(ran, 1);
    assert_contains(ran.err, "bad.ino:3:");
    assert_status(shell(BUILDER "\"$SCRATCH/absent\""), 2);
    assert_status(shell(BUILDER "\"$SCRATCH/bad.ino\" -o \"$SCRATCH/bad.ino\""), 2);
}
