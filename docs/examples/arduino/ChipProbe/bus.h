/* The chip's supply and serial interface, well inside the limits of every part. */
#pragma once

#include "wiring.h"

enum : uint8_t {
    SYS_DIS = 0x00,
    SYS_EN = 0x01,
    LCD_OFF = 0x02,
    LCD_ON = 0x03,
    TIMER_DIS = 0x04,
    WDT_DIS = 0x05,
    TIMER_EN = 0x06,
    WDT_EN = 0x07,
    TONE_OFF = 0x08,
    TONE_ON = 0x09,
    CLR_TIMER = 0x0C,
    CLR_WDT = 0x0E,
    RC_256K = 0x18,
    EXT_256K = 0x1C,
    THIRD_2COM = 0x21,
    HALF_4COM = 0x28,
    THIRD_4COM = 0x29,
    THIRD_AB_11 = 0x2D,
    TONE_4K = 0x40,
    TONE_2K = 0x60,
    IRQ_DIS = 0x80,
    IRQ_EN = 0x88,
    F32 = 0xA5,
    F128 = 0xA7,
    TEST = 0xE0,
    NORMAL = 0xE3,
};

enum : uint8_t { COMMAND_MODE = 4, WRITE_MODE = 5, READ_MODE = 6, RAM_SIZE = 32 };

static void drive(uint8_t pin, bool high) {
    digitalWrite(pin, high);
    pinMode(pin, OUTPUT);
}

static void pulseEdge(uint8_t pin, bool high) {
    digitalWrite(pin, high);
    delayMicroseconds(8);
}

/* No pin stays high, for it would feed the chip through its protection diode. */
static void powerOff() {
    pinMode(IRQ_PIN, INPUT);
    const uint8_t pins[] = {CS_PIN, RD_PIN, WR_PIN, DATA_PIN, OSCI_PIN, POWER_PIN};
    for (uint8_t pin : pins)
        drive(pin, LOW);
}

static void powerCycle() {
    powerOff();
    delay(50);
    const uint8_t bus[] = {CS_PIN, RD_PIN, WR_PIN, DATA_PIN};
    for (uint8_t pin : bus)
        pinMode(pin, INPUT); /* so that they rise with the supply, on the chip's pull-ups */
    drive(POWER_PIN, HIGH);
    for (uint8_t pin : bus)
        drive(pin, HIGH);
    pinMode(IRQ_PIN, INPUT_PULLUP);
    delay(10);
}

static void sendBits(uint16_t bits, uint8_t count) {
    while (count--) {
        digitalWrite(WR_PIN, LOW);
        digitalWrite(DATA_PIN, bits >> count & 1);
        delayMicroseconds(2);
        digitalWrite(WR_PIN, HIGH);
        delayMicroseconds(3);
    }
}

static void beginTransfer(uint8_t mode) {
    drive(DATA_PIN, HIGH);
    pulseEdge(CS_PIN, LOW);
    sendBits(mode, 3);
}

static void endTransfer() {
    pulseEdge(CS_PIN, HIGH);
}

static void sendCommandBits(uint8_t code) {
    sendBits(code << 1, 9);
}

static void send(uint8_t code) {
    beginTransfer(COMMAND_MODE);
    sendCommandBits(code);
    endTransfer();
}

template <typename... Bytes> static void send(uint8_t first, Bytes... rest) {
    send(first);
    send(rest...);
}

static void beginAt(uint8_t mode, uint8_t address) {
    beginTransfer(mode);
    sendBits(address, 6);
}

static void fill(uint8_t address, uint8_t count, uint8_t nibble) {
    beginAt(WRITE_MODE, address);
    for (uint16_t bit = 0; bit < 4 * count; bit++)
        sendBits(nibble >> bit % 4 & 1, 1);
    endTransfer();
}

static void releaseData() {
    pinMode(DATA_PIN, INPUT_PULLUP);
    delayMicroseconds(20);
}

/* Samples while /RD is low, which needs no assumption about how long the bit stays. */
static bool readBit() {
    pulseEdge(RD_PIN, LOW);
    bool high = digitalRead(DATA_PIN);
    pulseEdge(RD_PIN, HIGH);
    return high;
}

/* How many of `count` nibbles differ from `expected`. */
static uint8_t countOthers(uint8_t address, uint8_t count, uint8_t expected) {
    uint8_t others = 0;
    beginAt(READ_MODE, address);
    releaseData();
    while (count--) {
        uint8_t nibble = 0;
        for (uint8_t bit = 0; bit < 4; bit++)
            nibble |= readBit() << bit;
        others += nibble != expected;
    }
    endTransfer();
    return others;
}

/* Running on RC, with every output off. */
static void resetSettings() {
    send(LCD_OFF, RC_256K, SYS_EN, TONE_OFF, TONE_4K, IRQ_DIS, WDT_DIS, TIMER_DIS, F128, CLR_WDT,
         THIRD_4COM);
}
