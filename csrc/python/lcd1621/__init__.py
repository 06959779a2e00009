"""A simulated HT1621-family LCD controller, for testing drivers with no board.

    with lcd1621.Chip(part="ht1621", glass="six-digit") as chip:
        chip.set_pin("cs", 0)
        chip.wait(us=4)
        ...
    print(chip.text)

lcd1621.micropython stands in for a MicroPython board, and lcd1621.emulator runs the binaries of
Arm and RISC-V microcontrollers.
"""
from . import _library
from ._library import Error
from .chip import CheckFailed, Chip, Field, Finding, play, replay

__all__ = ["CheckFailed", "Chip", "Error", "Field", "Finding", "play", "replay"]
__version__: str = _library.library.lcd1621_version().decode()
