/* Arduino's core on the host, for C and C++17. What differs from a board: docs/guides/arduino.md */
#ifndef Arduino_h
#define Arduino_h

#include <lcd1621/arduino.h>

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "avr/interrupt.h"
#include "avr/io.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"
#include "stdlib_noniso.h"
#include "util/delay.h"

#ifdef __cplusplus
#include "HardwareSerial.h"
#include "WMath.h"
#include "WString.h"
#else
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#if LCD1621_ARDUINO_IS_UNO
#define abs(x) ((x) > 0 ? (x) : -(x))
#define round(x) ((long)((float)(x) + ((x) < 0 ? -0.5F : 0.5F)))
#endif
#endif

#ifndef ARDUINO
#define ARDUINO 10819
#endif

typedef uint8_t byte;
typedef bool boolean;
typedef uint16_t word;

#define LOW 0
#define HIGH 1

#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3

#define LSBFIRST 0
#define MSBFIRST 1

#define CHANGE 1
#define FALLING 2
#define RISING 3

#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define PI 3.14159265358979323846
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER 2.71828182845904523536

#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(x) ((x) * (x))
#define constrain(x, least, most) ((x) > (most) ? (most) : (x) < (least) ? (least) : (x))

#define bit(n) (1UL << (n))
#define bitRead(x, n) (((x) >> (n)) & 1)
#define bitSet(x, n) ((x) |= bit(n))
#define bitClear(x, n) ((x) &= ~bit(n))
#define bitToggle(x, n) ((x) ^= bit(n))
#define bitWrite(x, n, one) ((one) ? bitSet(x, n) : bitClear(x, n))
#define lowByte(x) ((uint8_t)(x))
#define highByte(x) ((uint8_t)((x) >> 8))

#define interrupts() sei()
#define noInterrupts() cli()
#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(us) ((us)*clockCyclesPerMicrosecond())

/* The ESP cores' attributes for interrupt handlers. */
#define IRAM_ATTR
#define ICACHE_RAM_ATTR

#ifdef __cplusplus
extern "C" {
#endif
void setup(void);
void loop(void);
#ifdef __cplusplus
}
#endif

/* ---- Time. Asking for it takes some, or a loop that waits on it would never end. ---- */

static inline void yield(void) {
    lcd1621_arduino_wait(250 * LCD1621_NS);
}

/* On a board it is uint32_t as well, which lcd1621-sketch picks where overloads need that. */
#ifndef LCD1621_ARDUINO_CLOCK_TYPE
#define LCD1621_ARDUINO_CLOCK_TYPE unsigned long
#endif

static inline LCD1621_ARDUINO_CLOCK_TYPE micros(void) {
    yield();
    return (LCD1621_ARDUINO_CLOCK_TYPE)(lcd1621_arduino_time_awake() / LCD1621_US);
}

static inline LCD1621_ARDUINO_CLOCK_TYPE millis(void) {
    yield();
    return (LCD1621_ARDUINO_CLOCK_TYPE)(lcd1621_arduino_time_awake() / LCD1621_MS);
}

static inline void delay(unsigned long ms) {
    lcd1621_arduino_wait((uint32_t)ms * LCD1621_MS);
}

static inline void delayMicroseconds(unsigned int us) {
    lcd1621_arduino_wait(us * LCD1621_US);
}

/* ---- Pins. As on an AVR, a level that is written to an input is kept for when it drives. ---- */

static inline void pinMode(uint8_t pin, uint8_t mode) {
    lcd1621_arduino_pay();
    lcd1621_arduino_port port = lcd1621_arduino_get_port(pin);
    port.outputs = (uint8_t)((port.outputs & ~1) | (mode == OUTPUT));
    if (mode != OUTPUT)
        port.latches = (uint8_t)((port.latches & ~1) | (mode == INPUT_PULLUP));
    lcd1621_arduino_set_port(pin, port);
}

static inline void digitalWrite(uint8_t pin, uint8_t level) {
    lcd1621_arduino_pay();
    lcd1621_arduino_port port = lcd1621_arduino_get_port(pin);
    port.latches = (uint8_t)((port.latches & ~1) | (level != LOW));
    lcd1621_arduino_set_port(pin, port);
}

static inline int digitalRead(uint8_t pin) {
    lcd1621_arduino_pay();
    return lcd1621_arduino_get_port(pin).levels & 1;
}

static inline void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
    for (int i = 0; i < 8; i++) {
        digitalWrite(data_pin, value >> (order == LSBFIRST ? i : 7 - i) & 1);
        digitalWrite(clock_pin, HIGH);
        digitalWrite(clock_pin, LOW);
    }
}

static inline uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order) {
    int value = 0;
    for (int i = 0; i < 8; i++) {
        digitalWrite(clock_pin, HIGH);
        value |= digitalRead(data_pin) << (order == LSBFIRST ? i : 7 - i);
        digitalWrite(clock_pin, LOW);
    }
    return (uint8_t)value;
}

/* False at `end`. */
static inline bool lcd1621_arduino_await(uint8_t pin, bool high, lcd1621_time end) {
    while ((lcd1621_arduino_get_port(pin).levels & 1) != high) {
        if (lcd1621_arduino_now() >= end)
            return false;
        lcd1621_arduino_wait(LCD1621_US);
    }
    return true;
}

static inline unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us) {
    lcd1621_time end = lcd1621_arduino_now() + (uint32_t)timeout_us * LCD1621_US;
    if (!lcd1621_arduino_await(pin, !level, end) || !lcd1621_arduino_await(pin, level, end))
        return 0;
    lcd1621_time start = lcd1621_arduino_now();
    if (!lcd1621_arduino_await(pin, !level, end))
        return 0;
    return (unsigned long)((lcd1621_arduino_now() - start) / LCD1621_US);
}

#define pulseInLong pulseIn

/* Interrupts 0 and 1 are an Uno's, on pins 2 and 3. Any other has the number of its pin. */
static inline void attachInterrupt(uint8_t number, void (*handler)(void), int mode) {
    enum { STAYS_LOW = 1, RISES = 2, FALLS = 4 };
    if (handler && number == (uint8_t)NOT_AN_INTERRUPT) {
        fputs("note: attachInterrupt does nothing, since an Uno has interrupts only on pins 2 and "
              "3. For another board, build with --32-bit.\n",
              stderr);
        return;
    }
    unsigned when = mode == RISING ? RISES : FALLS;
    when |= mode == LOW ? STAYS_LOW : mode == CHANGE ? RISES : 0;
    lcd1621_arduino_attach(number < 2 ? number + 2U : number, handler, when);
}

static inline void detachInterrupt(uint8_t number) {
    attachInterrupt(number, NULL, LOW);
}

static inline int analogRead(uint8_t pin) {
    delayMicroseconds(112);
    return lcd1621_arduino_get_input(pin < 8 ? pin + (unsigned)A0 : pin);
}

/* A backlight is on or off here: there is no PWM. */
static inline void analogWrite(uint8_t pin, int duty) {
    pinMode(pin, OUTPUT);
    digitalWrite(pin, duty >= 128);
}

/* Nothing on the board listens to these. */
#define analogReference(source) ((void)(source))
#define analogReadResolution(bits) ((void)(bits))
#define noTone(pin) ((void)(pin))

#ifdef __cplusplus
static inline unsigned long pulseIn(uint8_t pin, uint8_t level) {
    return pulseIn(pin, level, 1000000);
}

inline void tone(uint8_t /*pin*/, unsigned /*hz*/, unsigned long /*ms*/ = 0) {
    lcd1621_arduino_pay();
}
#endif

#endif
