/* The result: a line for each experiment, with what was seen. lcd1621 does the judging. */
#pragma once

static uint16_t resultSum; /* of all but spaces and line ends, so that a damaged copy shows */

class ResultPrinter : public Print {
    size_t write(uint8_t letter) override {
        if (letter > ' ')
            resultSum = resultSum * 31 + letter;
        return Serial.write(letter);
    }
};

static ResultPrinter result;

/* Each waits for the UART, whose interrupts would disturb the next measurement. */
static void beginLine(const __FlashStringHelper *name) {
    result.println();
    result.print(name);
    Serial.flush();
}

static void printValue(const __FlashStringHelper *key, int32_t value) {
    result.print(' ');
    result.print(key);
    result.print('=');
    result.print(value);
    Serial.flush();
}

#define LINE(name) beginLine(F(name))
#define SAY(key, value) printValue(F(key), value)

static void beginResult() {
    Serial.println();
    Serial.print(F("lcd1621-probe 1"));
}

static void endResult() {
    Serial.println();
    Serial.print(F("end sum="));
    Serial.println(resultSum);
    Serial.flush();
}
