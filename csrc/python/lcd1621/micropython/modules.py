"""Puts the stand-ins where a driver's imports find them."""
import builtins
import sys
import time
from types import ModuleType
from typing import Callable, TypeVar

from . import machine
from .board import active_board, current

_Any = TypeVar("_Any")
_TICKS = 2**30  # where MicroPython's counters wrap
_real_sleep = time.sleep


def _sleep(seconds: float) -> None:
    board = current.get()
    if board is None:
        _real_sleep(seconds)
    else:
        board.sleep(max(0, seconds))


def _sleep_in(unit: float) -> Callable[[int], None]:
    def sleep(count: int) -> None:
        if not isinstance(count, int):
            raise TypeError(f"can't convert {type(count).__name__} to int")  # as on a board
        active_board().sleep(max(0, count) * unit)

    return sleep


def _ticks_in(unit: float) -> Callable[[], int]:
    def ticks() -> int:
        board = active_board()
        board.pay()
        return int(board.chip.now / unit) % _TICKS

    return ticks


def _ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _TICKS


def _ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2


def _unchanged(value: _Any) -> _Any:
    return value


def install() -> None:
    """Adds `machine`, `micropython`, `utime` and `const`, and MicroPython's calls in `time`.

    It lasts for the process. Outside a Board, and in other threads, time.sleep still sleeps.
    """
    vars(time).update(
        sleep=_sleep,
        sleep_ms=_sleep_in(1e-3),
        sleep_us=_sleep_in(1e-6),
        ticks_ms=_ticks_in(1e-3),
        ticks_us=_ticks_in(1e-6),
        ticks_add=_ticks_add,
        ticks_diff=_ticks_diff,
    )
    compiler = ModuleType("micropython")
    vars(compiler).update(const=_unchanged, native=_unchanged, viper=_unchanged)
    sys.modules.update(machine=machine, micropython=compiler, utime=time)
    # MicroPython's compiler knows these two without an import.
    vars(builtins).update(const=_unchanged, micropython=compiler)
