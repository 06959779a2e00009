#include "report/html/run_page.h"
#include "report/report.h"

bool report_commit(Run *run, Failure *failure) {
    if (!run_commit(run, failure))
        return false;
    FILE *page = run->outputs.files[OUTPUT_HTML].stream;
    if (!page)
        return true;
    if (!run_page_write(page, run))
        return fail(failure, "out of memory");
    return outputs_commit_page(&run->outputs, failure);
}
