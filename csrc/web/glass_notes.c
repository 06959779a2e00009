#include "web/glass_notes.h"

#include "base/lines.h"
#include "base/utf8_char.h"

#include <stdlib.h>
#include <string.h>

static bool split(NotedLine *line, const char *text) {
    *line = (NotedLine){strdup(text), calloc(1, strlen(text) + 1), .note = ""};
    if (!line->text || !line->words)
        return false;
    /* One stray byte would have the saved file read in a legacy code page. */
    mask_unprintable(line->text, "\t");
    char *end = line->words;
    const char *at = line->text;
    for (bool is_quoted = false; *at && (is_quoted || *at != '#'); at++) {
        is_quoted ^= *at == '"';
        if (is_quoted || !strchr(" \t", *at))
            *end++ = *at;
        else if (end > line->words && end[-1] != ' ')
            *end++ = ' ';
    }
    /* A digit with no point may end in "-", or not. */
    while (end > line->words && strchr(" -", end[-1]))
        *--end = '\0';
    line->note = at + strspn(at, "# ");
    return true;
}

static void free_line(NotedLine *line) {
    free(line->text);
    free(line->words);
}

static bool add_line(Notes *notes, const char *text) {
    NotedLine *lines = realloc(notes->lines, (notes->count + 1) * sizeof *lines);
    if (!lines)
        return false;
    notes->lines = lines;
    return split(&lines[notes->count++], text);
}

bool notes_read(Notes *notes, FILE *stream, const char *name, Failure *failure) {
    *notes = (Notes){0};
    Lines *lines = lines_open(stream, name, failure);
    if (!lines)
        return false;
    ReadResult result;
    char *text;
    while ((result = lines_next(lines, &text, failure)) == READ_OK && add_line(notes, text))
        ;
    lines_close(lines);
    if (result == READ_OK)
        return fail(failure, "out of memory");
    return result == READ_END;
}

static void write_comments_before(Notes *notes, size_t end, FILE *out) {
    for (; notes->next < end; notes->next++) {
        if (!*notes->lines[notes->next].words)
            fprintf(out, "%s\n", notes->lines[notes->next].text);
    }
}

static size_t find(const Notes *notes, const char *statement) {
    NotedLine wanted;
    size_t index = split(&wanted, statement) ? 0 : notes->count;
    while (index < notes->count &&
           (notes->lines[index].is_written || strcmp(notes->lines[index].words, wanted.words) != 0))
        index++;
    free_line(&wanted);
    return index;
}

const char *notes_write(Notes *notes, const char *statement, FILE *out) {
    size_t index = find(notes, statement);
    if (index < notes->count) {
        write_comments_before(notes, index + 1, out);
        notes->lines[index].is_written = true;
        fprintf(out, "%s\n", notes->lines[index].text);
        return notes->lines[index].note;
    }
    while (notes->next < notes->count && !*notes->lines[notes->next].words)
        write_comments_before(notes, notes->next + 1, out);
    fprintf(out, "%s\n", statement);
    return "";
}

void notes_finish(Notes *notes, FILE *out) {
    write_comments_before(notes, notes->count, out);
}

void notes_close(Notes *notes) {
    for (size_t i = 0; i < notes->count; i++)
        free_line(&notes->lines[i]);
    free(notes->lines);
}
