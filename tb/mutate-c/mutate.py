"""Draws mutants of the C, tries them against the tests, and reports the share caught."""

import argparse
import json
import random
import shlex
import sys
from collections import Counter
from dataclasses import asdict
from fnmatch import fnmatch
from functools import partial
from itertools import islice
from pathlib import Path

from faults import Fault, faults_in, source_of
from judge import catches
from planting import Compiler, Mutants, copy_tree
from suite import Suite

SURVEY_CPU_LIMIT = 300
UNREACHED, SURVIVED, SAME_CODE = "unreached", "survived", "same code"
FAILED, TIMED_OUT = "failed", "timed out"

# For each mutant, one of the words above, and the test that caught it.
Verdicts = dict[int, tuple[str, str]]


def say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def drawn(paths: list[str], count: int, seed: int, compiler: Compiler) -> Mutants:
    flags = [word for word in compiler.command if word.startswith("-")]
    faults = [fault for path in sorted(paths) for fault in faults_in(path, flags)]
    random.Random(seed).shuffle(faults)
    mutants = dict(enumerate(sorted(islice(filter(compiler.accepts, faults), count)), 1))
    say(f"drew {len(mutants)} of {len(faults)} faults")
    return mutants


def described(fault: Fault) -> str:
    text = source_of(fault.path)
    line = text.count("\n", 0, fault.at) + 1
    column = fault.at - text.rfind("\n", 0, fault.at)
    change = f"{fault.old} to {fault.new}" if fault.old else fault.kind
    return f"{fault.path}:{line}:{column}: {change}"


def judge(suite: Suite, tests: list[str], mutants: Mutants, verdicts: Verdicts) -> None:
    functions = {number: f"{fault.path} {fault.function}" for number, fault in mutants.items()}
    say(f"running {len(tests)} tests with no mutant")
    survey = {test: suite.run(test, frozenset(), SURVEY_CPU_LIMIT) for test in tests}
    for test in sorted(tests, key=lambda test: survey[test].cpu_seconds):
        if survey[test].failed:
            say(f"left out {test}, which fails with no mutant")
            continue
        suspects = frozenset(
            number
            for number in survey[test].reached
            if verdicts[number][0] in (UNREACHED, SURVIVED)
        )
        verdicts.update({number: (SURVIVED, "") for number in suspects})
        cpu_limit = 2 + 5 * survey[test].cpu_seconds
        trial = partial(suite.run, test, cpu_limit=cpu_limit)
        for number, run in catches(trial, suspects, functions):
            verdicts[number] = (TIMED_OUT if run.cpu_seconds >= cpu_limit else FAILED, test)
            say(f"mutant {number}: {test} {verdicts[number][0]}")


def report(mutants: Mutants, verdicts: Verdicts) -> None:
    counts: dict[str, Counter[str]] = {}
    for number, (verdict, _) in verdicts.items():
        folders = Path(mutants[number].path).parts[1:-1]
        folder = "/".join(folders[: 2 if folders[0] == "source" else 1])
        counts.setdefault(folder, Counter())[verdict] += 1
        if verdict in (UNREACHED, SURVIVED):
            print(f"{described(mutants[number])}: mutant {number} {verdict}")
    counts["all"] = sum(counts.values(), Counter())
    columns = (SAME_CODE, FAILED, TIMED_OUT, SURVIVED, UNREACHED)
    print(f"\n{'':16}" + "".join(f"{column:>11}" for column in (*columns, "caught")))
    for folder, count in counts.items():
        counted = count.total() - count[SAME_CODE]
        share = f"{(count[FAILED] + count[TIMED_OUT]) / counted:.1%}" if counted else "-"
        print(f"{folder:16}" + "".join(f"{count[name]:11}" for name in columns) + f"{share:>11}")


def save(record: Path, mutants: Mutants, verdicts: Verdicts) -> None:
    rows = [
        {"number": number, "fault": asdict(fault), "verdict": verdicts[number]}
        for number, fault in mutants.items()
    ]
    whole = record.with_suffix(".part")
    whole.write_text(json.dumps(rows, indent=1))
    whole.replace(record)


def load(record: Path, mutants: Mutants) -> Verdicts:
    rows = json.loads(record.read_text()) if record.exists() else []
    if {row["number"]: Fault(**row["fault"]) for row in rows} != mutants:
        raise SystemExit(f"{record} is not of this draw: run it once without TESTS")
    return {row["number"]: (row["verdict"][0], row["verdict"][1]) for row in rows}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True)
    parser.add_argument("--count", type=int, required=True)
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--compiler", type=shlex.split, required=True)
    parser.add_argument("--random-seeds", required=True, metavar="FIRST-LAST")
    parser.add_argument("--tests", type=str.split, help="try the last survivors against these")
    parser.add_argument("sources", nargs="+")
    options = parser.parse_args()

    compiler = Compiler(tuple(options.compiler))
    mutants = drawn(options.sources, options.count, options.seed, compiler)
    folder = options.build / "mutate-c"
    record = folder / f"{options.count}-of-seed-{options.seed}.json"
    verdicts = load(record, mutants) if options.tests else dict.fromkeys(mutants, (UNREACHED, ""))

    copy_tree(folder / "tree", options.build, mutants)
    first, last = map(int, options.random_seeds.split("-"))
    suite = Suite(folder / "tree", range(first, last + 1))
    patterns = options.tests or ["*"]
    tests = [test for test in suite.commands if any(fnmatch(test, like) for like in patterns)]
    if not tests:
        raise SystemExit(f"no test is named like {' or '.join(patterns)}")
    judge(suite, tests, mutants, verdicts)
    for number, fault in mutants.items():
        if verdicts[number][0] in (UNREACHED, SURVIVED) and compiler.makes_same_code(fault):
            verdicts[number] = (SAME_CODE, "")
    save(record, mutants, verdicts)
    report(mutants, verdicts)


if __name__ == "__main__":
    main()
