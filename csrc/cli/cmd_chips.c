#include "base/append.h"
#include "base/wrap.h"
#include "cli/subcommands.h"
#include "engine/board.h"
#include "parts/pinout.h"
#include "report/package.h"
#include "report/substitute.h"

#include <string.h>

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
        for (const OptionalPin *pin = OPTIONAL_PINS; pin->name; pin++) {
            if (part->pins & pin->bit)
                APPEND(pins, " %s", pin->name);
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
    puts("\n'lcd1621 chips PART' draws its pins, and 'lcd1621 chips OLD NEW' compares two parts.");
}

static json_t *part_json(const lcd1621_part *part) {
    json_t *pins = json_array();
    for (const OptionalPin *pin = OPTIONAL_PINS; pin->name; pin++) {
        if (part->pins & pin->bit)
            json_array_append_new(pins, json_string(pin->name));
    }
    return json_pack("{ss ss si sf sf sf so ss so}", "name", part->name, "package", part->package,
                     "segs", seg_count(part), "frame_hz", frame_hz(part), "vdd_min", part->vdd_min,
                     "vdd_max", part->vdd_max, "pins", pins, "remark", part->remark, "pinout",
                     package_json(part));
}

typedef struct {
    const char *package;
    bool pins, json;
} ChipsOptions;

/* A part as the user named it. Unless the package is given, it stands for all of them. */
typedef struct {
    const lcd1621_part *part;
    bool has_package;
} NamedPart;

static bool find_named(NamedPart *named, const char *word, const char *package, Failure *failure) {
    char name[64] = "";
    size_t length = strcspn(word, ":");
    APPEND(name, "%.*s", (int)length, word);
    package = word[length] ? word + length + 1 : package;
    BoardChoice choice = {0};
    Board board;
    if (!board_choose(&choice, "chip", name, failure))
        return false;
    if (package && !board_choose(&choice, "package", package, failure))
        return false;
    if (!board_build(&board, &choice, failure))
        return false;
    *named = (NamedPart){board.part, package != NULL};
    return true;
}

static bool stands_for(const NamedPart *named, const lcd1621_part *part) {
    if (!named->part)
        return true;
    return named->has_package ? part == named->part : strcmp(part->name, named->part->name) == 0;
}

static void list_parts(const NamedPart *named, const ChipsOptions *options) {
    json_t *list = json_array();
    const lcd1621_part *part;
    for (size_t i = 0, count = 0; (part = lcd1621_part_at(i)); i++) {
        if (!stands_for(named, part))
            continue;
        json_array_append_new(list, part_json(part));
        if (!options->json && (named->part || options->pins)) {
            fputs(count++ ? "\n" : "", stdout);
            package_draw(part, stdout);
        }
    }
    if (options->json)
        json_print(stdout, json_pack("{sO}", "chips", list));
    else if (!named->part && !options->pins)
        print_table();
    json_decref(list);
}

/* In the first package that both come in, if the user has left the choice open. */
static void compare_parts(const NamedPart *old, const NamedPart *new, bool json) {
    const lcd1621_part *was = old->part, *is = new->part, *part;
    for (size_t i = 0; (part = lcd1621_part_at(i)); i++) {
        const lcd1621_part *match = lcd1621_find_part(new->part->name, part->package);
        if (stands_for(old, part) && match && stands_for(new, match)) {
            was = part;
            is = match;
            break;
        }
    }
    Substitution substitution;
    substitution_judge(&substitution, was, is);
    if (json)
        json_print(stdout, substitution_json(&substitution));
    else
        substitution_print_text(&substitution, stdout);
}

static int chips_main(const Subcommand *self, int argc, char **argv) {
    static const Option OPTIONS[] = {
        {"pins", NULL, "draw the pins of every package", take_flag, offsetof(ChipsOptions, pins)},
        {"package", "NAME", "of the parts that are named; PART:PACKAGE says it of one", take_text,
         offsetof(ChipsOptions, package)},
        {"json", NULL, "print one JSON object, and nothing else", take_flag,
         offsetof(ChipsOptions, json)},
        {0},
    };
    ChipsOptions options = {0};
    Operands names;
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &options}, 1,
                       &names, &status))
        return status;
    NamedPart named[2] = {0};
    Failure failure;
    if (names.count > COUNT_OF(named) || (options.package && !names.count)) {
        failure_set(&failure, "name one part to draw its pins, or two to compare them");
        return refuse(&failure);
    }
    for (size_t i = 0; i < names.count; i++) {
        if (!find_named(&named[i], names.words[i], options.package, &failure))
            return refuse(&failure);
    }
    if (names.count == 2)
        compare_parts(&named[0], &named[1], options.json);
    else
        list_parts(named, &options);
    return EXIT_PASSED;
}

const Subcommand CHIPS_COMMAND = {
    "chips",
    "[PART...]",
    "List the parts, draw the pins of one, or say whether a second can replace it.",
    "lcd1621 chips\n"
    "lcd1621 chips tm1621\n"
    "lcd1621 chips cms1621:lqfp44 cs1621b\n",
    chips_main,
};
