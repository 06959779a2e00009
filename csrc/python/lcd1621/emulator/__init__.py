"""Runs the binary of an Arm Cortex-M or RISC-V microcontroller in Unicorn, with a chip on its pins.

    with lcd1621.Chip(glass="six-digit") as chip:
        Emulator(chip, STM32F103, "firmware.elf", cs="PA4", wr="PA5", data="PA7").run(0.1)
"""
from .description import Mcu, Port, Register
from .emulator import Emulator
from .mcus import CH32V003, STM32F103

__all__ = ["CH32V003", "Emulator", "Mcu", "Port", "Register", "STM32F103"]
