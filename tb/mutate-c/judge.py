"""Finds which mutants a test catches. Most pass most tests, so they are tried in groups."""

from typing import Callable, Iterator

from suite import Run

Group = frozenset[int]
Trial = Callable[[Group], Run]


def narrowed(trial: Trial, group: Group) -> tuple[int, Group]:
    """Halves a group that fails until one is left. Also gives those that passed on the way."""
    cleared: Group = frozenset()
    while len(group) > 1:
        half = frozenset(sorted(group)[: len(group) // 2])
        run = trial(half)
        if run.failed:
            group = half & run.reached or half
        else:
            cleared |= half & run.reached
            group -= half
    return min(group), cleared


def confirmed(trial: Trial, mutant: int) -> Run | None:
    """A catch is a test that fails with this mutant alone, passes with none, and fails again."""
    for group in (frozenset({mutant}), frozenset(), frozenset({mutant})):
        run = trial(group)
        if run.failed != bool(group) or run.was_stopped:
            return None
    return run


def kept_apart(suspects: Group, functions: dict[int, str]) -> Group:
    """One of each function, since neighbours often undo each other."""
    return frozenset({functions[number]: number for number in sorted(suspects)}.values())


def catches(trial: Trial, suspects: Group, functions: dict[int, str]) -> Iterator[tuple[int, Run]]:
    """One mutant may steer the test away from another, which is then tried again without it."""
    while suspects:
        group = kept_apart(suspects, functions)
        run = trial(group)
        tried = group & run.reached or group
        if not run.failed:
            suspects -= tried
            continue
        mutant, cleared = narrowed(trial, tried)
        suspects -= cleared | {mutant}
        if failure := confirmed(trial, mutant):
            yield mutant, failure
