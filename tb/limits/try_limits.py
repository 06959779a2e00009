"""Runs the program at each limit that the manual states, and just beyond, under caps."""
import argparse
import os
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from trials import TRIALS, Trial

OLD_OUTPUT = b"what was there before\n"
HANG_SECONDS = 900
SCALES = {"KiB": 2**10, "MiB": 2**20, "GiB": 2**30, "k": 10**3, "M": 10**6, "G": 10**9}
SCALES |= {"hours": 3600, "days": 86400}


@dataclass
class Ran:
    status: int
    out: str
    err: str
    mib: float
    seconds: float
    changed: set[str]  # the files that came, went or were replaced
    outputs: set[str]


def stated_limits(page: Path) -> dict[str, list[Decimal]]:
    """For each row of its tables the highest figure, after the lowest if there is a range."""
    limits = {}
    for what, text in re.findall(r"^\| (.+?) \| ([^|]*\d[^|]*)\|", page.read_text(), re.M):
        figures = re.findall(rf"(\d[\d,.]*) ?({'|'.join(SCALES)})?", text)
        limits[what] = [Decimal(n.replace(",", "")) * SCALES.get(unit, 1) for n, unit in figures]
    return limits


def stamps() -> set[tuple[str, int, int]]:
    return {(str(p), p.stat().st_ino, p.stat().st_mtime_ns) for p in Path().rglob("*.*")}


def run(program: Path, trial: Trial, size: Decimal) -> Ran:
    with tempfile.TemporaryDirectory() as folder, tempfile.NamedTemporaryFile("r") as usage:
        os.chdir(folder)
        command = trial.write(int(size) if size == int(size) else size)
        outputs = set(re.findall(r"\bout\.\w+", command))
        for name in outputs:
            Path(name).write_bytes(OLD_OUTPUT)
        before = stamps()
        # ASan reserves terabytes of addresses.
        memory = "unlimited" if "ASAN_OPTIONS" in os.environ else trial.mib << 20
        capped = f"prlimit --as={memory} --cpu={trial.seconds} --core=0 '{program}'"
        timed = f"/usr/bin/time -o {usage.name} -f '%M %U %S' timeout {HANG_SECONDS} {capped}"
        done = subprocess.run(
            f"{trial.pipe} {timed} {command}",
            shell=True,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            env=os.environ | {"TMPDIR": folder},
        )
        kib, user, system = map(float, usage.read().split()[-3:])
        changed = {name for name, *_ in before ^ stamps()}
    return Ran(
        done.returncode, done.stdout, done.stderr, kib / 1024, user + system, changed, outputs
    )


def fault_within(trial: Trial, ran: Ran) -> str | None:
    if ran.status != trial.status:
        return f"the status is {ran.status}"
    if not re.search(trial.shows, ran.out):
        return f"the report lacks {trial.shows!r}"
    if trial.reads_on and re.search(trial.cause, ran.out):
        return f"the report already has {trial.cause!r}"
    return None if ran.outputs <= ran.changed else "the output was not written"


def fault_beyond(trial: Trial, ran: Ran) -> str | None:
    if ran.status != (trial.status if trial.reads_on else 2):
        return f"the status is {ran.status}"
    if trial.reads_on:
        return None if re.search(trial.cause, ran.out) else f"the report lacks {trial.cause!r}"
    if not re.search(trial.cause, ran.err):
        return f"the error lacks {trial.cause!r}"
    return f"it changed {sorted(ran.changed)}" if ran.changed else None


def try_limit(program: Path, trial: Trial, figures: list[Decimal]) -> tuple[list[Ran], int]:
    """Returns the runs, and how many of them failed."""
    most, step = figures[-1] - (trial.step if trial.is_under else 0), trial.step
    cases = [(most, fault_within), (most + step, fault_beyond)]
    if len(figures) == 2:
        cases += [(figures[0], fault_within), (figures[0] - step, fault_beyond)]
    runs, faults = [], 0
    for size, judge in cases:
        runs.append(ran := run(program, trial, size))
        if fault := judge(trial, ran):
            faults += 1
            print(f"FAIL {trial.name}, at {size}: {fault}\n{ran.err[:600]}{ran.out[:600]}")
    mib, seconds = max(ran.mib for ran in runs), max(ran.seconds for ran in runs)
    print(f"  {mib:5.0f} MiB {seconds:6.2f} s  {trial.name}", flush=True)
    return runs, faults


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    parser.add_argument("page", type=Path)
    parser.add_argument("words", nargs="?", default="", help="a pattern for the trials' names")
    parser.add_argument("--quick", action="store_true", help="leave out the slow trials")
    options = parser.parse_args()
    program, limits = options.program.resolve(), stated_limits(options.page)
    if strays := limits.keys() ^ {trial.what for trial in TRIALS}:
        sys.exit(f"{options.page} and trials.py do not both have: {sorted(strays)}")
    chosen = [trial for trial in TRIALS if re.search(options.words, trial.name)]
    chosen = [trial for trial in chosen if not (options.quick and trial.is_slow)]
    if not chosen:
        sys.exit(f"no trial's name has {options.words!r}")
    results = [try_limit(program, trial, limits[trial.what]) for trial in chosen]
    runs, faults = [ran for some, _ in results for ran in some], sum(n for _, n in results)
    print(
        f"  {len({trial.what for trial in chosen})} limits, {len(runs)} runs, {faults} failed; at "
        f"worst {max(r.mib for r in runs):.0f} MiB and {max(r.seconds for r in runs):.1f} s of CPU"
    )
    return faults > 0


if __name__ == "__main__":
    sys.exit(main())
