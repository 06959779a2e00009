/* What a start-up has left to chance, when the reset is taken to have failed. */
#include "base/append.h"
#include "check/check.h"
#include "check/electrical.h"

typedef struct {
    Check check;
    const Chance *chance;
} ResetCheck;

static void on_finish(void *self, lcd1621_time time) {
    (void)time;
    const ResetCheck *reset = self;
    char list[sizeof(Finding){0}.message] = "";
    for (ChanceSetting setting = 0; setting < CHANCE_RAM; setting++) {
        if (chance_status(reset->chance, setting) == CHANCE_MATTERS)
            APPEND(list, "%s%s (%s)", *list ? ", " : "", chance_words(setting)->name,
                   chance_words(setting)->cure);
    }
    int unwritten = __builtin_popcount(reset->chance->unwritten);
    if (unwritten)
        APPEND(list, "%s%d RAM address%s, from %d", *list ? ", " : "", unwritten,
               unwritten > 1 ? "es" : "", __builtin_ctz(reset->chance->unwritten));
    if (*list)
        findings_report_at(reset->check.findings, LEFT_TO_CHANCE, AT_START,
                           "the host never sets %s", list);
}

bool chance_check_attach(Bench *bench, Findings *findings, const Chance *chance) {
    ResetCheck *reset = check_add(bench, findings, (Watcher){.finish = on_finish}, sizeof *reset);
    if (reset)
        reset->chance = chance;
    return reset != NULL;
}
