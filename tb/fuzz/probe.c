/* What the ChipProbe sketch printed, as `lcd1621 claims --probe` takes it. */
#include "report/probe.h"
#include "harness.h"

#include <stdlib.h>
#include <string.h>

static bool begins(const uint8_t *at, const uint8_t *end, const char *text) {
    return (size_t)(end - at) >= strlen(text) && memcmp(at, text, strlen(text)) == 0;
}

/* Gives each result's last line the right sum, if it has five digits to hold it. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned seed) {
    static const char OPENING[] = "lcd1621-probe 1", END[] = "end sum=";
    enum { DIGITS = 5 };
    size = LLVMFuzzerMutate(data, size, room);
    uint16_t sum = 0;
    for (uint8_t *at = data, *end = data + size; !leaves_damaged(seed) && at < end; at++) {
        if (begins(at, end, OPENING)) {
            at += strlen(OPENING) - 1;
            sum = 0;
        } else if (end - at > DIGITS && begins(at, end - DIGITS, END)) {
            char digits[DIGITS + 1];
            snprintf(digits, sizeof digits, "%05u", (unsigned)sum);
            memcpy(at + strlen(END), digits, DIGITS);
        } else if (*at > ' ' && *at <= '~') {
            sum = (uint16_t)(sum * 31 + *at);
        }
    }
    return size;
}

static void require_report(const ProbeResult *result) {
    ProbeJudgement judgements[ASSUMPTION_COUNT];
    Failure failure;
    if (!probe_judge(result, judgements, &failure))
        return;
    for (const ProbeJudgement *one = judgements; one < judgements + ASSUMPTION_COUNT; one++)
        require((one->verdict == PROBE_CONFIRMED) == !*one->reason, "%s is %s, for the reason '%s'",
                one->id, probe_verdict_name(one->verdict), one->reason);
    Page page;
    probe_print_text(judgements, page_begin(&page));
    require(are_printable_lines(page_end(&page)), "the report is not printable:\n%s", page.text);
    free(page.text);
    require_json(probe_json(judgements));
}

static bool read_result(ProbeResult *result, const void *data, size_t size) {
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    bool is_read = probe_result_read(result, stream, INPUT_NAME, &failure);
    if (!is_read)
        require_refusal(&failure);
    fclose(stream);
    return is_read;
}

/* A NUL is refused, and a first byte outside ASCII may announce UTF-16. */
static void require_recovery(const uint8_t *data, size_t size) {
    if (size == 0 || *data > '~' || memchr(data, 0, size))
        return;
    Page page;
    fwrite(data, 1, size, page_begin(&page));
    fputs("\nlcd1621-probe 1\nA7 k=9\nend sum=37233\n", page.stream);
    page_end(&page);
    ProbeResult result;
    require(read_result(&result, page.text, page.size) && result.count == 1 &&
                result.values[0].value == 9,
            "a good result is lost after these bytes");
    free(page.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ProbeResult result;
    if (read_result(&result, data, size))
        require_report(&result);
    require_recovery(data, size);
    return 0;
}
