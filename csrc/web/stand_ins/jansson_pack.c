/* json_pack, for the letters { [ s o O i I f b n, and ? or * after s, o and O. */
#include <jansson.h>
#include <stdbool.h>
#include <string.h>

typedef struct {
    const char *format;
    va_list *arguments;
    bool has_failed;
} Packer;

static char next_letter(Packer *packer) {
    packer->format += strspn(packer->format, " ,:");
    return *packer->format;
}

static json_t *pack(Packer *packer);

static json_t *pack_members(Packer *packer, json_t *list, char closer) {
    while (next_letter(packer) && *packer->format != closer) {
        if (closer == ']') {
            json_array_append_new(list, pack(packer));
            continue;
        }
        packer->format++;
        const char *key = va_arg(*packer->arguments, const char *);
        json_object_set_new(list, key, pack(packer));
    }
    packer->format += *packer->format == closer;
    return list;
}

static json_t *checked(Packer *packer, json_t *value) {
    packer->has_failed |= !value;
    return value;
}

/* For a null pointer, '?' gives null and '*' leaves the member out. */
static json_t *pack_pointer(Packer *packer, char letter) {
    void *pointer = va_arg(*packer->arguments, void *);
    char option = next_letter(packer);
    if (option == '?' || option == '*') {
        packer->format++;
        if (!pointer)
            return option == '?' ? json_null() : NULL;
    }
    if (letter == 's')
        return checked(packer, json_string(pointer));
    return checked(packer, letter == 'O' ? json_incref(pointer) : pointer);
}

static json_t *pack(Packer *packer) {
    char letter = next_letter(packer);
    packer->format += letter != '\0';
    switch (letter) {
    case '{':
        return pack_members(packer, checked(packer, json_object()), '}');
    case '[':
        return pack_members(packer, checked(packer, json_array()), ']');
    case 's':
    case 'o':
    case 'O':
        return pack_pointer(packer, letter);
    case 'i':
        return checked(packer, json_integer(va_arg(*packer->arguments, int)));
    case 'f':
        return checked(packer, json_real(va_arg(*packer->arguments, double)));
    case 'I':
        return checked(packer, json_integer(va_arg(*packer->arguments, json_int_t)));
    case 'b':
        return json_boolean(va_arg(*packer->arguments, int));
    case 'n':
        return json_null();
    default:
        return checked(packer, NULL);
    }
}

json_t *json_pack(const char *fmt, ...) {
    va_list arguments;
    va_start(arguments, fmt);
    Packer packer = {fmt, &arguments, false};
    json_t *value = pack(&packer);
    va_end(arguments);
    if (!packer.has_failed)
        return value;
    json_decref(value);
    return NULL;
}
