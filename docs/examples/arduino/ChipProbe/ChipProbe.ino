/* Tries lcd1621's assumptions on a real 1621, in about two seconds, on an Arduino Uno or Nano.
 *
 * Wire a bare chip as wiring.h says, upload, and open the serial monitor at 115200 baud. Save what
 * it prints, and run:  lcd1621 claims --probe result.txt */
#include <Arduino.h>

#include "experiments.h"

void setup() {
    Serial.begin(115200);
#ifdef ADPS2
    ADCSRA = (ADCSRA & ~7) | 5; /* a conversion in 26 us, where a level may last only 1.2 ms */
#endif
    beginResult();
    tryPowerOn();
    findWires();
    trySerialInterface();
    tryGlassDrive();
    tryTimeBase();
    tryExternalClock();
    tryUndefinedCodes(); /* last, since they may upset a chip */
    findPowerSwitch();
    leaveChip();
    endResult();
}

void loop() {
}
