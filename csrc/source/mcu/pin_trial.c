#include "source/mcu/pin_trial.h"

#ifdef HAVE_SIMAVR

#include "source/mcu/toggles.h"

#include <stdlib.h>

static lcd1621_time record(void *self, Mcu *mcu, lcd1621_time now) {
    (void)now;
    Toggles *toggles = self;
    for (int pin = 0; pin < MCU_PINS; pin++) {
        if (mcu_edge_count(mcu, pin) != toggles->counts[pin])
            toggles_add(toggles, pin);
    }
    return LCD1621_NEVER;
}

bool wiring_by_trial(Wiring *wiring, const Image *image, const McuChoice *choice, lcd1621_time span,
                     Failure *failure) {
    Mcu *mcu = mcu_open(image, choice, failure);
    if (!mcu)
        return false;
    Toggles *toggles = calloc(1, sizeof *toggles);
    bool found = toggles || fail(failure, "out of memory");
    if (found) {
        mcu_run_until(mcu, span, &(McuPeer){.self = toggles, .exchange = record});
        found = toggles_find_wiring(toggles, wiring) ||
                fail(failure, "cannot work out the pins: %s", mcu_explain_silence(mcu).text);
    }
    free(toggles);
    mcu_close(mcu);
    return found;
}

#endif
