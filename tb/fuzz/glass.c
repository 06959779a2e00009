/* Glass files, and the readings and pictures that are made with them. */
#include "bench/host.h"
#include "check/dots.h"
#include "glass/c_header.h"
#include "glass/fields.h"
#include "harness.h"
#include "output/picture/display_svg.h"
#include "output/picture/text_art.h"
#include "parts/commands.h"

#include <stdlib.h>
#include <string.h>

static unsigned require_drawing(const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassReading reading;
    glass_reading(glass, lit, &reading);
    require(are_printable_lines(reading.text), "the reading is not printable: %s", reading.text);
    for (size_t i = 0; glass_lit_icon(glass, lit, i); i++)
        require(*glass_lit_icon(glass, lit, i), "a lit icon has no name");
    GlassField field;
    for (size_t i = 0; glass_field(glass, lit, i, &field); i++)
        require(are_printable_lines(field.text) && are_printable_lines(field.unit),
                "a field is not printable");

    Page page;
    unsigned lines = draw_glass(page_begin(&page), glass, lit);
    char *text = page_end(&page);
    require(are_printable_lines(text) && count_lines(text) == lines, "not %u lines:\n%s", lines,
            text);
    free(text);
    return lines;
}

static void show(const Glass *glass, const uint8_t ram[LCD1621_SEGS]) {
    Failure failure;
    Board board;
    require(board_build(&board, &(BoardChoice){0}, &failure), "%s", failure.text);
    RunOptions options = fuzz_options();
    Run *run = run_open(&options, &board, INPUT_NAME, &failure);
    require(run, "%s", failure.text);
    Bench *bench = run->bench;
    Host host = host_on(bench);
    const uint8_t commands[] = {CMD_SYS_EN, CMD_LCD_ON, bias_command(3, LCD1621_COMS)};
    host_command(&host, commands, sizeof commands);
    host_write(&host, 0, ram, LCD1621_SEGS);
    run_out(run);
    Page page;
    display_svg_write(page_begin(&page), bench, glass);
    require_markup(page_end(&page));
    free(page.text);
    run_close(run);
}

/* Written out and read again, it is the same glass; and its header holds only ASCII. */
static void require_copies(const Glass *glass) {
    Page page;
    Glass copy;
    Failure failure;
    glass_write(glass, page_begin(&page));
    require(glass_parse(&copy, page_end(&page), INPUT_NAME, &failure), "%s", failure.text);
    require(copy.count == glass->count, "the copy differs:\n%s", page.text);
    for (size_t i = 0; i < copy.count; i++) {
        const GlassElement *one = &copy.elements[i], *other = &glass->elements[i];
        require(one->kind == other->kind && strcmp(one->text, other->text) == 0 &&
                    strcmp(one->name, other->name) == 0 &&
                    memcmp(one->dots, other->dots, sizeof one->dots) == 0,
                "the copy differs:\n%s", page.text);
    }
    free(page.text);
    c_header_write(page_begin(&page), glass, "g.h");
    for (const char *c = page_end(&page); *c; c++)
        require(*c == '\n' || (*c >= ' ' && *c <= '~'), "the header has the byte %d", *c);
    free(page.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Glass glass;
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    if (glass_read(&glass, stream, INPUT_NAME, &failure)) {
        *glass.artwork = '\0'; /* it has a fuzzer of its own, and is no file to open */
        uint8_t dots[LCD1621_SEGS];
        glass_dots(&glass, dots);
        if (dots_are_any(dots))
            require_copies(&glass);
        uint8_t none[LCD1621_SEGS] = {0}, all[LCD1621_SEGS], some[LCD1621_SEGS];
        for (size_t seg = 0; seg < LCD1621_SEGS; seg++) {
            all[seg] = 15;
            some[seg] = data[seg % size] & 15;
        }
        unsigned lines = require_drawing(&glass, none);
        require(require_drawing(&glass, all) == lines && require_drawing(&glass, some) == lines,
                "the drawing's height depends on the dots");
        show(&glass, some);
    } else {
        require_refusal(&failure);
    }
    fclose(stream);
    return 0;
}
