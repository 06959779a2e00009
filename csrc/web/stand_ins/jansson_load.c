/* json_load_callback, which leaves the parsing to the browser, and as much of json_unpack as reads
 * objects of strings and integers. */
#include "web/host.h"
#include "web/stand_ins/jansson_value.h"

#include <stdlib.h>
#include <string.h>

static json_t *take_value(const char **at) {
    char sign = *take_word(at);
    const char *word = take_word(at);
    if (sign == '"')
        return json_string(word);
    if (sign == '0')
        return strpbrk(word, ".e") ? json_real(strtod(word, NULL))
                                   : json_integer(strtoll(word, NULL, 10));
    if (sign == '=')
        return *word == 'n' ? json_null() : json_boolean(*word == 't');
    json_t *list = sign == '[' ? json_array() : json_object();
    for (unsigned long count = strtoul(word, NULL, 10); count; count--) {
        const char *key = take_word(at);
        json_t *value = take_value(at);
        if (sign == '[')
            json_array_append_new(list, value);
        else
            json_object_set_new(list, key, value);
    }
    return list;
}

/* Null if memory runs out. */
static char *read_all(json_load_callback_t callback, void *data, size_t *size) {
    char *text = NULL, block[1 << 14];
    FILE *out = open_memstream(&text, size);
    if (!out)
        return NULL;
    for (size_t some; (some = callback(block, sizeof block, data)) > 0 && some <= sizeof block;)
        fwrite(block, 1, some, out);
    fclose(out);
    return text;
}

json_t *json_load_callback(json_load_callback_t callback, void *data, size_t flags,
                           json_error_t *error) {
    (void)flags, (void)error;
    size_t size;
    char *text = read_all(callback, data, &size);
    uint32_t words_size = text ? host_json_parse(text, (uint32_t)size) : 0;
    free(text);
    char *words = words_size ? malloc(words_size) : NULL;
    if (!words)
        return NULL;
    host_take_words(words);
    const char *at = words;
    json_t *value = take_value(&at);
    free(words);
    return value;
}

static char take_letter(const char **format) {
    *format += strspn(*format, " ,:");
    return *(*format)++;
}

static bool unpack(const json_t *json, const char **format, va_list *arguments) {
    char letter = take_letter(format);
    if (letter == 's' && json_is_string(json)) {
        *va_arg(*arguments, const char **) = value_of(json)->text;
        return true;
    }
    if (letter == 'I' && json_is_integer(json)) {
        *va_arg(*arguments, json_int_t *) = value_of(json)->integer;
        return true;
    }
    if (letter != '{' || !json_is_object(json))
        return false;
    while ((letter = take_letter(format)) == 's') {
        if (!unpack(json_object_get(json, va_arg(*arguments, const char *)), format, arguments))
            return false;
    }
    return letter == '}';
}

int json_unpack(json_t *root, const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    bool fits = unpack(root, &fmt, &arguments);
    va_end(arguments);
    return fits ? 0 : -1;
}
