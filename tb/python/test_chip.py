"""The module, as `make install` leaves it."""
import copy
import ctypes
import json
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import lcd1621
import pytest
from lcd1621 import _library

CAPTURES = Path("docs/examples/captures")


def send(chip, bits, half_us=4):
    chip.set_pin("cs", 0)
    for bit in bits.replace(" ", ""):
        chip.wait(us=half_us)
        chip.set_pins(wr=0, data=int(bit))
        chip.wait(us=half_us)
        chip.set_pin("wr", 1)
    chip.wait(us=half_us)
    chip.set_pin("cs", 1)
    chip.wait(us=half_us)


def show_seven(chip, half_us=4):
    send(chip, "100 001010010 000000010 000000110", half_us)
    send(chip, "101 000000 0111 0000", half_us)


def test_a_digit_reaches_the_glass_and_the_chip_outlasts_its_block():
    with lcd1621.Chip("ht1621", glass="six-digit", vlcd=3, strict=True) as chip:
        show_seven(chip)
        assert (chip.text, chip.settled_text()) == ("", "7")
    assert chip.passed and chip.ram == "E" + 31 * "0"
    assert chip.is_lit(com=1, seg=0) and not chip.is_lit(0, 0) and not chip.icon("battery1")
    assert chip.dot_volts(1, 0) == pytest.approx(3**0.5)
    assert chip.json()["commands"] == ["29", "01", "03"] and "ht1621" in chip.report()
    assert ElementTree.fromstring(chip._repr_svg_()).tag.endswith("svg")


def test_time_adds_up_in_any_unit():
    chip = lcd1621.Chip()
    chip.wait(1, ms=2, us=3, ns=4)
    assert chip.now == 1.002003004


def test_ram_is_read_back():
    chip = lcd1621.Chip("ht1621")
    show_seven(chip)
    chip.set_pin("cs", 0)
    chip.spi_write(b"\xc0\x00", 100e3, mode=3, bits=9)
    chip.set_pins(data=None)
    bits = []
    for _ in range(4):
        chip.set_pins(rd=0)
        chip.wait(us=8)
        bits.append(chip.read_data())
        chip.set_pins(rd=1)
        chip.wait(us=8)
    assert bits == [0, 1, 1, 1] and chip.read_irq() == 1


def test_fields(tmp_path):
    glass = tmp_path / "a é.glass"
    glass.write_text("format 2\nfield heat °C\ndigit 0.3 0.2 0.1 1.0 1.1 1.3 1.2\n")
    with lcd1621.Chip(glass=glass) as chip:
        assert chip.fields["heat"].value is None
        show_seven(chip)
    assert chip.fields == {"heat": lcd1621.Field("7", 7.0, "°C")}


def test_findings_are_those_of_the_report_and_strict_raises():
    with pytest.raises(lcd1621.CheckFailed, match="wr-clock"):
        with lcd1621.Chip("ht1621", strict=True) as chip:
            show_seven(chip, half_us=0.5)
    assert [(f.rule, f.severity, f.count, f.message) for f in chip.findings] == [
        (f["rule"], f["severity"], f["count"], f["message"]) for f in chip.json()["findings"]
    ]
    assert chip.count_findings("timing") > chip.count_findings("wr-clock") > 0


def test_an_exception_keeps_the_waveform_and_is_not_hidden(tmp_path):
    with pytest.raises(KeyError):
        with lcd1621.Chip(wave=tmp_path / "run.vcd", glass="six-digit", expect="1") as chip:
            show_seven(chip)
            raise KeyError
    assert "wr_n" in (tmp_path / "run.vcd").read_text()


def test_replay_gives_what_the_program_does():
    path = CAPTURES / "blank.csv"
    program = subprocess.run(
        ["lcd1621", "replay", path, "--vdd", "3.3", "--json"], capture_output=True
    )
    assert lcd1621.replay(path, vdd=3.3, strict=False, tail=None).json() == json.loads(
        program.stdout
    )
    assert not lcd1621.replay(path, strict=True).passed
    assert lcd1621.play("vectors/lcd/published-figure.vec").passed


def finished():
    with lcd1621.Chip() as chip:
        return chip


def closed():
    chip = lcd1621.Chip()
    chip.close()
    return chip


@pytest.mark.parametrize(
    "mistake, kind, words",
    [
        (lambda: lcd1621.Chip("ht1612"), lcd1621.Error, "ht1612"),
        (lambda: lcd1621.Chip(colour="red"), lcd1621.Error, "--colour"),
        (lambda: lcd1621.Chip(glass="a\0b"), ValueError, "NUL"),
        (lambda: lcd1621.replay("absent.csv"), lcd1621.Error, "absent.csv"),
        (lambda: lcd1621.replay(CAPTURES / "blank.csv", pins={"cs": "Q"}), lcd1621.Error, "Q"),
        (lambda: lcd1621.Chip().text, lcd1621.Error, "needs a glass"),
        (lambda: lcd1621.Chip(glass="six-digit").icon("batery1"), lcd1621.Error, "no icon"),
        (lambda: lcd1621.Chip().count_findings("wr-clok"), lcd1621.Error, "no rule"),
        (lambda: lcd1621.Chip().set_pin("clk", 0), ValueError, "cs, wr, rd, data"),
        (lambda: lcd1621.Chip().set_pins(cs=0, clk=0), ValueError, "'clk'"),
        (lambda: lcd1621.Chip().set_pin("cs", "0"), TypeError, "a level"),
        (lambda: lcd1621.Chip().wait(-1), ValueError, "a wait"),
        (lambda: lcd1621.Chip().is_lit(4, 0), ValueError, "no dot"),
        (lambda: lcd1621.Chip().spi_write(b"a", 1e5, bits=9), ValueError, "9 bits"),
        (lambda: lcd1621.Chip().spi_write(5, 1e5), TypeError, "int"),
        (lambda: lcd1621.Chip().spi_write(b"a", 0), lcd1621.Error, "0 Hz"),
        (lambda: lcd1621.Chip().passed, lcd1621.Error, "finished"),
        (lambda: copy.copy(lcd1621.Chip()), TypeError, "copied"),
        (lambda: finished().wait(1), lcd1621.Error, "not driven"),
        (lambda: closed().ram, lcd1621.Error, "closed"),
    ],
)
def test_a_mistake_is_an_exception(mistake, kind, words):
    with pytest.raises(kind, match=words):
        mistake()


def test_the_structs_are_the_headers(tmp_path):
    structs = {"error": _library.CError, "finding": _library.CFinding, "field": _library.CField}
    source = "#include <lcd1621.h>\n#include <stddef.h>\n"
    for name, struct in structs.items():
        source += f'_Static_assert(sizeof(lcd1621_{name}) == {ctypes.sizeof(struct)}, "");\n'
        for member, _ in struct._fields_:
            offset = getattr(struct, member).offset
            source += f'_Static_assert(offsetof(lcd1621_{name}, {member}) == {offset}, "");\n'
    compiler = ["cc", "-Icsrc/include", "-fsyntax-only", "-xc", "-"]
    assert subprocess.run(compiler, input=source, text=True).returncode == 0


def test_the_first_code_in_the_guide_works():
    blocks = re.findall(r"```python\n(.*?)```", Path("docs/guides/python.md").read_text(), re.S)
    assert "assert" in blocks[0]
    exec(blocks[0], {})
