"""The stand-ins for MicroPython."""
import time

import lcd1621
import pytest
from lcd1621.micropython import Board
from lcd1621.micropython.machine import SPI, Pin, SoftSPI

PINS = dict(cs="X1", wr="X2", data="X3", rd="X4", irq="X5")


@pytest.fixture
def chip():
    with lcd1621.Chip("ht1621") as chip, Board(chip, **PINS):
        Pin("X1", Pin.OUT, value=1)
        yield chip


def clock_out(bits):
    wr, data = Pin("X2", Pin.OUT, value=1), Pin("X3", Pin.OUT)
    Pin("X1").low()
    for bit in bits.replace(" ", ""):
        wr(0)
        data(int(bit))
        wr.toggle()


def transfer(bits):
    clock_out(bits)
    Pin("X1").high()


def test_time_is_simulated_inside_a_board_only():
    chip = lcd1621.Chip(engine="model")
    with Board(chip, **PINS, cost_us=1):
        import utime

        time.sleep(1073)
        start = utime.ticks_us()
        time.sleep_ms(900)
        time.sleep_us(99)
        end = time.ticks_us()
        with pytest.raises(TypeError):
            time.sleep_ms(0.5)
    assert end < start and abs(time.ticks_diff(end, start) - 900100) <= 1
    time.sleep(0.001)
    assert chip.now == pytest.approx(1073.900101, abs=1e-9)
    with pytest.raises(lcd1621.Error, match="inside `with Board"):
        Pin(1)


@pytest.mark.parametrize("mode", [Pin.IN, Pin.OPEN_DRAIN])
def test_a_released_pin_reads_the_chip(chip, mode):
    transfer("101 000000 1011")
    clock_out("110 000000")
    data, rd = Pin("X3", mode, value=1), Pin("X4", Pin.OUT, value=1)
    bits = []
    for _ in range(4):
        rd.off()
        bits.append(data.value())
        rd.on()
    assert bits == [1, 0, 1, 1]


def test_other_pins_read_their_pulls(chip):
    assert (Pin(9, Pin.IN, Pin.PULL_UP).value(), Pin(8, Pin.IN).value()) == (1, 0)


def test_spi_reaches_the_chip_only_on_its_pins(chip):
    elsewhere, wired = SoftSPI(100_000, sck=Pin(9)), SPI(0, 100_000, polarity=1, phase=1)
    for spi, nibble in ((elsewhere, "0"), (wired, "D")):
        Pin("X1").off()
        spi.write(bytearray([0xA0, 0x58]))
        Pin("X1").on()
        assert chip.ram[0] == nibble
    assert chip.count_findings("timing") == 0


def test_irq_calls_its_handler(chip):
    """The time base at F128 has a period of 8 ms."""
    falls = []
    Pin("X5", Pin.IN).irq(falls.append, Pin.IRQ_FALLING)
    transfer("100 000000010 000011000 000001100 100010000")
    time.sleep_ms(80)
    assert len(falls) == 10


def test_timing_findings_say_what_they_rest_on():
    with lcd1621.Chip("ht1621") as chip, Board(chip, **PINS, cost_us=0.25):
        Pin("X1", Pin.OUT, value=1)
        transfer("101 000000 1011")
    assert any("estimated: 0.25 us for each use of a pin" in f.message for f in chip.findings)


def test_wrong_wiring_is_told():
    with pytest.raises(lcd1621.Error, match="cs is wired to pin 5, but the driver used .'GP5'"):
        with Board(lcd1621.Chip(), cs=5, wr=6, data=7):
            Pin("GP5", Pin.OUT)
    with pytest.raises(ValueError, match="on one of the board's"):
        Board(lcd1621.Chip(), cs=5, wr=5, data=7)


def test_a_script_that_catches_everything_still_ends(chip, tmp_path):
    script = tmp_path / "main.py"
    script.write_text(
        "import machine\nlimit = const(1)\nwhile True:\n"
        "    try:\n        machine.Pin(2).value()\n    except Exception:\n        pass\n"
    )
    with Board(chip, **PINS) as board:
        Pin("X1")
        board.run(script, seconds=0.01)
    assert chip.now == pytest.approx(0.01, abs=1e-4)
