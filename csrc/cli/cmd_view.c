/* lcd1621 view: opens a waveform in GTKWave, with the view that was written beside it. */
#include "base/paths.h"
#include "cli/subcommands.h"
#include "output/wave/wave_file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Dark on white, like a datasheet. A save file cannot set these. */
static const char *const PAPER[] = {
    "color_back ffffff",   "color_grid e4e7eb",  "color_grid2 e4e7eb", "color_high 1f2328",
    "color_low 1f2328",    "color_0 1f2328",     "color_1 1f2328",     "color_trans 1f2328",
    "color_vtrans 1f2328", "color_vbox 1f2328",  "color_value 1f2328", "color_mid bf8700",
    "color_x cf222e",      "color_xfill ffb3b3", "color_time 1f2328",  "color_timeb e4e7eb",
    "color_mark cf222e",   "color_umark 0969da",
};

/* With a view, which has every signal, the tree of signals only takes room. */
static const char *const LAYOUT[] = {"hide_sst on", "splash_disable on", "enable_vert_grid off",
                                     "vcd_warning_filesize 0", "use_roundcaps on"};

typedef struct {
    bool dark;
} ViewOptions;

static const Option VIEW_OPTIONS[] = {
    {"dark", NULL, "keep GTKWave's own colours", take_flag, offsetof(ViewOptions, dark)},
    {0},
};

static const char **add_settings(const char **word, const char *const *settings, size_t count) {
    for (size_t i = 0; i < count; i++) {
        *word++ = "--rcvar";
        *word++ = settings[i];
    }
    return word;
}

/* Returns only if it fails. */
static void start_gtkwave(const char *wave, const char *view, bool dark, Failure *failure) {
    const char *words[2 * (COUNT_OF(PAPER) + COUNT_OF(LAYOUT)) + 6] = {"gtkwave", "--dump", wave};
    bool has_view = view && access(view, R_OK) == 0;
    const char **word = add_settings(&words[3], LAYOUT, has_view ? COUNT_OF(LAYOUT) : 0);
    word = add_settings(word, PAPER, dark ? 0 : COUNT_OF(PAPER));
    *word++ = has_view ? "--save" : "--rcvar";
    *word = has_view ? view : "do_initial_zoom_fit on";
    execvp(words[0], (char *const *)words);
    if (errno == ENOENT)
        failure_set(failure, "GTKWave is not installed; Debian's package is gtkwave");
    else
        failure_set(failure, "cannot start gtkwave: %s", strerror(errno));
}

static int view_main(const Subcommand *self, int argc, char **argv) {
    ViewOptions options = {0};
    OptionGroup group = {"Options", VIEW_OPTIONS, .target = &options};
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, &group, 1, &operands, &status))
        return status;

    const char *wave = operands.words[0];
    Failure failure;
    if (access(wave, R_OK) != 0) {
        failure_set_at(&failure, wave, 0, "cannot read: %s", strerror(errno));
    } else if (!has_extension(wave, ".vcd") && !has_extension(wave, ".fst")) {
        failure_set_at(&failure, wave, 0, "not a .vcd or .fst file; --wave OUT.fst writes one");
    } else {
        char *view = view_path_beside(wave);
        start_gtkwave(wave, view, options.dark, &failure);
        free(view);
    }
    return refuse(&failure);
}

const Subcommand VIEW_COMMAND = {
    "view",
    "FILE",
    "Open a waveform in GTKWave, arranged and zoomed.",
    "lcd1621 run vectors/figures/write.vec --wave write.fst\n"
    "lcd1621 view write.fst\n",
    view_main,
};
