"""What differs between the two kinds of CPU: the start, the cycles, and the system timer."""
from functools import partial
from typing import Any

import unicorn
from unicorn import arm_const, riscv_const

from .clock import Clock
from .registers import Registers

NEVER = 2**63
BOOT_FLASH = 0x08000000  # flash at this address also shows at 0


class Core:
    pc: int
    state: tuple[int, ...]  # the numbers of the registers that a loop could change
    start_flag = 0

    def __init__(self, cpu: Any, registers: Registers, clock: Clock) -> None:
        self.cpu, self._registers, self._clock = cpu, registers, clock

    def reset(self, flash: int) -> int:
        """Returns the address of the first instruction."""
        raise NotImplementedError

    def cycles_of(self, code: bytes) -> int:
        """Without the cost of a jump."""
        raise NotImplementedError

    def is_sleep(self, code: bytes) -> bool:
        raise NotImplementedError

    def can_skip(self, code: bytes) -> bool:
        """Whether an instruction that Unicorn refuses is harmless."""
        return False

    def next_tick(self) -> int:
        """The cycle at which the timer next sets its flag; now, if its interrupt is waiting."""
        return NEVER

    def due_handler(self) -> int | None:
        """The address of an interrupt handler that must run now."""
        return None

    def call(self, return_address: int) -> None:
        """Prepares the registers for a handler."""
        raise NotImplementedError


class CortexM(Core):
    pc = arm_const.UC_ARM_REG_PC
    state = (
        *range(arm_const.UC_ARM_REG_R0, arm_const.UC_ARM_REG_R12 + 1),
        arm_const.UC_ARM_REG_SP,
        arm_const.UC_ARM_REG_LR,
    )
    start_flag = 1  # Thumb

    _CONTROL, _RELOAD, _VALUE, _VECTORS, _CYCLES = (
        0xE000E010,
        0xE000E014,
        0xE000E018,
        0xE000ED08,
        0xE0001004,
    )
    _ENABLE, _INTERRUPTS, _UNDIVIDED, _COUNTED = 1, 2, 4, 1 << 16

    def __init__(self, registers: Registers, clock: Clock) -> None:
        mode = unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS
        super().__init__(unicorn.Uc(unicorn.UC_ARCH_ARM, mode), registers, clock)
        self._zero_at = NEVER  # the cycle at which SysTick next counts down to zero
        self._has_counted = self._is_pending = False
        self._cycles_from = 0
        registers.readers[self._CONTROL] = self._read_control
        registers.writers[self._CONTROL] = self._write_control
        registers.readers[self._VALUE] = self._read_value
        registers.writers[self._VALUE] = self._clear_value
        registers.readers[self._CYCLES] = self._read_cycles
        registers.writers[self._CYCLES] = self._write_cycles

    def _word_at(self, address: int) -> int:
        return int.from_bytes(self.cpu.mem_read(address, 4), "little")

    def reset(self, flash: int) -> int:
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, self._word_at(flash))
        self._flash = flash
        return self._word_at(flash + 4) & ~1

    def cycles_of(self, code: bytes) -> int:
        first = int.from_bytes(code[:2], "little")
        if first & 0xF600 == 0xB400:  # PUSH, POP
            return 1 + (first & 0x1FF).bit_count()
        return 2 if 0x4800 <= first < 0xA000 or first & 0xFE00 == 0xF800 else 1

    def is_sleep(self, code: bytes) -> bool:
        return code in (b"\x30\xbf", b"\x20\xbf")  # WFI, WFE

    def can_skip(self, code: bytes) -> bool:
        return code in (b"\x20\xbf", b"\x10\xbf")  # WFE, YIELD

    def _divider(self) -> int:
        return 1 if self._registers[self._CONTROL] & self._UNDIVIDED else 8

    def _period(self) -> int:
        reload = self._registers[self._RELOAD] & 0xFFFFFF
        return (reload + 1) * self._divider() if reload else NEVER

    def _catch_up(self) -> None:
        late = self._clock.cycles - self._zero_at
        if late >= 0:
            self._zero_at += (late // self._period() + 1) * self._period()
            self._has_counted = True
            self._is_pending |= bool(self._registers[self._CONTROL] & self._INTERRUPTS)

    def _count_from(self, value: int) -> None:
        self._registers[self._VALUE] = value
        self._zero_at = NEVER
        if self._registers[self._CONTROL] & self._ENABLE:
            self._zero_at = self._clock.cycles + (value * self._divider() or self._period())

    def _value(self) -> int:
        self._catch_up()
        if self._zero_at >= NEVER:
            return self._registers[self._VALUE]
        return min((self._zero_at - self._clock.cycles) // self._divider(), 0xFFFFFF)

    def _read_control(self) -> int:
        self._catch_up()
        flag, self._has_counted = self._has_counted * self._COUNTED, False
        return self._registers[self._CONTROL] | flag

    def _write_control(self, control: int) -> None:
        value = self._value()
        self._registers[self._CONTROL] = control & 7
        self._count_from(value)

    def _read_value(self) -> int:
        self._clock.has_been_read = True
        return self._value()

    def _clear_value(self, _: int) -> None:
        self._has_counted = False
        self._count_from(0)

    def _read_cycles(self) -> int:
        self._clock.has_been_read = True
        return (self._clock.cycles - self._cycles_from) % 2**32

    def _write_cycles(self, value: int) -> None:
        self._cycles_from = self._clock.cycles - value

    def next_tick(self) -> int:
        self._catch_up()
        return self._clock.cycles if self._is_pending else self._zero_at

    def due_handler(self) -> int | None:
        system_tick = 15
        self._catch_up()
        if not self._is_pending or self.cpu.reg_read(arm_const.UC_ARM_REG_PRIMASK):
            return None
        self._is_pending = False
        return self._word_at((self._registers[self._VECTORS] or self._flash) + 4 * system_tick) & ~1

    def call(self, return_address: int) -> None:
        stacked_bytes, entry_and_exit_cycles = 32, 24
        stack = self.cpu.reg_read(arm_const.UC_ARM_REG_SP)
        self.cpu.reg_write(arm_const.UC_ARM_REG_SP, stack - stacked_bytes & ~7)
        self.cpu.reg_write(arm_const.UC_ARM_REG_LR, return_address | 1)
        self._clock.cycles += entry_and_exit_cycles


class RiscV(Core):
    """With the system timer of WCH's cores, which can be polled but does not interrupt."""

    pc = riscv_const.UC_RISCV_REG_PC
    state = tuple(range(riscv_const.UC_RISCV_REG_X1, riscv_const.UC_RISCV_REG_X31 + 1))

    _CONTROL, _STATUS, _COUNT, _COMPARE = 0xE000F000, 0xE000F004, 0xE000F008, 0xE000F010
    _ENABLE, _UNDIVIDED, _RELOADS = 1, 4, 8

    def __init__(self, registers: Registers, clock: Clock) -> None:
        cpu = unicorn.Uc(unicorn.UC_ARCH_RISCV, unicorn.UC_MODE_RISCV32)
        super().__init__(cpu, registers, clock)
        self._counted_to = 0  # the cycle
        for address in (self._CONTROL, self._STATUS, self._COUNT, self._COMPARE):
            registers.readers[address] = partial(self._read, address)
            registers.writers[address] = partial(self._write, address)

    def reset(self, flash: int) -> int:
        return 0 if flash == BOOT_FLASH else flash

    def cycles_of(self, code: bytes) -> int:
        if len(code) == 4:
            return 2 if code[0] & 0x7F in (0x03, 0x23) else 1
        return 2 if code[0] & 3 != 1 and code[1] & 0x40 else 1

    def is_sleep(self, code: bytes) -> bool:
        return code == b"\x73\x00\x50\x10"

    def can_skip(self, code: bytes) -> bool:
        """The control registers of a vendor's own."""
        return (
            len(code) == 4
            and code[0] & 0x7F == 0x73
            and (code[1] & 0x70 != 0 or self.is_sleep(code))
        )

    def _divider(self) -> int:
        return 1 if self._registers[self._CONTROL] & self._UNDIVIDED else 8

    def _to_match(self) -> int:
        return (self._registers[self._COMPARE] - self._registers[self._COUNT] - 1) % 2**32 + 1

    def _catch_up(self) -> None:
        registers = self._registers
        steps = (self._clock.cycles - self._counted_to) // self._divider()
        self._counted_to += steps * self._divider()
        if not registers[self._CONTROL] & self._ENABLE:
            return
        wrap = 2**32
        if steps >= self._to_match():
            registers[self._STATUS] = 1
        if registers[self._CONTROL] & self._RELOADS:
            wrap = registers[self._COMPARE] + 1
        registers[self._COUNT] = (registers[self._COUNT] + steps) % wrap

    def _read(self, address: int) -> int:
        self._catch_up()
        self._clock.has_been_read |= address == self._COUNT
        return self._registers[address]

    def _write(self, address: int, value: int) -> None:
        self._catch_up()
        self._registers[address] = value

    def next_tick(self) -> int:
        self._catch_up()
        if not self._registers[self._CONTROL] & self._ENABLE:
            return NEVER
        return self._counted_to + self._to_match() * self._divider()
