/* Programs that were built against release 0.1.0 run on today's libraries. See tb/abi/. */
#include "support.h"

#define TODAY "-DTODAY -I\"$BUILD/stage/include\""

static Ran built_and_run(const char *flags) {
    Ran ran = shell("awk -f tb/abi/layout.awk tb/abi/released_types.h >\"$SCRATCH/layout.h\" && "
                    "${CC:-cc} -std=c11 $LDFLAGS %s -I\"$SCRATCH\" -DLAYOUT='<layout.h>' "
                    "tb/abi/program.c -o \"$SCRATCH/a\" \"$BUILD/stage/lib/liblcd1621.so.0\" && "
                    "LD_LIBRARY_PATH=\"$BUILD/stage/lib\" \"$SCRATCH/a\"",
                    flags);
    assert_status(ran, 0);
    return ran;
}

Test(released_abi, an_old_program_runs_and_agrees_on_every_type) {
    Ran old = built_and_run("");
    assert_contains(old.out, "lcd1621_finding.message: 512 bytes at ");
    assert_contains(old.out, "LCD1621_RELEASED = 2\n");
    assert_contains(old.out, "refusal: 0 1 untouched\n"
                             "chip: 1 D000 1 10\n"
                             "finding: 1 untouched\n"
                             "model: tm1621 D 1 untouched\n");
    Ran today = built_and_run(TODAY);
    Ran changes = shell("diff %s %s", scratch_file("old", old.out), scratch_file("new", today.out));
    assert_status(changes, 0);
}

static void assert_defines(const char *library, const char *names) {
    Ran released = shell("grep -oE 'lcd1621_[a-z_]+\\(' tb/abi/released_functions.h | tr -d '(' | "
                         "grep %s | tee \"$SCRATCH/names\"",
                         names);
    cr_assert_str_not_empty(released.out);
    Ran missing = shell("nm -g --defined-only \"$BUILD/stage/lib/%s\" | awk '{ print $3 }' | "
                        "grep -vxFf - \"$SCRATCH/names\"",
                        library);
    cr_assert_str_empty(missing.out, "%s lacks:\n%s", library, missing.out);
}

Test(released_abi, each_library_keeps_its_functions) {
    assert_defines("liblcd1621.so.0", "-v _arduino_");
    assert_defines("liblcd1621.a", "-v _arduino_");
    assert_defines("liblcd1621-model.so.0", "-e _model_ -e _part");
    assert_defines("liblcd1621-model.a", "-e _model_ -e _part");
    assert_defines("liblcd1621-arduino.a", "_arduino_");
}
