"""A chip, and the files that can be played into one."""
from __future__ import annotations

import ctypes
import json
import os
import weakref
from dataclasses import dataclass
from types import TracebackType
from typing import Any, Literal, Mapping

from . import _library
from ._library import PICOSECONDS, CError, CField, CFinding, Error, library, text_of

PinName = Literal["cs", "wr", "rd", "data"]
Level = int | None  # 0 is low, None is released, and anything else is high
Path = str | os.PathLike[str]
Option = Path | float | bool | Mapping[str, str | int] | None

PINS: tuple[PinName, ...] = ("cs", "wr", "rd", "data")
_SEVERITIES = ("note", "warning", "error")
_COMS, _SEGS = range(4), range(32)


class CheckFailed(Error):
    """A run that was opened with `strict` or `expect` did not pass. The text is its report."""


@dataclass(frozen=True)
class Finding:
    """One rule that was broken. `first` is in seconds."""

    rule: str
    severity: str
    count: int
    first: float
    message: str
    cure: str
    assumption: str


@dataclass(frozen=True)
class Field:
    """A named value on the glass. `value` is None if the text is no number."""

    text: str
    value: float | None
    unit: str


def _c_level(level: Level) -> int:
    if level is None:
        return 2
    if not hasattr(level, "__index__"):
        raise TypeError(f"a level is 0, 1 or None, not {level!r}")
    return int(level != 0)


def _c_text(text: Path) -> bytes:
    raw = os.fsencode(text)
    if b"\0" in raw:
        raise ValueError(f"{text!r} holds a NUL")
    return raw


def _c_options(options: Mapping[str, Option]) -> ctypes.Array[ctypes.c_char_p]:
    words: list[bytes] = []
    for name, value in options.items():
        if value is None or value is False:
            continue
        words.append(_c_text("--chip" if name == "part" else "--" + name.replace("_", "-")))
        if isinstance(value, Mapping):
            words.append(_c_text(",".join(f"{key}={item}" for key, item in value.items())))
        elif value is not True:
            words.append(_c_text(value if isinstance(value, os.PathLike) else str(value)))
    return (ctypes.c_char_p * (len(words) + 1))(*words, None)


class Chip:
    """A chip that has just been powered on.

    The options are those of `lcd1621 run`, as in `Chip(part="ht1621", vdd=3.3, glass="six-digit",
    wave="run.vcd", strict=True)`. Leaving a `with` block finishes the run; the chip can still be
    looked at afterwards.
    """

    def __init__(self, part: str | None = None, **options: Option) -> None:
        error = CError()
        handle = library.lcd1621_open_with(_c_options({"part": part, **options}), error)
        self._adopt(handle, error, options)

    def _adopt(self, handle: int | None, error: CError, options: Mapping[str, Option]) -> None:
        if not handle:
            raise error.exception()
        self._handle = handle
        self._has_glass = options.get("glass") is not None
        self._is_finished = False
        self._levels: dict[str, Level] = dict.fromkeys(PINS)
        self._closer = weakref.finalize(self, library.lcd1621_close, handle)

    @property
    def _open(self) -> int:
        if not self._closer.alive:
            raise Error("the chip is closed")
        return self._handle

    @property
    def _running(self) -> int:
        if self._is_finished:
            raise Error("the run is finished, so the chip can be looked at but not driven")
        return self._open

    @property
    def _with_glass(self) -> int:
        if not self._has_glass:
            raise Error('reading the display needs a glass, as in Chip(glass="six-digit")')
        return self._open

    def __enter__(self) -> Chip:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, _: BaseException | None, __: TracebackType | None
    ) -> None:
        if not self._closer.alive:
            return
        try:
            self.finish()  # after an exception too, since the waveform is then wanted most
        except Error:
            if kind is None:
                raise

    def __reduce__(self) -> str:
        raise TypeError("a chip cannot be copied or pickled")

    def finish(self) -> None:
        """Waits two frames, makes the findings that only the end shows, and writes the files."""
        error = CError()
        self._is_finished = True
        if not library.lcd1621_finish(self._open, error):
            raise error.exception()
        if not self.passed:
            raise CheckFailed(self.report())

    def close(self) -> None:
        """Frees the chip now. The files of a run that was not finished are discarded."""
        self._closer()

    # Pins and time

    def set_pin(self, pin: PinName, level: Level) -> None:
        """Takes no time. Release "data", with None, before reading it."""
        if pin not in PINS:
            raise ValueError(f"no pin {pin!r}: the inputs are {', '.join(PINS)}")
        library.lcd1621_set_pin(self._running, PINS.index(pin), _c_level(level))
        self._levels[pin] = level

    def set_pins(self, **levels: Level) -> None:
        """Sets the named pins at one instant, as a write to a port does."""
        merged = {**self._levels, **levels}
        if len(merged) != len(PINS):
            raise ValueError(f"no pin {list(merged)[-1]!r}: the inputs are {', '.join(PINS)}")
        library.lcd1621_set_pins(self._running, *map(_c_level, merged.values()))
        self._levels = merged

    def spi_write(
        self,
        data: bytes,
        hz: float,
        mode: int = 0,
        *,
        lsb_first: bool = False,
        bits: int | None = None,
    ) -> None:
        """Clocks the bytes, or their first `bits`, out on /WR and DATA. /CS is left alone."""
        data = bytes(iter(data))
        count = 8 * len(data) if bits is None else bits
        if not 0 <= count <= 8 * len(data):
            raise ValueError(f"{len(data)} bytes do not hold {count} bits")
        if mode not in range(4) or not 0 <= hz < 2**32:
            raise ValueError(f"there is no SPI mode {mode} at {hz} Hz")
        error = CError()
        flags = mode | (_library.SPI_LSB_FIRST if lsb_first else 0)
        if not library.lcd1621_spi_write_bits(self._running, data, count, round(hz), flags, error):
            raise error.exception()
        self._levels["wr"] = mode >> 1
        if count:
            byte, place = divmod(count - 1, 8)
            self._levels["data"] = data[byte] >> (place if lsb_first else 7 - place) & 1

    def read_data(self) -> int:
        return int(library.lcd1621_read_data(self._open))

    def read_irq(self) -> int:
        """The level of /IRQ, which is active when 0."""
        return int(library.lcd1621_read_irq(self._open))

    def wait(self, seconds: float = 0, *, ms: float = 0, us: float = 0, ns: float = 0) -> None:
        span = round(seconds * PICOSECONDS + ms * 10**9 + us * 10**6 + ns * 10**3)
        if not 0 <= span <= _library.TIME_LIMIT:
            raise ValueError(f"a wait is 0 s to 50 days, not {span / PICOSECONDS} s")
        library.lcd1621_wait(self._running, span)

    def wait_frames(self, count: int = 1) -> None:
        if count not in range(2**32):
            raise ValueError(f"cannot wait for {count} frames")
        library.lcd1621_wait_frames(self._running, count)

    def set_time_basis(self, basis: str | None) -> None:
        """Makes timing findings say that the waits are estimates, and of what kind."""
        library.lcd1621_set_time_basis(self._open, None if basis is None else _c_text(basis))

    @property
    def now(self) -> float:
        """Seconds since power-on."""
        return int(library.lcd1621_now(self._open)) / PICOSECONDS

    # The display, as of the last whole frame

    @property
    def ram(self) -> str:
        """32 hex digits, address 0 first."""
        return text_of(library.lcd1621_ram(self._open))

    @property
    def text(self) -> str:
        return text_of(library.lcd1621_text(self._with_glass))

    def settled_text(self) -> str:
        """Waits until the glass shows all that was sent, and then reads it."""
        return text_of(library.lcd1621_settled_text(self._with_glass))

    def icon(self, name: str) -> bool:
        state = library.lcd1621_icon(self._with_glass, _c_text(name))
        if state == _library.NO_SUCH_ICON:
            raise Error(f"the glass has no icon {name!r}")
        return bool(state)

    @property
    def fields(self) -> dict[str, Field]:
        fields = {}
        found = CField()
        index = 0
        while library.lcd1621_field_at(self._with_glass, index, found):
            value = found.value if found.is_number else None
            fields[text_of(found.name)] = Field(text_of(found.text), value, text_of(found.unit))
            index += 1
        return fields

    def _dot(self, com: int, seg: int) -> tuple[int, int, int]:
        if com not in _COMS or seg not in _SEGS:
            raise ValueError(f"there is no dot at COM{com}, SEG{seg}")
        return self._open, com, seg

    def is_lit(self, com: int, seg: int) -> bool:
        return bool(library.lcd1621_is_lit(*self._dot(com, seg)))

    def dot_volts(self, com: int, seg: int) -> float:
        """RMS volts across a dot."""
        return float(library.lcd1621_dot_volts(*self._dot(com, seg)))

    def svg(self) -> str:
        return text_of(library.lcd1621_svg(self._open))

    def _repr_svg_(self) -> str:
        return self.svg()

    # What the checks found

    @property
    def findings(self) -> list[Finding]:
        """The likeliest cause of trouble first."""
        findings: list[Finding] = []
        found = CFinding()
        while library.lcd1621_finding_at(self._open, len(findings), found):
            findings.append(
                Finding(
                    rule=text_of(found.rule),
                    severity=_SEVERITIES[found.severity],
                    count=found.count,
                    first=found.first / PICOSECONDS,
                    message=text_of(found.message),
                    cure=text_of(found.cure),
                    assumption=text_of(
                        library.lcd1621_finding_assumption(self._open, len(findings))
                    ),
                )
            )
        return findings

    def count_findings(self, rule: str | None = None) -> int:
        """Breaches of one rule; of all warnings and errors; or of those that are "timing"."""
        count = library.lcd1621_count_findings(self._open, None if rule is None else _c_text(rule))
        if count == _library.NO_SUCH_RULE:
            raise Error(f"there is no rule {rule!r}")
        return int(count)

    @property
    def passed(self) -> bool:
        """Whether the program would exit with 0."""
        if not self._is_finished:
            raise Error("a run passes or fails only once it is finished")
        return bool(library.lcd1621_passed(self._open))

    def report(self) -> str:
        """What the program prints, for a person."""
        return text_of(library.lcd1621_report(self._open))

    def json(self) -> dict[str, Any]:
        """What --json prints."""
        report: dict[str, Any] = json.loads(text_of(library.lcd1621_report_json(self._open)))
        return report


def _from_file(function: Any, path: Path, options: Mapping[str, Option]) -> Chip:
    error = CError()
    chip = Chip.__new__(Chip)
    chip._adopt(function(_c_text(path), _c_options(options), error), error, options)
    chip._is_finished = True
    return chip


def replay(path: Path, **options: Option) -> Chip:
    """Plays a capture, with the options of `lcd1621 replay`. The chip comes back finished."""
    return _from_file(library.lcd1621_replay, path, options)


def play(path: Path, **options: Option) -> Chip:
    """Plays a vector, with the options of `lcd1621 run`. Look at `passed` for the verdict."""
    return _from_file(library.lcd1621_play, path, options)
