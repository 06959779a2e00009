#include "report/json_values.h"

#include "base/utf8_char.h"

#include <stdlib.h>
#include <string.h>

json_t *json_of_text(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    char *mended = malloc(3 * strlen(text) + 1);
    if (!mended)
        return json_null();
    char *end = mended;
    while (*text) {
        size_t length = (unsigned char)*text < 0x80 ? 1 : printable_char_length(text);
        end = length ? stpncpy(end, text, length) : stpcpy(end, "\xEF\xBF\xBD");
        text += length ? length : 1;
    }
    *end = '\0';
    string = json_string(mended);
    free(mended);
    return string;
}

void json_put(FILE *out, const json_t *value) {
    json_dumpf(value, out, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
}

void json_print(FILE *out, json_t *object) {
    json_dumpf(object, out, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    fputc('\n', out);
    json_decref(object);
}
