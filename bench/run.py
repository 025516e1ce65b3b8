#!/usr/bin/env python3
"""Installs the floating-point tools, runs them beside lyapcert, and prints a Markdown table."""

import argparse
import math
import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterable
from pathlib import Path

from measure import once
from rows import NEED_PYTHON_PEERS, ROOT, ROWS, Bench, Row

PEERS = ("autolyap", "PEPit", "cvxpy", "clarabel")


def note(text: str) -> None:
    print(f"bench: {text}", file=sys.stderr, flush=True)


def install_python_peers(folder: Path) -> None:
    if not (folder / "bin/pip").exists():
        once([sys.executable, "-m", "venv", folder])
    once([folder / "bin/pip", "install", "--quiet", "-r", ROOT / "bench/requirements.txt"])


def versions(python: Path) -> str:
    """Also imports the peers, so that no timed run pays for compiling them."""
    script = (
        f"import importlib.metadata as m, {', '.join(PEERS)}\n"
        f"print(', '.join(name + ' ' + m.version(name) for name in {PEERS}))"
    )
    return once([python, "-c", script]).output.strip()


def install_csdp() -> None:
    if shutil.which("csdp"):
        return
    if os.geteuid() != 0 or not shutil.which("apt-get"):
        sys.exit("bench: the row `solver` needs CSDP: sudo apt-get install coinor-csdp")
    once(["apt-get", "update"])
    once(["apt-get", "install", "-y", "coinor-csdp"])


def machine() -> str:
    info = Path("/proc/cpuinfo")
    models = re.findall(r"model name\s*: (.*)", info.read_text()) if info.exists() else []
    java = subprocess.run(["java", "--version"], capture_output=True, text=True, check=True)
    return (
        f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores, "
        f"{platform.system()}, {java.stdout.splitlines()[0]}, "
        f"load {os.getloadavg()[0]:.1f} at the start"
    )


def print_row(cells: Iterable[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"some of: {', '.join(ROWS)}")
    parser.add_argument("--env", type=Path, help="use this virtual environment as it is")
    parser.add_argument("--runs", type=positive, default=3, help="runs to a median (default: 3)")
    parser.add_argument(
        "--jobs", type=positive, default=os.cpu_count(), help="points at once, for both sides"
    )
    parser.add_argument("--steps", type=positive, default=40, help="the horizon (default: 40)")
    parser.add_argument(
        "--points", type=positive, default=1000, help="of the smallest sweep (default: 1000)"
    )
    parser.add_argument(
        "--patience", type=positive, default=math.inf, help="stop PEPit after so many seconds"
    )
    parser.add_argument(
        "--lyapcert", type=Path, default=ROOT / "lyapcert", help="the command (default: ./lyapcert)"
    )
    args = parser.parse_args()
    chosen = args.rows or list(ROWS)
    if unknown := set(chosen) - set(ROWS):
        parser.error(f"no row is named {', '.join(sorted(unknown))}")

    hardware = machine()
    environment = (args.env or ROOT / "bench/.venv").absolute()
    python = environment / "bin/python"
    if args.env and not python.exists():
        parser.error(f"{args.env} is not a virtual environment")
    if NEED_PYTHON_PEERS & set(chosen):
        if not args.env:
            note(f"installing the peers in {environment}")
            install_python_peers(environment)
        hardware += f"; {versions(python)}"
    if "solver" in chosen:
        install_csdp()
    once([args.lyapcert, "--version"])  # builds, and archives the classes

    print(f"Whole processes: median time and peak memory of {args.runs} runs. {hardware}.\n")
    print_row(Row._fields)
    print_row("---" for _ in Row._fields)
    with tempfile.TemporaryDirectory() as scratch:
        sizes = (args.runs, args.jobs, args.steps, args.points, args.patience)
        bench = Bench(args.lyapcert, python, Path(scratch), *sizes)
        for name in chosen:
            print_row(ROWS[name](bench))


if __name__ == "__main__":
    main()
