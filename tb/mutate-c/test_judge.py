"""The search among groups, against imagined tests whose true catches are known."""

import itertools
from typing import Callable

from judge import Group, Trial, catches
from suite import Run

ALL = frozenset(range(1, 41))
APART = {number: str(number) for number in ALL}


def failing_if(fails: Callable[[Group], bool]) -> Trial:
    return lambda group: Run(fails(group), False, 0, ALL)


def caught_by(trial: Trial, functions: dict[int, str] = APART) -> set[int]:
    return {number for number, _ in catches(trial, ALL, functions)}


def test_exactly_the_harmful_mutants_are_caught() -> None:
    for harmful in (ALL - ALL, ALL & {1}, ALL & {40}, ALL & {7, 8, 31}, ALL):
        assert caught_by(failing_if(lambda group: bool(group & harmful))) == harmful


def test_a_failure_that_needs_two_mutants_is_no_catch() -> None:
    assert caught_by(failing_if(lambda group: {3, 30} <= group or 9 in group)) == {9}


def test_a_test_that_fails_now_and_then_or_always_catches_nothing() -> None:
    for period in (1, 3, 4, 7):
        runs = itertools.count()
        assert caught_by(failing_if(lambda _: next(runs) % period == 0)) == set()


def test_a_run_that_the_clock_stops_is_no_catch() -> None:
    assert caught_by(lambda group: Run(5 in group, 5 in group, 0, ALL)) == set()


def test_a_mutant_that_another_hides_is_tried_again() -> None:
    def trial(group: Group) -> Run:
        reached = ALL - {6} if 2 in group else ALL
        return Run(6 in group & reached, False, 0, reached)

    assert caught_by(trial) == {6}


def test_mutants_of_one_function_cannot_undo_each_other() -> None:
    trial = failing_if(lambda group: len(group & {11, 12}) == 1)
    assert caught_by(trial, {**APART, 11: "same", 12: "same"}) == {11, 12}
