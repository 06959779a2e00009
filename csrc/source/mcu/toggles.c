#include "source/mcu/toggles.h"

#include "bench/events.h"
#include "parts/commands.h"

enum { MAX_SUSPECTS = 12 };
enum { MODE_BITS = 3, HEAD_BITS = 9, COMMAND_END = 11, FIRST_NIBBLE_END = 13 };

typedef struct {
    long score;
    unsigned long falls_in_data[TOGGLE_PINS], falls_in_head[TOGGLE_PINS];
} Verdict;

/* One busy pin, such as a backlight's PWM, must not crowd the others out. */
void toggles_add(Toggles *toggles, int pin) {
    if (++toggles->counts[pin] <= TOGGLES_KEPT_FOR_PIN && toggles->size < TOGGLES_KEPT)
        toggles->pins[toggles->size++] = (uint8_t)pin;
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

static void judge(const Toggles *toggles, const Wiring *wiring, Verdict *verdict) {
    const int cs = wiring->pin[LCD1621_CS];
    bool low[TOGGLE_PINS] = {0};
    unsigned bits = 0;
    unsigned count = 0;
    for (size_t i = 0; i < toggles->size; i++) {
        int pin = toggles->pins[i];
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

bool toggles_show_transfers(const Toggles *toggles, const Wiring *wiring) {
    Verdict verdict = {0};
    judge(toggles, wiring, &verdict);
    return verdict.score > 0;
}

/* /RD falls only after the address of a transfer. */
static int find_read_clock(const Verdict *verdict, const Wiring *wiring) {
    for (int pin = 0; pin < TOGGLE_PINS; pin++) {
        if (verdict->falls_in_data[pin] >= 4 && !verdict->falls_in_head[pin] &&
            pin != wiring->pin[LCD1621_DATA])
            return pin;
    }
    return NOT_WIRED;
}

static size_t busiest_pins(const Toggles *toggles, int suspects[MAX_SUSPECTS]) {
    bool taken[TOGGLE_PINS] = {0};
    size_t count = 0;
    for (; count < MAX_SUSPECTS; count++) {
        int best = NOT_WIRED;
        for (int pin = 0; pin < TOGGLE_PINS; pin++) {
            if (!taken[pin] &&
                toggles->counts[pin] > (best == NOT_WIRED ? 1 : toggles->counts[best]))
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
bool toggles_find_wiring(const Toggles *toggles, Wiring *wiring) {
    int suspects[MAX_SUSPECTS];
    size_t count = busiest_pins(toggles, suspects);
    long best = 0;
    for (size_t wr = 0; wr < count; wr++) {
        for (size_t i = 0; i < count * count; i++) {
            size_t cs = i / count;
            size_t data = i % count;
            if (cs <= wr || data <= wr || cs == data)
                continue;
            Wiring tried = {{[LCD1621_CS] = suspects[cs],
                             [LCD1621_WR] = suspects[wr],
                             [LCD1621_DATA] = suspects[data],
                             [WIRE_IRQ] = NOT_WIRED}};
            Verdict verdict = {0};
            judge(toggles, &tried, &verdict);
            if (verdict.score > best) {
                best = verdict.score;
                tried.pin[LCD1621_RD] = find_read_clock(&verdict, &tried);
                *wiring = tried;
            }
        }
    }
    return best > 0;
}
