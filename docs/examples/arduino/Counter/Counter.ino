/* Counts tenths of a second. It runs unchanged on an Uno, in `lcd1621 firmware` and on the host:
 *
 *     lcd1621-sketch Counter -l SixDigits -o counter
 *     ./counter --glass six-digit
 */
#include <SixDigits.h>

SixDigits lcd(10, 13, 11);

void setup() {
    Serial.begin(115200);
    Serial.println(F("counting"));
    lcd.begin();
}

void loop() {
    unsigned long tenths = millis() / 100;
    lcd.println(double(tenths) / 10, 1);
    delay(20);
}
