"""The board that the stand-ins act on: its pins and its clock."""
from __future__ import annotations

import os
import runpy
import sys
from contextvars import ContextVar
from dataclasses import dataclass
from types import TracebackType
from typing import Callable, Hashable

from .._library import Error
from ..chip import PINS, Chip, Path

FALLING, RISING = 1, 2
_IRQ_POLL = 50e-6

current: ContextVar[Board | None] = ContextVar("board", default=None)


def active_board() -> Board:
    board = current.get()
    if board is None:
        raise Error("MicroPython's hardware is there only inside `with Board(chip, ...):`")
    return board


class _TimeIsUp(BaseException):
    """Passes through a script's `except Exception`."""


@dataclass
class PinState:
    drives_low: bool = False
    drives_high: bool = False
    latch: int = 0
    pulled_up: bool = False


class Board:
    """Wires a chip to pins, which are named as the driver names them to machine.Pin.

    `cost_us` is what each use of a pin takes. It stands for the interpreter's own time.
    """

    def __init__(
        self,
        chip: Chip,
        *,
        cs: Hashable,
        wr: Hashable,
        data: Hashable,
        rd: Hashable = None,
        irq: Hashable = None,
        cost_us: float = 5,
    ) -> None:
        given = {"cs": cs, "wr": wr, "data": data, "rd": rd, "irq": irq}
        self.wires = {pin: wire for wire, pin in given.items() if pin is not None}
        if len(self.wires) != sum(pin is not None for pin in given.values()):
            raise ValueError(f"two of the chip's pins are on one of the board's: {given}")
        if not cost_us > 0:
            raise ValueError("cost_us must be above 0, or a loop that polls would never end")
        self.chip = chip
        self.cost_us = cost_us
        self.pins: dict[Hashable, PinState] = {}
        self.interrupts_on = True
        self._on_irq: tuple[Callable[[], object], int] | None = None
        self._irq_level = 1
        self._end = float("inf")

    def __enter__(self) -> Board:
        from .modules import install  # which imports this module

        install()
        self.chip.set_time_basis(f"{self.cost_us:g} us for each use of a pin")
        self._token = current.set(self)
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: BaseException | None, __: TracebackType | None
    ) -> None:
        current.reset(self._token)
        for pin, wire in self.wires.items():
            if kind is None and wire == "cs" and self.pins and pin not in self.pins:
                raise Error(f"cs is wired to pin {pin!r}, but the driver used {list(self.pins)}")

    def run(self, script: Path, seconds: float) -> None:
        """Runs a main.py until it ends or that time has passed. It can import what is beside it."""
        folder = os.path.dirname(os.path.abspath(script))
        self._end = self.chip.now + seconds
        sys.path.insert(0, folder)
        try:
            runpy.run_path(os.fspath(script), run_name="__main__")
        except _TimeIsUp:
            pass
        finally:
            sys.path.remove(folder)
            self._end = float("inf")

    # For the stand-ins

    def pay(self) -> None:
        self.chip.wait(us=self.cost_us)
        self._serve_irq()
        if self.chip.now > self._end and not self._is_selected():
            raise _TimeIsUp

    def sleep(self, seconds: float) -> None:
        until = self.chip.now + seconds
        if until > self._end and not self._is_selected():
            until = self._end
        while self._on_irq and self.chip.now + _IRQ_POLL < until:
            self.chip.wait(_IRQ_POLL)
            self._serve_irq()
        self.chip.wait(max(0, until - self.chip.now))
        if until >= self._end and not self._is_selected():
            raise _TimeIsUp

    def _is_selected(self) -> bool:
        """Whether a transfer is under way that deserves to be finished."""
        longest_overtime = 0.05
        is_low = any(self.wires.get(pin) == "cs" and self._driven(pin) == 0 for pin in self.pins)
        return is_low and self.chip.now < self._end + longest_overtime

    def _driven(self, pin: Hashable) -> int | None:
        state = self.pins[pin]
        return state.latch if (state.drives_high if state.latch else state.drives_low) else None

    def update(self, pin: Hashable) -> None:
        for wire in PINS:
            if self.wires.get(pin) == wire:
                self.chip.set_pin(wire, self._driven(pin))

    def read(self, pin: Hashable) -> int:
        driven, wire = self._driven(pin), self.wires.get(pin)
        if driven is not None:
            return driven
        if wire == "data":
            return self.chip.read_data()
        if wire == "irq":
            return self.chip.read_irq()
        return int(wire is not None or self.pins[pin].pulled_up)

    def watch(self, pin: Hashable, handler: Callable[[], object] | None, edges: int) -> None:
        if self.wires.get(pin) == "irq":
            self._on_irq = (handler, edges) if handler else None
            self._irq_level = self.chip.read_irq()

    def _serve_irq(self) -> None:
        if not self._on_irq or not self.interrupts_on or self.chip.read_irq() == self._irq_level:
            return
        handler, edges = self._on_irq
        self._irq_level ^= 1
        if edges & (RISING if self._irq_level else FALLING):
            self.interrupts_on = False
            try:
                handler()
            finally:
                self.interrupts_on = True
