"""The peripherals' address space, which is memory wherever no unit has claimed a register."""
from typing import Callable, Mapping

from .description import Register

_BIT_BAND, _BIT_BAND_SIZE, _BANDED = 0x42000000, 0x02000000, 0x40000000


class Registers:
    def __init__(self, described: Mapping[int, Register], has_bit_band: bool) -> None:
        self.stored = {address: register.reset for address, register in described.items()}
        self.readers: dict[int, Callable[[], int]] = {}
        self.writers: dict[int, Callable[[int], None]] = {}
        self.last_unknown_read: int | None = None
        self._described = described
        self._has_bit_band = has_bit_band

    def __getitem__(self, address: int) -> int:
        return self.stored.get(address, 0)

    def __setitem__(self, address: int, value: int) -> None:
        self.stored[address] = value

    def _banded_bit(self, address: int) -> tuple[int, int] | None:
        """The word and the bit that an address in the bit band stands for."""
        offset = address - _BIT_BAND
        if not self._has_bit_band or not 0 <= offset < _BIT_BAND_SIZE:
            return None
        return _BANDED + offset // 128 * 4, offset // 4 % 32

    def read(self, address: int, size: int) -> int:
        if banded := self._banded_bit(address):
            return self.read(banded[0], 4) >> banded[1] & 1
        word = address & ~3
        if word in self.readers:
            value = self.readers[word]()
        elif word in self._described:
            translate = self._described[word].read
            value = translate(self[word]) if translate else self[word]
        else:
            value = self[word]
            if word not in self.writers:
                self.last_unknown_read = word
        return value >> 8 * (address & 3) & (1 << 8 * size) - 1

    def write(self, address: int, size: int, value: int) -> None:
        word, shift, width = address & ~3, 8 * (address & 3), 8 * size
        if banded := self._banded_bit(address):
            (word, shift), width = banded, 1
        mask = (1 << width) - 1 << shift
        merged = self[word] & ~mask | value << shift & mask
        if word in self.writers:
            self.writers[word](merged)
        else:
            self[word] = merged
