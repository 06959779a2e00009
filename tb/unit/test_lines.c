#include "base/append.h"
#include "base/lines.h"
#include "support.h"

#include <stdlib.h>

/* The lines, each followed by '|', and then the failure if there is one. */
static const char *lines_of(const char *bytes, size_t size) {
    FILE *stream = fmemopen((void *)bytes, size, "r");
    Failure failure;
    Lines *lines = lines_open(stream, "f", &failure);
    cr_assert(lines);
    char all[200] = "", *line;
    ReadResult result;
    while ((result = lines_next(lines, &line, &failure)) == READ_OK) {
        if (strlen(line) > 20)
            APPEND(all, "%zu|", strlen(line));
        else
            APPEND(all, "%s|", line);
    }
    lines_close(lines);
    fclose(stream);
    return text_of("%s%s", all, result == READ_FAILED ? failure.text : "");
}

#define LINES_OF(literal) lines_of(literal, sizeof(literal) - 1)

Test(lines, end_at_lf_crlf_or_cr) {
    cr_assert_str_eq(LINES_OF("a\nb\r\nc\r\rd"), "a|b|c||d|");
    cr_assert_str_eq(LINES_OF("\xEF\xBB\xBFx\r\n\x1A"), "x|");
}

Test(lines, come_from_utf16_with_or_without_a_bom) {
    cr_assert_str_eq(LINES_OF("\xFF\xFE\xB5\0\r\0\n\0\x3D\xD8\x00\xDE"), "\u00B5|\U0001F600|");
    cr_assert_str_eq(LINES_OF("\xFE\xFF\0x\xD8\x3D\0y"), "x\uFFFDy|");
    cr_assert_str_eq(LINES_OF("x\0y\0\n\0"), "xy|");
    cr_assert_str_eq(LINES_OF("\0x\0y"), "xy|");
}

Test(lines, come_from_the_code_pages_of_windows) {
    cr_assert_str_eq(LINES_OF("\xB0"
                              "C\nGr\xF6\xDF"
                              "e\n\xB5s \x80"),
                     "°C|Größe|µs €|");
    cr_assert_str_eq(LINES_OF("\xCA\xB1\xBC\xE4(\xCE\xA2\xC3\xEB)\n\xCA\xB1"), "时间(微秒)|时|");
    cr_assert_str_eq(LINES_OF("\xA1\xE6"), "℃|");
    cr_assert_str_eq(LINES_OF("\xC2\xF0\xE5\xEC\xFF, \xEC\xF1"), "Время, мс|");
    cr_assert_str_eq(LINES_OF("时间 \xB5s"), "时间 µs|");
    cr_assert_str_eq(LINES_OF("caf\xE9"), "café|");
}

Test(lines, refuse_a_nul_with_its_line) {
    cr_assert_str_eq(LINES_OF("ab\ncd\0e\n"), "ab|f:2: a NUL byte: this is not a text file");
}

Test(lines, may_be_as_long_as_the_limit_and_end_across_two_blocks) {
    char *text = malloc(LINE_LIMIT + 4);
    memset(text, 'x', LINE_LIMIT + 4);
    cr_assert_str_eq(lines_of(text, LINE_LIMIT), "1048576|");
    assert_contains(lines_of(text, LINE_LIMIT + 1), "f:1: the line is longer than the limit");
    text[65535] = '\r';
    text[65536] = '\n';
    cr_assert_str_eq(lines_of(text, 65538), "65535|x|");
    free(text);
}
