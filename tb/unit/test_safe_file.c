#include "support.h"

#include "base/safe_file.h"

#include <stdlib.h>

Test(safe_file, the_old_file_stays_until_the_commit) {
    const char *path = scratch_file("out", "old");
    SafeFile file;
    Failure failure;
    cr_assert(safe_file_open(&file, path, &failure));
    fputs("lost", file.stream);
    safe_file_discard(&file);
    cr_assert_str_eq(file_text(path), "old");
    cr_assert(safe_file_open(&file, path, &failure));
    fputs("new", file.stream);
    cr_assert(safe_file_commit(&file, &failure));
    cr_assert_str_eq(file_text(path), "new");
    cr_assert_str_eq(shell("ls \"$SCRATCH\"").out, "out\n");
}

Test(safe_file, a_link_and_the_mode_survive) {
    scratch_file("real", "old");
    shell("cd \"$SCRATCH\" && chmod 640 real && ln -s real link");
    assert_status(lcd1621("random --count 1 --save \"$SCRATCH/link\""), 0);
    cr_assert_str_eq(shell("cd \"$SCRATCH\" && readlink link && stat -c %%a real").out,
                     "real\n640\n");
    assert_contains(file_text(scratch_path("real")), "format 1");
}

Test(safe_file, write_errors_name_the_file_and_the_cause) {
    Ran ran = lcd1621("random --count 500 --save /dev/full");
    assert_status(ran, 2);
    assert_contains(ran.err, "/dev/full: cannot write: No space left on device");
    ran = lcd1621("random --count 1 --save \"$SCRATCH/absent/v.vec\"");
    assert_status(ran, 2);
    assert_contains(ran.err, "absent/v.vec: cannot write: No such file or directory");
}

Test(safe_file, temporary_files_go_under_tmpdir_and_leave_no_name) {
    Ran ran = shell("ulimit -f 8; \"$LCD1621\" random --count 2000");
    assert_status(ran, 2);
    assert_contains(ran.err, text_of("a temporary file in %s: File too large", getenv("SCRATCH")));
    cr_assert_str_empty(shell("ls \"$SCRATCH\"").out);
    assert_status(shell("TMPDIR=\"$SCRATCH/absent\" \"$LCD1621\" random --count 1"), 0);
}
