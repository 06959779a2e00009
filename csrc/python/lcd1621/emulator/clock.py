"""The CPU's cycles, as the chip's time."""
from ..chip import Chip


class Clock:
    def __init__(self, chip: Chip) -> None:
        self.cycles = 0
        self.hz = 1.0
        self.has_been_read = False  # the program has seen something that changes with time
        self._chip = chip
        self._passed_on = 0

    def sync(self) -> None:
        """Brings the chip up to the CPU."""
        self._chip.wait((self.cycles - self._passed_on) / self.hz)
        self._passed_on = self.cycles

    def stall(self, cycles: int) -> None:
        """The CPU stands for time that the chip has had already."""
        self.cycles += cycles
        self._passed_on += cycles

    def set_hz(self, hz: float) -> None:
        if not hz > 0:
            raise ValueError(f"the MCU's clock cannot be {hz} Hz")
        if hz != self.hz:
            self.sync()
            self.hz = hz
            self._chip.set_time_basis(f"by counting instructions at {hz / 1e6:g} MHz")
