/* Measurements on the chip's outputs. Every wait has an end, so a missing wire hangs nothing. */
#pragma once

#include "wiring.h"

const uint16_t FRAME_MS = 24; /* longer than the slowest frame */
const int16_t ADC_FULL = 1023;

static int16_t percent(int32_t part, int32_t whole) {
    return whole > 0 ? (100 * part + whole / 2) / whole : 0;
}

/* ---- Logic levels ---- */

/* Returns the microseconds until the pin has that level, or -1. */
static int32_t awaitLevel(uint8_t pin, bool high, uint16_t limitMs) {
    for (uint32_t start = micros(), waited; (waited = micros() - start) < limitMs * 1000UL;) {
        if (digitalRead(pin) == high)
            return waited;
    }
    return -1;
}

static bool irqIsLow() {
    delayMicroseconds(100); /* the pull-up is weak */
    return !digitalRead(IRQ_PIN);
}

/* The watchdog takes at most 43 ms at F128. */
static bool irqFalls() {
    return awaitLevel(IRQ_PIN, LOW, 60) >= 0;
}

/* The period at BZ, in microseconds; 0 unless it is a tone. */
static int16_t tonePeriod() {
    const uint8_t PERIODS = 8;
    uint32_t start = 0;
    for (uint8_t rise = 0; rise <= PERIODS; rise++) {
        if (awaitLevel(BZ_PIN, LOW, 1) < 0 || awaitLevel(BZ_PIN, HIGH, 1) < 0)
            return 0;
        if (rise == 0)
            start = micros();
    }
    int16_t period = (micros() - start) / PERIODS;
    return period > 120 ? period : 0;
}

/* The time of 3200 periods of the RC oscillator at OSCO; 0 if it is not there. */
static uint32_t oscoMicros() {
    const volatile uint8_t *port = portInputRegister(digitalPinToPort(BZ_PIN));
    const uint8_t mask = digitalPinToBitMask(BZ_PIN);
    uint32_t total = 0;
    for (uint8_t burst = 0; burst < 32; burst++) {
        uint32_t spans[2];
        for (uint8_t longer = 0; longer < 2; longer++) { /* their difference has no overhead */
            noInterrupts();
            uint32_t start = micros();
            uint8_t patience = 1;
            for (uint8_t rises = longer ? 110 : 10; rises && patience; rises--) {
                for (patience = 50; patience && (*port & mask); patience--) {
                }
                for (; patience && !(*port & mask); patience--) {
                }
            }
            spans[longer] = micros() - start;
            interrupts();
            if (!patience)
                return 0;
        }
        total += spans[1] - spans[0];
    }
    return total;
}

/* ---- COM and SEG, in ADC counts ---- */

/* The first conversion after a change of channel still has some of the last channel's charge. */
static int16_t readLevel(uint8_t pin) {
    analogRead(pin);
    return analogRead(pin);
}

struct Levels {
    int16_t bottom, top;
    int16_t restLow, restHigh; /* of those that are well between 0 and the top; else 0 */
};

/* Calls `take` with each level that stands for three conversions, for a frame. */
template <typename Take> static void watchFrame(uint8_t pin, Take take) {
    int16_t older = readLevel(pin), old = older;
    for (uint32_t start = millis(); millis() - start < FRAME_MS;) {
        int16_t level = analogRead(pin);
        if (abs(level - old) < 10 && abs(level - older) < 10)
            take(level);
        older = old;
        old = level;
    }
}

static Levels extremes(uint8_t pin) {
    Levels seen = {ADC_FULL, 0, 0, 0};
    watchFrame(pin, [&](int16_t level) {
        seen.bottom = min(seen.bottom, level);
        seen.top = max(seen.top, level);
    });
    return seen;
}

static Levels comLevels() {
    Levels seen = extremes(COM_PIN);
    watchFrame(COM_PIN, [&](int16_t level) {
        if (level < seen.top / 8 || level > seen.top - seen.top / 8)
            return;
        seen.restLow = seen.restLow ? min(seen.restLow, level) : level;
        seen.restHigh = max(seen.restHigh, level);
    });
    return seen;
}

static bool comSwings() {
    Levels seen = extremes(COM_PIN);
    return seen.top - seen.bottom > ADC_FULL / 4;
}

/* Waits until COM is at its top level, or until it is not. Returns micros(), or 0 for never. */
static uint32_t awaitCom(int16_t top, bool atTop) {
    readLevel(COM_PIN);
    for (uint32_t start = millis(); millis() - start < FRAME_MS;) {
        if ((analogRead(COM_PIN) > top - top / 8) == atTop)
            return micros();
    }
    return 0;
}

/* The start of the second half of this COM's slot. */
static uint32_t awaitSelection(int16_t top) {
    return awaitCom(top, false) ? awaitCom(top, true) : 0;
}

/* From the share of a frame that COM spends at its top. */
static uint8_t countCommons(int16_t top) {
    uint32_t rose = awaitSelection(top);
    uint32_t fell = rose ? awaitCom(top, false) : 0;
    uint32_t again = fell ? awaitCom(top, true) : 0;
    return again ? (again - rose + (fell - rose)) / (2 * (fell - rose)) : 0;
}

/* Waits two selections, in case the chip shows new RAM only in the next frame. */
static int16_t segWhileSelected(int16_t top) {
    awaitSelection(top);
    awaitSelection(top);
    delayMicroseconds(300);
    return readLevel(SEG_PIN);
}
