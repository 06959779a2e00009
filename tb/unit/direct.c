#include "direct.h"

const char *const *split_words(const char *options) {
    static const char *words[40];
    size_t count = 0;
    char *rest;
    for (char *word = strtok_r((char *)text_of("%s", options), " ", &rest); word;
         word = strtok_r(NULL, " ", &rest))
        words[count++] = word;
    words[count] = NULL;
    return words;
}

static json_t *report_of(lcd1621_chip *chip, const lcd1621_error *error) {
    cr_assert(chip, "%s", error->text);
    const char *text = text_of("%s", lcd1621_report_json(chip));
    lcd1621_close(chip);
    return json_output((Ran){0, text, ""});
}

json_t *report_of_capture(const char *path, const char *options) {
    lcd1621_error error;
    return report_of(lcd1621_replay(path, split_words(options), &error), &error);
}

json_t *report_of_vector(const char *text, const char *options) {
    lcd1621_error error;
    return report_of(lcd1621_play(scratch_file("v.vec", text), split_words(options), &error),
                     &error);
}

const char *first_rule(json_t *report) {
    json_t *first = json_array_get(json_object_get(report, "findings"), 0);
    return first ? json_text_at(first, "rule") : "";
}
