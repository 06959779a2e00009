"""The GPIO ports and the SPI unit, wired to the chip."""
import re
from functools import partial
from typing import Callable, Mapping, NamedTuple

from .._library import Error
from ..chip import Chip, Level
from .clock import Clock
from .description import Mcu, Port
from .registers import Registers

_ALL = 0xFFFFFFFF


class _Pin(NamedTuple):
    name: str
    port: Port
    bit: int


def _pin_named(mcu: Mcu, name: str) -> _Pin:
    for prefix, port in mcu.ports.items():
        found = re.fullmatch(re.escape(prefix) + r"[._]?(\d+)", str(name), re.IGNORECASE)
        if found and int(found[1]) < (32 if port.set_clear is None else 16):
            return _Pin(f"{prefix}{int(found[1])}", port, int(found[1]))
    raise Error(f"no pin {name!r}: write a port ({', '.join(mcu.ports)}) and then a number")


class Gpio:
    def __init__(
        self, chip: Chip, mcu: Mcu, wiring: Mapping[str, str], registers: Registers, clock: Clock
    ) -> None:
        self._chip, self._mcu, self._registers, self._clock = chip, mcu, registers, clock
        self._pins = {wire: _pin_named(mcu, name) for wire, name in wiring.items()}
        if len({pin.name for pin in self._pins.values()}) != len(self._pins):
            raise Error(f"two of the chip's pins are on one of the MCU's: {dict(wiring)}")
        self.levels: dict[str, Level] = {wire: None for wire in self._pins if wire != "irq"}
        self.edges = 0
        self.has_clocked = False
        self._changed = dict.fromkeys(mcu.ports, 0)
        self._lost_writes: set[str] = set()
        for name, port in mcu.ports.items():
            self._claim(name, port)
        self._spi = mcu.spis.get(self._pins["wr"].name)
        if self._spi is not None:
            self._claim_spi(self._spi)

    def _claim(self, name: str, port: Port) -> None:
        effects: list[tuple[int | None, Callable[[int, int], int]]] = [
            (port.output, lambda old, value: value),
            (port.set, lambda old, value: old | value),
            (port.clear, lambda old, value: old & ~value),
            (port.toggle, lambda old, value: old ^ value),
            (port.set_clear, lambda old, value: old & ~(value >> 16) | value & 0xFFFF),
        ]
        writers = self._registers.writers
        for address, effect in effects:
            if address is not None:
                writers[address] = partial(self._write, name, port.output, effect)
        if port.mode is not None:
            pins = 32 if port.set_clear is None else 16
            for address in range(port.mode, port.mode + pins * port.mode_bits // 8, 4):
                writers[address] = partial(self._write, name, address, effects[0][1])
        if port.input is not None:
            self._registers.readers[port.input] = partial(self._read, port)

    def _write(self, name: str, target: int, effect: Callable[[int, int], int], value: int) -> None:
        port, registers = self._mcu.ports[name], self._registers
        if port.enable and not registers[port.enable[0]] & port.enable[1]:
            self._lost_writes.add(name)
            return
        before = registers[port.output]
        registers[target] = effect(registers[target], value) & _ALL
        self._changed[name] |= before ^ registers[port.output]
        self._update()

    def _mode(self, pin: _Pin) -> int | None:
        if pin.port.mode is None:
            return None
        word, shift = divmod(pin.bit * pin.port.mode_bits, 32)
        return self._registers[pin.port.mode + 4 * word] >> shift & (1 << pin.port.mode_bits) - 1

    def _is_lent(self, wire: str) -> bool:
        return self._mode(self._pins[wire]) in self._pins[wire].port.peripherals

    def _driven(self, pin: _Pin) -> Level:
        latch, mode = self._registers[pin.port.output] >> pin.bit & 1, self._mode(pin)
        if mode is None or mode in pin.port.outputs or (mode in pin.port.open_drains and not latch):
            return latch
        return None

    def _update(self) -> None:
        changes = {}
        for wire, before in self.levels.items():
            level = self._driven(self._pins[wire])
            if level != before and not self._is_lent(wire):
                changes[wire] = level
        if changes:
            self.has_clocked |= self.levels["cs"] == 0 and changes.get("wr", 0) != 0
            self.levels.update(changes)
            self.edges += 1
            self._clock.sync()
            self._chip.set_pins(**changes)

    def _read(self, port: Port) -> int:
        """An input with nothing on it reads as its latch, which on many MCUs chooses its pull."""
        value = self._registers[port.output]
        for wire, pin in self._pins.items():
            if pin.port is not port or self._driven(pin) is not None:
                continue
            self._clock.sync()
            self._clock.has_been_read = True
            readers = {"data": self._chip.read_data, "irq": self._chip.read_irq}
            value = value & ~(1 << pin.bit) | (readers[wire]() if wire in readers else 1) << pin.bit
        return value

    def _claim_spi(self, unit: int) -> None:
        status, data, received_and_empty = unit + 0x08, unit + 0x0C, 0x03
        self._registers.readers[status] = lambda: received_and_empty
        self._registers.writers[unit] = partial(self._set_up_spi, unit)
        self._registers.writers[data] = partial(self._shift_out, unit)

    def _set_up_spi(self, unit: int, control: int) -> None:
        self._registers[unit] = control
        self._shift_out(unit, None)

    def _shift_out(self, unit: int, value: int | None) -> None:
        """The CPU waits for the whole word, as a driver must before it raises /CS."""
        enabled_master, lsb_first, sixteen_bits = 0x44, 0x80, 0x800
        control = self._registers[unit]
        if control & enabled_master != enabled_master or not self._is_lent("wr"):
            return
        divider = 2 << (control >> 3 & 7)
        if self._mcu.spi_divider:
            divider *= self._mcu.spi_divider(self._registers.__getitem__, unit)
        size = 0 if value is None else 2 if control & sixteen_bits else 1
        data = ((value or 0) % 256**size).to_bytes(
            size, "little" if control & lsb_first else "big"
        )
        self._clock.sync()
        start = self._chip.now
        self._chip.spi_write(
            data, self._clock.hz / divider, control & 3, lsb_first=bool(control & lsb_first)
        )
        self._clock.stall(round((self._chip.now - start) * self._clock.hz))
        self.has_clocked |= self.levels["cs"] == 0 and size > 0
        self.edges += 1

    def explain_silence(self) -> str:
        moved = [
            f"{name}{bit}"
            for name, bits in self._changed.items()
            for bit in range(32)
            if bits >> bit & 1
        ]
        words = f"It changed {', '.join(moved)}." if moved else "It changed no pin."
        for name in sorted(self._lost_writes):
            words += f" It wrote to port {name} while that port's clock was off."
        if self._is_lent("wr") and self._spi is None:
            words += f" It gave {self._pins['wr'].name} to a unit that is not simulated."
        return words
