"""Runs MicroPython drivers unchanged, with a chip on the pins and in simulated time.

    lcd1621.micropython.install()       # before the driver is imported
    with lcd1621.Chip() as chip, lcd1621.micropython.Board(chip, cs=5, wr=6, data=7):
        ...
"""
from .board import Board
from .modules import install

__all__ = ["Board", "install"]
