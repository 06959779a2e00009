#!/usr/bin/env python3
"""Writes one capture again as other instruments save theirs, after their public descriptions.

The input is a table of seconds and levels, with a row for each change. Each file's name tells
its shape: FOLDER/table-* and FOLDER/scope-* are text, and FOLDER/native-* are binary.
"""

import argparse
import json
import math
import random
import struct
import zipfile
from pathlib import Path

RATE = 2_000_000
STEP = 1 / RATE
SHAPES = {}


class Bus:
    """For each channel, its first level and the samples at which it changes."""

    def __init__(self, options):
        rows = [line.split(",") for line in options.input.read_text().splitlines()[1:]]
        self.options = options
        self.first = [int(level) for level in rows[0][1:]]
        self.channels = range(len(self.first))
        span = round(float(rows[-1][0]) * RATE) + 20
        self.samples = span * options.repeat
        self.edges = []
        for column in range(1, len(rows[0])):
            levels = [row[column] for row in rows] + [rows[0][column]]
            at = [round(float(row[0]) * RATE) for row in rows] + [span - 10]
            once = [at[i] for i in range(1, len(at)) if levels[i] != levels[i - 1]]
            self.edges.append([span * n + edge for n in range(options.repeat) for edge in once])

    def runs(self, channel):
        bounds = [0, *self.edges[channel], self.samples]
        return [end - start for start, end in zip(bounds, bounds[1:])]

    def levels(self, channel):
        levels = []
        for n, run in enumerate(self.runs(channel)):
            levels += [self.first[channel] ^ n & 1] * run
        return levels

    def words(self):
        columns = [self.levels(channel) for channel in self.channels]
        return [sum(level << bit for bit, level in enumerate(row)) for row in zip(*columns)]

    def volts(self, channel):
        """Through a low-pass filter, with noise."""
        options, noise = self.options, random.Random(channel)
        pull = 1 - math.exp(-STEP / options.tau)
        now, volts = self.first[channel], []
        for level in self.levels(channel):
            now += (level - now) * pull
            volts.append(
                options.low + now * (options.high - options.low) + noise.gauss(0, options.noise)
            )
        return volts

    def trace_rows(self):
        return enumerate(zip(*(self.volts(channel) for channel in self.channels)))

    def names(self, pattern, first=1, between=","):
        return between.join(pattern.format(channel + first) for channel in self.channels)


def shape(name):
    return lambda write: SHAPES.setdefault(name, write)


def text_shape(name, encoding="utf-8"):
    def register(lines):
        SHAPES[name] = lambda bus, path: path.write_text("\r\n".join(lines(bus)) + "\r\n", encoding)

    return register


def cells(values, form="{:.3f}", between=","):
    return between.join(form.format(value) for value in values)


def timed_rows(bus, time="{:.7e}", value="{:.3f}"):
    for n, row in bus.trace_rows():
        yield time.format(n * STEP - 1e-4) + "," + cells(row, value)


@text_shape("scope-rigol-ds1000z")
def rigol_ds1000z(bus):
    yield f"X,{bus.names('CH{}')},Start,Increment,"
    yield f"Sequence,{bus.names('Volt')},-1.000000e-04,{STEP:e}"
    yield from (f"{n},{cells(row, '{:.2e}')}," for n, row in bus.trace_rows())


@text_shape("scope-rigol-ds1000e")
def rigol_ds1000e(bus):
    yield from (f"X,{bus.names('CH{}')},", f"Second,{bus.names('Volt')},")
    yield from (row + "," for row in timed_rows(bus))


@text_shape("scope-rigol-dho")
def rigol_dho(bus):
    yield f"{bus.names('CH{}V')},t0 =-1.000000e-04, tInc = {STEP:e},"
    yield from (cells(row, "{:e}") + ",," for _, row in bus.trace_rows())


@text_shape("scope-siglent")
def siglent(bus):
    yield f"Record Length,Analog:{bus.samples}"
    yield f"Sample Interval,{bus.names('CH{}:0.0000005')}"
    yield from (f"Vertical Scale,{bus.names('CH{}:1.00')}", "Horizontal Units,us")
    yield from ("Horizontal Scale,50.0", "Model Number,SDS1104X-E", "Software Version,8.1.6.1.33")
    yield from (f"Source,{bus.names('CH{}')}", f"Second,{bus.names('Value')}")
    yield from timed_rows(bus)


@text_shape("scope-siglent-cml")
def siglent_cml(bus):
    side = [f"Record Length,{bus.samples}", "Sample Interval,CH1:0.0000005", "Vertical Unit,CH1:V"]
    table = [f"Source,{bus.names('CH{}')}", f"Second,{bus.names('Volt')}", *timed_rows(bus)]
    for n, row in enumerate(table):
        yield f"{side[n] if n < len(side) else ','},,{row}"


@text_shape("scope-keysight")
def keysight(bus):
    yield from (f"x-axis,{bus.names('{}')}", f"second,{bus.names('Volt')}")
    yield f"-100.5000E-06,{bus.names('')}"
    yield from timed_rows(bus, "{:+.7E}", "{:+.5E}")


@text_shape("scope-tektronix-mso")
def tektronix_mso(bus):
    yield from ("Model,MSO2024", "Firmware Version,1.56", "", "Horizontal Units,S,,")
    yield from (f"Sample Interval,{STEP},,", f"Record Length,{bus.samples},,")
    yield from (f"Probe Attenuation,{bus.names('1')}", f"Vertical Units,{bus.names('V')}")
    yield from (f"Vertical Offset,{bus.names('0')}", "Label,,,", f"TIME,{bus.names('CH{}')}")
    yield from timed_rows(bus)


def tektronix_tds_rows(bus, channel):
    side = [
        f"Record Length,{bus.samples:e}",
        f"Sample Interval,{STEP:e}",
        "Trigger Point,200",
        ",",
        ",",
        ",",
        f"Source,CH{channel + 1}",
        "Vertical Units,V",
        "Horizontal Units,s",
    ]
    for n, volts in enumerate(bus.volts(channel)):
        yield f"{side[n] if n < len(side) else ','},,{n * STEP - 1e-4:17.12f},{volts:10.5f},"


@text_shape("scope-tektronix-tbs")
def tektronix_tbs(bus):
    return ("".join(row) for row in zip(*(tektronix_tds_rows(bus, n) for n in bus.channels)))


@shape("tektronix-tds")
def tektronix_tds(bus, folder):
    folder.mkdir()
    for n in bus.channels:
        text = "".join(row + "\r\n" for row in tektronix_tds_rows(bus, n))
        (folder / f"F0000CH{n + 1}.CSV").write_text(text)


@text_shape("scope-picoscope")
def picoscope(bus):
    yield "Time;" + ";".join(f"Channel {'ABCDEFGH'[n]}" for n in bus.channels)
    yield from ("(us);" + bus.names("(mV)", between=";"), "")
    top = bus.options.high + 2 * bus.options.noise
    for n, row in bus.trace_rows():
        values = ["∞" if volts > top else f"{volts * 1000:.4f}" for volts in row]
        yield ";".join([f"{n * STEP * 1e6:.8f}", *values]).replace(".", ",")


@text_shape("scope-digilent")
def digilent(bus):
    yield from ("#Digilent WaveForms Oscilloscope Acquisition", f"#Sample rate: {RATE:g}Hz")
    yield from ("#Channel 1: Range: 500 mV/div Offset: 0 V", "")
    yield f"Time (s),{bus.names('Channel {} (V)')}"
    yield from timed_rows(bus, "{:.10g}", "{!r}")


@text_shape("scope-sigrok")
def sigrok_csv(bus):
    yield from ("; CSV generated by libsigrok 0.5.2", f"; Channels (3/13): {bus.names(' A{}', 0)}")
    yield from ("; Samplerate: 2 MHz", bus.names("V DC"))
    yield from (cells(row, "{:g}") for _, row in bus.trace_rows())


@text_shape("scope-adc-steps")
def adc_steps(bus):
    yield f"Time [ns],{bus.names('A{}')}"
    for n, row in bus.trace_rows():
        yield f"{n * 500},{cells((abs(volts) * 200 for volts in row), '{:.0f}')}"


def packed(bus, form, shift=0, idle=0):
    for n, word in enumerate(bus.words()):
        yield f"{n * STEP:.7f},{form.format(word << shift | idle)}"


for label, arguments in {
    "decimal": ("{}", 3, 1),
    "hex": ("{:X}", 2, 1),
    "binary": ("{:b}",),
    "hex-digits": ("{:02X}", 4),
    "prefixed": ("0x{:04x}", 9),
}.items():
    text_shape(f"table-packed-{label}")(
        lambda bus, arguments=arguments: ["Time (s),Bus", *packed(bus, *arguments)]
    )


@text_shape("table-packed-alone")
def packed_alone(bus):
    yield from ("#Sample rate: 2e+06Hz", "Data", *map(str, bus.words()))


@text_shape("table-keysight-pod")
def keysight_pod(bus):
    yield from ("x-axis,D8-D15", "second,", *packed(bus, "{:+.4E}"))


@text_shape("ila")
def ila(bus):
    probes = "u/state[31:0],u/gpio[7:0],u/wide[127:0],u/n[31:0]"
    yield f"Sample in Buffer,Sample in Window,TRIGGER,{probes}"
    yield "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,BINARY,HEX,SIGNED"
    for n, word in enumerate(bus.words()):
        yield f"{n},{n},{int(n == 7)},{n * 2654435761 % 2**32:08x},{word << 2:08b},{n:032x},{-n}"


def archive(path, entries):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as out:
        for name, content in entries.items():
            out.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


def chunks(data, size):
    return [data[at : at + size] for at in range(0, len(data), size)]


def floats(values):
    return struct.pack(f"<{len(values)}f", *values)


@shape("native-analogue.sr")
def sigrok_analogue(bus, path):
    """/CS stays digital."""
    entries = {
        "version": "2",
        "logic-1-1": bytes(bus.levels(2)),
        "metadata": "[device 1]\ncapturefile=logic-1\ntotal probes=1\nsamplerate=2 MHz\n"
        "total analog=2\nprobe1=D0\nanalog2=A0\nanalog3=A1\nunitsize=1\n",
    }
    for channel in (0, 1):
        data = floats(bus.volts(channel))
        for n, chunk in enumerate(chunks(data, len(data) // 12 * 4)):
            entries[f"analog-1-{channel + 2}-{n + 1}"] = chunk
    archive(path, entries)


@shape("native-dsview.dsl")
def dsview(bus, path):
    entries = {}
    for channel in bus.channels:
        bits = "".join(map(str, reversed(bus.levels(channel))))
        data = int(bits, 2).to_bytes((bus.samples + 7) // 8, "little")
        blocks = chunks(data, len(data) // 3 + 1)
        entries.update({f"L-{2 * channel}/{n}": block for n, block in enumerate(blocks)})
    probes = "".join(f"probe{2 * n} = {2 * n}\n" for n in bus.channels)
    header = (
        f"[version]\nversion = {bus.options.version or 3}\n[header]\ndevice mode = 0\n"
        f"total samples = {bus.samples}\ntotal blocks = 3\nsamplerate = 2 MHz\n{probes}"
    )
    archive(path, {"header": header, **entries})


@shape("native-kingst.kvdat")
def kingst(bus, path):
    data = (
        f'<?xml version="1.0"?>\n<settings><global><version>3.{bus.options.version or 6}.2'
        "</version><chnShowName3>A &amp; B</chnShowName3></global></settings>\n"
    ).encode()
    data += b"kvdat\0\0\0" + struct.pack("<4Q", bus.samples, RATE, 0, 16)
    for channel in bus.channels:
        records = [*bus.edges[channel], bus.samples]
        data += struct.pack("<IBBHQ", 0x442323, channel + 3, bus.first[channel], 0, len(records))
        data += b"".join(struct.pack("<IB", sample, 0) for sample in records)
    path.write_bytes(data)


def stretches(bus, channel, count):
    """Each is its first and last sample, its first level, and its edges. --gap leaves one out."""
    bounds = [bus.samples * n // count for n in range(count + 1)]
    edges = bus.edges[channel]
    for n, (begin, end) in enumerate(zip(bounds, bounds[1:])):
        level = bus.first[channel] ^ sum(edge <= begin for edge in edges) & 1
        if not (bus.options.gap and n == count - 2):
            yield begin, end, level, [edge for edge in edges if begin < edge < end]


def saleae_run(length):
    value = length - 1
    if value < 0x40:
        return bytes([value])
    code = [value & 0x7F]
    value >>= 7
    while value >= 0x40:
        code.append(value & 0x7F | 0x80)
        value >>= 7
    return bytes([value + 0x40, *reversed(code)])


def saleae_session(bus, path, version):
    entries = {}
    for channel in bus.channels:
        blocks = list(stretches(bus, channel, 9))
        data = b"<SALEAE>" + struct.pack("<IIBdQd", version, 100, 1, RATE, 0, 0)
        data += (
            struct.pack("<BQBQQ", 1, 0, 1, bus.samples, len(blocks))
            if channel
            else struct.pack("<BBQ", 0, 0, len(blocks))
        )
        for begin, end, level, edges in blocks:
            runs = b"".join(saleae_run(b - a) for a, b in zip([begin, *edges], [*edges, end]))
            if version == 1:
                data += struct.pack("<6Q", begin, end, end - begin, RATE, 1, len(runs)) + runs
                data += struct.pack("<3QI", 1, 0, 0, level)
            else:
                data += struct.pack("<QQHQ", begin, end, level, len(runs)) + runs
        entries[f"digital-{channel + 1}.bin"] = data
    row = {"name": "Über", "channel": {"type": "Digital", "deviceChannel": 1}}
    archive(path, {**entries, "meta.json": json.dumps({"data": {"rowsSettings": [row]}})})


shape("native-saleae-1.sal")(lambda bus, path: saleae_session(bus, path, 1))
shape("native-saleae-3.sal")(lambda bus, path: saleae_session(bus, path, bus.options.version or 3))


def saleae_digital(bus, channel, version):
    parts = list(stretches(bus, channel, 9 if version else 1))
    data = b"<SALEAE>" + struct.pack("<ii", version, 0)
    data += struct.pack("<Q", len(parts)) if version else b""
    for begin, end, level, edges in parts:
        data += struct.pack("<I", level) + (struct.pack("<d", RATE) if version else b"")
        data += struct.pack("<ddQ", begin * STEP - 1e-4, end * STEP - 1e-4, len(edges))
        data += struct.pack(f"<{len(edges)}d", *(edge * STEP - 1e-4 for edge in edges))
    return data


def saleae_analogue(bus, channel, version):
    header = (
        struct.pack("<QdddqQ", 1, 0, 0, 4 * RATE, 4, bus.samples)
        if version
        else struct.pack("<d3Q", 0, 4 * RATE, 4, bus.samples)
    )
    return b"<SALEAE>" + struct.pack("<ii", version, 1) + header + floats(bus.volts(channel))


@shape("native-saleae-export")
def saleae_export(bus, folder):
    folder.mkdir()
    for n in bus.channels:
        (folder / f"digital_{n}.bin").write_bytes(saleae_digital(bus, n, bus.options.version or 0))


@shape("native-saleae-export-1.zip")
def saleae_export_1(bus, path):
    archive(path, {f"export/digital_{n}.bin": saleae_digital(bus, n, 1) for n in bus.channels})


@shape("native-saleae-analogue.zip")
def saleae_export_analogue(bus, path):
    archive(path, {f"analog_{n}.bin": saleae_analogue(bus, n, n % 2) for n in bus.channels})


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("input", type=Path)
    parser.add_argument("folder", type=Path)
    parser.add_argument("prefix", nargs="?", default="", help="of the shapes to write")
    parser.add_argument("--repeat", type=int, default=1, help="how often the bus is sent")
    parser.add_argument("--low", type=float, default=0.1, help="volts")
    parser.add_argument("--high", type=float, default=3.2, help="volts")
    parser.add_argument("--noise", type=float, default=0.05, help="volts, RMS")
    parser.add_argument("--tau", type=float, default=2e-7, help="the edges' time constant")
    parser.add_argument("--version", type=int, help="of a binary format")
    parser.add_argument("--gap", action="store_true", help="Saleae's files lack a stretch")
    options = parser.parse_args()
    options.folder.mkdir(exist_ok=True)
    bus = Bus(options)
    for name, write in SHAPES.items():
        if name.startswith(options.prefix):
            write(bus, options.folder / name)


if __name__ == "__main__":
    main()
