#include "run/output_options.h"

#include "base/paths.h"
#include "base/units.h"
#include "lcd1621/private/part_row.h"

#include <string.h>
#include <strings.h>

static bool take_dots(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    DotSet *dots = field;
    do {
        char word[48];
        size_t length = strcspn(value, ", ");
        snprintf(word, sizeof word, "%.*s", (int)length, value);
        Dot dot;
        if (!parse_dot(word, &dot, failure))
            return false;
        dots->coms[dot.seg] |= (uint8_t)(1U << dot.com);
        value += length + strspn(value + length, ", ");
    } while (*value);
    return true;
}

static bool take_view(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    static const char *const NAMES[] = {[VIEW_BUS] = "bus",
                                        [VIEW_LCD] = "lcd",
                                        [VIEW_TIMER] = "timer",
                                        [VIEW_TONE] = "tone",
                                        [VIEW_ALL] = "all"};
    for (ViewKind kind = VIEW_BUS; kind < COUNT_OF(NAMES); kind++) {
        if (strcasecmp(value, NAMES[kind]) == 0) {
            *(ViewKind *)field = kind;
            return true;
        }
    }
    return fail(failure, "\"%.40s\" is not all, bus, lcd, timer or tone", value);
}

static bool take_end(void *field, const Option *option, const char *value, Failure *failure) {
    if (!take_time(field, option, value, failure))
        return false;
    if (*(lcd1621_time *)field <= 0)
        return fail(failure, "a window cannot end at time 0");
    return true;
}

static bool take_ordinal(void *field, const Option *option, const char *value, Failure *failure) {
    if (!take_count(field, option, value, failure))
        return false;
    if (*(uint64_t *)field == 0)
        return fail(failure, "transfers count from 1");
    return true;
}

bool take_settle(void *field, const Option *option, const char *value, Failure *failure) {
    Settle *settle = field;
    settle->is_given = true;
    return take_time(&settle->time, option, value, failure);
}

#define AT(member) offsetof(OutputOptions, member)

/* Those that name a file come first, in the order of OutputKind. */
const Option OUTPUT_OPTIONS[] = {
    {"wave", "FILE", "write waveforms (.vcd or .fst), with a GTKWave view", take_text,
     AT(paths[OUTPUT_WAVE])},
    {"wires", "FILE", "write the 1-bit pins alone (.vcd), for sigrok and PulseView", take_text,
     AT(paths[OUTPUT_WIRES])},
    {"svg", "FILE", "draw the display, as it is at the end or at --to", take_text,
     AT(paths[OUTPUT_SVG])},
    {"csv", "FILE", "write a row for each reading: time_s, text, and the glass's fields", take_text,
     AT(paths[OUTPUT_CSV])},
    {"plot-frame", "FILE", "plot the voltages of one frame (.svg)", take_text,
     AT(paths[OUTPUT_PLOT_FRAME])},
    {"plot-transfer", "FILE", "plot one transfer (.svg)", take_text,
     AT(paths[OUTPUT_PLOT_TRANSFER])},
    {"mismatch-wave", "FILE", "where the waveform of a mismatch goes", take_text,
     AT(paths[OUTPUT_MISMATCH_WAVE])},
    {"html", "FILE", "write the report as one page, with a waveform and a time cursor", take_text,
     AT(paths[OUTPUT_HTML])},
    {"glass", "FILE", "read dots as digits and icons; or a name from 'lcd1621 glass'", take_text,
     AT(glass)},
    {"timeline", NULL, "list each change of what the glass shows", take_flag, AT(timeline)},
    {"settle", "TIME", "in --csv, --timeline and --follow, leave out what stood for less",
     take_settle, AT(settle)},
    {"from", "TIME", "start waveforms, plots and the timeline here", take_time, AT(from)},
    {"to", "TIME", "end them here", take_end, AT(to)},
    {"dots", "LIST", "show COM-SEG of these dots, such as com0-seg1,com2-seg1", take_dots,
     AT(dots)},
    {"nth", "N", "which transfer of the window to plot (1)", take_ordinal, AT(nth)},
    {"view", "KIND", "what GTKWave shows first: all, bus, lcd, timer or tone", take_view, AT(view)},
    {"plain-vcd", NULL, "keep the waveform to IEEE 1364, for viewers with no strings", take_flag,
     AT(plain_vcd)},
    {"inner", NULL, "add the RTL's inner signals to the waveform", take_flag, AT(inner)},
    {0},
};

bool outputs_write_files(const OutputOptions *options) {
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        if (options->paths[kind])
            return true;
    }
    return false;
}

static bool extension_fits(OutputKind kind, const char *path) {
    if (kind == OUTPUT_WAVE || kind == OUTPUT_MISMATCH_WAVE)
        return has_extension(path, ".vcd") || has_extension(path, ".fst");
    if (kind == OUTPUT_CSV)
        return has_extension(path, ".csv");
    if (kind == OUTPUT_HTML)
        return has_extension(path, ".html");
    return has_extension(path, kind == OUTPUT_WIRES ? ".vcd" : ".svg");
}

/* A file under another format's name would not open in the program that the name calls up. */
static bool check_extension(OutputKind kind, const char *path, Failure *failure) {
    static const char *const KNOWN[] = {".vcd", ".fst", ".svg", ".sr",  ".csv", ".ghw",
                                        ".gz",  ".png", ".jpg", ".pdf", ".vec", ".html"};
    static const char *const FORMATS[OUTPUT_KINDS] = {[OUTPUT_WAVE] = "VCD or FST",
                                                      [OUTPUT_WIRES] = "VCD",
                                                      [OUTPUT_SVG] = "SVG",
                                                      [OUTPUT_CSV] = "CSV",
                                                      [OUTPUT_PLOT_FRAME] = "SVG",
                                                      [OUTPUT_PLOT_TRANSFER] = "SVG",
                                                      [OUTPUT_MISMATCH_WAVE] = "VCD or FST",
                                                      [OUTPUT_HTML] = "HTML"};
    if (has_extension(path, ".gtkw"))
        return fail_at(failure, path, 0, "a .gtkw file is the view that goes beside a waveform");
    for (size_t i = 0; i < COUNT_OF(KNOWN); i++) {
        if (has_extension(path, KNOWN[i]) && !extension_fits(kind, path))
            return fail_at(failure, path, 0, "--%s writes %s only", OUTPUT_OPTIONS[kind].name,
                           FORMATS[kind]);
    }
    return true;
}

/* The file of option `name` against the glass, and the outputs of the kinds before `end`. */
static bool check_clashes(const OutputOptions *options, size_t end, const char *name,
                          const char *path, Failure *failure) {
    if (strcmp(path, "-") == 0)
        return fail(failure, "--%s needs a file, since standard output has the report", name);
    if (options->glass && is_same_file(path, options->glass))
        return fail_at(failure, path, 0, "--%s would replace this input", name);
    for (size_t other = 0; other < end; other++) {
        if (options->paths[other] && strcmp(path, "/dev/null") != 0 &&
            name_one_file(path, options->paths[other]))
            return fail_at(failure, path, 0, "both --%s and --%s name this file",
                           OUTPUT_OPTIONS[other].name, name);
    }
    return true;
}

bool outputs_leave_room_for(const OutputOptions *options, const char *name, const char *path,
                            Failure *failure) {
    return check_clashes(options, OUTPUT_KINDS, name, path, failure);
}

static bool check_paths(const OutputOptions *options, const char *input, Failure *failure) {
    for (size_t kind = 0; kind < OUTPUT_KINDS; kind++) {
        const char *path = options->paths[kind], *name = OUTPUT_OPTIONS[kind].name;
        if (!path)
            continue;
        if (input && is_same_file(path, input))
            return fail_at(failure, path, 0, "--%s would replace this input", name);
        if (!check_clashes(options, kind, name, path, failure) ||
            !check_extension(kind, path, failure))
            return false;
    }
    return true;
}

static bool check_dots(const OutputOptions *options, const lcd1621_part *part, Failure *failure) {
    for (unsigned seg = 0; seg < LCD1621_SEGS; seg++) {
        if (!options->dots.coms[seg])
            continue;
        if (!(part->seg_pins >> seg & 1))
            return fail(failure, "--dots: %s has no SEG pin for address %u", part->name, seg);
        if (options->dots.coms[seg] & ~part_com_pins(part))
            return fail(failure, "--dots: %s has no pin COM3", part->name);
        if (!options->paths[OUTPUT_WAVE] && !options->paths[OUTPUT_PLOT_FRAME])
            return fail(failure, "--dots needs --wave or --plot-frame");
    }
    return true;
}

bool outputs_check(const OutputOptions *options, const Board *board, const char *input,
                   Failure *failure) {
    const char *const *paths = options->paths;
    if (options->to && options->to <= options->from)
        return fail(failure, "--to %s is not after --from %s", exact_time_text(options->to).text,
                    exact_time_text(options->from).text);
    if ((options->from || (options->to && !paths[OUTPUT_SVG])) && !options->timeline &&
        !paths[OUTPUT_CSV] && !paths[OUTPUT_WAVE] && !paths[OUTPUT_WIRES] &&
        !paths[OUTPUT_PLOT_FRAME] && !paths[OUTPUT_PLOT_TRANSFER] && !paths[OUTPUT_HTML])
        return fail(failure,
                    "--from and --to need --wave, --wires, --csv, --html, a plot or --timeline");
    if ((options->inner || options->view) && !paths[OUTPUT_WAVE])
        return fail(failure, "--%s needs --wave", options->inner ? "inner" : "view");
    if (options->settle.is_given && !paths[OUTPUT_CSV] && !options->timeline &&
        !options->is_followed)
        return fail(failure, "--settle needs --csv, --timeline or --follow");
    if (options->plain_vcd && (!paths[OUTPUT_WAVE] || has_extension(paths[OUTPUT_WAVE], ".fst")))
        return fail(failure, "--plain-vcd needs --wave OUT.vcd");
    if (options->nth && !paths[OUTPUT_PLOT_TRANSFER])
        return fail(failure, "--nth needs --plot-transfer");
    if (options->inner && board->engine == LCD1621_ENGINE_MODEL)
        return fail(failure, "--inner shows the RTL, which --engine model leaves out");
    return check_dots(options, board->part, failure) && check_paths(options, input, failure);
}
