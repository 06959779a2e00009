"""liblcd1621, as lcd1621.h declares it."""
import ctypes
from ctypes import POINTER, c_bool, c_char, c_char_p, c_double, c_int, c_int64, c_size_t
from ctypes import c_uint, c_uint32, c_uint64, c_void_p
from pathlib import Path
from typing import Any

PICOSECONDS = 10**12
TIME_LIMIT = 50 * 86400 * PICOSECONDS
NO_SUCH_RULE = 2**64 - 1
NO_SUCH_ICON = -1
SPI_LSB_FIRST = 4


class Error(Exception):
    """Something could not be done. The text says why."""


class CError(ctypes.Structure):
    _fields_ = [("text", c_char * 1024)]

    def exception(self) -> Error:
        return Error(text_of(self.text))


class CFinding(ctypes.Structure):
    _fields_ = [
        ("rule", c_char_p),
        ("cure", c_char_p),
        ("severity", c_int),
        ("count", c_uint64),
        ("first", c_int64),
        ("message", c_char * 512),
    ]


class CField(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("is_number", c_bool),
        ("value", c_double),
        ("text", c_char * 256),
        ("unit", c_char * 256),
    ]


def text_of(raw: bytes | None) -> str:
    if raw is None:
        raise Error("memory or the temporary folder has run out")
    return raw.decode(errors="replace")


_CHIP, _WORDS, _ERROR = c_void_p, POINTER(c_char_p), POINTER(CError)

# The result, then the arguments.
_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "version": (c_char_p,),
    "open_with": (_CHIP, _WORDS, _ERROR),
    "play": (_CHIP, c_char_p, _WORDS, _ERROR),
    "replay": (_CHIP, c_char_p, _WORDS, _ERROR),
    "finish": (c_bool, _CHIP, _ERROR),
    "passed": (c_bool, _CHIP),
    "close": (None, _CHIP),
    "set_pin": (None, _CHIP, c_int, c_int),
    "set_pins": (None, _CHIP, c_int, c_int, c_int, c_int),
    "spi_write_bits": (c_bool, _CHIP, c_char_p, c_size_t, c_uint32, c_uint, _ERROR),
    "set_time_basis": (None, _CHIP, c_char_p),
    "read_data": (c_bool, _CHIP),
    "read_irq": (c_bool, _CHIP),
    "wait": (None, _CHIP, c_int64),
    "wait_frames": (None, _CHIP, c_uint),
    "now": (c_int64, _CHIP),
    "ram": (c_char_p, _CHIP),
    "is_lit": (c_bool, _CHIP, c_uint, c_uint),
    "dot_volts": (c_double, _CHIP, c_uint, c_uint),
    "text": (c_char_p, _CHIP),
    "settled_text": (c_char_p, _CHIP),
    "icon": (c_int, _CHIP, c_char_p),
    "field_at": (c_bool, _CHIP, c_size_t, POINTER(CField)),
    "svg": (c_char_p, _CHIP),
    "finding_at": (c_bool, _CHIP, c_size_t, POINTER(CFinding)),
    "finding_assumption": (c_char_p, _CHIP, c_size_t),
    "count_findings": (c_uint64, _CHIP, c_char_p),
    "report": (c_char_p, _CHIP),
    "report_json": (c_char_p, _CHIP),
}


def _load() -> ctypes.CDLL:
    # `make install` leaves a link here to the library that it installed.
    path = Path(__file__).with_name("liblcd1621.so.0")
    try:
        loaded = ctypes.CDLL(str(path) if path.exists() else path.name)
    except OSError as cause:
        raise ImportError(f"{cause}; install lcd1621 with `make install`") from None
    for name, (result, *arguments) in _FUNCTIONS.items():
        function = getattr(loaded, "lcd1621_" + name)
        function.restype, function.argtypes = result, arguments
    return loaded


library = _load()
