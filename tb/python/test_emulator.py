"""Arm and RISC-V firmware in Unicorn. Each test compiles its own."""
import re
import struct
import subprocess
from pathlib import Path

import lcd1621
import pytest
from lcd1621.emulator import CH32V003, STM32F103, Emulator, Mcu, Port
from lcd1621.emulator.image import read_image

PINS = dict(cs="PA4", wr="PA5", data="PA7")
PROLOGUE = """
#include <stdint.h>
#define R(address) (*(volatile uint32_t *)(address))
#ifndef SET
#define SET(pin, high) (R(0x40010810) = 1 << ((pin) + ((high) ? 0 : 16)))
#define SET_UP() (R(0x40021018) = 4, R(0x4001080C) = 0xB0, R(0x40010800) = 0x20220000)
#endif
volatile uint32_t ticks, result;
static void pause(void) { for (volatile int i = 0; i < 3; i++); }
static void send(uint32_t bits, int count) {
    SET(4, 0);
    while (count--) { SET(5, 0); SET(7, bits >> count & 1); pause(); SET(5, 1); pause(); }
    SET(4, 1);
    pause();
}
static void write(int nibble) { send(0x1400 | nibble, 13); }
static void body(void);
void reset(void) { body(); for (;;); }
#ifdef __arm__
static void tick(void) { ticks++; }
__attribute__((section(".start"), used))
static void (*const vectors[16])(void) = {(void (*)(void))0x20000800, reset, [15] = tick};
#else
__asm__(".section .start, \\"ax\\"\\n li sp, 0x20000800\\n j reset\\n .text");
#endif
"""
ARM = ["arm-none-eabi-gcc", "-mcpu=cortex-m3", "-mthumb"]
RISC_V = ["riscv64-unknown-elf-gcc", "-march=rv32ec_zicsr", "-mabi=ilp32e"]


@pytest.fixture
def build(tmp_path):
    def build(body, compiler=ARM, defines=""):
        path = tmp_path / "fw.elf"
        flags = [
            "-Os",
            "-ffreestanding",
            "-nostdlib",
            "-T",
            "docs/examples/mcu/flash.ld",
            "-o",
            path,
            "-xc",
            "-",
        ]
        source = f"{defines}{PROLOGUE}static void body(void) {{ {body} }}"
        subprocess.run(compiler + flags, input=source, text=True, check=True)
        return path

    return build


def run(firmware, seconds=0.002, mcu=STM32F103, **pins):
    chip = lcd1621.Chip("ht1621", engine="model")
    board = Emulator(chip, mcu, firmware, **{**PINS, **pins})
    board.run(seconds)
    return chip, board


def number(board, name):
    return int.from_bytes(board.read(name), "little")


def converted(elf, kind, suffix):
    subprocess.run(["arm-none-eabi-objcopy", "-O", kind, elf, elf.with_suffix(suffix)], check=True)
    return elf.with_suffix(suffix)


def test_hex_and_binary_give_what_elf_gives(build):
    elf = build("SET_UP(); write(11);")
    text = converted(elf, "ihex", ".hex").read_text()
    wide = elf.with_name("wide.txt")
    wide.write_text("# built today\n\n" + text.lower(), encoding="utf-16")
    for path in (elf, elf.with_suffix(".hex"), wide, converted(elf, "binary", ".bin")):
        chip, _ = run(path)
        assert (chip.ram[0], chip.count_findings("timing")) == ("D", 0)


def test_the_pll_is_followed_and_timing_findings_say_that_they_are_estimates(build):
    chip, _ = run(
        build(
            "R(0x40021000) |= 1 << 16; while (!(R(0x40021000) & 1 << 17));"
            "R(0x40021004) = 7 << 18 | 1 << 16; R(0x40021000) |= 1 << 24;"
            "while (!(R(0x40021000) & 1 << 25)); R(0x40021004) |= 2;"
            "while ((R(0x40021004) & 12) != 8); SET_UP(); write(11);"
        )
    )
    message = next(f.message for f in chip.findings if f.rule == "wr-clock")
    assert "estimated: by counting instructions at 72 MHz" in message


@pytest.mark.parametrize("wait", ["", '__asm__("wfi");', '__asm__("cpsid i; wfi; cpsie i");'])
def test_systick_interrupts_however_the_firmware_waits(build, wait):
    body = "SET_UP(); R(0xE000E014) = 7999; R(0xE000E010) = 7; write(0);"
    chip, board = run(build(f"{body} while (ticks < 500) {{ {wait} }} write(11);"), 0.4995)
    assert (number(board, "ticks"), chip.ram[0]) == (499, "0")
    board.run(0.002)
    assert chip.ram[0] == "D"


@pytest.mark.parametrize(
    "compiler, mcu, delay",
    [
        (
            ARM,
            STM32F103,
            "R(0xE000E014) = 9999; R(0xE000E010) = 1; while (!(R(0xE000E010) >> 16));",
        ),
        (
            ARM,
            STM32F103,
            "R(0xE000E014) = 99999; R(0xE000E010) = 1; while (R(0xE000E018) > 90000);",
        ),
        (ARM, STM32F103, "R(0xE0001004) = 0; while (R(0xE0001004) < 80000);"),
        (RISC_V, CH32V003, "R(0xE000F010) = 10000; R(0xE000F000) = 1; while (!R(0xE000F004));"),
        (RISC_V, CH32V003, "R(0xE000F000) = 5; while (R(0xE000F008) < 80000);"),
    ],
)
def test_a_polled_timer_waits_ten_milliseconds(build, compiler, mcu, delay):
    chip, board = run(build(f"SET_UP(); send(5, 3); {delay} result = 1;", compiler), 0.0099, mcu)
    assert number(board, "result") == 0
    board.run(0.0003)
    assert number(board, "result") == 1


def test_wch_start_up_code_runs(build):
    start = (
        '__asm__("csrwi 0x804, 3; la t0, 1f; csrw mepc, t0; mret; 1: csrwi mstatus, 8" ::: "t0");'
    )
    chip, _ = run(build(f'{start} SET_UP(); write(11); __asm__("wfi");', RISC_V), mcu=CH32V003)
    assert chip.ram[0] == "D"


def test_the_bit_band_moves_pins(build):
    defines = (
        "#define SET(pin, high) (R(0x42000000 + 0x1080C * 32 + 4 * (pin)) = (high))\n"
        "#define SET_UP() (R(0x40021018) = 4, SET(4, 1), R(0x40010800) = 0x20220000)\n"
    )
    assert run(build("SET_UP(); write(11);", defines=defines))[0].ram[0] == "D"


@pytest.mark.parametrize("divider, is_too_fast", [(5, False), (1, True)])
def test_the_spi_unit(build, divider, is_too_fast):
    chip, _ = run(
        build(
            f"SET_UP(); R(0x40010800) = 0xB0B20000; R(0x40013000) = 0x847 | {divider} << 3;"
            "SET(4, 0); R(0x4001300C) = 0xA058; while (R(0x40013008) & 0x80); pause(); SET(4, 1);"
        )
    )
    assert (chip.ram[0], chip.count_findings("wr-clock") > 0) == ("D", is_too_fast)


def test_the_mcu_that_the_guide_describes(build):
    guide = Path("docs/guides/other-mcus.md").read_text()
    names = {"Mcu": Mcu, "Port": Port}
    exec(re.search(r"^STM32F030 = .*?^\)", guide, re.S | re.M)[0], names)
    defines = (
        "#define SET(pin, high) (R(0x48000018) = 1 << ((pin) + ((high) ? 0 : 16)))\n"
        "#define SET_UP() (R(0x48000014) = 0xB0, R(0x48000000) = 0x4500)\n"
    )
    firmware = build("SET_UP(); write(11);", [*ARM, "-mcpu=cortex-m0"], defines)
    assert run(firmware, mcu=names["STM32F030"])[0].ram[0] == "D"


@pytest.mark.parametrize(
    "body, words",
    [
        ("R(0x30000000) = 1;", r"in reset \(0x08.*wrote to 0x30000000"),
        ("((void (*)(void))0x30000001)();", "jumped to 0x30000000"),
        ('__asm__("udf 1");', "does not run the instruction DE01"),
        ("write(11);", "port PA while that port's clock was off"),
        ("SET_UP(); SET(9, 1);", "It changed PA4, PA5, PA7, PA9"),
        ("while (!(R(0x40012400) & 2));", "keeps reading 0x40012400"),
    ],
)
def test_trouble_is_explained(build, body, words):
    with pytest.raises(lcd1621.Error, match=words):
        run(build(body))


def test_wrong_files_and_pins_are_refused(build, tmp_path):
    elf = build("")
    lines = converted(elf, "ihex", ".hex").read_text().splitlines()
    files = {
        "cut short or damaged": elf.read_bytes()[:200],
        "no end record": "\n".join(lines[:-1]).encode(),
        "bad:2: the checksum": "\n".join([lines[0], lines[1][:9] + "F" + lines[1][10:]]).encode(),
        "outside the MCU's flash": b":020000040900F1\n:01000000FF00\n:00000001FF",
        "neither ELF nor Intel HEX": b"int main() {}",
    }
    for words, content in files.items():
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(lcd1621.Error, match=words):
            run(tmp_path / "bad")
    with pytest.raises(lcd1621.Error, match="built for cortex-m"):
        run(elf, mcu=CH32V003)
    with pytest.raises(lcd1621.Error, match="no pin 'PA16'"):
        run(elf, cs="PA16")
    with pytest.raises(lcd1621.Error, match="on one of the MCU's"):
        run(elf, cs="pa5")


def elf_with(segments, name):
    """Each segment holds the file's first 200 bytes. The one function has that name."""
    head = b"\x7fELF\1".ljust(16, b"\0") + struct.pack(
        "<2H8x2I8xH2xH2x", 2, 40, 148, 52, segments, 2
    )
    sections = struct.pack("<10I", 0, 2, 0, 0, 132, 16, 1, 0, 0, 0)
    sections += struct.pack("<10I", 0, 3, 0, 0, 148 + 32 * segments, 0, 0, 0, 0, 0)
    symbol = struct.pack("<3IB3x", 0, 0x100, 8, 2)
    programs = struct.pack("<5I12x", 1, 0, 0, 0, 200) * segments
    return head + sections + symbol + programs + name.ljust(40, b"\0")


def test_a_damaged_elf_file_neither_multiplies_nor_drives_the_terminal(tmp_path):
    path = tmp_path / "fw.elf"
    for name, place in [(b"main", "in main (0x00000100)"), (b"\x1b[2J", "at 0x00000100")]:
        path.write_bytes(elf_with(1, name))
        assert read_image(path, 0).place(0x100) == place
    path.write_bytes(elf_with(2, b"main"))
    with pytest.raises(lcd1621.Error, match="cut short or damaged"):
        read_image(path, 0)


@pytest.mark.parametrize("compiler, mcu", [(ARM, STM32F103), (RISC_V, CH32V003)])
def test_a_counting_loop_is_not_taken_for_an_idle_one(build, compiler, mcu):
    """Two instructions and a jump are four cycles, so this takes 10 ms at 8 MHz."""
    loop = 'for (int left = 20000; left; left--) __asm__ volatile("");'
    _, board = run(build(f"SET_UP(); send(5, 3); {loop} result = 1;", compiler), 0.0099, mcu)
    assert number(board, "result") == 0
    board.run(0.0003)
    assert number(board, "result") == 1
