"""Counts seconds."""
import time

from six_digits import SixDigits

lcd = SixDigits(cs=5, wr=6, data=7)
for seconds in range(1_000_000):
    lcd.show(seconds)
    time.sleep(1)
