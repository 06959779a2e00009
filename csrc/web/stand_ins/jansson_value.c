#include "web/stand_ins/jansson_value.h"

#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static json_t *make(json_type type, size_t text_size) {
    Value *value = calloc(1, sizeof *value + text_size + 1);
    if (!value)
        return NULL;
    value->json = (json_t){type, 1};
    return &value->json;
}

void json_delete(json_t *json) {
    for (Member *member = value_of(json)->first, *next; member; member = next) {
        next = member->next;
        json_decref(member->value);
        free(member);
    }
    free(json);
}

/* ---- Single values ---- */

/* Jansson's header never frees a value with this count. */
#define CONSTANT(name, type)                                                                       \
    json_t *name(void) {                                                                           \
        static Value constant = {.json = {type, SIZE_MAX}};                                        \
        return &constant.json;                                                                     \
    }

CONSTANT(json_null, JSON_NULL)
CONSTANT(json_true, JSON_TRUE)
CONSTANT(json_false, JSON_FALSE)

json_t *json_integer(json_int_t value) {
    json_t *json = make(JSON_INTEGER, 0);
    if (json)
        value_of(json)->integer = value;
    return json;
}

json_t *json_real(double value) {
    json_t *json = isfinite(value) ? make(JSON_REAL, 0) : NULL;
    if (json)
        value_of(json)->real = value;
    return json;
}

static bool is_utf8(const char *text, size_t size) {
    static const uint32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    for (size_t at = 0; at < size;) {
        uint32_t code = (unsigned char)text[at++];
        if (code < 0x80)
            continue;
        size_t more = code < 0xE0 ? 1 : code < 0xF0 ? 2 : 3;
        if (code < 0xC0 || code > 0xF4 || more > size - at)
            return false;
        code &= 0x3FU >> more;
        for (size_t end = at + more; at < end; at++) {
            if ((text[at] & 0xC0) != 0x80)
                return false;
            code = code << 6 | (text[at] & 0x3FU);
        }
        if (code < LEAST[more] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
            return false;
    }
    return true;
}

json_t *json_stringn(const char *value, size_t len) {
    json_t *json = value && is_utf8(value, len) ? make(JSON_STRING, len) : NULL;
    if (json)
        memcpy(value_of(json)->text, value, len);
    return json;
}

json_t *json_string(const char *value) {
    return value ? json_stringn(value, strlen(value)) : NULL;
}

const char *json_string_value(const json_t *string) {
    return json_is_string(string) ? value_of(string)->text : NULL;
}

json_t *json_sprintf(const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    size_t size = (size_t)vsnprintf(NULL, 0, fmt, arguments);
    va_end(arguments);
    char *text = malloc(size + 1);
    if (!text)
        return NULL;
    va_start(arguments, fmt);
    vsnprintf(text, size + 1, fmt, arguments);
    va_end(arguments);
    json_t *json = json_string(text);
    free(text);
    return json;
}

/* ---- Arrays and objects ---- */

json_t *json_array(void) {
    return make(JSON_ARRAY, 0);
}

json_t *json_object(void) {
    return make(JSON_OBJECT, 0);
}

static int append(json_t *json, const char *key, json_t *value) {
    size_t key_size = strlen(key) + 1;
    Member *member = json && value ? calloc(1, sizeof *member + key_size) : NULL;
    if (!member) {
        json_decref(value);
        return -1;
    }
    Value *list = value_of(json);
    member->value = value;
    memcpy(member->key, key, key_size);
    *(list->last ? &list->last->next : &list->first) = member;
    list->last = member;
    list->count++;
    return 0;
}

int json_array_append_new(json_t *array, json_t *value) {
    return append(array, "", value);
}

size_t json_array_size(const json_t *array) {
    return json_is_array(array) ? value_of(array)->count : 0;
}

json_t *json_array_get(const json_t *array, size_t index) {
    Member *member = json_is_array(array) ? value_of(array)->first : NULL;
    for (; member && index; index--)
        member = member->next;
    return member ? member->value : NULL;
}

static Member *find(const json_t *object, const char *key) {
    Member *member = json_is_object(object) ? value_of(object)->first : NULL;
    while (member && strcmp(member->key, key) != 0)
        member = member->next;
    return member;
}

json_t *json_object_get(const json_t *object, const char *key) {
    Member *member = find(object, key);
    return member ? member->value : NULL;
}

int json_object_set_new(json_t *object, const char *key, json_t *value) {
    Member *member = find(object, key);
    if (!member || !value)
        return append(object, key, value);
    json_decref(member->value);
    member->value = value;
    return 0;
}

void *json_object_iter(json_t *object) {
    return json_is_object(object) ? value_of(object)->first : NULL;
}

void *json_object_iter_next(json_t *object, void *iter) {
    (void)object;
    return iter ? ((Member *)iter)->next : NULL;
}

const char *json_object_iter_key(void *iter) {
    return iter ? ((Member *)iter)->key : NULL;
}

json_t *json_object_iter_value(void *iter) {
    return iter ? ((Member *)iter)->value : NULL;
}

void *json_object_key_to_iter(const char *key) {
    return key ? (char *)key - offsetof(Member, key) : NULL;
}
