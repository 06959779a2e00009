/* A part that is incomplete anywhere fails here or in test_pin_level_chip.c, which holds the
 * Verilog's bus limits and supply range to every row. docs/internals/adding-a-part.md lists the
 * places. */
#include "support.h"

#include "base/append.h"
#include "check/bus_limits.h"
#include "source/claims/trial.h"

#include <glob.h>

static const lcd1621_part *part_after(const lcd1621_part *part) {
    size_t index = 0;
    while (lcd1621_part_at(index) != part)
        index++;
    return lcd1621_part_at(index + 1);
}

#define EVERY_PART                                                                                 \
    const lcd1621_part *part = lcd1621_part_at(0);                                                 \
    part;                                                                                          \
    part = part_after(part)

/* Each part's name, followed by its other names. */
static size_t list_names(const char *names[64]) {
    size_t count = 0;
    for (EVERY_PART) {
        const PartRow *row = part_row(part);
        if (part == lcd1621_find_part(part->name, NULL))
            names[count++] = part->name;
        for (size_t i = 0; i < COUNT_OF(row->other_names) && row->other_names[i]; i++) {
            cr_assert_eq(lcd1621_find_part(row->other_names[i], NULL), part);
            names[count++] = row->other_names[i];
        }
    }
    return count;
}

Test(every_part, keeps_its_released_index) {
    static const char *const RELEASED[] = {"cms1621 ssop48", "cms1621 lqfp44", "cms1621c sop28",
                                           "cms1621e sop24", "tm1621 ssop48",  "tm1621 lqfp44",
                                           "cs1621b lqfp44", "bm1621 die",     "ht1621 ssop48"};
    for (size_t i = 0; i < COUNT_OF(RELEASED); i++) {
        const lcd1621_part *part = lcd1621_part_at(i);
        cr_assert_str_eq(text_of("%s %s", part->name, part->package), RELEASED[i]);
    }
}

Test(every_part, has_a_whole_row) {
    for (EVERY_PART) {
        const PartRow *row = part_row(part);
        const char *name = part->name;
        cr_assert_eq(lcd1621_find_part(name, part->package), part, "%s stands twice", name);
        cr_assert(part->remark && part->slot_ticks && part->vdd_max > part->vdd_min, "%s", name);
        cr_assert(part->seg_pins && !(part->seg_pins & ~part->ram_cells), "%s: SEG pins", name);
        cr_assert_eq(row->likely_segs & ~part->seg_pins, 0, "%s: likely pins", name);
        cr_assert(row->sheet && row->sheet->bus, "%s has no bus limits", name);
        for (const lcd1621_part *other = part; other; other = part_after(other)) {
            cr_assert_eq(!strcmp(other->name, name), part_row(other)->rtl_number == row->rtl_number,
                         "the RTL numbers of %s and %s", name, other->name);
        }
    }
}

Test(every_part, fails_a_5_mhz_bus) {
    const char *vector = scratch_file("fast.vec", "speed 5MHz\nwrite 15 1\n");
    for (EVERY_PART) {
        Ran ran =
            lcd1621("run %s --json --chip %s --package %s", vector, part->name, part->package);
        json_t *report = json_output(ran);
        cr_assert(finding_in(report, "wr-clock") || finding_in(report, "wr-pulse"), "%s",
                  part->name);
    }
}

Test(every_part, has_claims_that_the_rtl_meets) {
    for (EVERY_PART) {
        cr_assert_not_null(datasheet_of(part), "%s has no claims", part->name);
        /* A datasheet borrowed from another part would count other dots. */
        if (part == lcd1621_find_part(part->name, NULL)) {
            Ran ran = lcd1621("claims --chip %s --only dots", part->name);
            assert_status(ran, 0);
        }
    }
}

/* Every optional pin is made to act, and the lockstep compares the two tables. */
Test(every_part, has_the_same_pins_in_the_rtl) {
    const char *vector =
        scratch_file("tour.vec", "command SYS EN, LCD ON, TONE ON, CLR WDT, TIMER EN, IRQ EN\n"
                                 "write 0 FFFF FFFF FFFF FFFF FFFF FFFF FFFF FFFF\n"
                                 "select\nbits 110 001111\nreadbits ????\ndeselect\nwait 20ms\n"
                                 "command XTAL 32K\nwait 5ms\ncommand EXT 256K\nwait 5ms\n");
    for (EVERY_PART) {
        Ran ran = lcd1621("run %s --chip %s --package %s", vector, part->name, part->package);
        assert_status(ran, 0);
    }
}

Test(every_part, takes_every_command_byte) {
    for (EVERY_PART) {
        Ran ran = lcd1621("run vectors/commands/every-byte.vec --chip %s --package %s", part->name,
                          part->package);
        assert_status(ran, 0);
    }
}

Test(every_part, has_its_names_and_its_number_in_the_verilog) {
    const char *names[64];
    size_t count = list_names(names);
    static char bench[10000] = "module bench;\n", expected[2000];
    for (size_t i = 0; i < count; i++) {
        APPEND(bench,
               "wire [3:0] n%zu; lcd1621_part_number #(.PART(\"%s\"), .BITS(4)) p%zu (n%zu);\n"
               "initial #%zu $display(\"%s %%0d\", n%zu);\n",
               i, names[i], i, i, i + 1, names[i], i);
        APPEND(expected, "%s %u\n", names[i],
               part_row(lcd1621_find_part(names[i], NULL))->rtl_number);
    }
    APPEND(bench, "endmodule\n");
    Ran ran =
        shell("${IVERILOG:-iverilog} -y rtl -o $SCRATCH/bench %s && ${VVP:-vvp} $SCRATCH/bench",
              scratch_file("bench.v", bench));
    assert_status(ran, 0);
    cr_assert_str_eq(ran.out, expected, "Verilog:\n%sC:\n%s", ran.out, expected);
    cr_assert_str_eq(shell("grep -c 'PART == ' rtl/lcd1621_part_number.v").out,
                     text_of("%zu\n", count), "the Verilog has a name that C lacks");
}

/* What the pin-level chip says of a host and a supply that are beyond the limits of most parts. */
static const char *pin_level_complaints(const char *name) {
    Ran ran = shell("${IVERILOG:-iverilog} -y rtl -y tb/chip -o $SCRATCH/bench "
                    "'-Plimits_bench.PART=\"%s\"' -Plimits_bench.VDD=5.4 "
                    "-Plimits_bench.WR_HZ=5000000 -Plimits_bench.RD_HZ=5000000 "
                    "tb/chip/limits_bench.v && ${VVP:-vvp} -n $SCRATCH/bench",
                    name);
    assert_status(ran, 0);
    return ran.out;
}

Test(every_part, has_its_data_delay_under_each_name_on_the_pin_level_chip) {
    const char *names[64], *usual = NULL;
    for (size_t i = 0, count = list_names(names); i < count; i++) {
        const lcd1621_part *part = lcd1621_find_part(names[i], NULL);
        const char *said = pin_level_complaints(names[i]);
        if (!strcmp(part->name, names[i]))
            usual = said;
        cr_assert_str_eq(said, usual, "%s is not %s", names[i], part->name);
        lcd1621_time delay = bus_limit(part, 5, LIMIT_DATA_DELAY).time;
        if (delay)
            assert_contains(said, text_of("drives DATA after %.1f ns", (double)delay / LCD1621_NS));
        else
            assert_lacks(said, "drives DATA after");
    }
}

Test(every_part, has_a_vector) {
    glob_t vectors;
    cr_assert_eq(glob("vectors/parts/*.vec", 0, NULL, &vectors), 0);
    char played[4000] = "";
    for (size_t i = 0; i < vectors.gl_pathc; i++) {
        json_t *report = json_output(lcd1621("run --json --engine model %s", vectors.gl_pathv[i]));
        APPEND(played, "[%s %s]", json_text_at(report, "chip"), json_text_at(report, "package"));
    }
    globfree(&vectors);
    for (EVERY_PART) {
        assert_contains(played, text_of("[%s %s]", part->name, part->package));
    }
}

Test(every_part, is_sized_for_the_fpga_and_is_in_the_manual) {
    const char *sized = shell("grep -h -A1 '^SIZED_CORES' rtl/fpga/*.mk").out;
    const char *manual = file_text("docs/reference/chip.md");
    for (EVERY_PART) {
        assert_contains(sized, text_of(" %s ", part->name));
        assert_contains(manual, text_of("| `%s`", part->name));
    }
    const char *names[64];
    for (size_t i = 0, count = list_names(names); i < count; i++)
        assert_contains(manual, text_of("`%s`", names[i]));
}
