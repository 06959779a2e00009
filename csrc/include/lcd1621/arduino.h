/* The Arduino board that <Arduino.h> stands for on the host. Arduino's functions take no board, so
 * unlike the rest of liblcd1621 there is one in a process, for one thread.
 *
 * Build with `pkg-config --cflags --libs lcd1621-arduino`. */
#ifndef LCD1621_ARDUINO_H
#define LCD1621_ARDUINO_H

#include "../lcd1621.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- For tests ---- */

/* Wires a chip to the board: "cs=10,wr=13,data=11", and perhaps rd and irq. A pin is a number, A0
 * to A7, SS, SCK, MOSI or MISO. Up to eight chips can be wired, and they may share pins. */
bool lcd1621_arduino_connect(lcd1621_chip *chip, const char *pins, lcd1621_error *error);

/* Unwires every chip, and puts the board back as at power-on. Call it before closing them. */
void lcd1621_arduino_reset(void);

/* What digitalWrite, digitalRead and pinMode each take: 3.75 us at first, 1 ns at least. */
void lcd1621_arduino_set_cost(lcd1621_time cost);

/* What analogRead gives for a pin; digitalRead gives HIGH unless it is 0. */
void lcd1621_arduino_set_input(unsigned pin, int value);

/* ---- Private to the Arduino headers, and may differ in the next release. ---- */

enum { LCD1621_ARDUINO_PINS = 256 };

/* Numbers, interrupts and the SPI clock are an Uno's, unless LCD1621_ARDUINO_32_BIT is defined. */
#ifdef LCD1621_ARDUINO_32_BIT
#define LCD1621_ARDUINO_IS_UNO 0
#else
#define LCD1621_ARDUINO_IS_UNO 1
#endif

lcd1621_time lcd1621_arduino_now(void);
lcd1621_time lcd1621_arduino_time_awake(void);
void lcd1621_arduino_wait(lcd1621_time span);
void lcd1621_arduino_pay(void); /* waits for the cost of a pin operation */

/* Eight pins from `first` on, as in an AVR's registers. These take no time. */
typedef struct {
    uint8_t outputs, latches; /* DDRx and PORTx */
    uint8_t levels;           /* PINx; cannot be set */
} lcd1621_arduino_port;

lcd1621_arduino_port lcd1621_arduino_get_port(unsigned first);
void lcd1621_arduino_set_port(unsigned first, lcd1621_arduino_port port);
lcd1621_arduino_port *lcd1621_arduino_port_bytes(unsigned first); /* B, C or D, for pointers */
int lcd1621_arduino_get_input(unsigned pin);

/* `handler` may be null. Bit 2 * before + after of `when` is set for the levels that call it. */
void lcd1621_arduino_attach(unsigned number, void (*handler)(void), unsigned when);
void lcd1621_arduino_allow_interrupts(bool allow);
bool lcd1621_arduino_allows_interrupts(void);

typedef struct {
    bool enabled, deep;
} lcd1621_arduino_sleep_mode;

lcd1621_arduino_sleep_mode *lcd1621_arduino_get_sleep(void);
void lcd1621_arduino_sleep(void); /* until an interrupt */

/* avr-libc's random, srandom, dtostrf and dtostre. */
int32_t lcd1621_arduino_random(void);
void lcd1621_arduino_seed(uint32_t seed);
char *lcd1621_arduino_fixed(float value, int width, unsigned decimals, char *text);
char *lcd1621_arduino_scientific(float value, unsigned decimals, unsigned flags, char *text);

typedef struct {
    uint8_t sck, mosi, miso;
    uint8_t mode; /* 0 to 3 */
    bool lsb_first;
    uint32_t hz;
} lcd1621_arduino_spi;

/* Takes SCK and MOSI as outputs, with the clock at rest. */
void lcd1621_arduino_spi_begin(const lcd1621_arduino_spi *spi);
uint32_t lcd1621_arduino_spi_transfer(const lcd1621_arduino_spi *spi, uint32_t value,
                                      unsigned bits);

/* The two halves of a sketch's main. These two print, and end the process. */
void lcd1621_arduino_start(int argc, char **argv);
void lcd1621_arduino_run(void (*setup)(void), void (*loop)(void));

#ifdef __cplusplus
}
#endif

#endif
