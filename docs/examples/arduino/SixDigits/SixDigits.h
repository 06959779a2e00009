/* An ordinary Arduino library for the six-digit module. It has no delays, and relies on a slow
 * digitalWrite, as many published ones do. */
#ifndef SIX_DIGITS_H
#define SIX_DIGITS_H

#include <Arduino.h>

class SixDigits : public Print {
  public:
    SixDigits(uint8_t cs, uint8_t wr, uint8_t data);
    void begin();

    /* Takes numerals, '.' and '-'. A line's end puts it on the glass, flush right. */
    size_t write(uint8_t c) override;

  private:
    uint8_t cs_pin, wr_pin, data_pin;
    uint8_t digits[6] = {}; /* the rightmost first */
    bool after_point = false;

    void send(unsigned bits, int count) const;
    void show();
};

#endif
