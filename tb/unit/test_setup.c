/* need-packages.sh, in a PATH that holds only stand-ins. */
#include "support.h"

static void stand_in(const char *name, const char *body) {
    shell("chmod +x %s", scratch_file(name, text_of("#!/bin/sh\n%s\n", body)));
}

static void system_with_apt(int user) {
    stand_in("apt-get", "echo \"apt-get $*\" >>\"$SCRATCH/calls\"");
    stand_in("id", text_of("echo %d", user));
    stand_in("present", "");
    scratch_file("calls", "");
    shell("ln -s \"$(command -v env)\" \"$SCRATCH/env\"");
}

static Ran need(const char *settings, const char *packages) {
    return shell("unset INSTALL_PACKAGES; %s PATH=\"$SCRATCH\" csrc/mk/need-packages.sh %s",
                 settings, packages);
}

Test(setup, nothing_is_done_when_nothing_is_missing) {
    system_with_apt(0);
    Ran ran = need("", "present other:present shell:/bin/sh");
    assert_status(ran, 0);
    cr_assert_str_empty(ran.out);
    cr_assert_str_empty(file_text(scratch_path("calls")));
}

Test(setup, root_installs_what_is_missing_and_says_so) {
    system_with_apt(0);
    Ran ran = need("", "present one two-dev:two.h one");
    assert_status(ran, 0);
    assert_contains(ran.out, "Installing with apt-get: one two-dev\n");
    assert_contains(file_text(scratch_path("calls")), "--no-install-recommends one two-dev\n");
}

Test(setup, a_user_goes_through_sudo_or_gets_the_list) {
    system_with_apt(1000);
    Ran ran = need("", "one");
    assert_status(ran, 1);
    assert_contains(ran.err, "there is no sudo");
    stand_in("sudo", "echo sudo >>\"$SCRATCH/calls\"; exec \"$@\"");
    assert_status(need("", "one"), 0);
    assert_contains(file_text(scratch_path("calls")), "sudo\napt-get -o");
}

Test(setup, opting_out_or_another_system_gives_the_list) {
    Ran ran = need("", "one");
    assert_status(ran, 1);
    assert_contains(ran.err, "Debian names: one\nThis system has no apt-get.");
    system_with_apt(0);
    ran = need("INSTALL_PACKAGES=no", "one");
    assert_status(ran, 1);
    assert_contains(ran.err, "Debian names: one\n");
    cr_assert_str_empty(file_text(scratch_path("calls")));
}

static Ran need_verilator(const char *version) {
    stand_in("verilator", text_of("echo '%s'", version));
    return shell("csrc/mk/need-packages.sh \"verilator:$SCRATCH/verilator\"");
}

Test(setup, too_old_a_verilator_is_named_with_the_minimum_and_a_way_out) {
    Ran ran = need_verilator("Verilator 4.038 2020-07-11 rev v4.036-114-g0cd4a57ad");
    assert_status(ran, 1);
    assert_contains(ran.err, "is Verilator 4.038, and lcd1621 needs 5.006 or newer");
    assert_contains(ran.err, "conda-forge");
    assert_status(need_verilator("Verilator 5.004 2022-12-14"), 1);
    assert_contains(need_verilator("%Error: internal fault").err, "names no version");
    assert_status(need_verilator("Verilator 5.006 2023-01-22 rev (Debian 5.006-3)"), 0);
    assert_status(need_verilator("Verilator 5.041 devel rev v5.040-12"), 0);
    assert_status(need_verilator("Verilator 10.002 2040-01-01"), 0);
}

Test(setup, too_old_a_verilator_stops_make_before_it_compiles) {
    stand_in("verilator", "echo Verilator 4.038");
    Ran ran = shell("env -u MAKEFLAGS INSTALL_PACKAGES=no make BUILD=\"$SCRATCH/build\" "
                    "VERILATOR=\"$SCRATCH/verilator\" SIMAVR=no");
    assert_status(ran, 2);
    assert_contains(ran.err, "needs 5.006 or newer");
    assert_status(shell("test -e \"$SCRATCH/build\""), 1);
}
