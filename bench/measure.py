"""Times whole processes."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Cost:
    """Wall-clock seconds, the peak resident memory of the largest process, and what was printed."""

    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


def once(command: Command) -> Cost:
    """Runs a command, and stops the benchmark if it fails: a failure has no speed."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        output = out.read().decode()
        if process.returncode != 0:
            shown = " ".join(map(str, command[:8]))
            sys.exit(
                f"bench: exit {process.returncode} from {shown}\n{output}{err.read().decode()}"
            )
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss * unit / 1e6, output)


def medians(runs: int, *commands: Command) -> list[Cost]:
    """The commands take turns, so that a change in the machine's load falls on all of them."""
    rounds = [[once(command) for command in commands] for _ in range(runs)]
    return [
        Cost(median(c.seconds for c in costs), max(c.megabytes for c in costs), costs[-1].output)
        for costs in zip(*rounds, strict=True)
    ]
