/* A capture that is followed as it arrives. */
#include "harness.h"
#include "run/follow.h"

static void take_reading(void *self, const Glass *glass, const TimedPicture *reading) {
    (void)glass;
    lcd1621_time *last = self;
    require(reading->time >= *last, "a reading goes back in time");
    *last = reading->time;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    ReplayOptions options = {.run = RUN_DEFAULTS};
    Failure failure = {""};
    lcd1621_time last = 0;
    Follow *follow = follow_open(&options, INPUT_NAME, take_reading, &last, &failure);
    require(follow, "%s", failure.text);
    if (!follow_take(follow, data, size / 2, &failure) ||
        !follow_wait(follow, LCD1621_S, &failure) ||
        !follow_take(follow, data + size / 2, size - size / 2, &failure) ||
        !follow_finish(follow, &failure))
        require_refusal(&failure);
    follow_close(follow);
    return 0;
}
