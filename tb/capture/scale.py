#!/usr/bin/env python3
"""scale.py PROGRAM FOLDER: replays each format at two sizes, under a cap on memory and CPU time.

It prints the CPU time and the peak memory for ten times the input, as ratios. A replay that
passes a cap, or that gives the wrong RAM, fails it.
"""

import json
import os
import resource
import shutil
import subprocess
import sys
from pathlib import Path

MEMORY_MIB = 256
CPU_SECONDS = 60
HERE = Path(__file__).parent
CAPTURE = HERE / "../cases/captures/clean.csv"

# With how often the smaller file repeats the bus.
SHAPES = {
    "scope-siglent": 15,
    "table-packed-hex": 15,
    "native-analogue.sr": 60,
    "native-saleae-analogue.zip": 60,
    "native-dsview.dsl": 200,
    "native-kingst.kvdat": 200,
    "native-saleae-1.sal": 200,
    "native-saleae-3.sal": 200,
    "native-saleae-export-1.zip": 200,
}


def cap():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_MIB << 20,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS,) * 2)


def cost(program, folder, shape, repeat):
    shutil.rmtree(folder, ignore_errors=True)
    subprocess.run(
        [HERE / "instruments.py", CAPTURE, folder, shape, f"--repeat={repeat}"], check=True
    )
    memory = folder / "memory"
    command = [
        "/usr/bin/time",
        "-f",
        "%M",
        "-o",
        memory,
        program,
        "replay",
        folder / shape,
        "--engine=model",
        "--json",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, preexec_fn=cap) as replay:
        report = replay.stdout.read()
        _, status, usage = os.wait4(replay.pid, 0)
    if status or not json.loads(report)["ram"].startswith("8BCCBDF5D7"):
        sys.exit(f"{shape} is not read right at {repeat} times its size")
    return usage.ru_utime + usage.ru_stime, int(memory.read_text())


def main():
    program, folder = sys.argv[1], Path(sys.argv[2])
    print(f"{'for ten times the input':28} time memory")
    for shape, repeat in SHAPES.items():
        small, large = (cost(program, folder, shape, repeat * n) for n in (1, 10))
        print(f"{shape:28} {large[0] / small[0]:4.1f} {large[1] / small[1]:6.1f}", flush=True)
    shutil.rmtree(folder)


if __name__ == "__main__":
    main()
