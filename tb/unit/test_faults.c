/* Each block of the RTL has a build with one planted fault: see tb/faults. */
#include "support.h"

static const char *const BLOCKS[] = {"straps", "serial", "ram",      "commands",
                                     "clocks", "scan",   "timebase", "tone"};

Test(faults, every_block_has_a_planted_fault) {
    Ran instances = shell("sed -n 's/^  lcd1621_\\([a-z]*\\) .*/\\1/p' rtl/lcd1621_core.v");
    const char *listed = "";
    for (size_t i = 0; i < COUNT_OF(BLOCKS); i++)
        listed = text_of("%s%s\n", listed, BLOCKS[i]);
    cr_assert_str_eq(instances.out, listed);
}

Test(faults, the_vectors_catch_each_as_a_mismatch) {
    for (size_t i = 0; i < COUNT_OF(BLOCKS); i++) {
        Ran ran = shell("\"$BUILD/faults/%s/lcd1621\" run $(ls vectors/*/*.vec | grep -v /long/)",
                        BLOCKS[i]);
        cr_assert_eq(ran.status, 1, "the fault in %s got through", BLOCKS[i]);
        assert_contains(ran.out, "First mismatch at ");
    }
}

Test(faults, random_traffic_catches_each_and_saves_a_vector_that_repeats_it) {
    for (size_t i = 0; i < COUNT_OF(BLOCKS); i++) {
        const char *faulty = text_of("cd \"$SCRATCH\" && \"$BUILD/faults/%s/lcd1621\"", BLOCKS[i]);
        Ran found = {0};
        int seed = 0;
        while (found.status == 0 && seed < 18)
            found = shell("%s random --json --seed %d", faulty, ++seed);
        cr_assert_eq(found.status, 1, "the fault in %s got through", BLOCKS[i]);

        const char *saved = scratch_path(text_of("random-%d.vec", seed));
        assert_contains(found.err, text_of("random-%d.vec", seed));
        Ran again = shell("%s run --json %s", faulty, saved);
        cr_assert(json_equal(json_object_get(json_output(found), "first_mismatch"),
                             json_object_get(json_output(again), "first_mismatch")));
        assert_status(lcd1621("run %s", saved), 0);
        remove(saved);
    }
}

Test(faults, a_mismatch_gives_time_frame_pin_values_and_transfers) {
    const char *path = scratch_file("v.vec", "write 0 1\ncommand SYS EN, LCD ON\n");
    Ran ran = shell("\"$BUILD/faults/scan/lcd1621\" run %s --vlcd 3", path);
    assert_status(ran, 1);
    /* SYS EN acts at 260 us, after tick 66. The 512th tick after that is the 578th. */
    assert_contains(ran.out, "First mismatch at 2.2578125 ms, in frame 0\n"
                             "  SEG0: RTL 1 V, model 0 V; SEG1: RTL 3 V, model 2 V;");
    assert_contains(ran.out, "write 0: 1\n");
    assert_contains(ran.out, "command SYS EN (01), LCD ON (03)\n");
}

Test(faults, physics_catches_dc_with_no_model) {
    const char *path = scratch_file("v.vec", "command SYS EN, LCD ON\n");
    Ran ran = shell("\"$BUILD/faults/scan/lcd1621\" run %s --engine rtl", path);
    assert_status(ran, 1);
    assert_contains(ran.out, "COM0-SEG0: the DC is -0.1667 of VLCD, and should be 0.0000");
}

Test(faults, one_in_the_decoder_is_a_mismatch_on_every_engine) {
    static const struct {
        const char *fault, *vector, *words;
    } CASES[] = {
        {"nibble-order", "write 0 1248\n", "RAM[0]: decoder 8, chip 1"},
        {"address-wrap", "write 31 1 2\n", "address: decoder 0, where the transfer has reached 32"},
        {"ninth-bit", "command SYS EN, LCD ON\n", "settings: decoder SYS EN, RC, LCD OFF"},
        {"modify-steps", "modify 4 0>3\n", "address: decoder 5, where the transfer has reached 4"},
        {"any-part-reads", "chip bm1621\ntransfer 110 000000\n", "serial state: decoder READ"},
    };
    static const char *const ENGINES[] = {"both", "rtl", "model"};
    for (size_t i = 0; i < COUNT_OF(CASES) * COUNT_OF(ENGINES); i++) {
        const char *path = scratch_file("v.vec", CASES[i / 3].vector);
        Ran ran = shell("TMPDIR=\"$SCRATCH\" \"$BUILD/decoder-faults/%s\" run %s --engine %s",
                        CASES[i / 3].fault, path, ENGINES[i % 3]);
        assert_status(ran, 1);
        assert_contains(ran.out, CASES[i / 3].words);
    }
}
