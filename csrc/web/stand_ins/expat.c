/* The calls of Expat that the program makes. The parser is saxes, on the JavaScript side. */
#include "web/host.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

struct XML_ParserStruct {
    char separator;
    void *user;
    XML_StartElementHandler on_start;
    XML_EndElementHandler on_end;
    XML_CharacterDataHandler on_text;
    char *input;
    size_t size;
    XML_Size line;
    bool is_stopped;
};

/* Expat's messages are by code. Ours is that of the latest error. */
static char latest_error[200] = "out of memory";

XML_Parser XML_ParserCreateNS(const XML_Char *encoding, XML_Char namespaceSeparator) {
    (void)encoding;
    XML_Parser parser = calloc(1, sizeof *parser);
    if (parser)
        parser->separator = namespaceSeparator;
    return parser;
}

void XML_ParserFree(XML_Parser parser) {
    if (parser)
        free(parser->input);
    free(parser);
}

void XML_SetUserData(XML_Parser parser, void *userData) {
    parser->user = userData;
}

void XML_SetElementHandler(XML_Parser parser, XML_StartElementHandler start,
                           XML_EndElementHandler end) {
    parser->on_start = start;
    parser->on_end = end;
}

void XML_SetCharacterDataHandler(XML_Parser parser, XML_CharacterDataHandler handler) {
    parser->on_text = handler;
}

enum XML_Status XML_StopParser(XML_Parser parser, XML_Bool resumable) {
    (void)resumable;
    parser->is_stopped = true;
    return XML_STATUS_OK;
}

XML_Size XML_GetCurrentLineNumber(XML_Parser parser) {
    return parser->line;
}

enum XML_Error XML_GetErrorCode(XML_Parser parser) {
    return parser->is_stopped ? XML_ERROR_SYNTAX : XML_ERROR_NONE;
}

const XML_LChar *XML_ErrorString(enum XML_Error code) {
    (void)code;
    return latest_error;
}

static void start_element(XML_Parser parser, const char *name, const char **at) {
    size_t count = 0;
    for (const char *next = *at; *take_word(&next); count += 2)
        take_word(&next);
    const char **attributes = calloc(count + 1, sizeof *attributes);
    parser->is_stopped = !attributes;
    if (!attributes)
        return;
    for (size_t i = 0; i < count; i++)
        attributes[i] = take_word(at);
    take_word(at);
    parser->on_start(parser->user, name, attributes);
    free(attributes);
}

static void tell_events(XML_Parser parser, const char *at, const char *end) {
    while (at < end && !parser->is_stopped) {
        char sign = *take_word(&at);
        parser->line = strtoul(take_word(&at), NULL, 10);
        const char *word = take_word(&at);
        if (sign == '<') {
            start_element(parser, word, &at);
        } else if (sign == '>') {
            parser->on_end(parser->user, word);
        } else if (sign == 't') {
            parser->on_text(parser->user, word, (int)strlen(word));
        } else {
            *stpncpy(latest_error, word, sizeof latest_error - 1) = '\0';
            parser->is_stopped = true;
        }
    }
}

/* The pieces are gathered, and parsed when the last has come. */
enum XML_Status XML_Parse(XML_Parser parser, const char *s, int len, int isFinal) {
    char *input = realloc(parser->input, parser->size + (size_t)len + 1);
    if (!input)
        return XML_STATUS_ERROR;
    memcpy(input + parser->size, s, (size_t)len);
    parser->input = input;
    parser->size += (size_t)len;
    if (!isFinal)
        return XML_STATUS_OK;
    uint32_t size = host_xml_parse(input, (uint32_t)parser->size, parser->separator);
    char *events = malloc(size + 1);
    if (!events)
        return XML_STATUS_ERROR;
    host_take_words(events);
    tell_events(parser, events, events + size);
    free(events);
    return parser->is_stopped ? XML_STATUS_ERROR : XML_STATUS_OK;
}
