/* Every link of the manual leads somewhere, in the source tree and once installed. */
#include "support.h"

#include <ctype.h>
#include <unistd.h>

static const char *without_code_blocks(const char *page) {
    return shell("awk '/^```/ { in_code = !in_code } !in_code' '%s'", page).out;
}

/* As GitHub makes it: lower case, with hyphens for spaces and no other punctuation. */
static const char *anchor_of(const char *heading) {
    const char *anchor = "";
    for (const char *at = heading + strspn(heading, "#") + 1; *at && *at != '\n'; at++) {
        if (isalnum((unsigned char)*at) || strchr(" -_", *at))
            anchor = text_of("%s%c", anchor, *at == ' ' ? '-' : tolower((unsigned char)*at));
    }
    return anchor;
}

static bool has_heading(const char *page, const char *anchor) {
    const char *text = text_of("\n%s", without_code_blocks(page));
    for (const char *at = text; (at = strstr(at, "\n#")); at++) {
        if (strcmp(anchor_of(at + 1), anchor) == 0)
            return true;
    }
    return false;
}

static bool leads_somewhere(const char *page, const char *link) {
    if (strstr(link, "://"))
        return true;
    int folder_length = (int)(strrchr(page, '/') - page), path_length = (int)strcspn(link, "#");
    const char *target =
        path_length ? text_of("%.*s/%.*s", folder_length, page, path_length, link) : page;
    if (access(target, R_OK) != 0)
        return false;
    return !link[path_length] || has_heading(target, link + path_length + 1);
}

/* A line for each broken link in the pages under `places`. */
static const char *broken_links(const char *places) {
    Ran pages = shell("find %s -name '*.md'", places);
    assert_status(pages, 0);
    cr_assert_str_not_empty(pages.out);
    const char *broken = "";
    for (char *page = strtok((char *)pages.out, "\n"); page; page = strtok(NULL, "\n")) {
        for (const char *at = without_code_blocks(page); (at = strstr(at, "](")); at++) {
            const char *link = text_of("%.*s", (int)strcspn(at + 2, ")"), at + 2);
            if (!leads_somewhere(page, link))
                broken = text_of("%s%s: %s\n", broken, page, link);
        }
    }
    return broken;
}

Test(links, work_in_the_tree) {
    const char *broken = broken_links("./*.md docs");
    cr_assert(!*broken, "broken links:\n%s", broken);
}

Test(links, work_once_installed) {
    const char *broken = broken_links("\"$BUILD/stage/share/doc/lcd1621\"");
    cr_assert(!*broken, "links to files that are not installed:\n%s", broken);
}

Test(links, a_broken_one_is_noticed) {
    scratch_file("other.md", "## The `--wave` option, today\n```\n# code\n```\n");
    const char *page =
        scratch_file("page.md", "# Top\n[a](#top) [b](other.md#the---wave-option-today)\n"
                                "[c](gone.md) [d](other.md#code) [e](#gone)\n");
    cr_assert_str_eq(broken_links("\"$SCRATCH\""),
                     text_of("%s: gone.md\n%s: other.md#code\n%s: #gone\n", page, page, page));
}

Test(links, the_index_has_every_page) {
    const char *index = file_text("docs/README.md");
    Ran pages = shell("cd docs && ls tutorial.md guides/*.md reference/*.md internals/*.md");
    assert_status(pages, 0);
    for (char *page = strtok((char *)pages.out, "\n"); page; page = strtok(NULL, "\n"))
        cr_expect(strstr(index, text_of("](%s)", page)), "docs/README.md lacks %s", page);
}

Test(links, the_sources_name_only_pages_that_exist) {
    Ran named = shell("grep -rIHo 'docs/[a-z/-]*\\.md' Makefile csrc rtl tb vectors waves");
    assert_status(named, 0);
    for (char *line = strtok((char *)named.out, "\n"); line; line = strtok(NULL, "\n"))
        cr_expect_eq(access(strrchr(line, ':') + 1, R_OK), 0, "no such page in %s", line);
}
