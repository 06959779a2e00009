/* Text that Windows saved in its local code page, which the file does not name. */
#ifndef BASE_LEGACY_TEXT_H
#define BASE_LEGACY_TEXT_H

#include <stdbool.h>
#include <stddef.h>

typedef enum { CODE_PAGE_NONE, CODE_PAGE_WESTERN, CODE_PAGE_CYRILLIC, CODE_PAGE_GBK } CodePage;

/* CODE_PAGE_NONE if it is all ASCII or UTF-8. A character may be cut off at its end. */
CodePage code_page_of(const char *text, size_t size);

/* A copy in UTF-8, to be freed; null if memory runs out. What the page lacks is left as it is. */
char *utf8_from(CodePage page, const char *text);

#endif
