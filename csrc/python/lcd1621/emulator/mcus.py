"""The STM32F103, and the CH32V003, whose peripherals are modelled on it."""
from .description import Mcu, Port, Read, Register

_CONTROL, _CONFIG, _APB2_ENABLE = 0x40021000, 0x40021004, 0x40021018
_SPI1, _SPI2 = 0x40013000, 0x40003800


def _ports(letters: str) -> dict[str, Port]:
    ports = {}
    for letter in letters:
        index = ord(letter) - ord("A")
        base = 0x40010800 + 0x400 * index
        ports["P" + letter] = Port(
            mode=base,
            mode_bits=4,
            outputs=(1, 2, 3),
            open_drains=(5, 6, 7),
            peripherals=(9, 10, 11, 13, 14, 15),
            input=base + 0x08,
            output=base + 0x0C,
            set_clear=base + 0x10,
            clear=base + 0x14,
            enable=(_APB2_ENABLE, 4 << index),
        )
    return ports


def _ready_when_on(mask: int, reset: int = 0) -> Register:
    """Each oscillator's ready bit is just above its on bit."""
    return Register(reset, lambda value: value & ~(mask << 1) | (value & mask) << 1)


def _clock_registers(config_reset: int) -> dict[int, Register]:
    return {
        _CONTROL: _ready_when_on(0x01010001, reset=0x81),
        _CONFIG: Register(config_reset, lambda value: value & ~0xC | (value & 3) << 2),
        0x40021020: _ready_when_on(1),
        0x40021024: _ready_when_on(1),
    }


def _stm32f103_hz(read: Read) -> float:
    """With the 8 MHz crystal that nearly every board has."""
    config = read(_CONFIG)
    hz = 8e6
    if config & 3 == 2:
        is_whole_crystal = config >> 16 & 3 == 1
        hz = (8e6 if is_whole_crystal else 4e6) * min(16, 2 + (config >> 18 & 15))
    return hz / ((1,) * 8 + (2, 4, 8, 16, 64, 128, 256, 512))[config >> 4 & 15]


def _stm32f103_bus_divider(read: Read, unit: int) -> int:
    return (1, 1, 1, 1, 2, 4, 8, 16)[read(_CONFIG) >> (11 if unit == _SPI1 else 8) & 7]


def _ch32v003_hz(read: Read) -> float:
    config = read(_CONFIG)
    hz = 48e6 if config & 3 == 2 else 24e6
    return hz / (1, 2, 3, 4, 5, 6, 7, 8, 2, 4, 8, 16, 32, 64, 128, 256)[config >> 4 & 15]


# The memories are the family's largest.
STM32F103 = Mcu(
    core="cortex-m",
    hz=_stm32f103_hz,
    flash=(0x08000000, 1024 * 1024),
    ram=(0x20000000, 96 * 1024),
    ports=_ports("ABCDEFG"),
    registers=_clock_registers(config_reset=0),
    spis={"PA5": _SPI1, "PB3": _SPI1, "PB13": _SPI2},
    spi_divider=_stm32f103_bus_divider,
)

CH32V003 = Mcu(
    core="riscv32",
    hz=_ch32v003_hz,
    flash=(0x08000000, 16 * 1024),
    ram=(0x20000000, 2 * 1024),
    ports=_ports("ACD"),
    registers=_clock_registers(config_reset=0x20),
    spis={"PC5": _SPI1},
)
