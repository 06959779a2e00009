/* Artwork: what is written from it has no script and no outside reference. */
#include "glass/artwork.h"
#include "harness.h"

#include <stdlib.h>
#include <string.h>

static void require_tag(const char *tag) {
    static const char *const BANNED[] = {"<script",  "<image", "<style", "<a ",
                                         "<foreign", "<!",     "<?"};
    for (size_t i = 0; i < COUNT_OF(BANNED); i++)
        require(strncmp(tag, BANNED[i], strlen(BANNED[i])) != 0, "the element %.40s", tag);
    bool in_value = false;
    for (const char *c = tag + 1; *c != '>'; c++) {
        require(*c && !strchr("<&\\", *c), "a stray character in %.80s", tag);
        in_value ^= *c == '"';
        require(in_value || strncmp(c, " on", 3) != 0, "a handler in %.80s", tag);
        require(strncmp(c, "href=", 5) != 0 || strncmp(c + 5, "\"#art-", 6) == 0, "a link in %.80s",
                tag);
        require(strncmp(c, "url(", 4) != 0 || strncmp(c + 4, "#art-", 5) == 0, "a url in %.80s",
                tag);
    }
    require(!in_value, "an open quote in %.80s", tag);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const uint8_t LIT[LCD1621_SEGS] = {5, 10};
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    char *markup = artwork_read(stream, INPUT_NAME, LIT, NULL, &failure);
    if (!markup)
        require_refusal(&failure);
    for (const char *tag = markup; tag && (tag = strchr(tag, '<')); tag++)
        require_tag(tag);
    free(markup);
    fclose(stream);
    return 0;
}
