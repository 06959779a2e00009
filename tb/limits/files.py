"""Inputs other than captures, each grown in one direction."""
import os
import struct
from pathlib import Path

from captures import BUS


def glass_of(elements: int) -> str:
    icons = [f"icon i{n} {n // 4}.{n % 4}\n" for n in range(128)]
    return "".join(icons) + 'label "x"\n' * (elements - len(icons))


def shapes(count: int) -> str:
    lit = (
        "".join(s for bit, s in enumerate("abcdefg") if n >> bit & 1) for n in range(1, count + 1)
    )
    return "format 2\nicon a 0.0\n" + "".join(f'shape {segments} "x"\n' for segments in lit)


def artwork(content: str = "", size: int = 0) -> str:
    """Three elements, and the content."""
    head = '<svg viewBox="0 0 9 9"><rect id="com0-seg0" width="1" height="1"/>'
    return (head + content).ljust(size - 20) + '<g id="e"></g></svg>'


def walk(digits: int) -> str:
    """Each digit has only segment a. A dot lights in an odd number of the patterns."""
    codes = [code for code in range(256) if code.bit_count() % 2][:digits]
    lines = (" ".join("a" if code >> bit & 1 else "-" for code in codes) for bit in range(8))
    return "".join(f"{number}: {line}\n" for number, line in enumerate(lines, 1))


def probe_result(values: int) -> str:
    lines = "wires rd=1\n" + "".join(f"B{n} x={n}\n" for n in range(values - 1))
    total = 0
    for letter in "".join(lines.split()):
        total = (total * 31 + ord(letter)) % 65536
    return f"lcd1621-probe 1\n{lines}end sum={total}\n"


def write_elf(path: str, size: int = 0, program_size: int = 0) -> None:
    """AVR code that puts each sample of the bus on port B, and then idles."""
    load, to_port, to_direction, for_ever = 0xE000, 0xB905, 0xB904, 0xCFFF
    words = [load | 7, to_port, to_direction]
    words += [word for sample in BUS for word in (load | sample, to_port)] + [for_ever]
    code = struct.pack(f"<{len(words)}H", *words).ljust(program_size, b"\0")
    head = b"\x7fELF\1\1\1".ljust(16, b"\0")
    head += struct.pack("<2H5I6H", 2, 83, 1, 0, 52, 0, 6, 52, 32, 1, 40, 0, 0)
    head += struct.pack("<8I", 1, 84, 0, 0, len(code), len(code), 5, 2)
    Path(path).write_bytes(head + code)
    os.truncate(path, max(size, len(head + code)))
