/* The libraries and examples, built against the installation in build/stage as a user would. */
#include "support.h"

/* $LDFLAGS carries what a sanitized or coverage build needs. */
#define AS_USER "export PKG_CONFIG_PATH=\"$BUILD/stage/lib/pkgconfig\"; "
#define CC "${CC:-cc} -Wall -Wextra -Werror -o \"$SCRATCH/a\" $LDFLAGS "
#define THEN_RUN " && \"$SCRATCH/a\""

static Ran build_and_run(const char *sources, const char *package) {
    Ran ran = shell(AS_USER CC "%s $(pkg-config --cflags --libs %s)" THEN_RUN, sources, package);
    assert_status(ran, 0);
    return ran;
}

Test(installed, hello_example) {
    Ran ran = build_and_run("-std=c99 -pedantic docs/examples/hello.c", "lcd1621");
    assert_contains(ran.out, "The glass shows \"7\"");
    assert_lacks(ran.out, "warning");
}

Test(installed, driver_example) {
    Ran ran = build_and_run("docs/examples/driver/*.c -lcriterion", "lcd1621");
    cr_assert_str_empty(ran.out);
    assert_contains(shell("\"$SCRATCH/a\" --verbose 2>&1").out, "Passing: 4");
}

/* The nth block of C or C++ in a page of the manual. */
static const char *code_block(const char *page, int n) {
    return shell("awk '/^```/ { on = /^```c/ && ++k == %d; next } on' docs/guides/%s", n, page).out;
}

/* The last block is at file scope, and lights a dot through the port and SPI calls. */
Test(installed, the_code_in_the_library_manual_works_in_c_and_in_cxx) {
    const char *statements = code_block("library.md", 2);
    assert_contains(statements, "assert(");
    cr_assert_str_empty(code_block("library.md", 5), "a new block needs a place in this test");
    scratch_file("main.c",
                 text_of("#include <assert.h>\n#include <stdio.h>\n#include <string.h>\n#include "
                         "<display.h>\n%s%s"
                         "int main(void) {\n%s%s"
                         "static const uint8_t WRITE[] = {0xA0, 0x58};\n"
                         "chip = lcd1621_open(NULL, NULL);\n"
                         "port_write(7); port_write(6); spi_transmit(WRITE, 2); port_write(7);\n"
                         "assert(*lcd1621_ram(chip) == 'D'); lcd1621_close(chip);\n}\n",
                         code_block("library.md", 1), code_block("library.md", 3), statements,
                         code_block("library.md", 4)));
    const char *files = "-pedantic -Idocs/examples/driver \"$SCRATCH/main.c\" "
                        "docs/examples/driver/display.c -x none";
    build_and_run(text_of("-x c -std=c99 %s", files), "lcd1621");
    build_and_run(text_of("-x c++ -std=c++11 %s -lstdc++", files), "lcd1621");
}

Test(installed, the_code_in_the_header_compiles_in_c_and_in_cxx) {
    Ran lines = shell("sed -n '/^ [*]     /{ s/^ [*]//; s/; .*/;/; /[.][.][.]/!p; }' "
                      "csrc/include/lcd1621.h");
    assert_contains(lines.out, "lcd1621_close(chip);");
    scratch_file("main.c", text_of("#include <lcd1621.h>\n#include <stdio.h>\n"
                                   "int main(void) {\n%s}\n",
                                   lines.out));
    build_and_run("-x c -std=c99 -pedantic \"$SCRATCH/main.c\" -x none", "lcd1621");
    build_and_run("-x c++ -std=c++11 -pedantic \"$SCRATCH/main.c\" -x none -lstdc++", "lcd1621");
}

Test(installed, the_header_in_the_guide_to_hosts_works_in_c_and_in_cxx) {
    scratch_file("main.c", text_of("%slcd1621_chip *chip;\nint main(void) {\n"
                                   "chip = lcd1621_open(NULL, NULL);\n"
                                   "digitalWrite(0, LOW);\nbool high = lcd1621_read_data(chip);\n"
                                   "lcd1621_close(chip);\nreturn high;\n}\n",
                                   code_block("hosts.md", 1)));
    build_and_run("-x c -std=c99 -pedantic \"$SCRATCH/main.c\" -x none", "lcd1621");
    build_and_run("-x c++ -std=c++11 -pedantic \"$SCRATCH/main.c\" -x none -lstdc++", "lcd1621");
}

/* From a copy of the installation, which shows that it can be moved. */
Test(installed, cmake_finds_all_three_libraries) {
    scratch_file(
        "CMakeLists.txt",
        "cmake_minimum_required(VERSION 3.16)\nproject(all C CXX)\n"
        "find_package(lcd1621 99 QUIET)\nif(lcd1621_FOUND)\nmessage(FATAL_ERROR 99)\nendif()\n"
        "find_package(lcd1621 REQUIRED)\nadd_subdirectory(driver)\n"
        "add_executable(model emulator.c)\ntarget_link_libraries(model lcd1621::model)\n"
        "add_executable(uno uno.cpp)\ntarget_link_libraries(uno lcd1621::arduino)\n");
    scratch_file("uno.cpp",
                 "#include <Arduino.h>\nint main() { delay(7); return millis() != 7; }\n");
    Ran ran = shell("cp -r docs/examples/driver docs/examples/emulator.c \"$SCRATCH\" && "
                    "cd \"$SCRATCH\" && mkdir 'a prefix' && "
                    "cp -a \"$BUILD/stage/lib\" \"$BUILD/stage/include\" 'a prefix' && "
                    "cmake -B out -DCMAKE_PREFIX_PATH=\"$PWD/a prefix\" && cmake --build out && "
                    "out/model && out/uno && out/driver/test_display");
    assert_status(ran, 0);
}

Test(installed, the_code_in_the_arduino_manual_works) {
    const char *code = code_block("arduino.md", 1), *statements = strstr(code, "\n\n");
    assert_contains(statements, "assert(");
    scratch_file("main.cpp", text_of("#include <assert.h>\n%.*s\nint main() {%s}\n",
                                     (int)(statements - code), code, statements));
    build_and_run("-std=c++17 -Idocs/examples/arduino/SixDigits \"$SCRATCH/main.cpp\" "
                  "docs/examples/arduino/SixDigits/*.cpp -lstdc++",
                  "lcd1621-arduino");
}

/* The datasheet's watchdog takes 32 ms at F128, and the example starts its clock a little late. */
Test(installed, watchdog_example) {
    Ran ran = build_and_run("docs/examples/watchdog.c", "lcd1621");
    assert_contains(ran.out, "holds 6, /IRQ is 1\nfed: address 3 holds 7, /IRQ is 1\n"
                             "starved: /IRQ fell after 31.9 ms");
}

Test(installed, the_model_alone_needs_no_cxx) {
    Ran ran = build_and_run("docs/examples/emulator.c", "lcd1621-model");
    cr_assert_str_eq(ran.out, "#.......\n.#......\n..#.....\n...#....\n");
    Ran needs = shell("nm -u \"$BUILD/stage/lib/liblcd1621-model.a\"");
    assert_status(needs, 0);
    assert_lacks(needs.out, " _Z");
    assert_lacks(needs.out, " malloc");
    assert_lacks(needs.out, " calloc");
}

Test(installed, only_the_public_functions_are_global) {
    Ran declared = shell("cd csrc/include && cat lcd1621.h lcd1621/*.h | grep -v '^ *[/*]' | "
                         "grep -o 'lcd1621_[a-z0-9_]*(' | tr -d '(' | sort -u");
    assert_contains(declared.out, "lcd1621_open\n");
    Ran global = shell("cd \"$BUILD/stage/lib\" && { nm -g --defined-only *.a; "
                       "nm -D --defined-only *.so; } | awk 'NF == 3 { print $3 }' | sort -u");
    cr_assert_str_eq(global.out, declared.out);
}

Test(installed, no_library_needs_libsimavr) {
    Ran needs = shell("cd \"$BUILD/stage\" && nm -u lib/*.a && readelf -d lib/*.so && "
                      "cat lib/pkgconfig/*.pc bin/lcd1621-sketch");
    assert_status(needs, 0);
    assert_lacks(needs.out, " avr_");
    assert_lacks(needs.out, "simavr");
}

Test(installed, the_static_library_needs_only_what_the_program_calls_for) {
    const char *link = AS_USER "${CC:-cc} $LDFLAGS -I\"$BUILD/stage/include\" -o \"$SCRATCH/a\" ";
    const char *archive = "\"$BUILD/stage/lib/liblcd1621.a\" -lstdc++ -lz -lm -pthread";
    Ran ran = shell("%s docs/examples/hello.c %s" THEN_RUN, link, archive);
    assert_status(ran, 0);
    assert_contains(ran.out, "The glass shows \"7\"");

    const char *source = scratch_file(
        "main.c",
        "#include <lcd1621.h>\n#include <stdio.h>\nint main(void) {\n"
        "lcd1621_chip *chip = lcd1621_replay(\"docs/examples/captures/mended.csv\", 0, 0);\n"
        "puts(lcd1621_report_json(chip)); puts(lcd1621_ram(chip)); lcd1621_close(chip);\n}\n");
    assert_contains(shell("%s %s %s", link, source, archive).err, "json_");
    ran = shell(
        "%s %s %s $(pkg-config --static --libs lcd1621 | sed 's/-llcd1621//') && \"$SCRATCH/a\"",
        link, source, archive);
    assert_status(ran, 0);
    assert_contains(ran.out, "}\n\n8BCCBDF5D7");
}

/* The program has names of ours, and a Verilator runtime of its own. */
Test(installed, the_static_library_clashes_with_nothing) {
    scratch_file("main.cpp", "#include <lcd1621.h>\n#include <verilated.h>\n"
                             "extern \"C\" int bench_open() { return 7; }\n"
                             "int main() {\n"
                             "    VerilatedContext mine;\n"
                             "    lcd1621_chip *chip = lcd1621_open(nullptr, nullptr);\n"
                             "    bool good = lcd1621_finish(chip, nullptr);\n"
                             "    lcd1621_close(chip);\n"
                             "    return !good || Verilated::threadContextp() != &mine;\n"
                             "}\n");
    Ran ran = shell(AS_USER "v=$(${VERILATOR:-verilator} --getenv VERILATOR_ROOT)/include; "
                            "${CXX:-c++} -std=c++17 $LDFLAGS -I$v -I$v/vltstd -o \"$SCRATCH/a\" "
                            "\"$SCRATCH/main.cpp\" \"$BUILD\"/verilated/verilated*.o "
                            "$(pkg-config --static --cflags --libs lcd1621 | "
                            "sed 's/-llcd1621/-l:liblcd1621.a/')" THEN_RUN);
    assert_status(ran, 0);
}

Test(installed, a_fault_in_the_rtl_fails_the_finish) {
    Ran ran =
        shell(AS_USER "cd \"$BUILD\" && " CC "-I stage/include \"$OLDPWD/docs/examples/hello.c\" "
                      "faults/half-prescaler/core.o verilated/verilated*.o libinternals.a "
                      "$(pkg-config --static --libs lcd1621 | sed 's/-llcd1621//')" THEN_RUN);
    assert_status(ran, 1);
    assert_contains(ran.out, "frames compared");
    assert_lacks(ran.out, " 0 mismatches");
}
