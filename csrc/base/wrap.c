#include "base/wrap.h"

#include <stdbool.h>
#include <string.h>

void print_wrapped(FILE *out, const char *text, int column, int indent) {
    enum { WIDTH = 100 };
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " ");
        if (!first && column + 1 + length > WIDTH)
            column = fprintf(out, "\n%*s", indent, "") - 1;
        else if (!first)
            column += fprintf(out, " ");
        column += fprintf(out, "%.*s", length, text);
        text += (size_t)length + strspn(text + length, " ");
    }
    fputc('\n', out);
}
