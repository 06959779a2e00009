/* `lcd1621 claims --html`. */
#include "base/paths.h"
#include "cli/claims.h"
#include "report/html/page.h"

bool claims_check_page(const ClaimsOptions *options, Failure *failure) {
    const char *path = options->html;
    const char *input = options->probe ? options->probe : options->capture.path;
    if (!path)
        return true;
    if (!has_extension(path, ".html") && !has_extension(path, ".htm"))
        return fail_at(failure, path, 0, "--html writes a page, so end its name in .html");
    if (input && is_same_file(path, input))
        return fail_at(failure, path, 0, "--html would replace this input");
    return true;
}

bool claims_save_page(const ClaimsOptions *options, const char *kind, json_t *report,
                      Failure *failure) {
    bool is_saved = page_save(options->html, kind, report, failure);
    json_decref(report);
    return is_saved;
}

void claims_mention_page(const ClaimsOptions *options) {
    if (options->html && !options->json)
        printf("Wrote %s\n", printable_text(options->html).text);
}
