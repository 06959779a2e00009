"""Stands in for MicroPython's `machine`."""
from __future__ import annotations

from typing import Callable, Hashable

from .board import FALLING, RISING, PinState, active_board

_UNCHANGED = -1


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    OUT_PP, OUT_OD = OUT, OPEN_DRAIN
    PULL_NONE, PULL_UP, PULL_DOWN = 0, 1, 2
    IRQ_FALLING, IRQ_RISING = FALLING, RISING

    def __init__(
        self, id: Hashable, mode: int = _UNCHANGED, pull: int | None = _UNCHANGED, **more: object
    ) -> None:
        self._id: Hashable = id._id if isinstance(id, Pin) else id
        self.init(mode, pull, **more)

    def __repr__(self) -> str:
        return f"Pin({self._id!r})"

    def _use(self) -> PinState:
        board = active_board()
        board.pay()
        return board.pins.setdefault(self._id, PinState())

    def init(
        self,
        mode: int = _UNCHANGED,
        pull: int | None = _UNCHANGED,
        *,
        value: object = None,
        **_: object,
    ) -> None:
        state = self._use()
        if value is not None:
            state.latch = int(bool(value))
        if mode != _UNCHANGED:
            state.drives_low, state.drives_high = mode != Pin.IN, mode == Pin.OUT
        if pull != _UNCHANGED:
            state.pulled_up = pull == Pin.PULL_UP
        active_board().update(self._id)

    def value(self, *level: object) -> int | None:
        state = self._use()
        if not level:
            return active_board().read(self._id)
        state.latch = int(bool(level[0]))
        active_board().update(self._id)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    def toggle(self) -> None:
        self._use().latch ^= 1
        active_board().update(self._id)

    def mode(self, mode: int) -> None:
        self.init(mode)

    def irq(
        self,
        handler: Callable[[Pin], object] | None = None,
        trigger: int = FALLING | RISING,
        **_: object,
    ) -> None:
        call = None if handler is None else lambda: handler(self)
        active_board().watch(self._id, call, trigger)

    __call__, high, low = value, on, off


class SPI:
    """Without `sck` it is taken to be on /WR and DATA. It receives nothing."""

    MSB, LSB = 0, 1

    def __init__(self, id: Hashable = None, baudrate: int = 1_000_000, **settings: object) -> None:
        self._settings: dict[str, object] = {"polarity": 0, "phase": 0, "firstbit": SPI.MSB}
        self._hz = baudrate
        self.init(baudrate, **settings)

    def init(self, baudrate: int | None = None, **settings: object) -> None:
        self._hz = baudrate or self._hz
        self._settings.update(settings)
        self.write(b"")

    def deinit(self) -> None:
        active_board().pay()

    def write(self, data: bytes) -> None:
        board, settings = active_board(), self._settings
        board.pay()
        clock = settings.get("sck")
        if clock is not None and board.wires.get(Pin(clock)._id) != "wr":
            board.sleep(8 * len(data) / self._hz)
            return
        mode = 2 * bool(settings["polarity"]) + bool(settings["phase"])
        board.chip.spi_write(data, self._hz, mode, lsb_first=settings["firstbit"] == SPI.LSB)


class SoftSPI(SPI):
    def __init__(self, baudrate: int = 500_000, **settings: object) -> None:
        super().__init__(None, baudrate, **settings)


def disable_irq() -> bool:
    board = active_board()
    were_on, board.interrupts_on = board.interrupts_on, False
    return were_on


def enable_irq(state: bool = True) -> None:
    active_board().interrupts_on = state


def idle() -> None:
    active_board().sleep(1e-3)


def lightsleep(time_ms: int) -> None:
    active_board().sleep(time_ms / 1e3)
