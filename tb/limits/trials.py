"""How each row of docs/reference/limits.md is tried. The figures are that page's."""
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any

import captures as c
import files as f

WRITTEN = r'"ram": ?"50'  # the one write of the input was played
MICROSECOND, TENTH = Decimal("0.000001"), Decimal("0.1")
USUAL_SECONDS = 10


@dataclass
class Trial:
    what: str  # the row's first cell
    form: str  # tells a row's trials apart
    write: Callable[[Any], str]  # writes input of that size, and gives the arguments
    cause: str  # a pattern for the error beyond the limit
    shows: str = WRITTEN  # and one for the report at it
    status: int = 0
    step: Decimal | int = 1
    is_under: bool = False  # the figure itself is beyond
    reads_on: bool = False  # beyond, there is no error, and `cause` is in the report
    pipe: str = ""
    mib: int = 128  # the caps
    seconds: int = USUAL_SECONDS

    @property
    def name(self) -> str:
        return f"{self.what}: {self.form}" if self.form else self.what

    @property
    def is_slow(self) -> bool:
        return self.seconds > USUAL_SECONDS


def put(name: str, content: str | bytes) -> str:
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
    return name


def replay(content: str | bytes, options: str = "") -> str:
    return f"replay {put('in.cap', content)} --json --save out.vec {options}"


def follow(content: str) -> str:
    return f"replay {put('in.cap', content)} --follow"


def run(first: str = "", options: str = "", last: str = "") -> str:
    vector = put("in.vec", f"{first}\nwrite 0 5\n{last}")
    return f"run {vector} --json --svg out.svg {options}"


def glass(text: str) -> str:
    return run(options=f"--glass {put('in.glass', text)}")


def art(text: str) -> str:
    return run(options=f"--glass {put('in.svg', text)}")


def learn(options: str = "", pictures: int = 300, copies: int = 1) -> str:
    capture = put("in.cap", c.sigrok(bus=c.counting(pictures)))
    return f"learn {' '.join([capture] * copies)} --save out.glass {options}"


def firmware(options: str = "--freq 100kHz", **sizes: int) -> str:
    f.write_elf("in.elf", **sizes)
    pins = "--mcu atmega2560 --pins cs=PB0,wr=PB1,data=PB2"
    return f"firmware in.elf {pins} --for 100ms --json --svg out.svg {options}"


def piped(size: int) -> str:
    c.write_sparse_fst("in.cap", size)
    return "replay - --json --save out.vec"


def export_folder(channels: int) -> str:
    for name, content in c.saleae_export(channels).items():
        put(f"in.cap/{name}", content)
    return "replay in.cap --json --save out.vec"


def ending_at(seconds: Decimal) -> str:
    return c.table() + f"{seconds},1,1,0\n"


def with_artwork_path(length: int) -> str:
    put("a.svg", f.artwork())
    return glass("format 2\nartwork ." + "a.svg".rjust(length - 1, "/"))


def option(name: str, cause: str, unit: str = "", row: str = "", **more: Any) -> Trial:
    def write(figure: Decimal) -> str:
        return run(options=f"{name}={figure}{unit}")

    return Trial(row or f"`{name}`", name if row else "", write, f"{name}.*{cause}", **more)


LINE, TIME = "a line of a text file", "simulated time"
NETS, NAME = "channels in VCD or FST, each bit counted", "a channel's name, with its scopes"
NAMES, TABLE = (
    "all names, each with one byte more",
    "FST's unpacked table of names, signals or first values",
)
LANES = "digital channels in `.sr`; channels in `.dsl`, `.kvdat` or a binary export"
SETTINGS, ITEMS = (
    "the settings of a `.sr` or `.dsl`",
    "nibbles, bits or commands in a line; `D>3` is two",
)
PRESETS = "preset commands, also in `--preset`"
WIDTH = "a vector in VCD or FST, or a packed column"
LEARNED, READING = "digit 1 ", '"lit"'
LARGE: dict[str, Any] = {"mib": 384, "seconds": 60}

# fmt: off
TRIALS = [
    Trial(LINE, "vector", lambda n: run("#" * n), "in.vec:1: .*1 MiB"),
    Trial(LINE, "glass", lambda n: glass("#" * n + "\nicon a 0.0"), "in.glass:1: .*1 MiB"),
    Trial(LINE, "table", lambda n: replay(c.table(titles="x" * n + "\n")), "in.cap:1: .*1 MiB"),
    Trial(LINE, "VCD", lambda n: replay(c.vcd() + " " * n), r"in.cap:\d+: .*1 MiB"),
    Trial(LINE, "VCD's first", lambda n: replay(c.vcd(head="$comment " + "x" * (n - 14) + " $end")),
          "in.cap:1: .*1 MiB"),
    Trial(LINE, "probe",
          lambda n: "claims --probe " + put("in.txt", "x" * n + "\n" + f.probe_result(1)),
          "in.txt:1: .*1 MiB", "stay open"),
    Trial("piped input", "", piped, "standard input: .*4 GiB", pipe="cat in.cap |", seconds=120),
    Trial(TIME, "vector", lambda n: run(last=f"wait until {n}s"),
          "in.vec:3: .*50 days", step=MICROSECOND, is_under=True),
    Trial(TIME, "capture", lambda n: replay(ending_at(n), "--engine model"),
          r"in.cap:\d+: .*50 days", step=MICROSECOND, is_under=True),

    Trial("a replay on the RTL, with `--tail`; `--engine model` goes further", "",
          lambda n: replay(ending_at(n - 1), "--tail 1s"), "in.cap: .*24 hours", step=MICROSECOND),
    Trial("an unpacked gzip file", "", lambda n: replay(c.gzip_of(n)), "in.cap: .*1 GiB",
          seconds=60),
    Trial("lines above a table's first samples", "",
          lambda n: replay(c.table(titles="A title\n" * (n - 1))), "in.cap:1001: .*1,000 lines"),
    Trial("columns in a table", "", lambda n: replay(c.table(n - 1)), "in.cap:1: .*256 columns"),
    Trial(NETS, "VCD", lambda n: replay(c.vcd([f"n{k}" for k in range(n)])),
          r"in.cap:\d+: .*250000"),
    Trial(NETS, "FST", lambda n: replay(c.fst([f"n{k}" for k in range(n)])), "in.cap: .*250000"),
    Trial(NAME, "VCD", lambda n: replay(c.vcd(c.PINS + ["x" * n])), r"in.cap:\d+: .*1000 bytes"),
    Trial(NAME, "FST", lambda n: replay(c.fst(c.PINS + ["x" * n])), "in.cap: .*1000 bytes"),
    Trial(NAME, "deep scopes",
          lambda n: replay(c.vcd(["a", "b", "c" * (n - 998)], "$scope module m $end\n" * 499)),
          r"in.cap:\d+: .*1000 bytes"),
    Trial(NAMES, "VCD", lambda n: replay(c.vcd(c.nets_named(n))), r"in.cap:\d+: .*16 MiB"),
    Trial(NAMES, "FST", lambda n: replay(c.fst(c.nets_named(n))), "in.cap: .*16 MiB"),
    Trial(TABLE, "names", lambda n: replay(c.fst(names_size=n)), "in.cap: .*256 MiB", **LARGE),
    Trial(TABLE, "signals", lambda n: replay(c.fst(signals_size=n)), "in.cap: .*256 MiB", **LARGE),
    Trial(TABLE, "values", lambda n: replay(c.fst(values_size=n)), "in.cap: .*256 MiB", **LARGE),
    Trial("the pins' unpacked changes in one block of FST", "",
          lambda n: replay(c.fst(changes_size=n)), "in.cap: .*256 MiB", **LARGE),
    Trial(LANES, ".sr", lambda n: replay(c.sigrok(n)), "in.cap: .*64 channels"),
    Trial(LANES, ".dsl", lambda n: replay(c.dsview(n)), "in.cap: .*64 channels"),
    Trial(LANES, ".kvdat", lambda n: replay(c.kingst(n)), "in.cap: .*64 channels"),
    Trial(LANES, "zip", lambda n: replay(c.archive(c.saleae_export(n))), "in.cap: .*64 channels"),
    Trial(LANES, "folder", export_folder, "in.cap: .*64 channels"),
    Trial("an unpacked `.sr`, `.dsl`, `.sal` or zip", "", lambda n: replay(c.sigrok(total=n)),
          "in.cap: .*8 GiB", seconds=120),
    Trial(SETTINGS, ".sr", lambda n: replay(c.sigrok(settings_size=n)), "in.cap: .*64 KiB"),
    Trial(SETTINGS, ".dsl", lambda n: replay(c.dsview(settings_size=n)), "in.cap: .*64 KiB"),
    Trial("the settings of a `.kvdat`", "", lambda n: replay(c.kingst(settings_size=n)),
          "in.cap: .*settings.*1 MiB"),
    Trial("a block of one channel in a `.sal`", "", lambda n: replay(c.saleae_session(n)),
          "in.cap: .*16 MiB", seconds=60),
    Trial("channels, with `--follow`", "table", lambda n: follow(c.table(n)),
          "in.cap:1: .*64 channels", READING),
    Trial("channels, with `--follow`", "VCD", lambda n: follow(c.vcd(c.names(n))),
          r"in.cap:\d+: .*64 channels", READING),
    Trial("a line, with `--follow`", "", lambda n: follow(c.vcd() + " " * n + "\n"),
          r"in.cap:\d+: .*4095 bytes", READING),

    Trial(ITEMS, "nibbles", lambda n: run("write 0 " + "0" * n), "in.vec:1: .*4096"),
    Trial(ITEMS, "read", lambda n: run("read 0 " + "0" * n), "in.vec:1: .*4096"),
    Trial(ITEMS, "modify", lambda n: run("modify 0 " + "0>0 " * ((n + 1) // 2)),
          "in.vec:1: .*4096"),
    Trial(ITEMS, "bits", lambda n: run("transfer " + "0" * n), "in.vec:1: .*4096"),
    Trial(ITEMS, "commands", lambda n: run("command " + ", ".join(["SYS EN"] * n)),
          "in.vec:1: .*4096"),
    Trial("an address", "", lambda n: run(f"write {n} 0"), "in.vec:1: .*0 to 63"),
    Trial("frames in one `wait`", "", lambda n: run(f"command SYS EN, LCD ON\nwait {n} frames"),
          "in.vec:2: .*100000000"),
    Trial(PRESETS, "vector", lambda n: run("preset SYS EN\n" * n), "in.vec:17: .*16 commands"),
    Trial(PRESETS, "option", lambda n: replay(c.table(), "--preset " + ",".join(["SYS_EN"] * n)),
          "--preset.*16 commands"),

    Trial("elements of a glass", "", lambda n: glass(f.glass_of(n)), "in.glass:193: .*192"),
    Trial("a name or text", "name", lambda n: glass(f"icon {'x' * n} 0.0"), "in.glass:1: .*31"),
    Trial("a name or text", "text", lambda n: glass(f'icon a 0.0 "{"x" * n}"'), "in.glass:1: .*31"),
    Trial("bars of a `battery`", "",
          lambda n: glass("battery " + " ".join(f"{seg}.0" for seg in range(n))),
          "in.glass:1: .*1 to 8"),
    Trial("`shape` statements", "", lambda n: glass(f.shapes(n)), "in.glass:35: .*32 shapes"),
    Trial("the path of its artwork", "", with_artwork_path, "in.glass:2: .*1023 bytes"),
    Trial("artwork", "", lambda n: art(f.artwork(size=n)), "in.svg: .*2 MiB"),
    Trial("elements of artwork", "", lambda n: art(f.artwork("<g/>" * (n - 3))),
          "in.svg:1: .*20000"),
    Trial("their depth", "", lambda n: art(f.artwork("<g>" * (n - 1) + "</g>" * (n - 1))),
          "in.svg:1: .*64 deep"),
    Trial("`<use>` elements", "", lambda n: art(f.artwork('<use href="#com0-seg0"/>' * n)),
          "in.svg:1: .*1000 <use>"),

    Trial("captures for `learn`", "", lambda n: learn(copies=n), "64 captures", LEARNED),
    Trial("hints", "", lambda n: learn("--at 0.0006s=0 " * n), "--at.*32 hints", LEARNED),
    Trial("a hint's text", "", lambda n: learn(f"--at '0.0006s={'0':{n}}'"), "--at.*95 bytes",
          LEARNED),
    Trial("digits in a guided walk", "",
          lambda n: f"learn --answers {put('in.txt', f.walk(n))} --save out.glass",
          "in.txt:1: .*32 digits", "out.glass"),
    Trial("an AVR's ELF file", "", lambda n: firmware(size=n), "in.elf: .*256 MiB", mib=384),
    Trial("the program in it", "", lambda n: firmware(program_size=n), "in.elf: .*flash"),
    Trial("values in a probe's result", "",
          lambda n: "claims --html out.html --probe " + put("in.txt", f.probe_result(n)),
          "in.txt:102: .*100 values", "stay open"),

    *(option(name, "1 Hz to 10 MHz", "Hz", "`--rc`, `--xtal`, `--ext`")
      for name in ("--rc", "--xtal", "--ext")),
    Trial("`--sample-rate`", "", lambda n: replay(c.sigrok(), f"--sample-rate {n}Hz"),
          "--sample-rate.*1 Hz to 1000 GHz"),
    Trial("`--freq`", "", lambda n: firmware(f"--freq {n}Hz"), "--freq.*1 kHz to 50 MHz"),
    option("--host-vdd", "0.5 V to 24 V", step=TENTH),
    option("--glass-volts", "1 V to 24 V", step=TENTH),
    option("--vr", "(100 MOhm|negative)"),
    option("--failed-reset", "0 to 4294967295", shows='"ram": ?"5'),
    Trial("`--count` of `random`", "", lambda n: f"random --count {n} --engine model --quiet",
          "--count is from 1 to 10000000", "PASS seed 1", seconds=240),
    Trial("`--pins` of `claims`", "",
          lambda n: f"claims --capture {put('in.cap', c.scanning(1))} --pins {'com0=0':,<{n}}",
          "--pins.*1023 bytes", "4 commons"),

    Trial(WIDTH, "table", lambda n: replay(c.packed_table(n)), "in.cap:1: no column holds"),
    Trial(WIDTH, "VCD", lambda n: "replay " + put("in.cap", c.vcd_of_vector(n))
          + " --json --pins 'cs=port[0]'", 'in.cap: .*no channel "port'),
    Trial("the settings of a `.sal`", "", lambda n: replay(c.saleae_session(settings_size=n)),
          '"Channel 0"', reads_on=True),
    Trial("pictures for `learn`, in all captures", "", lambda n: learn(pictures=n),
          r"too\s+many\s+pictures", LEARNED, reads_on=True, mib=384, seconds=120),
    Trial("COM and SEG for `claims --capture`, all traces together", "",
          lambda n: f"claims --capture {put('in.cap', c.scanning(n))} --svg out.svg",
          "read for only", "4 commons", reads_on=True, **LARGE),
]
# fmt: on
