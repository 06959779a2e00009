"""The tests of `make test`, each run alone in the mutated tree with some mutants turned on."""

import contextlib
import math
import os
import resource
import signal
import subprocess
import threading
from dataclasses import dataclass
from pathlib import Path

# As in switch.h.
ON, REACHED, MOST_MUTANTS = 1, 2, 1 << 16

MOST_MEMORY = 4 << 30
MOST_FILE_SIZE = 2 << 30
CRITERION_PROGRAMS = ("build/unit-tests", "build/arduino-tests")
MAKE = ["make", "--silent", "--no-print-directory", "BUILD=build"]


@dataclass(frozen=True)
class Run:
    failed: bool
    was_stopped: bool  # by the clock, which proves nothing on a busy machine
    cpu_seconds: float
    reached: frozenset[int]


def criterion_tests(tree: Path, program: str) -> dict[str, list[str]]:
    listing = subprocess.check_output([program, "--list"], cwd=tree, text=True, errors="replace")
    tests = {}
    for words in map(str.split, listing.splitlines()):
        if words[0].endswith(":"):
            suite = words[0][:-1]
        else:
            name = f"{suite}/{words[1]}"
            tests[name] = [program, "--jobs", "1", "--filter", name]
    return tests


class Suite:
    def __init__(self, tree: Path, random_seeds: range):
        self.tree = tree
        self.switches = (tree.parent / "switches").resolve()
        self.environment = {
            **{name: value for name, value in os.environ.items() if "MAKE" not in name},
            "LCD1621_BUILD": "build",
            "MUTANT_SWITCHES": str(self.switches),
        }
        products = ["test-unit", "TESTS=none", "build/diagnosis-trial", *CRITERION_PROGRAMS]
        subprocess.run([*MAKE, *products], cwd=tree, check=True)

        self.commands = {
            "test-diagnosis": [*MAKE, "test-diagnosis"],
            "test-python": [*MAKE, "test-python"],
            "test-pictures": [*MAKE, "--assume-new=build/lcd1621", "test-pictures"],
        }
        for program in CRITERION_PROGRAMS:
            self.commands.update(criterion_tests(tree, program))
        for path in sorted(tree.glob("vectors/*/*.vec")):
            vector = str(path.relative_to(tree))
            self.commands[vector] = ["build/lcd1621", "run", "--no-recurrence", vector]
        for seed in random_seeds:
            options = f"--no-recurrence --seed {seed} --save build/random.vec"
            self.commands[f"random/{seed}"] = ["build/lcd1621", "random", *options.split()]

    def run(self, test: str, mutants: frozenset[int], cpu_limit: float) -> Run:
        def set_limits() -> None:
            resource.setrlimit(resource.RLIMIT_CPU, (math.ceil(cpu_limit),) * 2)
            resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY,) * 2)
            resource.setrlimit(resource.RLIMIT_FSIZE, (MOST_FILE_SIZE,) * 2)
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))

        def stop() -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, signal.SIGKILL)

        switches = bytearray(MOST_MUTANTS)
        for number in mutants:
            switches[number] = ON
        self.switches.unlink(missing_ok=True)  # a straggler of the last test may still map it
        self.switches.write_bytes(switches)
        with open(self.tree.parent / "test.log", "wb") as log:
            child = subprocess.Popen(
                self.commands[test],
                cwd=self.tree,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                start_new_session=True,
                preexec_fn=set_limits,
            )
        clock = threading.Timer(10 * cpu_limit, stop)
        clock.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
            child.returncode = status
            was_stopped = clock.finished.is_set() or status == signal.SIGKILL
        finally:
            clock.cancel()
            stop()
        cpu_seconds = usage.ru_utime + usage.ru_stime
        marks = self.switches.read_bytes().rstrip(b"\0")
        return Run(
            failed=status != 0,
            was_stopped=was_stopped and cpu_seconds < cpu_limit,
            cpu_seconds=cpu_seconds,
            reached=frozenset(number for number, mark in enumerate(marks) if mark & REACHED),
        )
