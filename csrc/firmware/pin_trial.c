#include "firmware/pin_trial.h"

#ifdef HAVE_SIMAVR

#include "bench/events.h"
#include "parts/commands.h"

#include <stdlib.h>

enum { EDGES_KEPT_FOR_PIN = 100000, EDGES_KEPT = 10 * EDGES_KEPT_FOR_PIN, MAX_SUSPECTS = 12 };
enum { MODE_BITS = 3, HEAD_BITS = 9, COMMAND_END = 11, FIRST_NIBBLE_END = 13 };

/* Every pin starts high, so the order of the pins that toggled says it all. */
typedef struct {
    uint64_t counts[MCU_PINS];
    uint8_t toggled[EDGES_KEPT];
    size_t size;
} Recording;

typedef struct {
    long score;
    unsigned long falls_in_data[MCU_PINS], falls_in_head[MCU_PINS];
} Verdict;

static lcd1621_time record(void *self, Mcu *mcu, lcd1621_time now) {
    (void)now;
    Recording *recording = self;
    for (int pin = 0; pin < MCU_PINS; pin++) {
        uint64_t count = mcu_edge_count(mcu, pin);
        if (count != recording->counts[pin] && count <= EDGES_KEPT_FOR_PIN &&
            recording->size < EDGES_KEPT) {
            recording->toggled[recording->size++] = (uint8_t)pin;
            recording->counts[pin] = count;
        }
    }
    return LCD1621_NEVER;
}

/* `bits` holds the first COMMAND_END bits, the first of them highest. */
static int score_of(unsigned bits, unsigned count) {
    unsigned mode = bits >> (COMMAND_END - MODE_BITS);
    if (mode == MODE_COMMAND && count >= COMMAND_END && command_of_byte((uint8_t)bits))
        return 4;
    if (mode == MODE_WRITE && count >= FIRST_NIBBLE_END)
        return 2;
    if (mode == MODE_READ && count == HEAD_BITS)
        return 2;
    return count ? -1 : 0;
}

static void judge(const Recording *recording, const Wiring *wiring, Verdict *verdict) {
    const int cs = wiring->pin[LCD1621_CS];
    bool low[MCU_PINS] = {0};
    unsigned bits = 0;
    unsigned count = 0;
    for (size_t i = 0; i < recording->size; i++) {
        int pin = recording->toggled[i];
        low[pin] = !low[pin];
        if (pin == cs) {
            verdict->score += score_of(bits, count);
            bits = count = 0;
        } else if (low[cs] && low[pin] && count) {
            bool may_read = count >= HEAD_BITS && bits >> (COMMAND_END - MODE_BITS) != MODE_COMMAND;
            (may_read ? verdict->falls_in_data : verdict->falls_in_head)[pin]++;
        } else if (low[cs] && !low[pin] && pin == wiring->pin[LCD1621_WR]) {
            if (++count <= COMMAND_END && !low[wiring->pin[LCD1621_DATA]])
                bits |= 1U << (COMMAND_END - count);
        }
    }
}

/* /RD falls only after the address of a transfer. */
static int find_read_clock(const Verdict *verdict, const Wiring *wiring) {
    for (int pin = 0; pin < MCU_PINS; pin++) {
        if (verdict->falls_in_data[pin] >= 4 && !verdict->falls_in_head[pin] &&
            pin != wiring->pin[LCD1621_DATA])
            return pin;
    }
    return NOT_WIRED;
}

static size_t busiest_pins(const Recording *recording, int suspects[MAX_SUSPECTS]) {
    bool taken[MCU_PINS] = {0};
    size_t count = 0;
    for (; count < MAX_SUSPECTS; count++) {
        int best = NOT_WIRED;
        for (int pin = 0; pin < MCU_PINS; pin++) {
            if (!taken[pin] &&
                recording->counts[pin] > (best == NOT_WIRED ? 1 : recording->counts[best]))
                best = pin;
        }
        if (best == NOT_WIRED)
            break;
        taken[best] = true;
        suspects[count] = best;
    }
    return count;
}

/* Tries every three pins of which the clock is the busiest. */
static bool choose_wiring(const Recording *recording, Wiring *chosen) {
    int suspects[MAX_SUSPECTS];
    size_t count = busiest_pins(recording, suspects);
    long best = 0;
    for (size_t wr = 0; wr < count; wr++) {
        for (size_t i = 0; i < count * count; i++) {
            size_t cs = i / count;
            size_t data = i % count;
            if (cs <= wr || data <= wr || cs == data)
                continue;
            Wiring wiring = {{[LCD1621_CS] = suspects[cs],
                              [LCD1621_WR] = suspects[wr],
                              [LCD1621_DATA] = suspects[data],
                              [WIRE_IRQ] = NOT_WIRED}};
            Verdict verdict = {0};
            judge(recording, &wiring, &verdict);
            if (verdict.score > best) {
                best = verdict.score;
                wiring.pin[LCD1621_RD] = find_read_clock(&verdict, &wiring);
                *chosen = wiring;
            }
        }
    }
    return best > 0;
}

bool wiring_by_trial(Wiring *wiring, const Image *image, const McuChoice *choice, lcd1621_time span,
                     Failure *failure) {
    Mcu *mcu = mcu_open(image, choice, failure);
    if (!mcu)
        return false;
    Recording *recording = calloc(1, sizeof *recording);
    bool found = recording || fail(failure, "out of memory");
    if (found) {
        mcu_run_until(mcu, span, &(McuPeer){.self = recording, .exchange = record});
        found = choose_wiring(recording, wiring) ||
                fail(failure, "cannot work out the pins: %s", mcu_explain_silence(mcu).text);
    }
    free(recording);
    mcu_close(mcu);
    return found;
}

#endif
