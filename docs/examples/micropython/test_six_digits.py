from pathlib import Path

import lcd1621
import pytest
from lcd1621.micropython import Board
from six_digits import SixDigits


@pytest.fixture
def chip():
    with lcd1621.Chip("ht1621", glass="six-digit") as chip:
        yield chip


def test_shows_a_number(chip):
    with Board(chip, cs=5, wr=6, data=7):
        SixDigits(5, 6, 7).show(1621)
    assert chip.settled_text() == "1621"
    assert chip.count_findings() == 0


def test_relies_on_a_slow_interpreter(chip):
    with Board(chip, cs=5, wr=6, data=7, cost_us=0.5):
        SixDigits(5, 6, 7).show(1621)
    assert chip.count_findings("timing") > 0


def test_the_whole_program_counts(chip):
    with Board(chip, cs=5, wr=6, data=7) as board:
        board.run(Path(__file__).with_name("main.py"), seconds=3.5)
    assert chip.text == "3"
