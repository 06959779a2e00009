#include "base/paths.h"
#include "base/safe_file.h"
#include "base/wrap.h"
#include "cli/subcommands.h"
#include "glass/c_header.h"
#include "glass/catalogue.h"
#include "output/picture/glass_svg.h"
#include "output/picture/text_art.h"
#include "report/json_values.h"

#include <string.h>
#include <strings.h>

enum { HEADER, PICTURE, COPY, PRODUCTS, NAME_COLUMNS = 21 };

typedef struct {
    const char *paths[PRODUCTS];
    bool json;
} Choices;

/* Those that name a file come first, in the order of their paths. */
static const Option OPTIONS[] = {
    {"header", "OUT.h", "write a C header that reads and drives this glass", take_text,
     offsetof(Choices, paths[HEADER])},
    {"svg", "OUT.svg", "draw it with every dot lit", take_text, offsetof(Choices, paths[PICTURE])},
    {"save", "OUT.glass", "write it as a glass file, to edit", take_text,
     offsetof(Choices, paths[COPY])},
    {"json", NULL, "list the built-in glasses as one JSON object", take_flag,
     offsetof(Choices, json)},
    {0},
};

static void list_catalogue(bool as_json) {
    json_t *glasses = json_array();
    for (const ShippedGlass *shipped = SHIPPED_GLASSES; shipped->name; shipped++) {
        char summary[128];
        shipped_summary(shipped, summary, sizeof summary);
        json_array_append_new(glasses,
                              json_pack("{ss ss}", "name", shipped->name, "summary", summary));
        if (!as_json)
            print_wrapped(stdout, summary, printf("  %-*s", NAME_COLUMNS - 2, shipped->name),
                          NAME_COLUMNS);
    }
    if (as_json) {
        json_print(stdout, json_pack("{so}", "glasses", glasses));
        return;
    }
    json_decref(glasses);
    puts("\n'lcd1621 glass NAME' draws one, and --glass NAME reads a run on it.");
}

static bool check_paths(const Choices *choices, const char *name, const Glass *glass,
                        Failure *failure) {
    for (size_t kind = 0; kind < PRODUCTS; kind++) {
        const char *path = choices->paths[kind];
        if (!path)
            continue;
        if (strcmp(path, "-") == 0)
            return fail(failure, "--%s needs a file, since standard output has the drawing",
                        OPTIONS[kind].name);
        if (is_same_file(path, name) || is_same_file(path, glass->artwork))
            return fail_at(failure, path, 0, "--%s would replace this input", OPTIONS[kind].name);
        for (size_t other = 0; other < kind; other++) {
            if (choices->paths[other] && name_one_file(path, choices->paths[other]))
                return fail_at(failure, path, 0, "both --%s and --%s name this file",
                               OPTIONS[other].name, OPTIONS[kind].name);
        }
    }
    return true;
}

/* A built-in glass is copied as it is written, with its source. */
static void write_copy(FILE *out, const Glass *glass, const char *name) {
    const ShippedGlass *shipped = SHIPPED_GLASSES;
    while (shipped->name && strcasecmp(shipped->name, name) != 0)
        shipped++;
    if (shipped->name && !names_glass_file(name))
        fputs(shipped->text, out);
    else
        glass_write(glass, out);
}

static bool show_glass(const Choices *choices, const char *name, Failure *failure) {
    Glass glass;
    if (!glass_load(&glass, name, failure) || !check_paths(choices, name, &glass, failure))
        return false;
    uint8_t all[LCD1621_SEGS];
    memset(all, 0xF, sizeof all);
    draw_glass(stdout, &glass, all);
    for (size_t kind = 0; kind < PRODUCTS; kind++) {
        const char *path = choices->paths[kind];
        SafeFile file;
        if (!path)
            continue;
        if (!safe_file_open(&file, path, failure))
            return false;
        if (kind == HEADER)
            c_header_write(file.stream, &glass, path);
        else if (kind == PICTURE)
            glass_svg_write(file.stream, &glass, all, name);
        else
            write_copy(file.stream, &glass, name);
        if (!safe_file_commit(&file, failure))
            return false;
        printf("Wrote %s\n", printable_text(path).text);
    }
    return true;
}

static int glass_main(const Subcommand *self, int argc, char **argv) {
    Choices choices = {0};
    Operands names;
    int status;
    if (!options_parse(self, argc, argv, &(OptionGroup){"Options", OPTIONS, .target = &choices}, 1,
                       &names, &status))
        return status;
    Failure failure;
    for (size_t kind = 0; kind < PRODUCTS && !names.count; kind++) {
        if (choices.paths[kind]) {
            failure_set(&failure, "--%s needs a glass: a file, or a name from 'lcd1621 glass'",
                        OPTIONS[kind].name);
            return refuse(&failure);
        }
    }
    if (names.count && choices.json) {
        failure_set(&failure, "--json lists the built-in glasses, and takes none");
        return refuse(&failure);
    }
    if (!names.count)
        list_catalogue(choices.json);
    else if (!show_glass(&choices, names.words[0], &failure))
        return refuse(&failure);
    return EXIT_PASSED;
}

const Subcommand GLASS_COMMAND = {
    "glass",
    "[GLASS]",
    "List the built-in glasses, draw a glass, or turn it into a C header.",
    "lcd1621 glass\n"
    "lcd1621 glass sonoff-elite --svg sonoff.svg\n"
    "lcd1621 glass scale.glass --header scale.h\n",
    glass_main,
};
