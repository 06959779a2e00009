/* An HTML page that stands alone: the viewer of web/viewer/, and one JSON object for it to show.
 * The object is deflated and in base64, so no user's text is ever markup. */
#ifndef HTML_PAGE_H
#define HTML_PAGE_H

#include "base/failure.h"
#include "report/json_values.h"

enum { PAGE_LIMIT = 2000000 }; /* bytes */

/* The viewer's page, before and after its data. html.mk makes them. */
extern const char PAGE_HEAD[], PAGE_TAIL[];

typedef struct {
    unsigned char *bytes;
    size_t size;
} PageData;

/* False if memory runs out. Otherwise free `data->bytes`. */
bool page_pack(PageData *data, const char *json, size_t size);

size_t page_size(const PageData *data);
void page_write(FILE *out, const PageData *data);

/* Saves a page of a report that has no time in it. `kind` picks the view. */
bool page_save(const char *path, const char *kind, json_t *report, Failure *failure);

#endif
