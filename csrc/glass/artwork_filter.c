#include "glass/artwork_filter.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define SPACES " \t\r\n"

enum { LONGEST_DECLARATION = 256 };

/* Whether `word`, of that length, stands among the words of `list`. */
static bool is_listed(const char *word, size_t length, const char *list) {
    while (*(list += strspn(list, SPACES))) {
        size_t listed = strcspn(list, SPACES);
        if (listed == length && memcmp(list, word, length) == 0)
            return true;
        list += listed;
    }
    return false;
}

const char *filter_element(const char *name) {
    static const char *const KEPT[] = {
        "svg",  "g",        "path",           "rect",           "circle",  "ellipse",
        "line", "polyline", "text",           "stop",           "tspan",   "defs",
        "use",  "clipPath", "linearGradient", "radialGradient", "polygon", "symbol",
        NULL};
    for (const char *const *kept = KEPT; *kept; kept++) {
        if (strcmp(name, *kept) == 0)
            return *kept;
    }
    return is_listed(name, strlen(name), "a switch") ? "g" : NULL;
}

bool is_plain_id(const char *id) {
    return *id && !id[strspn(id, LETTERS "0123456789_.-")];
}

/* With no colon, slash or backslash there is no address and no escape, and url( is not listed. */
bool is_plain_value(const char *value) {
    if (value[strspn(value, LETTERS SPACES "0123456789#%.,+-()'")])
        return false;
    for (const char *open = value; (open = strchr(open, '(')); open++) {
        const char *name = open;
        while (name > value && strchr(LETTERS "-", name[-1]))
            name--;
        if (!is_listed(name, (size_t)(open - name),
                       "rgb rgba hsl hsla matrix translate scale rotate skewX skewY"))
            return false;
    }
    return true;
}

void filter_geometry(FILE *out, const char *name, const char *value) {
    static const char NAMES[] = "d points x y dx dy x1 y1 x2 y2 cx cy fx fy r rx ry width height "
                                "transform viewBox preserveAspectRatio offset gradientUnits "
                                "gradientTransform spreadMethod clipPathUnits rotate";
    if (is_listed(name, strlen(name), NAMES) && is_plain_value(value))
        fprintf(out, " %s=\"%s\"", name, value);
}

static void put_inner_reference(FILE *out, const char *name, const char *value) {
    char id[LONGEST_DECLARATION];
    value += strspn(value, "'\"");
    if (*value != '#')
        return;
    snprintf(id, sizeof id, "%.*s", (int)strcspn(value + 1, "'\")"), value + 1);
    if (is_plain_id(id))
        fprintf(out, "%s:url(#" ARTWORK_ID_PREFIX "%s);", name, id);
}

void filter_property(FILE *out, const char *name, const char *value) {
    static const char NAMES[] =
        "fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-linecap "
        "stroke-linejoin stroke-miterlimit stroke-dasharray opacity color display visibility "
        "stop-color stop-opacity clip-path clip-rule font-family font-size font-style font-weight "
        "text-anchor letter-spacing dominant-baseline";
    if (!is_listed(name, strlen(name), NAMES))
        return;
    value += strspn(value, SPACES);
    size_t quotes = 0;
    for (const char *c = value; (c = strchr(c, '\'')); c++)
        quotes++;
    /* An attribute may give a size as a bare number, and a style may not. */
    bool lacks_unit = strcmp(name, "font-size") == 0 && !value[strspn(value, "0123456789.")];
    if (strncmp(value, "url(", 4) == 0)
        put_inner_reference(out, name, value + 4);
    else if (is_plain_value(value) && quotes % 2 == 0)
        fprintf(out, "%s:%s%s;", name, value, lacks_unit ? "px" : "");
}

void filter_style(FILE *out, const char *style) {
    while (*(style += strspn(style, SPACES ";")) && *style != '}') {
        size_t length = strcspn(style, ";}");
        char declaration[LONGEST_DECLARATION];
        if (length < sizeof declaration) {
            snprintf(declaration, sizeof declaration, "%.*s", (int)length, style);
            char *colon = strchr(declaration, ':');
            declaration[strcspn(declaration, SPACES ":")] = '\0';
            if (colon)
                filter_property(out, declaration, colon + 1);
        }
        style += length;
    }
}

void filter_classes(FILE *out, const char *sheet, const char *classes) {
    for (const char *open; (open = strchr(sheet, '{')); sheet = open + 1 + strcspn(open + 1, "}")) {
        for (const char *c = sheet; c < open; c++) {
            if (*c == '.' && is_listed(c + 1, strcspn(c + 1, SPACES ",.{"), classes)) {
                filter_style(out, open + 1);
                break;
            }
        }
    }
}
