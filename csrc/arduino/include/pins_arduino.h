/* Named pins are an Uno's. Any number to 255 is a pin, so sketches for larger boards run too. */
#ifndef Pins_Arduino_h
#define Pins_Arduino_h

#include <lcd1621/arduino.h>

#define LED_BUILTIN 13
#define NUM_DIGITAL_PINS (LCD1621_ARDUINO_IS_UNO ? 20 : 256)
#define NUM_ANALOG_INPUTS 6
#define NOT_A_PIN 0
#define NOT_A_PORT 0
#define NOT_AN_INTERRUPT (-1)

#define PIN_SPI_SS 10
#define PIN_SPI_MOSI 11
#define PIN_SPI_MISO 12
#define PIN_SPI_SCK 13
#define PIN_WIRE_SDA 18
#define PIN_WIRE_SCL 19
#define PIN_A0 14
#define PIN_A1 15
#define PIN_A2 16
#define PIN_A3 17
#define PIN_A4 18
#define PIN_A5 19
#define PIN_A6 20
#define PIN_A7 21

#define analogInputToDigitalPin(input) ((input) < NUM_ANALOG_INPUTS ? (input) + PIN_A0 : -1)

#define digitalPinToInterrupt(pin)                                                                 \
    (!LCD1621_ARDUINO_IS_UNO || (pin) >= 20 ? (int)(pin)                                           \
     : (pin) == 2 || (pin) == 3             ? (int)(pin)-2                                         \
                                            : NOT_AN_INTERRUPT)

/* Ports B, C and D have the numbers 2, 3 and 4. */
#define digitalPinToPort(pin)                                                                      \
    ((uint8_t)((pin) < 8 ? 4 : (pin) < 14 ? 2 : (pin) < 20 ? 3 : NOT_A_PORT))
#define digitalPinToBitMask(pin) ((uint8_t)(1 << ((pin) < 14 ? (pin) : (pin) + 2) % 8))

#define LCD1621_ARDUINO_BYTE(port, field)                                                          \
    ((volatile uint8_t *)&lcd1621_arduino_port_bytes((port) == 2 ? 8 : (port) == 3 ? 14 : 0)->field)
#define portOutputRegister(port) LCD1621_ARDUINO_BYTE(port, latches)
#define portInputRegister(port) LCD1621_ARDUINO_BYTE(port, levels)
#define portModeRegister(port) LCD1621_ARDUINO_BYTE(port, outputs)

static const uint8_t SS = 10, MOSI = 11, MISO = 12, SCK = 13, SDA = 18, SCL = 19;
static const uint8_t A0 = 14, A1 = 15, A2 = 16, A3 = 17, A4 = 18, A5 = 19, A6 = 20, A7 = 21;

#endif
