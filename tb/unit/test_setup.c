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
