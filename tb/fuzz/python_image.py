"""The emulator's firmware files. python.c sends each input, and gets back what it reached."""
import importlib
import resource
import sys
import tempfile
from pathlib import Path
from types import FrameType, ModuleType
from typing import Any

FLASH = 0x08000000
MOST_MEMORY = 256 << 20


class Error(Exception):
    pass


def import_reader() -> ModuleType:
    """Without its packages' own code, which would load the library and Unicorn."""
    for name in ("lcd1621", "lcd1621.emulator", "lcd1621._library"):
        sys.modules[name] = ModuleType(name)
    sys.modules["lcd1621.emulator"].__path__ = ["csrc/python/lcd1621/emulator"]
    vars(sys.modules["lcd1621._library"]).update(Error=Error)
    return importlib.import_module("lcd1621.emulator.image")


def check(reader: ModuleType, path: Path) -> None:
    """Any exception but Error is a fault."""
    try:
        image = reader.read_image(path, FLASH)
    except Error as refusal:
        place, _, cause = str(refusal).partition(": ")
        assert place.startswith(str(path)) and cause and cause.isprintable(), refusal
        return
    assert 0 < sum(len(content) for _, content in image.pieces) <= path.stat().st_size
    for address, _ in image.symbols.values():
        assert image.place(address).isprintable(), image.place(address)


def steps_of(reader: ModuleType, path: Path, count: int) -> bytearray:
    """How often it went from one of the reader's lines to another."""
    counters, last = bytearray(count), 0

    def trace(frame: FrameType, event: str, _: object) -> Any:
        nonlocal last
        step, last = (last * 211 + frame.f_lineno) % count, frame.f_lineno
        counters[step] = min(counters[step] + 1, 255)
        return trace

    sys.settrace(lambda frame, *_: trace if frame.f_globals is vars(reader) else None)
    check(reader, path)
    sys.settrace(None)
    return counters


def main() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    reader = import_reader()
    with tempfile.NamedTemporaryFile(buffering=0) as file:
        while line := sys.stdin.buffer.readline():
            size, count = map(int, line.split())
            file.seek(0)
            file.truncate(file.write(sys.stdin.buffer.read(size)))
            sys.stdout.buffer.write(steps_of(reader, Path(file.name), count))
            sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
