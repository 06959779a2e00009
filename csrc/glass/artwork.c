#include "glass/artwork.h"

#include "base/lines.h"

#include <stdlib.h>

#ifndef WITHOUT_EXPAT

#include "base/append.h"
#include "base/utf8_char.h"
#include "glass/artwork_filter.h"

#include <expat.h>
#include <string.h>

#define SVG_NAMESPACE "http://www.w3.org/2000/svg "

enum {
    MOST_DEPTH = 64,
    MOST_CLONES = 1000,
    ID_SIZE = 64,
    SHEET_SIZE = 8192,
    MOST_CLASS_TEXT = 128
};

typedef struct {
    char text[ID_SIZE];
    bool may_be_cloned; /* it is closed and holds no clone, so that clones cannot multiply */
} Id;

typedef struct {
    const char *name;
    Id *id;
    size_t clones_before;
} Open;

typedef struct {
    XML_Parser parser;
    FILE *out;
    const uint8_t *lit;
    uint8_t dots[LCD1621_SEGS];
    Failure *failure;
    bool has_failed;
    Open open[MOST_DEPTH];
    size_t depth, elements, clones;
    size_t left_out; /* how deep within an element that is left out */
    bool in_title, in_sheet;
    bool is_tag_open; /* its style is unfinished, since a <title> within may yet name it */
    Dot dot;          /* of that tag */
    char title[ID_SIZE], sheet[SHEET_SIZE];
    Id ids[ARTWORK_MOST_ELEMENTS]; /* of each element, in order */
} Artwork;

static void stop(Artwork *art) {
    art->has_failed = true;
    XML_StopParser(art->parser, XML_FALSE);
}

#define REFUSE(art, ...) (failure_set((art)->failure, __VA_ARGS__), stop(art))

static const char *attribute(const char **attributes, const char *local_name) {
    for (; *attributes; attributes += 2) {
        const char *space = strrchr(*attributes, ' ');
        if (strcmp(space ? space + 1 : *attributes, local_name) == 0)
            return attributes[1];
    }
    return "";
}

/* An editor tells copies of a shape apart by an ending: com0-seg3-2, com0-seg3_1_. */
static void take_name(Artwork *art, const char *text) {
    char name[ID_SIZE];
    text += strspn(text, " \t\r\n");
    snprintf(name, sizeof name, "%.*s", (int)strcspn(text, " \t\r\n"), text);
    Failure why;
    for (size_t end = strlen(name); end > 0 && !art->dot.wired; end--) {
        if (name[end] && !strchr("-_", name[end]))
            continue;
        name[end] = '\0';
        if (!parse_dot(name, &art->dot, &why) && strncmp(why.text, "dot ", 4) == 0)
            REFUSE(art, "%s", why.text);
    }
}

static void close_tag(Artwork *art) {
    if (!art->is_tag_open)
        return;
    if (art->dot.wired)
        fprintf(art->out, "%s\" data-dot=\"%u.%u",
                dot_is_lit(art->dot, art->lit) ? "" : "opacity:.08", art->dot.seg, art->dot.com);
    fputs("\">", art->out);
    dot_light(art->dot, art->dots);
    art->is_tag_open = false;
}

static void put_root(Artwork *art, const char **attributes) {
    const char *box = attribute(attributes, "viewBox");
    const char *width = attribute(attributes, "width"), *height = attribute(attributes, "height");
    int width_length = (int)strspn(width, "0123456789.");
    int height_length = (int)strspn(height, "0123456789.");
    if (*box && is_plain_value(box))
        filter_geometry(art->out, "viewBox", box);
    else if (width_length && height_length)
        fprintf(art->out, " viewBox=\"0 0 %.*s %.*s\"", width_length, width, height_length, height);
    else
        REFUSE(art, "the <svg> element has no viewBox, nor a width and a height");
}

static void put_reference(Artwork *art, bool is_clone, const char *reference) {
    if (*reference != '#' || !is_plain_id(reference + 1))
        return;
    if (is_clone) {
        size_t i = 0;
        while (i < art->elements && strcmp(art->ids[i].text, reference + 1) != 0)
            i++;
        if (i == art->elements || !art->ids[i].may_be_cloned || ++art->clones > MOST_CLONES)
            REFUSE(
                art,
                "up to %d <use> may copy an earlier shape that holds no <use>; unlink this clone",
                MOST_CLONES);
    }
    fprintf(art->out, " href=\"#" ARTWORK_ID_PREFIX "%s\"", reference + 1);
}

static void put_tag(Artwork *art, const char *name, const char **attributes) {
    Open *open = &art->open[art->depth++];
    *open = (Open){.name = name, .id = &art->ids[art->elements - 1], .clones_before = art->clones};
    fprintf(art->out, "<%s", name);
    const char *id = attribute(attributes, "id"), *classes = attribute(attributes, "class");
    if (is_plain_id(id) && strlen(id) < ID_SIZE) {
        APPEND(open->id->text, "%s", id);
        fprintf(art->out, " id=\"" ARTWORK_ID_PREFIX "%s\"", id);
    }
    if (art->depth == 1)
        put_root(art, attributes);
    for (const char **pair = attributes; art->depth > 1 && *pair; pair += 2)
        filter_geometry(art->out, pair[0], pair[1]);
    if (strcmp(name, "use") == 0 || strstr(name, "Gradient"))
        put_reference(art, *name == 'u', attribute(attributes, "href"));

    /* The picture around the artwork has a rule for all text, which is undone here. */
    fputs(" style=\"", art->out);
    if (strcmp(name, "text") == 0)
        fputs("font:inherit;fill:inherit;text-anchor:inherit;", art->out);
    for (const char **pair = attributes; *pair; pair += 2)
        filter_property(art->out, pair[0], pair[1]);
    if (*classes && strlen(classes) < MOST_CLASS_TEXT)
        filter_classes(art->out, art->sheet, classes);
    filter_style(art->out, attribute(attributes, "style"));

    art->is_tag_open = true;
    art->dot = (Dot){0};
    take_name(art, attribute(attributes, "label"));
    take_name(art, id);
}

static void on_start(void *self, const char *name, const char **attributes) {
    Artwork *art = self;
    if (art->has_failed)
        return;
    if (strncmp(name, SVG_NAMESPACE, strlen(SVG_NAMESPACE)) == 0)
        name += strlen(SVG_NAMESPACE);
    const char *kept = filter_element(name);
    if (art->elements++ == 0 && strcmp(name, "svg") != 0) {
        REFUSE(art, "this is not an SVG file");
    } else if (art->elements > ARTWORK_MOST_ELEMENTS || art->depth == MOST_DEPTH) {
        REFUSE(art, "artwork has at most %d elements, nested %d deep", ARTWORK_MOST_ELEMENTS,
               MOST_DEPTH);
    } else if (art->left_out || !kept) {
        art->in_title = !art->left_out && strcmp(name, "title") == 0;
        art->in_sheet = !art->left_out && strcmp(name, "style") == 0;
        art->left_out++;
        *art->title = '\0';
    } else {
        close_tag(art);
        put_tag(art, kept, attributes);
    }
}

static void on_end(void *self, const char *name) {
    (void)name;
    Artwork *art = self;
    if (art->has_failed)
        return;
    if (art->left_out) {
        if (art->in_title && art->is_tag_open && art->depth > 1)
            take_name(art, art->title);
        art->in_title = art->in_sheet = false;
        art->left_out--;
        return;
    }
    close_tag(art);
    const Open *open = &art->open[--art->depth];
    fprintf(art->out, "</%s>%s", open->name, strcmp(open->name, "tspan") == 0 ? "" : "\n");
    open->id->may_be_cloned = open->clones_before == art->clones;
}

static void put_words(Artwork *art, const char *text, size_t length) {
    for (size_t i = 0; i < length;) {
        char character[5] = "";
        memcpy(character, text + i, length - i < 4 ? length - i : 4);
        size_t size = printable_char_length(character);
        if (size == 0 || strchr("<>&\"", *character))
            fprintf(art->out, "&#%d;", size ? *character : ' ');
        else
            fwrite(character, 1, size, art->out);
        i += size ? size : 1;
    }
}

static void on_text(void *self, const char *text, int length) {
    Artwork *art = self;
    if (art->in_title)
        APPEND(art->title, "%.*s", length, text);
    if (art->in_sheet)
        APPEND(art->sheet, "%.*s", length, text);
    if (art->has_failed || art->left_out || art->depth == 0)
        return;
    const char *within = art->open[art->depth - 1].name;
    if (strcmp(within, "text") == 0 || strcmp(within, "tspan") == 0) {
        close_tag(art);
        put_words(art, text, (size_t)length);
    }
}

/* Expat fetches no outside entity unless it is given a handler, and bounds those within. */
static bool parse(Artwork *art, FILE *stream, const char *name) {
    static const uint8_t NONE[LCD1621_SEGS];
    XML_SetUserData(art->parser, art);
    XML_SetElementHandler(art->parser, on_start, on_end);
    XML_SetCharacterDataHandler(art->parser, on_text);
    char block[4096];
    size_t size, total = 0;
    do {
        size = fread(block, 1, sizeof block, stream);
        total += size;
        if (total > (size_t)ARTWORK_LIMIT_MIB << 20)
            return fail_at(art->failure, name, 0, "artwork has at most %d MiB", ARTWORK_LIMIT_MIB);
        if (XML_Parse(art->parser, block, (int)size, size == 0) != XML_STATUS_OK)
            return fail_at(art->failure, name, XML_GetCurrentLineNumber(art->parser), "%s",
                           art->has_failed ? art->failure->text
                                           : XML_ErrorString(XML_GetErrorCode(art->parser)));
    } while (size > 0);
    if (memcmp(art->dots, NONE, sizeof NONE) == 0)
        return fail_at(art->failure, name, 0,
                       "no shape is named after a dot; give each an id, label or title such as "
                       "com3-seg10");
    return true;
}

char *artwork_read(FILE *stream, const char *name, const uint8_t lit[LCD1621_SEGS],
                   uint8_t dots[LCD1621_SEGS], Failure *failure) {
    /* In the static library Expat's symbols are weak, and null if the program was linked without
     * it. */
    static XML_Parser (*volatile const create)(const XML_Char *, XML_Char) = XML_ParserCreateNS;
    if (!create) {
        failure_set_at(failure, name, 0,
                       "artwork needs Expat: link with -Wl,--no-as-needed -lexpat");
        return NULL;
    }
    char *markup = NULL;
    size_t size;
    failure_set(failure, "out of memory");
    Artwork *art = calloc(1, sizeof *art);
    if (!art)
        return NULL;
    art->lit = lit;
    art->failure = failure;
    art->parser = XML_ParserCreateNS(NULL, ' ');
    art->out = open_memstream(&markup, &size);
    bool is_read = art->parser && art->out && parse(art, stream, name);
    if (art->out && fclose(art->out) != 0)
        is_read = false;
    if (dots)
        memcpy(dots, art->dots, LCD1621_SEGS);
    XML_ParserFree(art->parser);
    free(art);
    if (is_read)
        return markup;
    free(markup);
    return NULL;
}

#else

char *artwork_read(FILE *stream, const char *name, const uint8_t lit[LCD1621_SEGS],
                   uint8_t dots[LCD1621_SEGS], Failure *failure) {
    (void)stream, (void)lit, (void)dots;
    failure_set_at(failure, name, 0, "this build has no Expat, and so reads no artwork");
    return NULL;
}

#endif

char *artwork_load(const char *path, const uint8_t lit[LCD1621_SEGS], uint8_t dots[LCD1621_SEGS],
                   Failure *failure) {
    FILE *stream = input_open(path, failure);
    if (!stream)
        return NULL;
    char *markup = artwork_read(stream, path, lit, dots, failure);
    fclose(stream);
    return markup;
}
