/* The manual's assumptions and the vectors that test them are the same set. */
#include "support.h"

Test(assumptions, each_one_in_the_manual_is_named_by_a_vector) {
    Ran listed = shell("sed -n 's/^| \\(A[0-9]*\\) |.*/\\1/p' docs/reference/chip.md | sort");
    Ran tested =
        shell("grep -rhoE --include='*.vec' '\\[A[0-9]+\\]' vectors | tr -d '[]' | sort -u");
    assert_contains(listed.out, "A20\n");
    cr_assert_str_eq(tested.out, listed.out, "tested:\n%slisted:\n%s", tested.out, listed.out);
}
