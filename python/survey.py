"""Runs the examples that PEPit ships, unchanged and one at a time, under `python -m lyapcert`.

An example counts if each of its solves gets an exact bound within 1e-4 (relative) of PEPit's value,
or a verified counterexample to that value. Results are kept, so a second run only counts them.
"""

from __future__ import annotations

import argparse
import contextlib
import importlib
import json
import multiprocessing
import sys
import time
from collections import Counter
from importlib import resources
from pathlib import Path
from typing import Any

from lyapcert import LyapcertError, find_engine
from lyapcert.__main__ import BAD_INPUT
from lyapcert.__main__ import main as command

AGREEMENT = 1e-4
PEPIT_SECONDS = 900
TARGET = 75
COUNTED = ("agrees", "refuted")


def examples() -> dict[str, Path]:
    root = Path(str(resources.files("PEPit"))) / "examples"
    return {f"{p.parent.name}/{p.stem}": p for p in sorted(root.glob("*/[!_]*.py"))}


def audit(script: Path, folder: Path, timeout: int) -> None:
    with (
        (folder / "report.json").open("w") as report,
        (folder / "log.txt").open("w") as log,
        contextlib.redirect_stdout(report),
        contextlib.redirect_stderr(log),
    ):
        status = command(["--json", f"--timeout={timeout}", "-o", str(folder), str(script)])
    sys.exit(status == BAD_INPUT)


def run(script: Path, folder: Path, timeout: int) -> dict[str, Any]:
    """Each example gets a process of its own, forked so that the solvers are imported once."""
    importlib.import_module("cvxpy")
    folder.mkdir(parents=True, exist_ok=True)
    start = time.monotonic()
    process = multiprocessing.get_context("fork").Process(
        target=audit, args=(script, folder, timeout)
    )
    process.start()
    process.join(PEPIT_SECONDS + 4 * timeout)
    process.kill()
    solves = json.loads((folder / "report.json").read_text()) if process.exitcode == 0 else []
    return {"seconds": time.monotonic() - start, "solves": solves}


def outcome(solve: dict[str, Any]) -> str:
    if solve["gap"] is not None and abs(solve["gap"]) <= AGREEMENT:
        return "agrees"
    if solve["status"] == "refuted":
        return "refuted"
    if solve["gap"] is None:
        return "no bound"
    return "PEPit's value is loose" if solve["gap"] > 0 else "no counterexample"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the results, problems and certificates")
    parser.add_argument("again", nargs="*", help="run again the examples with this in their name")
    parser.add_argument("--timeout", type=int, default=180, help="seconds for each search")
    options = parser.parse_args()
    try:
        find_engine()
    except LyapcertError as error:
        parser.error(str(error))
    outcomes: Counter[str] = Counter()
    verdicts: Counter[str] = Counter()
    for name, script in examples().items():
        kept = options.folder / name / "result.json"
        if not kept.exists() or any(part in name for part in options.again):
            kept.write_text(json.dumps(run(script, kept.parent, options.timeout)))
        result = json.loads(kept.read_text())
        solves = result["solves"]
        worst = min(map(outcome, solves), key=COUNTED.__contains__, default="failed: see log.txt")
        outcomes[worst] += 1
        verdicts.update(solve["status"] for solve in solves)
        gaps = " ".join(f"{s['gap']:+.1e} {s['status']}" for s in solves if s["gap"] is not None)
        print(f"{name:96} {result['seconds']:4.0f} s  {worst:24}{gaps}", flush=True)
    count = sum(outcomes[word] for word in COUNTED)
    print(f"\n{count} of {outcomes.total()} examples count: {dict(outcomes.most_common())}")
    print(f"The verdicts on PEPit's values: {dict(verdicts.most_common())}")
    return 0 if count >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
