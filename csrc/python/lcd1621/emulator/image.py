"""Firmware files: ELF, Intel HEX and raw binaries."""
import re
import struct
from dataclasses import dataclass, field
from pathlib import Path

from .._library import Error

_MACHINES = {40: "cortex-m", 243: "riscv32"}


@dataclass
class Image:
    pieces: list[tuple[int, bytes]] = field(default_factory=list)  # each with its address
    symbols: dict[str, tuple[int, int]] = field(default_factory=dict)  # addresses and sizes
    core: str | None = None

    def place(self, address: int) -> str:
        for name, (start, size) in self.symbols.items():
            if start <= address < start + size:
                return f"in {name} (0x{address:08X})"
        return f"at 0x{address:08X}"


def _read_symbols(raw: bytes, image: Image) -> None:
    symbol_table, is_function, is_object = 2, 2, 1
    (table,), (count,) = struct.unpack_from("<I", raw, 32), struct.unpack_from("<H", raw, 48)
    sections = [struct.unpack_from("<10I", raw, table + 40 * i) for i in range(count)]
    for _, kind, _, _, offset, size, link, *_ in sections:
        for at in range(offset, offset + size, 16) if kind == symbol_table else ():
            name, address, length, info = struct.unpack_from("<3IB", raw, at)
            start = sections[link][4] + name
            text = raw[start : raw.index(b"\0", start)].decode(errors="replace")
            if info & 15 in (is_function, is_object) and text.isprintable():
                is_thumb = info & 15 == is_function and address & 1
                image.symbols[text] = (address - is_thumb, length)


def _read_elf(raw: bytes, name: str) -> Image:
    loadable, executable = 1, 2
    kind, machine = struct.unpack_from("<HH", raw, 16)
    if raw[4] != 1 or machine not in _MACHINES:
        raise Error(f"{name}: an ELF file for neither 32-bit Arm nor RISC-V (machine {machine})")
    if kind != executable:
        raise Error(f"{name}: an object file, not a program: link it first")
    image = Image(core=_MACHINES[machine])
    (table,), (count,) = struct.unpack_from("<I", raw, 28), struct.unpack_from("<H", raw, 44)
    left = len(raw)
    for index in range(count):
        kind, offset, _, address, size = struct.unpack_from("<5I", raw, table + 32 * index)
        if kind == loadable and size:
            left -= size
            if left < 0:
                raise ValueError("the segments hold more than the file")
            image.pieces.append((address, struct.unpack_from(f"{size}s", raw, offset)[0]))
    _read_symbols(raw, image)
    return image


def _read_record(line: str) -> bytes:
    if not re.fullmatch(r":([0-9A-Fa-f]{2}){5,}", line):
        raise ValueError("a record is ':' and then pairs of hex digits")
    record = bytes.fromhex(line[1:])
    if len(record) != record[0] + 5:
        raise ValueError(f"the record has {len(record) - 5} bytes, and says {record[0]}")
    if sum(record) % 256:
        raise ValueError("the checksum is wrong")
    return record


def _read_hex(text: str, name: str) -> Image:
    data, end, segment_base, linear_base = 0, 1, 2, 4
    image, base, has_ended = Image(), 0, False
    for number, line in enumerate(text.splitlines(), 1):
        line = line.strip(" \t\x1a")
        if not line or line[0] in "#;":
            continue
        try:
            record = _read_record(line)
        except ValueError as cause:
            raise Error(f"{name}:{number}: {cause}") from None
        kind, content = record[3], record[4:-1]
        has_ended = kind == end
        if kind == data:
            image.pieces.append((base + int.from_bytes(record[1:3], "big"), content))
        elif kind in (end, segment_base, linear_base):
            base = int.from_bytes(content, "big") << (4 if kind == segment_base else 16)
    if not has_ended:
        raise Error(f"{name}: the file is cut short: it has no end record (:00000001FF)")
    return image


def _as_text(raw: bytes) -> str:
    is_wide = raw[:2] in (b"\xff\xfe", b"\xfe\xff")
    return raw.decode("utf-16" if is_wide else "utf-8-sig", errors="replace")


def read_image(path: Path, flash: int) -> Image:
    """A raw binary, which its name must show, is put at `flash`."""
    try:
        raw = path.read_bytes()
    except OSError as cause:
        raise Error(f"{path}: cannot open: {cause.strerror}") from None
    if not raw:
        raise Error(f"{path}: the file is empty")
    if raw.startswith(b"\x7fELF"):
        try:
            image = _read_elf(raw, str(path))
        except (struct.error, ValueError, IndexError):
            raise Error(f"{path}: the ELF file is cut short or damaged") from None
    elif re.search(r"(^|[\r\n])\s*:[0-9A-Fa-f]{10}", _as_text(raw[:4096])):
        image = _read_hex(_as_text(raw), str(path))
    elif path.suffix.lower() == ".bin":
        image = Image([(flash, raw)])
    else:
        raise Error(f"{path}: neither ELF nor Intel HEX, and not named .bin")
    if not any(content for _, content in image.pieces):
        raise Error(f"{path}: holds no program")
    return image
