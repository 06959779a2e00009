"""The same driver on two MCUs, in a closed loop: what they show depends on what they read."""
import lcd1621
import pytest
from lcd1621.emulator import CH32V003, STM32F103, Emulator

BOARDS = [
    (STM32F103, "stm32f103.elf", dict(cs="PA4", wr="PA5", rd="PA6", data="PA7")),
    (CH32V003, "ch32v003.elf", dict(cs="PC1", wr="PC2", rd="PC3", data="PC4")),
]


@pytest.mark.parametrize("mcu, firmware, pins", BOARDS)
def test_the_firmware_reads_its_digit_back(mcu, firmware, pins):
    with lcd1621.Chip("ht1621", glass="six-digit", strict=True) as chip:
        board = Emulator(chip, mcu, firmware, **pins)
        board.run(seconds=0.1)

    # A 7 is the nibbles 14 and 0.
    assert chip.text == "1400"
    assert int.from_bytes(board.read("read_back"), "little") == 1400
