/* Glass files, and the readings and pictures that are made with them. */
#include "bench/host.h"
#include "harness.h"
#include "output/picture/display_svg.h"
#include "output/picture/text_art.h"
#include "parts/commands.h"

#include <stdlib.h>
#include <string.h>

static unsigned require_drawing(const Glass *glass, const uint8_t lit[LCD1621_SEGS]) {
    GlassReading reading;
    glass_reading(glass, lit, &reading);
    require(is_printable(reading.text), "the reading is not printable: %s", reading.text);
    for (size_t i = 0; glass_lit_icon(glass, lit, i); i++)
        require(*glass_lit_icon(glass, lit, i), "a lit icon has no name");

    Page page;
    unsigned lines = draw_glass(page_begin(&page), glass, lit);
    char *text = page_end(&page);
    require(is_printable(text) && count_lines(text) == lines, "not %u lines:\n%s", lines, text);
    free(text);
    return lines;
}

/* Users' text must be escaped, so tags open and close by turns, and each & begins an entity. */
static void require_markup(const char *svg) {
    require(is_printable(svg), "the SVG is not printable");
    bool in_tag = false;
    for (const char *c = svg; (c = strpbrk(c, "<>&")); c++) {
        if (*c == '&') {
            require(c[1 + strspn(c + 1, "ampltgquos#0123456789")] == ';', "a bare &: %.40s", c);
        } else {
            require(in_tag == (*c == '>'), "a stray bracket: %.40s", c);
            in_tag = !in_tag;
        }
    }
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Glass glass;
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    if (glass_read(&glass, stream, INPUT_NAME, &failure)) {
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
