#include "source/claims/experiments.h"

#include <math.h>

bool rig_agrees(Rig *rig, double measured, double stated) {
    rig->holds_loosely |= fabs(measured - stated) > ROUNDING * stated;
    return fabs(measured - stated) <= rig->claim->tolerance * stated;
}

Survey rig_survey_frame(const Rig *rig) {
    return survey(rig->host.bench, 25 * LCD1621_MS);
}

bool sequence(Rig *rig) {
    bool met = true;
    for (const Step *step = rig->claim->steps; step->commands; step++) {
        bool sent = send_commands(&rig->host, step->commands);
        Activity seen = survey(rig->host.bench, 50 * LCD1621_MS).activity[step->pins];
        rig_say(rig, "%s%s%s%s", step == rig->claim->steps ? "" : "; ", step->commands,
                *step->commands ? ": " : "", sent ? activity_text(step->pins, seen) : "no command");
        met &= sent && seen == step->expected;
    }
    return met;
}
