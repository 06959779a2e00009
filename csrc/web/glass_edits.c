#include "web/glass_edits.h"

#include "base/append.h"
#include "base/units.h"
#include "base/utf8_char.h"

#include <string.h>
#include <strings.h>

size_t statement_end(const Glass *glass, size_t first) {
    size_t steps_start = first + (glass->elements[first].kind == GLASS_FIELD);
    size_t steps = battery_bars(glass, steps_start);
    return steps ? steps_start + steps : first + 1;
}

static const char *segment_name(size_t index, unsigned segments) {
    static const char *const SEVEN[] = {"a", "b", "c", "d", "e", "f", "g"};
    static const char *const FOURTEEN[] = {"a",  "b", "c", "d", "e", "f", "g1",
                                           "g2", "h", "i", "j", "k", "l", "m"};
    static const char *const SIXTEEN[] = {"a1", "a2", "b", "c", "d1", "d2", "e", "f",
                                          "g1", "g2", "h", "i", "j",  "k",  "l", "m"};
    if (index == segments)
        return "point";
    return (segments == DIGIT_SEGMENTS ? SEVEN : segments == 14 ? FOURTEEN : SIXTEEN)[index];
}

bool statement_slot(const Glass *glass, size_t first, size_t index, Slot *slot) {
    const GlassElement *element = &glass->elements[first];
    *slot = (Slot){first, index, ""};
    if (element->kind == GLASS_DIGIT && index <= element->segments) {
        slot->place = segment_listed_at((unsigned)index, element->segments);
        APPEND(slot->name, "%s", segment_name(index, element->segments));
    } else if (element->kind == GLASS_COLON && index < 2) {
        APPEND(slot->name, "%s", index ? "lower" : "upper");
    } else if (element->kind == GLASS_ICON && *element->name && index == 0) {
        APPEND(slot->name, "dot");
    } else if (element->kind == GLASS_FIELD || element->kind == GLASS_BAR) {
        *slot = (Slot){first + (element->kind == GLASS_FIELD) + index, 0, ""};
        if (slot->element < statement_end(glass, first))
            APPEND(slot->name, "%u", (unsigned)index % DOT_COUNT + 1);
    }
    return *slot->name;
}

static void remove_elements(Glass *glass, size_t first, size_t end) {
    memmove(&glass->elements[first], &glass->elements[end],
            (glass->count - end) * sizeof *glass->elements);
    glass->count -= end - first;
}

static bool is_same_dot(Dot one, Dot other) {
    return one.wired && other.wired && dot_number(one) == dot_number(other);
}

static bool has_no_dot(const GlassElement *element) {
    if (element->kind == GLASS_LABEL || element->kind == GLASS_ROW || element->kind == GLASS_FIELD)
        return false;
    for (size_t i = 0; i < CHARACTER_DOTS; i++) {
        if (element->dots[i].wired)
            return false;
    }
    return true;
}

/* What has lost all its dots goes. A colon that has lost one is lit by the other. */
static void tidy(Glass *glass) {
    for (size_t i = glass->count; i-- > 0;) {
        Dot *dots = glass->elements[i].dots;
        if (has_no_dot(&glass->elements[i]))
            remove_elements(glass, i, i + 1);
        else if (glass->elements[i].kind == GLASS_COLON && dots[0].wired != dots[1].wired)
            dots[0] = dots[1] = dots[dots[1].wired];
    }
}

static void replace_dot(Glass *glass, Dot old, Dot new) {
    for (GlassElement *e = glass->elements; e < glass->elements + glass->count; e++) {
        for (Dot *dot = e->dots; dot < e->dots + CHARACTER_DOTS; dot++)
            *dot = is_same_dot(*dot, old) ? new : *dot;
    }
}

static bool wire(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    uint64_t index;
    Slot slot;
    Dot dot = {0};
    if (!parse_count(words[0], DOT_COUNT, &index, failure))
        return false;
    if (!statement_slot(glass, at, (size_t)index, &slot))
        return fail(failure, "the statement has no such dot");
    if (strcmp(words[1], "-") != 0 && !parse_dot(words[1], &dot, failure))
        return false;
    GlassElement *owner = &glass->elements[slot.element];
    Dot old = owner->dots[slot.place];
    bool was_icon[GLASS_MAX_ELEMENTS] = {0}; /* the icon and its twins, which go with it */
    for (size_t i = 0; owner->kind == GLASS_ICON && i < glass->count; i++)
        was_icon[i] = is_same_dot(glass->elements[i].dots[0], old);
    replace_dot(glass, dot, old);
    owner->dots[slot.place] = dot;
    for (size_t i = 0; i < glass->count; i++) {
        if (was_icon[i])
            glass->elements[i].dots[0] = dot;
    }
    tidy(glass);
    return true;
}

static bool set_word(char word[GLASS_WORD_SIZE], const char *text, Failure *failure) {
    if (strlen(text) >= GLASS_WORD_SIZE)
        return fail(failure, "a name or text has at most %d bytes", GLASS_WORD_SIZE - 1);
    memcpy(word, text, strlen(text) + 1);
    return true;
}

static bool set_name(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    if (!*words[0])
        return fail(failure, "a name cannot be empty");
    return set_word(glass->elements[at].name, words[0], failure);
}

static bool set_text(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    return set_word(glass->elements[at].text, words[0], failure);
}

static bool is_name_taken(const Glass *glass, const char *name) {
    for (size_t i = 0; i < glass->count; i++) {
        if (strcasecmp(glass->elements[i].name, name) == 0)
            return true;
    }
    return false;
}

static bool add(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    GlassElement element = {.kind = GLASS_ROW};
    if (strcmp(words[0], "digit") == 0)
        element = (GlassElement){GLASS_DIGIT, .segments = DIGIT_SEGMENTS};
    else if (strcmp(words[0], "row") != 0)
        element.kind = strcmp(words[0], "icon") == 0 ? GLASS_ICON : GLASS_FIELD;
    if (glass->count == GLASS_MAX_ELEMENTS)
        return fail(failure, "a glass holds at most %d elements", GLASS_MAX_ELEMENTS);
    if (has_no_dot(&element) && !parse_dot(words[1], element.dots, failure))
        return false;
    bool needs_name = element.kind == GLASS_ICON || element.kind == GLASS_FIELD;
    for (unsigned number = 1; needs_name; number++) {
        snprintf(element.name, sizeof element.name, "%.8s%u", words[0], number);
        needs_name = is_name_taken(glass, element.name);
    }
    replace_dot(glass, element.dots[0], (Dot){0});
    memmove(&glass->elements[at + 1], &glass->elements[at], (glass->count++ - at) * sizeof element);
    glass->elements[at] = element;
    tidy(glass);
    return true;
}

static bool remove_statement(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    (void)words, (void)failure;
    if (glass->elements[at].kind == GLASS_ICON && *glass->elements[at].name)
        replace_dot(glass, glass->elements[at].dots[0], (Dot){0});
    remove_elements(glass, at, statement_end(glass, at));
    tidy(glass);
    return true;
}

static bool raise_statement(Glass *glass, size_t at, const char *const *words, Failure *failure) {
    (void)words, (void)failure;
    size_t before = 0, end = statement_end(glass, at);
    while (statement_end(glass, before) < at)
        before = statement_end(glass, before);
    for (size_t moved = 0; moved < at - before; moved++) {
        GlassElement element = glass->elements[before];
        memmove(&glass->elements[before], &glass->elements[before + 1],
                (end - before - 1) * sizeof element);
        glass->elements[end - 1] = element;
    }
    return true;
}

static const struct {
    const char *verb;
    size_t operands; /* after AT */
    bool (*apply)(Glass *glass, size_t at, const char *const *words, Failure *failure);
} EDITS[] = {
    {"wire", 2, wire}, {"name", 1, set_name},           {"text", 1, set_text},
    {"add", 2, add},   {"remove", 0, remove_statement}, {"raise", 0, raise_statement},
};

bool glass_edit(Glass *glass, const char *const *words, size_t count, Failure *failure) {
    /* Other bytes would be taken for a legacy code page when the file is read again. */
    for (size_t i = 0; i < count; i++) {
        if (!is_printable(words[i]))
            return fail(failure, "a name or text has a control character, or is not UTF-8");
    }
    for (size_t i = 0; i < COUNT_OF(EDITS); i++) {
        if (count != 2 + EDITS[i].operands || strcmp(words[0], EDITS[i].verb) != 0)
            continue;
        uint64_t at;
        if (!parse_count(words[1], glass->count, &at, failure))
            return false;
        if (at == glass->count && EDITS[i].apply != add)
            return fail(failure, "the glass has no such statement");
        return EDITS[i].apply(glass, (size_t)at, words + 2, failure);
    }
    return fail(failure, "there is no such edit");
}
