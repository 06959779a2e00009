"""Captures of one short write, in each format, grown in one direction."""
import gzip
import json
import os
import struct
import zlib
from collections.abc import Sequence
from functools import cache
from pathlib import Path

MIB = 1 << 20
PINS = ["CS", "WR", "DATA"]


def transfer(bits: str) -> bytes:
    """A sample is /CS, /WR and DATA from bit 0 up, and lasts 10 us."""
    clocks = (int(bit) << 2 | wr << 1 for bit in bits for wr in (0, 1))
    return bytes([7, 6, *clocks, 7, 7])


BUS = transfer("101" "000000" "1010")  # 5 to address 0


def edges(pin: int) -> list[int]:
    """Every channel starts high, and those after the pins stay so."""
    return [n for n in range(1, len(BUS)) if pin < 3 and (BUS[n] ^ BUS[n - 1]) >> pin & 1]


def names(count: int) -> list[str]:
    return PINS + [f"n{n}" for n in range(3, count)]


def table(channels: int = 3, titles: str = "") -> str:
    rows = (
        f"0.{n:05d},{word & 1},{word >> 1 & 1},{word >> 2}" + ",0" * (channels - 3)
        for n, word in enumerate(BUS)
    )
    return titles + "\n".join([",".join(["Time [s]", *names(channels)]), *rows, ""])


def packed_table(bits: int) -> str:
    rows = (f"0.{n:05d},0x{word << bits - 3:x}\n" for n, word in enumerate(BUS))
    return "Time [s],Bus\n" + "".join(rows)


def vcd(nets: Sequence[str] = PINS, head: str = "") -> str:
    """The first three nets are the bus, and each other one makes a pulse."""
    text = [head, "$timescale 10 us $end"]
    text += (f"$var wire 1 {n} {name} $end" for n, name in enumerate(nets))
    text.append("$enddefinitions $end")
    for n, word in enumerate(BUS):
        text += [f"#{n}", *(f"{word >> pin & 1}{pin}" for pin in range(3))]
        text += (f"{n != 1:d}{net}" for net in range(3, len(nets) if n < 3 else 0))
    return "\n".join([*text, ""])


def vcd_of_vector(width: int) -> str:
    head = f"$timescale 10 us $end $var wire {width} ! port $end"
    text = vcd(head=head).split("#0")[0]
    for n, word in enumerate(BUS):
        text += (
            f"#{n} b{word:b} ! " + " ".join(f"{word >> pin & 1}{pin}" for pin in range(3)) + "\n"
        )
    return text


def nets_named(total: int) -> list[str]:
    whole, rest = divmod(total - sum(len(pin) + 1 for pin in PINS), 500)
    return PINS + [f"n{n}".ljust(499, "x") for n in range(whole)] + ["y" * (rest - 1)]


def gzip_of(size: int) -> bytes:
    """Blank lines come first."""
    text, blank = vcd().encode(), b" " * 4095 + b"\n"
    head, tail = text[: text.index(b"#0")], text[text.index(b"#0") :]
    whole, rest = divmod(size - len(text), MIB)
    middle = gzip.compress(blank * 256) * whole + gzip.compress(b"\n" * rest)
    return gzip.compress(head) + middle + gzip.compress(tail)


# ---- FST ----


def varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + varint(number >> 7)


def section(kind: int, content: bytes) -> bytes:
    return struct.pack(">BQ", kind, len(content) + 8) + content


def deflated(data: bytes, size: int, filler: bytes, window: int = 15) -> bytes:
    """`size` bytes, of which `data` are the last."""
    packer = zlib.compressobj(1, wbits=window)
    whole, rest = divmod(size - len(data), MIB)
    blocks = [packer.compress(filler * MIB) for _ in range(whole)]
    return b"".join([*blocks, packer.compress(filler * rest + data), packer.flush()])


def fst_changes(signals: int, changes_size: int, values_size: int) -> bytes:
    chains = []
    for pin in range(3):
        steps = zip([0, *edges(pin)], edges(pin))
        chains.append(b"".join(varint(b - a << 2 | (BUS[b] >> pin & 1) << 1) for a, b in steps))
    size = max(changes_size - len(chains[1]) - len(chains[2]), len(chains[0]))
    sizes, stays_high = [size, len(chains[1]), len(chains[2])], b"\2"
    chains = [varint(n) + deflated(chain, n, stays_high) for n, chain in zip(sizes, chains)]
    index = b"".join(varint(step << 1 | 1) for step in (1, len(chains[0]), len(chains[1])))
    values_size = max(values_size, signals, 1000)
    values, times = deflated(b"", values_size, b"1"), b"\0" + b"\1" * (len(BUS) - 1)
    head = struct.pack(">3Q", 0, len(BUS), 0) + varint(values_size) + varint(len(values))
    foot = struct.pack(">Q", len(index)) + times + struct.pack(">3Q", *[len(times)] * 3)
    count = varint(signals)
    return section(1, head + count + values + count + b"Z" + b"".join(chains) + index + foot)


def fst(
    nets: Sequence[str] = PINS,
    names_size: int = 0,
    signals_size: int = 0,
    values_size: int = 0,
    changes_size: int = 0,
) -> bytes:
    wire, attribute_end = b"\x10", b"\xfd"
    listed = b"".join(wire + b"\0" + name.encode() + b"\0\1\0" for name in nets)
    names_size, signals_size = max(names_size, len(listed)), max(signals_size, len(nets), 1000)
    widths = struct.pack(">2Q", signals_size, len(nets)) + deflated(b"", signals_size, b"\1")
    return (
        section(0, bytes(64) + struct.pack("b", -5) + bytes(256))
        + fst_changes(len(nets), changes_size, values_size)
        + section(3, widths)
        + section(
            4, struct.pack(">Q", names_size) + deflated(listed, names_size, attribute_end, 31)
        )
    )


def write_sparse_fst(path: str, size: int) -> None:
    """The last section is one that readers skip."""
    data = fst()
    Path(path).write_bytes(data + struct.pack(">BQ", 255, size - len(data) - 1))
    os.truncate(path, size)


# ---- Analysers' sessions ----


@cache
def zip_entry(content: bytes) -> tuple[bytes, int]:
    return zlib.compress(content, 1)[2:-4], zlib.crc32(content)


def archive(entries: dict[str, bytes]) -> bytes:
    """Not by zipfile, which would pack each of many equal entries anew."""
    body, directory = bytearray(), bytearray()
    for name, content in entries.items():
        packed, crc = zip_entry(content)
        facts = struct.pack("<3H4x3IH", 20, 0, 8, crc, len(packed), len(content), len(name))
        directory += b"PK\1\2\x14\0" + facts + struct.pack("<12xI", len(body)) + name.encode()
        body += b"PK\3\4" + facts + b"\0\0" + name.encode() + packed
    zip_entry.cache_clear()
    end = struct.pack("<4x2H2I2x", len(entries), len(entries), len(directory), len(body))
    return bytes(body + directory) + b"PK\5\6" + end


def settings(text: str, size: int) -> bytes:
    return text.rjust(size, "\n").encode()


def sigrok(channels: int = 3, settings_size: int = 0, total: int = 0, bus: bytes = BUS) -> bytes:
    unit = 8 if channels > 8 else 1
    probes = "".join(f"probe{n + 1}={name}\n" for n, name in enumerate(names(channels)))
    head = f"[device 1]\ncapturefile=logic-1\nsamplerate=100 kHz\nunitsize={unit}\n"
    metadata = settings(head + probes, settings_size)
    samples = bus if unit == 1 else b"".join(word.to_bytes(unit, "little") for word in bus)
    whole, rest = divmod(max(total - len(metadata) - len(samples), 0), 4 * MIB)
    chunks = [b"\7" * 4 * MIB] * whole + [b"\7" * rest + samples]
    return archive({"metadata": metadata} | {f"logic-1-{n}": c for n, c in enumerate(chunks, 1)})


def dsview(channels: int = 3, settings_size: int = 0) -> bytes:
    head = f"version = 3\ntotal samples = {len(BUS)}\ntotal blocks = 1\nsamplerate = 100 kHz\n"
    head += "".join(f"probe{n} = {name}\n" for n, name in enumerate(names(channels)))
    entries = {"header": settings(head, settings_size)}
    for pin in range(channels):
        bits = sum((word >> pin & 1) << n for n, word in enumerate(BUS))
        entries[f"L-{pin}/0"] = bits.to_bytes((len(BUS) + 7) // 8, "little")
    return archive(entries)


def kingst(channels: int = 3, settings_size: int = 0) -> bytes:
    data = b"<settings><version>3.6.2</version></settings>".ljust(settings_size) + b"kvdat\0\0\0"
    data += struct.pack("<4Q", len(BUS), 100_000, 0, channels)
    for pin in range(channels):
        records = [*edges(pin), len(BUS)]
        data += struct.pack("<IBBHQ", 0x442323, pin, 1, 0, len(records))
        data += b"".join(struct.pack("<IB", sample, 0) for sample in records)
    return data


def saleae_session(block_size: int = 0, settings_size: int = 0) -> bytes:
    """Channel 3 changes at every sample of its one block."""
    row = {"name": "CS", "channel": {"type": "Digital", "deviceChannel": 0}}
    entries = {"meta.json": settings(json.dumps({"data": {"rowsSettings": [row]}}), settings_size)}
    for pin in range(4):
        bounds = [0, *edges(pin), len(BUS)]
        runs, end = bytes(b - a - 1 for a, b in zip(bounds, bounds[1:])), len(BUS)
        if pin == 3 and block_size:
            runs, end = bytes(block_size), block_size
        head = struct.pack("<IIBd18xQQQHQ", 3, 100, 1, 100_000, 1, 0, end, 1, len(runs))
        entries[f"digital-{pin}.bin"] = b"<SALEAE>" + head + runs
    return archive(entries)


def saleae_export(channels: int) -> dict[str, bytes]:
    files = {}
    for pin in range(channels):
        times = [edge * 1e-5 for edge in edges(pin)]
        data = struct.pack(f"<iiIddQ{len(times)}d", 0, 0, 1, 0, len(BUS) * 1e-5, len(times), *times)
        files[f"digital_{pin}.bin"] = b"<SALEAE>" + data
    return files


# ---- For other commands than replay ----


def counting(pictures: int) -> bytes:
    """The samples of one digit that counts."""
    shapes = [0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F]
    writes = [transfer(f"101000000{shape:08b}") for shape in shapes]
    return b"".join(writes) * (pictures // 10) + b"".join(writes[: pictures % 10])


def scanning(seconds: int) -> str:
    """COM0 at 1/3 bias, with a row for each half slot."""
    levels = [0, 3, 2, 1, 2, 1, 2, 1]
    rows = (f"{n * 0.002:.3f},{levels[n % 8]}.1\n" for n in range(seconds * 500 + 1))
    return "Time [s],COM0\n" + "".join(rows)
