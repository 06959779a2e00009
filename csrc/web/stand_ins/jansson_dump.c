/* json_dumpf. The values are Jansson's, and the layout is one line whatever the flags. */
#include "web/stand_ins/jansson_value.h"

#include <string.h>

static void put_string(FILE *out, const char *text) {
    putc('"', out);
    for (; *text; text++) {
        if ((unsigned char)*text < ' ')
            fprintf(out, "\\u%04X", (unsigned)*text);
        else if (*text == '"' || *text == '\\')
            fprintf(out, "\\%c", *text);
        else
            putc(*text, out);
    }
    putc('"', out);
}

static void put_real(FILE *out, double real, size_t flags) {
    int digits = (int)(flags / JSON_REAL_PRECISION(1) & 31);
    char text[48];
    snprintf(text, sizeof text, "%.*g", digits ? digits : 17, real);
    fputs(text, out);
    if (!strpbrk(text, ".e"))
        fputs(".0", out);
}

static void put_members(FILE *out, const json_t *json, size_t flags) {
    const char *brackets = json->type == JSON_OBJECT ? "{}" : "[]";
    putc(brackets[0], out);
    for (const Member *member = value_of(json)->first; member; member = member->next) {
        if (json->type == JSON_OBJECT) {
            put_string(out, member->key);
            fputs(": ", out);
        }
        json_dumpf(member->value, out, flags);
        if (member->next)
            fputs(", ", out);
    }
    putc(brackets[1], out);
}

int json_dumpf(const json_t *json, FILE *output, size_t flags) {
    if (!json)
        return -1;
    const Value *value = value_of(json);
    if (json->type == JSON_OBJECT || json->type == JSON_ARRAY)
        put_members(output, json, flags);
    else if (json->type == JSON_STRING)
        put_string(output, value->text);
    else if (json->type == JSON_INTEGER)
        fprintf(output, "%" JSON_INTEGER_FORMAT, value->integer);
    else if (json->type == JSON_REAL)
        put_real(output, value->real, flags);
    else
        fputs(json->type == JSON_NULL   ? "null"
              : json->type == JSON_TRUE ? "true"
                                        : "false",
              output);
    return ferror(output) ? -1 : 0;
}
