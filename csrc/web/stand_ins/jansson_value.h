/* The part of Jansson that the program uses: its values. */
#ifndef STAND_INS_JANSSON_VALUE_H
#define STAND_INS_JANSSON_VALUE_H

#include <jansson.h>

typedef struct Member {
    struct Member *next;
    json_t *value;
    char key[]; /* empty in an array */
} Member;

typedef struct {
    json_t json;
    json_int_t integer;
    double real;
    Member *first, *last;
    size_t count;
    char text[];
} Value;

static inline Value *value_of(const json_t *json) {
    return (Value *)json;
}

#endif
