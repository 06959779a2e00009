#include "glass/dot.h"

#include <string.h>
#include <strings.h>

static bool skip_word(const char **text, const char *word) {
    bool found = strncasecmp(*text, word, strlen(word)) == 0;
    if (found)
        *text += strlen(word);
    return found;
}

static bool read_number(const char **text, unsigned *number) {
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0 || digits > 4)
        return false;
    for (*number = 0; digits > 0; digits--)
        *number = *number * 10 + (unsigned)(*(*text)++ - '0');
    return true;
}

static bool read_named(const char *text, const char *first_name, unsigned *first,
                       const char *second_name, unsigned *second) {
    if (!skip_word(&text, first_name) || !read_number(&text, first))
        return false;
    if (*text && strchr(".-_/:", *text))
        text++;
    return skip_word(&text, second_name) && read_number(&text, second) && !*text;
}

static bool read_bare(const char *text, unsigned *seg, unsigned *com) {
    return read_number(&text, seg) && *text++ == '.' && read_number(&text, com) && !*text;
}

bool parse_dot(const char *text, Dot *dot, Failure *failure) {
    unsigned seg = 0, com = 0;
    const char *rest = text;
    if (read_number(&rest, &seg) && !*rest)
        return fail(failure,
                    "\"%s\" is not a dot; if a spreadsheet shortened %s.0, write com0-seg%s", text,
                    text, text);
    if (!read_bare(text, &seg, &com) && !read_named(text, "seg", &seg, "com", &com) &&
        !read_named(text, "com", &com, "seg", &seg))
        return fail(failure, "\"%.40s\" is not a dot; write SEG.COM, such as 10.3, or com3-seg10",
                    text);
    if (seg >= LCD1621_SEGS)
        return fail(failure, "dot %s: there is no SEG%u, only SEG0 to SEG31", text, seg);
    if (com >= LCD1621_COMS)
        return fail(failure, "dot %s: there is no COM%u, only COM0 to COM3 (a dot is SEG.COM)",
                    text, com);
    *dot = (Dot){true, (uint8_t)seg, (uint8_t)com};
    return true;
}
