"""What the emulator must be told of a microcontroller."""
from dataclasses import dataclass, field
from typing import Callable, Collection, Literal, Mapping

Read = Callable[[int], int]  # what was last written to the register at this address


@dataclass(frozen=True)
class Port:
    """The addresses of a GPIO port's registers. Leave out those that it lacks.

    Each pin has `mode_bits` bits from `mode` on, and drives if they hold one of `outputs`, or
    drives only low for one of `open_drains`. Without `mode`, every pin always drives.
    """

    output: int
    input: int | None = None
    mode: int | None = None
    mode_bits: int = 1
    outputs: Collection[int] = (1,)
    open_drains: Collection[int] = ()
    peripherals: Collection[int] = ()  # the modes that give a pin to the SPI or another unit
    set: int | None = None
    clear: int | None = None
    toggle: int | None = None
    set_clear: int | None = None  # the low half sets pins, and the high half clears them
    enable: tuple[int, int] | None = None  # a register and a mask: without it, writes are lost


@dataclass(frozen=True)
class Register:
    """One that is more than memory. `read` turns what was written into what is read."""

    reset: int = 0
    read: Callable[[int], int] | None = None


@dataclass(frozen=True)
class Mcu:
    """`flash` and `ram` are each an address and a size. A pin's name is its port's and its number.

    Registers that are not named here read back what was written to them.
    """

    core: Literal["cortex-m", "riscv32"]
    hz: float | Callable[[Read], float]
    flash: tuple[int, int]
    ram: tuple[int, int]
    ports: Mapping[str, Port]
    registers: Mapping[int, Register] = field(default_factory=dict)
    spis: Mapping[str, int] = field(default_factory=dict)  # ST's kind: each SCK pin's unit
    spi_divider: Callable[[Read, int], int] | None = None  # of `hz`, for the unit at an address
