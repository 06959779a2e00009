/* The workbench's editor of glass files. An input is a line with an edit, and then the file. */
#include "harness.h"
#include "web/glass_edits.h"
#include "web/glass_notes.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_WORDS = 4 };

static bool edit(Glass *glass, char *line) {
    const char *words[MOST_WORDS];
    size_t count = 0;
    char *rest;
    for (char *word; count < MOST_WORDS && (word = strtok_r(count ? NULL : line, " ", &rest));)
        words[count++] = word;
    Failure failure;
    return count == 0 || glass_edit(glass, words, count, &failure);
}

static char *plain_text(const Glass *glass) {
    Page page;
    glass_write(glass, page_begin(&page));
    return page_end(&page);
}

static char *with_notes(const char *plain, Notes *notes) {
    Page page;
    page_begin(&page);
    char *copy = strdup(plain), *rest;
    require(copy, "out of memory");
    for (char *line = strtok_r(copy, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        notes_write(notes, line, page.stream);
    notes_finish(notes, page.stream);
    free(copy);
    return page_end(&page);
}

/* With its comments put back it is the same glass, and none that had a line of its own is lost. */
static void require_saved(Glass *glass, Notes *notes) {
    Failure failure;
    char *edited = plain_text(glass);
    if (glass_parse(glass, edited, INPUT_NAME, &failure)) {
        char *plain = plain_text(glass), *saved = with_notes(edited, notes);
        require(glass_parse(glass, saved, "saved", &failure), "%s\n%s", failure.text, saved);
        char *again = plain_text(glass);
        require(strcmp(plain, again) == 0, "it is saved as another glass:\n%s\n%s", plain, saved);
        for (size_t i = 0; i < notes->count; i++) {
            const char *text = notes->lines[i].text;
            require(text[strspn(text, " \t")] != '#' || strstr(saved, text),
                    "a comment is lost: %s", text);
        }
        free(again);
        free(saved);
        free(plain);
    }
    free(edited);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    const uint8_t *line_end = memchr(data, '\n', size);
    if (!line_end)
        return 0;
    size_t length = (size_t)(line_end - data);
    char *line = strndup((const char *)data, length);
    require(line, "out of memory");
    FILE *stream = stream_of(line_end + 1, size - length - 1);
    Failure failure = {""};
    Notes notes;
    Glass glass = {0};
    if (!notes_read(&notes, stream, INPUT_NAME, &failure) ||
        (notes.count > 0 && !glass_read(&glass, stream, INPUT_NAME, &failure)))
        require_refusal(&failure);
    else if (edit(&glass, line))
        require_saved(&glass, &notes);
    notes_close(&notes);
    fclose(stream);
    free(line);
    return 0;
}
