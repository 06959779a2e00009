"""A MicroPython driver for the common six-digit module."""
from time import sleep_us

from machine import Pin
from micropython import const

_COMMAND = const(0b100)
_WRITE = const(0b101)
_NUMERALS = b"\x7d\x60\x3e\x7a\x63\x5b\x5f\x70\x7f\x7b"


class SixDigits:
    def __init__(self, cs: int, wr: int, data: int) -> None:
        self._cs = Pin(cs, Pin.OUT, value=1)
        self._wr = Pin(wr, Pin.OUT, value=1)
        self._data = Pin(data, Pin.OUT)
        for code in (0x29, 0x01, 0x03):  # BIAS 1/3 with 4 commons, SYS EN, LCD ON
            self._transfer(_COMMAND << 9 | code << 1, 12)

    def show(self, number: int) -> None:
        bits = _WRITE << 6
        for place in range(6):
            is_blank = place > 0 and number < 10**place
            bits = bits << 8 | (0 if is_blank else _NUMERALS[number // 10**place % 10])
        self._transfer(bits, 9 + 6 * 8)

    def _transfer(self, bits: int, count: int) -> None:
        self._cs.off()
        for place in reversed(range(count)):
            self._wr.off()
            self._data.value(bits >> place & 1)
            self._wr.on()
        self._cs.on()
        sleep_us(4)
