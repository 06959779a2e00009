#include "web/glass_editor.h"

#include "base/lines.h"
#include "cli/command.h"
#include "report/json_values.h"
#include "web/glass_edits.h"
#include "web/glass_notes.h"

#include <stdlib.h>
#include <string.h>

static json_t *slots_json(const Glass *glass, size_t first) {
    json_t *slots = json_array();
    Slot slot;
    for (size_t i = 0; statement_slot(glass, first, i, &slot); i++) {
        Dot dot = glass->elements[slot.element].dots[slot.place];
        json_t *place = dot.wired ? json_pack("{si si}", "seg", dot.seg, "com", dot.com) : NULL;
        json_array_append_new(slots, json_pack("{ss so?}", "name", slot.name, "dot", place));
    }
    return slots;
}

/* "name" and "text" are null where the statement has none that can be changed. */
static json_t *statement_json(const Glass *glass, size_t first, const char *line,
                              const char *note) {
    const GlassElement *element = &glass->elements[first];
    GlassElementKind last = glass->elements[statement_end(glass, first) - 1].kind;
    bool has_name = *element->name && strncmp(line, "battery", strlen("battery")) != 0;
    bool has_text = last == GLASS_ICON || last == GLASS_LABEL || last == GLASS_FIELD;
    return json_pack("{si so so? so? so so}", "at", (int)first, "kind",
                     json_stringn(line, strcspn(line, " ")), "name",
                     has_name ? json_of_text(element->name) : NULL, "text",
                     has_text ? json_of_text(element->text) : NULL, "slots",
                     slots_json(glass, first), "note", json_of_text(note));
}

/* `plain` is the glass as glass_write gives it: a line for each statement, after a few others. */
static bool print_glass(const Glass *glass, char *plain, Notes *notes, Failure *failure) {
    char *text = NULL, *rest;
    size_t size, first = 0, others = glass->shape_count + (*glass->artwork ? 2 : 1);
    FILE *out = open_memstream(&text, &size);
    if (!out)
        return fail(failure, "out of memory");
    json_t *statements = json_array();
    for (char *line = strtok_r(plain, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        const char *note = notes_write(notes, line, out);
        if (others) {
            others--;
        } else if (first < glass->count) {
            json_array_append_new(statements, statement_json(glass, first, line, note));
            first = statement_end(glass, first);
        }
    }
    notes_finish(notes, out);
    fclose(out);
    json_print(stdout, json_pack("{so so si}", "text", json_of_text(text), "statements", statements,
                                 "end", (int)glass->count));
    free(text);
    return true;
}

/* The glass is read back from its text, so that an edit is held to the rules of the file. */
static bool check_and_print(Glass *glass, const char *path, Notes *notes, Failure *failure) {
    char *plain = NULL;
    size_t size;
    FILE *out = open_memstream(&plain, &size);
    if (!out)
        return fail(failure, "out of memory");
    glass_write(glass, out);
    fclose(out);
    bool is_sound = glass_parse(glass, plain, path, failure);
    if (is_sound)
        is_sound = print_glass(glass, plain, notes, failure);
    free(plain);
    return is_sound;
}

static bool edit_file(const char *path, const char *const *edit, size_t count, Notes *notes,
                      Failure *failure) {
    FILE *stream = input_open(path, failure);
    if (!stream)
        return false;
    bool is_read = notes_read(notes, stream, path, failure);
    fclose(stream);
    if (!is_read)
        return false;

    /* An empty file is no glass, but it is where a new one starts. */
    static Glass glass;
    if (notes->count > 0 && !glass_load(&glass, path, failure))
        return false;
    if (count > 0 && !glass_edit(&glass, edit, count, failure))
        return false;
    return check_and_print(&glass, path, notes, failure);
}

int glass_editor_main(const char *path, const char *const *edit, size_t count) {
    Notes notes = {0};
    Failure failure;
    bool is_done = edit_file(path, edit, count, &notes, &failure);
    notes_close(&notes);
    return is_done ? EXIT_PASSED : refuse(&failure);
}
