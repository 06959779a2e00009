#include "output/picture/svg.h"

#include "base/decimal.h"
#include "base/utf8_char.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

static const char STYLE[] =
    "text{font:12px Helvetica,Arial,sans-serif;fill:#1f2328;text-anchor:middle}\n"
    ".left{text-anchor:start}.right{text-anchor:end}.heading{font-size:14px;font-weight:bold}\n"
    ".faint{fill:#59636e;font-size:11px}.symbol{font-size:36px}.word{font-size:18px}\n"
    ".card{fill:#fff;stroke:#d1d9e0}.band{fill:#f0f3f6}.panel{fill:#bccaa8;stroke:#84926f}\n"
    ".lit{fill:#18210f}.unlit{fill:#afbd9b}.outline{fill:none;stroke:#18210f;stroke-width:2}\n"
    ".grid{stroke:#d1d9e0}.edge{stroke:#9ea7b1;stroke-dasharray:2 3}.axis{stroke:#59636e}\n"
    ".pin,.com,.dot{fill:none;stroke:#1f2328;stroke-width:1.6}\n"
    ".com{stroke:#0969da}.dot{stroke:#8250df}.clash{fill:#ffb3b3;stroke:#cf222e}\n"
    ".cell{fill:#ddf4ff;stroke:#54aeff}.driver{fill:#fff8c5;stroke:#d4a72c}\n";

static void put_escaped(FILE *out, const char *text) {
    while (*text) {
        size_t length = printable_char_length(text);
        if (length == 0)
            fputs("\xEF\xBF\xBD", out); /* U+FFFD */
        else if (strchr("<>&\"", *text))
            fprintf(out, "&#%d;", *text);
        else
            fwrite(text, 1, length, out);
        text += length ? length : 1;
    }
}

void svg_begin(FILE *out, int width, int height, const char *title) {
    fprintf(out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" role=\"img\">\n<title>",
            width, height, width, height);
    put_escaped(out, title);
    fprintf(out, "</title>\n<style>\n%s</style>\n", STYLE);
    svg_box(out, 1, 1, width - 2, height - 2, 8, "card");
}

void svg_end(FILE *out) {
    fputs("</svg>\n", out);
}

void svg_text(FILE *out, int x, int y, const char *style, const char *text) {
    fprintf(out, "<text x=\"%d\" y=\"%d\" class=\"%s\">", x, y, style);
    put_escaped(out, text);
    fputs("</text>\n", out);
}

void svg_textf(FILE *out, int x, int y, const char *style, const char *format, ...) {
    char text[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    svg_text(out, x, y, style, text);
}

void svg_line(FILE *out, int x1, int y1, int x2, int y2, const char *style) {
    fprintf(out, "<path d=\"M%d %dL%d %d\" class=\"%s\"/>\n", x1, y1, x2, y2, style);
}

void svg_box(FILE *out, int x, int y, int width, int height, int radius, const char *style) {
    fprintf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\" class=\"%s\"/>\n", x,
            y, width, height, radius, style);
}

void svg_notice(FILE *out, const char *text) {
    int width = 2 * SVG_MARGIN + SVG_COLUMN * (int)text_columns(text);
    svg_begin(out, width, 3 * SVG_MARGIN, text);
    svg_text(out, width / 2, 3 * SVG_MARGIN / 2 + 4, "", text);
    svg_end(out);
}

Caption volts_caption(double volts) {
    Caption caption;
    snprintf(caption.text, sizeof caption.text, "%s V", decimal_text(llround(volts * 100), 2).text);
    return caption;
}

Caption source_caption(const Board *board) {
    Caption caption;
    snprintf(caption.text, sizeof caption.text, "%s, %s", board->part->name,
             board->engine == LCD1621_ENGINE_MODEL ? "golden model" : "simulated RTL");
    return caption;
}

Caption drive_caption(const Board *board, const lcd1621_settings *settings) {
    Caption caption = {"the glass is not driven"};
    if (glass_is_driven(settings))
        snprintf(caption.text, sizeof caption.text, "1/%u bias, %u commons, VLCD %.24s",
                 settings->bias, settings->commons,
                 volts_caption(board_vlcd(board, settings)).text);
    return caption;
}
