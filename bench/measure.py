"""Times whole processes."""

import math
import os
import signal
import subprocess
import sys
import tempfile
import threading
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
    finished: bool = True

    def __str__(self) -> str:
        cost = f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"
        return cost if self.finished else f"stopped at {cost}"


def once(command: Command, patience: float = math.inf) -> Cost:
    """Runs a command for so many seconds at most. If it fails, so does the benchmark."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err)
        timer = threading.Timer(min(patience, 1e6), os.kill, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        stopped = process.returncode == -signal.SIGKILL and seconds >= patience
        out.seek(0)
        err.seek(0)
        output = out.read().decode()
        if process.returncode != 0 and not stopped:
            shown = " ".join(map(str, command[:8]))
            sys.exit(
                f"bench: exit {process.returncode} from {shown}\n{output}{err.read().decode()}"
            )
    unit = 1 if sys.platform == "darwin" else 1024
    return Cost(seconds, usage.ru_maxrss * unit / 1e6, output, not stopped)


def medians(runs: int, *commands: Command, patience: float = math.inf) -> list[Cost]:
    """The commands take turns, so that a change in the machine's load falls on all of them."""
    rounds = [[once(command, patience) for command in commands] for _ in range(runs)]
    return [summary(costs) for costs in zip(*rounds, strict=True)]


def summary(costs: Sequence[Cost]) -> Cost:
    seconds = median(cost.seconds for cost in costs)
    megabytes = max(cost.megabytes for cost in costs)
    return Cost(seconds, megabytes, costs[-1].output, all(cost.finished for cost in costs))
