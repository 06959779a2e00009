#include "source/mcu/toggles.h"

#include "source/pins/follower.h"

#include <stdlib.h>

/* The busiest pins, each in a lane. */
typedef struct {
    size_t count;
    int pins[MAX_LANES];
    uint64_t bit_of[TOGGLE_PINS];
} Lanes;

/* One busy pin, such as a backlight's PWM, must not crowd the others out. */
void toggles_add(Toggles *toggles, int pin) {
    if (++toggles->counts[pin] <= TOGGLES_KEPT_FOR_PIN && toggles->size < TOGGLES_KEPT)
        toggles->pins[toggles->size++] = (uint8_t)pin;
}

static void add_lane(Lanes *lanes, int pin) {
    lanes->bit_of[pin] = lane_bit(lanes->count);
    lanes->pins[lanes->count++] = pin;
}

static Lanes busiest_pins(const Toggles *toggles) {
    Lanes lanes = {0};
    while (lanes.count < MAX_LANES) {
        int best = NOT_WIRED;
        for (int pin = 0; pin < TOGGLE_PINS; pin++) {
            if (!lanes.bit_of[pin] &&
                toggles->counts[pin] > (best == NOT_WIRED ? 1 : toggles->counts[best]))
                best = pin;
        }
        if (best == NOT_WIRED)
            break;
        add_lane(&lanes, best);
    }
    return lanes;
}

static Follower follow(const Toggles *toggles, const Lanes *lanes, BusLanes bus) {
    Follower follower = {.bus = bus};
    follower_take(&follower, 0);
    for (size_t i = 0; i < toggles->size; i++)
        follower_take(&follower, follower.low ^ lanes->bit_of[toggles->pins[i]]);
    return follower;
}

bool toggles_show_transfers(const Toggles *toggles, const Wiring *wiring) {
    Lanes lanes = {0};
    add_lane(&lanes, wiring->pin[LCD1621_CS]);
    add_lane(&lanes, wiring->pin[LCD1621_WR]);
    add_lane(&lanes, wiring->pin[LCD1621_DATA]);
    Follower follower = follow(toggles, &lanes, (BusLanes){0, 1, 2});
    return 2 * follower.known_transfers > follower.broken_transfers;
}

static BusFinding find_bus(const Toggles *toggles, const Lanes *lanes) {
    Traffic *traffic = traffic_new(lanes->count, 0);
    if (!traffic)
        return (BusFinding){BUS_NOT_FOUND, {0}, {0}};
    traffic_take(traffic, 0);
    for (size_t i = 0; i < toggles->size && !traffic->has_enough; i++)
        traffic_take(traffic, traffic->low ^ lanes->bit_of[toggles->pins[i]]);
    traffic_end(traffic);
    uint64_t all = first_lanes(lanes->count);
    BusFinding finding = bus_find(traffic, &(Suspects){.allowed = {all, all, all, all}});
    free(traffic);
    return finding;
}

/* Of two chips, the one with more traffic is taken. */
bool toggles_find_wiring(const Toggles *toggles, Wiring *wiring) {
    Lanes lanes = busiest_pins(toggles);
    BusFinding finding = find_bus(toggles, &lanes);
    if (finding.fit < BUS_FOUND)
        return false;
    Follower follower = follow(toggles, &lanes, finding.lanes);
    uint64_t rd = follower_read_clocks(&follower);
    *wiring = (Wiring){{[LCD1621_CS] = lanes.pins[finding.lanes.cs],
                        [LCD1621_WR] = lanes.pins[finding.lanes.wr],
                        [LCD1621_RD] = rd ? lanes.pins[lowest_lane(rd)] : NOT_WIRED,
                        [LCD1621_DATA] = lanes.pins[finding.lanes.data],
                        [WIRE_IRQ] = NOT_WIRED}};
    return true;
}
