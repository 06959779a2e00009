"""Writes faults into C source, each behind a switch, and into a copy of the tree."""

import re
import shutil
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Callable

from faults import Fault, source_of

Mutants = dict[int, Fault]
Switch = Callable[[int], str]

SWITCH_HEADER = '#include "../tb/mutate-c/switch.h"\n'


def rewritten(text: str, start: int, end: int, mutants: Mutants, switch: Switch) -> str:
    """The text from `start` to `end`, with the mutants that lie in it, the outermost first."""
    inside = {n: fault for n, fault in mutants.items() if start <= fault.start and fault.end <= end}
    if not inside:
        return text[start:end]
    number = min(inside, key=lambda n: (inside[n].start, -inside[n].end, inside[n].old))
    fault = inside.pop(number)

    def part(first: int, last: int) -> str:
        return rewritten(text, first, last, inside, switch)

    sound = part(fault.start, fault.end)
    if fault.kind == "dropped":
        either = f"if ({switch(number)}) {{}} else {sound}"
    elif fault.kind == "negation":
        either = f"({switch(number)} ? !({sound}) : !!({sound}))"
    else:
        left, right = part(fault.start, fault.at), part(fault.at + len(fault.old), fault.end)
        faulty = f"({left}) {fault.new} ({right})" if left else fault.new
        either = f"({switch(number)} ? ({faulty}) : ({sound}))"
    return text[start : fault.start] + either + part(fault.end, end)


def with_switches(path: str, mutants: Mutants) -> str:
    text = source_of(path)
    own = {number: fault for number, fault in mutants.items() if fault.path == path}
    text = rewritten(text, 0, len(text), own, lambda number: f"MUTANT({number})")
    # After any macro that chooses the C library's features.
    return re.sub("^(?=#include)", SWITCH_HEADER, text, count=1, flags=re.MULTILINE)


@dataclass(frozen=True)
class Compiler:
    command: tuple[str, ...]

    def run(self, path: str, text: str, *flags: str) -> subprocess.CompletedProcess[bytes]:
        command = [*self.command, *flags, "-iquote", str(Path(path).parent), "-x", "c", "-"]
        return subprocess.run(command, input=text.encode("latin-1"), capture_output=True)

    def accepts(self, fault: Fault) -> bool:
        text = with_switches(fault.path, {0: fault})
        return self.run(fault.path, text, "-fsyntax-only", "-Werror=int-conversion").returncode == 0

    @cache
    def assembly_of(self, path: str, text: str) -> bytes:
        compiled = self.run(path, text, "-O2", "-S", "-o", "-")
        compiled.check_returncode()
        return compiled.stdout

    def makes_same_code(self, fault: Fault) -> bool:
        text = source_of(fault.path)
        faulty = rewritten(text, 0, len(text), {0: fault}, lambda _: "1")
        return self.assembly_of(fault.path, faulty) == self.assembly_of(fault.path, text)


def files_under(folder: Path, left_out: set[Path]) -> set[Path]:
    files = set()
    for entry in folder.iterdir():
        if entry.resolve() not in left_out and entry.name not in (".git", "node_modules"):
            files |= files_under(entry, left_out) if entry.is_dir() else {entry}
    return files


def copy_tree(tree: Path, build: Path, mutants: Mutants) -> None:
    """Touches only what has changed, so that the copy's own make has little to do."""
    tree.mkdir(parents=True, exist_ok=True)
    sources = files_under(Path(), {build.resolve(), Path("build").resolve()})
    for gone in files_under(tree, {tree / "build"}) - {tree / source for source in sources}:
        gone.unlink()
    mutated = {Path(fault.path) for fault in mutants.values()}
    for source in sources:
        copy = tree / source
        content = source.read_bytes()
        if source in mutated:
            content = with_switches(str(source), mutants).encode("latin-1")
        if not copy.exists() or copy.read_bytes() != content:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
            shutil.copymode(source, copy)
    real_captures = tree.parent / "shared"  # where the tests look for them
    real_captures.unlink(missing_ok=True)
    real_captures.symlink_to(Path("../shared").resolve())
