"""Runs the examples that PEPit ships, one at a time, and compares each value with the exact bound.

An example agrees if each of its solves gets an exact bound within 1e-4 (relative) of the value that
PEPit returns with Clarabel. Results are kept, so a second run only counts them.
"""

from __future__ import annotations

import argparse
import contextlib
import json
import runpy
import sys
import time
import traceback
from collections import Counter
from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any
from unittest import mock

from PEPit import PEP

from lyapcert import LyapcertError, certify, find_engine
from lyapcert.pepit import roots

AGREEMENT = 1e-4
ZERO = 1e-6
"""Where the bound is 0 the gap is absolute, and must be less."""

TARGET = 75


def examples() -> dict[str, Path]:
    root = Path(str(resources.files("PEPit"))) / "examples"
    return {f"{p.parent.name}/{p.stem}": p for p in sorted(root.glob("*/[!_]*.py"))}


def compared(problem: Any, value: float | None, save: Path, timeout: int) -> dict[str, Any]:
    # Only a value that is too low by more than the agreement is worth a counterexample.
    raised = None if value is None else value + max(AGREEMENT * abs(value), ZERO / 1000)
    result = replace(certify(problem, raised, save=save, timeout=timeout), value=value)
    if result.gap is None:
        outcome = "no bound" if result.upper is None else "no value"
    elif abs(result.gap) <= (ZERO if result.is_zero else AGREEMENT):
        outcome = "agrees"
    elif result.status == "refuted":
        outcome = "value refuted"
    else:
        outcome = "value above" if result.gap > 0 else "value below"
    return {**result.to_json(), "outcome": outcome}


def run(script: Path, folder: Path, options: argparse.Namespace) -> list[dict[str, Any]]:
    solves: list[dict[str, Any]] = []
    solve = PEP.solve

    def followed(problem: Any, **given: Any) -> Any:
        value = None
        try:
            value = solve(problem, **{**given, "solver": options.solver})
        finally:
            if not isinstance(sys.exc_info()[1], KeyboardInterrupt):
                save = folder / f"solve-{len(solves) + 1}"
                solves.append(compared(problem, value, save, options.timeout))
        return value

    folder.mkdir(parents=True, exist_ok=True)
    with (
        (folder / "log.txt").open("w", encoding="utf-8") as log,
        contextlib.redirect_stdout(log),
        contextlib.redirect_stderr(log),
        mock.patch.object(PEP, "solve", followed),
        roots.following_math(),
    ):
        try:
            runpy.run_path(str(script), run_name="__main__")
        except Exception:
            traceback.print_exc()
            solves.append({"outcome": "failed: see log.txt", "gap": None})
    return solves


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="for the results, problems and certificates")
    parser.add_argument("again", nargs="*", help="run again the examples with this in their name")
    parser.add_argument("--timeout", type=int, default=180, help="seconds for each search")
    parser.add_argument("--solver", default="CLARABEL", help="cvxpy's name for PEPit's solver")
    options = parser.parse_args()
    try:
        find_engine()
    except LyapcertError as error:
        parser.error(str(error))
    outcomes: Counter[str] = Counter()
    for name, script in examples().items():
        kept = options.folder / name / "result.json"
        if not kept.exists() or any(part in name for part in options.again):
            start = time.monotonic()
            solves = run(script, kept.parent, options)
            kept.write_text(json.dumps({"seconds": time.monotonic() - start, "solves": solves}))
        result = json.loads(kept.read_text())
        words = [solve["outcome"] for solve in result["solves"]]
        worst = min(words, key="agrees".__eq__, default="nothing solved")
        outcomes[worst] += 1
        gaps = " ".join(f"{s['gap']:+.1e}" for s in result["solves"] if s["gap"] is not None)
        print(f"{name:96} {result['seconds']:4.0f} s  {worst:20}{gaps}", flush=True)
    print(f"\n{outcomes['agrees']} of {outcomes.total()} agree: {dict(outcomes.most_common())}")
    return 0 if outcomes["agrees"] >= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
