/* The C header that `lcd1621 glass --header` writes, and the rest of that command. */
#include "firmware_support.h"

#include "glass/shipped.h"

#define STRICT "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror -I$SCRATCH "

/* What the RTL's glass reads after each step of tb/header/host.c. */
static const char *drive(const char *glass, const char *steps) {
    assert_status(lcd1621("glass %s --header $SCRATCH/g.h", glass), 0);
    Ran ran =
        shell("export PKG_CONFIG_PATH=$BUILD/stage/lib/pkgconfig LD_LIBRARY_PATH=$BUILD/stage/lib; "
              "${CC:-cc} $LDFLAGS -std=c99 " STRICT
              "tb/header/host.c $(pkg-config --cflags --libs lcd1621) "
              "-o $SCRATCH/host && $SCRATCH/host %s %s",
              glass, steps);
    assert_status(ran, 0);
    return ran.out;
}

Test(glass_header, it_reads_and_drives_a_glass_of_format_1) {
    cr_assert_str_eq(
        drive("six-digit",
              "0=123456 0=-1.25 0=23.5\302\260C 0=OFF 0=err '0=1 2' 0=1234567 0=1.2345 0=W 0="),
        "123456|-1.25|23.5\302\260C|0FF|Err|1 2|refused: 1 2|refused: 1 2|refused: 1 2||");
}

Test(glass_header, it_reads_and_drives_fields_and_bars) {
    cr_assert_str_eq(drive("jjrc-remote", "0=78 1=100 2=6.0 1=200 1=5"),
                     "78|78 100|78 100 6.0|refused: 78 100 6.0|78 5 6.0|");
    cr_assert_str_eq(drive("four-digit-degree", "0=12:34 0=12.34 0=1.234"), "12:34|12.34|1.234|");
}

Test(glass_header, users_text_stays_data_and_large_characters_work) {
    const char *glass = scratch_file(
        "odd.glass", "format 2\nshape cdefg 6\nfield \"*/ x\"\nicon \"a-b\" 20.0 -\n"
                     "digit14 0.0 0.1 0.2 0.3 1.0 1.1 1.2 1.3 2.0 2.1 2.2 2.3 3.0 3.1 3.2\n"
                     "digit16 4.0 4.1 4.2 4.3 5.0 5.1 5.2 5.3 6.0 6.1 6.2 6.3 7.0 7.1 7.2 7.3\n"
                     "digit 8.0 8.1 8.2 8.3 9.0 9.1 9.2\nicon \"a b\" 20.1 \"*/ \\\\ ?\?/ $`\"\n"
                     "bar \302\260 21.0 21.1 21.2\n");
    cr_assert_str_eq(drive(glass, "0=KW6 0=-1.26 0=-5 1#2"), "KW6|-1.26|-  5|-  5|");
    assert_status(shell("${CXX:-c++} " STRICT "-fsyntax-only -x c++ -include g.h /dev/null"), 0);
}

Test(glass_header, it_works_as_avr_code) {
    skip_without_simavr();
    assert_status(lcd1621("glass sonoff-elite --header $SCRATCH/g.h"), 0);
    build_firmware("-Wall -Wextra -Werror -I$SCRATCH tb/header/avr.c");
    assert_status(run_firmware("--pins cs=PB2,wr=PB5,data=PB3 --for 100ms --glass sonoff-elite "
                               "--expect '-23.5 \302\260C -469'"),
                  0);
}

Test(glass_header, each_built_in_glass_is_listed_drawn_and_in_the_manual) {
    const char *listed = lcd1621("glass").out, *manual = file_text("docs/reference/catalogue.md");
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name; shipped++) {
        assert_contains(listed, shipped->name);
        assert_contains(manual, text_of("(catalogue/%s.svg", shipped->name));
        assert_status(
            lcd1621("glass %s --svg $SCRATCH/g.svg --save $SCRATCH/g.glass", shipped->name), 0);
        cr_assert_str_eq(file_text(scratch_path("g.glass")), shipped->text);
        cr_assert(strcmp(file_text(scratch_path("g.svg")),
                         file_text(text_of("docs/reference/catalogue/%s.svg", shipped->name))) == 0,
                  "%s is stale: run make glass-pictures", shipped->name);
    }
    assert_contains(lcd1621("glass $SCRATCH/g.glass --header $SCRATCH/g.glass").err,
                    "would replace this input");
    assert_contains(lcd1621("glass --header $SCRATCH/g.h").err, "--header needs a glass");
}
