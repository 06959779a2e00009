"""Runs the CPU, and keeps the chip in step with it."""
import os
from pathlib import Path
from typing import Any

from .._library import Error
from ..chip import Chip
from .clock import Clock
from .description import Mcu
from .gpio import Gpio
from .image import read_image
from .registers import Registers

try:
    import unicorn

    from .cores import BOOT_FLASH, Core, CortexM, RiscV
except ModuleNotFoundError as cause:
    raise ImportError("lcd1621.emulator needs Unicorn 2 (on Debian, python3-unicorn)") from cause

_PAGE = 4096
_REGISTER_SPACES = ((0x40000000, 0x20000000), (0xD0000000, 0x20000000))
_SYSTEM_MEMORY = 0x1FFFF000  # identity and calibration, on ST's and WCH's parts
_HANDLER_RETURN = 0x3FFFF000  # an address that no MCU uses

_JUMP_CYCLES = 2
_SLICE_CYCLES = 2000
_LONGEST_IDLE_LOOP = 200  # cycles
_LONGEST_HANDLER = 0.05  # seconds
_LONGEST_OVERTIME = 0.05


class Emulator:
    """An MCU out of reset, with `firmware` (ELF, Intel HEX or .bin) in its flash."""

    def __init__(
        self,
        chip: Chip,
        mcu: Mcu,
        firmware: str | os.PathLike[str],
        *,
        cs: str,
        wr: str,
        data: str,
        rd: str | None = None,
        irq: str | None = None,
    ) -> None:
        if mcu.core not in ("cortex-m", "riscv32"):
            raise ValueError(f'a core is "cortex-m" or "riscv32", not {mcu.core!r}')
        self._chip, self._mcu, self._name = chip, mcu, os.fspath(firmware)
        self._image = read_image(Path(firmware), mcu.flash[0])
        if self._image.core not in (None, mcu.core):
            raise Error(f"{self._name}: built for {self._image.core}, and the MCU is {mcu.core}")
        self._clock = Clock(chip)
        self._registers = Registers(mcu.registers, has_bit_band=mcu.core == "cortex-m")
        kind = CortexM if mcu.core == "cortex-m" else RiscV
        self._core: Core = kind(self._registers, self._clock)
        given = {"cs": cs, "wr": wr, "data": data, "rd": rd, "irq": irq}
        wiring = {wire: pin for wire, pin in given.items() if pin is not None}
        self._gpio = Gpio(chip, mcu, wiring, self._registers, self._clock)

        self._costs: dict[int, int] = {}
        self._fault: str | None = None
        self._raised: BaseException | None = None
        self._stop_cycle = 0
        self._stop_address: int | None = None
        self._has_stopped = self._was_idle = False
        self._map_memory()
        self._follow_clock()
        self._pc = self._last = self._next = self._core.reset(mcu.flash[0])
        cpu = self._core.cpu
        cpu.hook_add(unicorn.UC_HOOK_CODE, self._count)
        cpu.hook_add(unicorn.UC_HOOK_INTR, self._trap)
        cpu.hook_add(unicorn.UC_HOOK_MEM_INVALID, self._stray)

    def run(self, seconds: float) -> None:
        """Runs for that long, and to the end of a transfer that is then under way.

        Raises Error if the firmware crashes, or has sent nothing to the chip so far.
        """
        if not seconds > 0:
            raise ValueError(f"cannot run for {seconds} s")
        end = self._chip.now + seconds
        while self._chip.now < end:
            self._step(end - self._chip.now)
        while self._gpio.levels["cs"] == 0 and self._chip.now < end + _LONGEST_OVERTIME:
            self._step(1e-6)
        if not self._gpio.has_clocked:
            raise Error(f"{self._name}: {self._explain_silence()}")

    def read(self, symbol: str) -> bytes:
        """A variable of the firmware's, which must be an ELF file."""
        if symbol not in self._image.symbols:
            raise Error(f"{self._name}: no variable {symbol!r}; only an ELF file names them")
        return bytes(self._core.cpu.mem_read(*self._image.symbols[symbol]))

    def _map_memory(self) -> None:
        cpu, (flash, flash_size) = self._core.cpu, self._mcu.flash
        content = bytearray(b"\xff" * flash_size)
        for address, piece in self._image.pieces:
            offset = address if flash == BOOT_FLASH and address < flash else address - flash
            if not 0 <= offset <= flash_size - len(piece):
                raise Error(
                    f"{self._name}: 0x{address + len(piece) - 1:08X} is outside the MCU's flash, "
                    f"which has {flash_size} bytes from 0x{flash:08X}"
                )
            content[offset : offset + len(piece)] = piece
        if content[:4] == b"\xff" * 4:
            raise Error(
                f"{self._name}: nothing is at the start of flash; does it follow a boot loader?"
            )
        for base in {flash, 0 if flash == BOOT_FLASH else flash}:
            self._map(base, flash_size)
            cpu.mem_write(base, bytes(content))
        self._map(*self._mcu.ram)
        self._map(_HANDLER_RETURN, _PAGE)
        if not 0 <= _SYSTEM_MEMORY - self._mcu.ram[0] < self._mcu.ram[1]:
            self._map(_SYSTEM_MEMORY, _PAGE)
        for base, size in _REGISTER_SPACES:
            cpu.mmio_map(base, size, self._read_register, base, self._write_register, base)

    def _map(self, address: int, size: int) -> None:
        start = address - address % _PAGE
        self._core.cpu.mem_map(start, -((start - address - size) // _PAGE) * _PAGE)

    def _follow_clock(self) -> None:
        hz = self._mcu.hz
        self._clock.set_hz(hz(self._registers.__getitem__) if callable(hz) else hz)

    # Unicorn's callbacks. It drops the exceptions of the first two, so they are kept.

    def _read_register(self, cpu: Any, offset: int, size: int, base: int) -> int:
        try:
            return self._registers.read(base + offset, size)
        except BaseException as raised:
            self._raised = raised
            cpu.emu_stop()
            return 0

    def _write_register(self, cpu: Any, offset: int, size: int, value: int, base: int) -> None:
        try:
            tick = self._core.next_tick()
            self._registers.write(base + offset, size, value)
            self._follow_clock()
            if self._core.next_tick() < tick:
                self._stop_cycle = min(self._stop_cycle, self._core.next_tick())
        except BaseException as raised:
            self._raised = raised
            cpu.emu_stop()

    def _count(self, cpu: Any, address: int, size: int, _: object) -> None:
        clock = self._clock
        if address != self._next:
            # Only here, after a jump, since Unicorn cannot stop within a Thumb IT block.
            if clock.cycles >= self._stop_cycle or address == self._stop_address:
                self._has_stopped, self._next = True, address
                clock.cycles += _JUMP_CYCLES
                cpu.emu_stop()
                return
            clock.cycles += _JUMP_CYCLES
        cost = self._costs.get(address)
        if cost is None:
            cost = self._costs[address] = self._core.cycles_of(self._code_at(address, size))
        clock.cycles += cost
        self._last, self._next = address, address + size

    def _trap(self, cpu: Any, number: int, _: object) -> None:
        if not self._core.can_skip(self._last_code()):
            self._fault = self._refusal()
            cpu.emu_stop()

    def _stray(self, cpu: Any, access: int, address: int, size: int, value: int, _: object) -> bool:
        deeds = {unicorn.UC_MEM_WRITE_UNMAPPED: "wrote to", unicorn.UC_MEM_READ_UNMAPPED: "read"}
        self._fault = f"it {deeds.get(access, 'jumped to')} 0x{address:08X}, where there is nothing"
        return False

    # Running

    def _code_at(self, address: int, size: int) -> bytes:
        return bytes(self._core.cpu.mem_read(address, min(size, 4)))

    def _last_code(self) -> bytes:
        return self._code_at(self._last, max(2, self._next - self._last))

    def _refusal(self) -> str:
        return f"Unicorn does not run the instruction {self._last_code()[::-1].hex().upper()}"

    def _execute(self, cycles: int, stop_address: int | None = None) -> bool:
        """Returns false if the CPU went to sleep before that."""
        self._stop_cycle, self._stop_address = self._clock.cycles + cycles, stop_address
        self._has_stopped = False
        self._raised = None
        self._next = self._pc
        try:
            self._core.cpu.emu_start(self._pc | self._core.start_flag, _HANDLER_RETURN)
        except unicorn.UcError:
            if not self._fault and not self._core.can_skip(self._last_code()):
                self._fault = self._refusal()
        if self._raised:
            raise self._raised
        if self._fault:
            self._clock.sync()
            raise Error(
                f"{self._name}: the firmware stopped after {self._chip.now:.6f} s "
                f"{self._image.place(self._last)}: {self._fault}"
            )
        self._pc = self._next
        return self._has_stopped or not self._core.is_sleep(self._last_code())

    def _snapshot(self) -> tuple[object, ...]:
        cpu = self._core.cpu
        registers = [cpu.reg_read(number) for number in self._core.state]
        return self._pc, registers, self._gpio.edges, cpu.mem_read(*self._mcu.ram)

    def _is_idle(self) -> bool:
        """Whether one turn of a loop changes nothing, so that only the timer can end it."""
        before, tick = self._snapshot(), self._core.next_tick()
        self._clock.has_been_read = False
        if not self._execute(_LONGEST_IDLE_LOOP, stop_address=self._pc):
            return True
        is_timeless = not self._clock.has_been_read and self._core.next_tick() == tick
        return is_timeless and self._snapshot() == before

    def _serve_interrupt(self) -> bool:
        handler = self._core.due_handler()
        if handler is None:
            return False
        cpu = self._core.cpu
        context, pc = cpu.context_save(), self._pc
        self._core.call(_HANDLER_RETURN)
        self._pc = handler
        deadline = self._clock.cycles + _LONGEST_HANDLER * self._clock.hz
        self._execute(_SLICE_CYCLES)
        while cpu.reg_read(self._core.pc) != _HANDLER_RETURN:
            if self._clock.cycles > deadline:
                place = self._image.place(self._last)
                raise Error(f"{self._name}: SysTick's handler does not return, and is {place}")
            self._execute(_SLICE_CYCLES)
        cpu.context_restore(context)
        self._pc = pc
        return True

    def _step(self, seconds: float) -> None:
        clock, core = self._clock, self._core
        hz, edges = clock.hz, self._gpio.edges
        end = clock.cycles + max(1, round(seconds * hz))
        self._serve_interrupt()
        length = _LONGEST_IDLE_LOOP if self._was_idle else _SLICE_CYCLES
        is_awake = self._execute(min(length, min(end, core.next_tick()) - clock.cycles))
        if not self._serve_interrupt() and clock.hz == hz:
            self._was_idle = not is_awake or (self._gpio.edges == edges and self._is_idle())
            if self._was_idle and clock.hz == hz:
                clock.cycles = max(clock.cycles, min(end, core.next_tick()))
        clock.sync()

    def _explain_silence(self) -> str:
        words = (
            f"the firmware sent nothing to the chip in {self._chip.now:g} s, and is "
            f"{self._image.place(self._last)}. {self._gpio.explain_silence()}"
        )
        self._registers.last_unknown_read = None
        self._execute(_LONGEST_IDLE_LOOP)
        polled = self._registers.last_unknown_read
        if polled is not None:
            words += (
                f" It keeps reading 0x{polled:08X}, which is not simulated: add a Register to the "
                "Mcu that gives what it waits for."
            )
        return words
