#include "base/append.h"
#include "base/wrap.h"
#include "cli/subcommands.h"
#include "lcd1621/part.h"
#include "lcd1621/types.h"
#include "report/json_values.h"

static const struct {
    unsigned bit;
    const char *name;
} PINS[] = {
    {LCD1621_HAS_RD, "/RD"}, {LCD1621_HAS_OSCI, "OSCI"}, {LCD1621_HAS_IRQ, "/IRQ"},
    {LCD1621_HAS_BZ, "BZ"},  {LCD1621_HAS_BZ_N, "/BZ"},  {LCD1621_HAS_RC_OUT, "OSCO"},
};

static int seg_count(const lcd1621_part *part) {
    return __builtin_popcount(part->seg_pins);
}

static double frame_hz(const lcd1621_part *part) {
    return (double)LCD1621_RC_HZ / part->slot_ticks / LCD1621_COMS;
}

static void print_table(void) {
    puts("part      package  SEGs  frame on RC  VDD          optional pins");
    const lcd1621_part *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        char pins[40] = "";
        for (size_t p = 0; p < COUNT_OF(PINS); p++) {
            if (part->pins & PINS[p].bit)
                APPEND(pins, " %s", PINS[p].name);
        }
        printf("%-9s %-8s %4d  %8.1f Hz  %.1f to %.1f V%s\n", part->name, part->package,
               seg_count(part), frame_hz(part), part->vdd_min, part->vdd_max,
               *pins ? pins : " none");
    }
    puts("\nThe first row is the default. Frame rates are for four commons at 256 kHz.");
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        if (*part->remark)
            print_wrapped(stdout, part->remark, printf("%s ", part->name), 2);
    }
}

static json_t *part_json(const lcd1621_part *part) {
    json_t *pins = json_array();
    for (size_t p = 0; p < COUNT_OF(PINS); p++) {
        if (part->pins & PINS[p].bit)
            json_array_append_new(pins, json_string(PINS[p].name));
    }
    return json_pack("{ss ss si sf sf sf so ss}", "name", part->name, "package", part->package,
                     "segs", seg_count(part), "frame_hz", frame_hz(part), "vdd_min", part->vdd_min,
                     "vdd_max", part->vdd_max, "pins", pins, "remark", part->remark);
}

static int chips_main(const Subcommand *self, int argc, char **argv) {
    static const Option OPTIONS[] = {
        {"json", NULL, "print one JSON object, and nothing else", take_flag, 0}, {0}};
    bool json = false;
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &json}, 1,
                       NULL, &status))
        return status;
    if (!json) {
        print_table();
        return EXIT_PASSED;
    }
    json_t *list = json_array();
    for (size_t i = 0; lcd1621_part_at(i); i++)
        json_array_append_new(list, part_json(lcd1621_part_at(i)));
    json_print(stdout, json_pack("{so}", "chips", list));
    return EXIT_PASSED;
}

const Subcommand CHIPS_COMMAND = {
    "chips",    "", "List the parts and their packages.", "lcd1621 chips\nlcd1621 chips --json\n",
    chips_main,
};
