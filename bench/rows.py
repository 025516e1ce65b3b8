"""The rows of the table. Each measures its work, and reports the answers beside the times."""

import csv
import json
import math
import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from measure import Command, Cost, medians, once, summary

ROOT = Path(__file__).resolve().parent.parent
MOMENTUM = ROOT / "examples/triple-momentum.lyap"
AUTOLYAP = ROOT / "bench/peers/autolyap_rates.py"
PEPIT = ROOT / "bench/peers/pepit_steps.py"


class Method(NamedTuple):
    name: str
    key: str
    file: Path


DESCENT = Method("gradient descent", "descent", ROOT / "examples/gradient-descent-n-steps.lyap")
FISTA = Method("FISTA", "fista", ROOT / "examples/fista-n-steps.lyap")


class Row(NamedTuple):
    work: str
    lyapcert: str
    beside: str
    result: str
    target: str
    answers: str


@dataclass(frozen=True)
class Bench:
    lyapcert: Path
    python: Path
    scratch: Path
    runs: int
    jobs: int
    steps: int
    points: int
    patience: float

    @property
    def certificate(self) -> Path:
        return self.scratch / "cert.json"

    def facts(self) -> int:
        """How many facts the last proof cites."""
        cases = json.loads(self.certificate.read_text(encoding="utf-8"))["proof"]["cases"]
        return sum(len(identity["facts"]) for case in cases for identity in case["identities"])

    def sweep(self, points: int) -> Command:
        table = self.scratch / f"{points}.csv"
        grid = ["--over", f"L=2:100:{points}:log", "--jobs", str(self.jobs)]
        return [self.lyapcert, "sweep", MOMENTUM, *grid, "-o", table, "--restart"]

    def rates(self, points: int) -> dict[str, float]:
        """The rate at each L of a finished sweep, all of which must be proved."""
        with (self.scratch / f"{points}.csv").open(encoding="utf-8") as table:
            rates = {row["L"]: float(row["upper"]) for row in csv.DictReader(table) if row["upper"]}
        if len(rates) != points:
            sys.exit(f"bench: only {len(rates)} of {points} points were proved")
        return rates

    def prove(self, problem: Path, setting: str) -> Command:
        return [self.lyapcert, "prove", problem, "--set", setting, "-o", self.certificate, "--json"]


def speed(ours: Cost, theirs: Cost) -> str:
    ratio = f"{theirs.seconds / ours.seconds:.1f} times the speed"
    return ratio if theirs.finished else f"over {ratio}"


def upper(cost: Cost) -> float:
    return float(json.loads(cost.output)["upper"]["decimal"])


def errors(rates: dict[str, float]) -> str:
    """How far some rates of triple momentum are from the true 1 - 1/sqrt(L)."""
    found = [rate - 1 + float(at) ** -0.5 for at, rate in rates.items() if not math.isnan(rate)]
    if not found:
        return "none"
    missing = f" ({len(rates) - len(found)} missing)" if len(found) < len(rates) else ""
    return f"{min(found):+.1e} to {max(found):+.1e}{missing}"


def rates(bench: Bench) -> Row:
    points = bench.points
    once(bench.sweep(points))
    proved = bench.rates(points)
    peer: Command = [bench.python, AUTOLYAP, str(bench.jobs), *proved]
    ours, theirs = medians(bench.runs, bench.sweep(points), peer)
    found = dict(zip(proved, map(float, theirs.output.split()), strict=True))
    return Row(
        f"Triple momentum at {points:,} condition numbers, {bench.jobs} jobs each",
        str(ours),
        f"AutoLyap: {theirs}",
        speed(ours, theirs),
        "15 times",
        f"error {errors(proved)}; theirs {errors(found)}",
    )


def cold(bench: Bench) -> Row:
    peer: Command = [bench.python, AUTOLYAP, "1", "10"]
    ours, theirs = medians(bench.runs, bench.prove(MOMENTUM, "L=10"), peer)
    return Row(
        "One triple-momentum rate, cold start",
        str(ours),
        f"AutoLyap: {theirs}",
        speed(ours, theirs),
        "2 times, under 200 MB",
        f"{upper(ours):.8f}; theirs {float(theirs.output):.8f}",
    )


def beside_pepit(bench: Bench, method: Method) -> Row:
    peer: Command = [bench.python, PEPIT, method.key, str(bench.steps)]
    command = bench.prove(method.file, f"N={bench.steps}")
    ours, theirs = medians(bench.runs, command, peer, patience=bench.patience)
    value = f"{float(theirs.output.split()[-1]):.10f}" if theirs.finished else "unknown"
    return Row(
        f"{bench.steps} steps of {method.name}",
        str(ours),
        f"PEPit with Clarabel: {theirs}",
        speed(ours, theirs),
        "8 times",
        f"{upper(ours):.10f}; theirs {value}",
    )


def steps(bench: Bench) -> Row:
    return beside_pepit(bench, DESCENT)


def fista(bench: Bench) -> Row:
    return beside_pepit(bench, FISTA)


def long_run(bench: Bench, method: Method, horizon: int, target: str) -> Row:
    (ours,) = medians(bench.runs, bench.prove(method.file, f"N={horizon}"))
    lower = json.loads(ours.output)["lower"]
    gap = lower and 1 - float(lower["decimal"]) / upper(ours)
    return Row(
        f"{horizon} steps of {method.name}",
        str(ours),
        "",
        f"a lower bound within {gap:.0e}" if lower else "no lower bound",
        target,
        f"{upper(ours):.12f}; {bench.facts()} facts",
    )


def steps100(bench: Bench) -> Row:
    return long_run(bench, DESCENT, 100, "15 s, 1 GB, a lower bound")


def fista100(bench: Bench) -> Row:
    return long_run(bench, FISTA, 100, "15 s, 1 GB, a lower bound")


def steps200(bench: Bench) -> Row:
    return long_run(bench, DESCENT, 200, "120 s, 2 GB")


def coq(bench: Bench) -> Row:
    once(bench.prove(DESCENT.file, "N=20"))
    export: Command = [bench.lyapcert, "export", bench.certificate, "--to", "coq", "--check"]
    ours = summary([once([*export, "-o", bench.scratch / f"coq{n}"]) for n in range(bench.runs)])
    return Row(
        f"Coq on 20 steps of {DESCENT.name}, with its library",
        str(ours),
        "",
        "",
        "60 s",
        f"accepted; {bench.facts()} facts",
    )


def solver(bench: Bench) -> Row:
    program = bench.scratch / "steps.dat-s"
    jar = ROOT / "cli/target/run/lyapcert.jar"
    once([bench.lyapcert, "sdp", DESCENT.file, "--set", f"N={bench.steps}", "-o", program])
    once(["javac", "-cp", jar, "-d", bench.scratch, ROOT / "bench/Solve.java"])
    flags = [f"@{ROOT}/cli/src/launcher/lib/jvm.options", "-XX:+UseSerialGC"]
    java: Command = ["java", *flags, "-cp", f"{jar}:{bench.scratch}", "Solve", program]
    ours, theirs = medians(bench.runs, java, ["csdp", program])
    value = float(re.findall(r"Primal objective value: (\S+)", theirs.output)[0])
    return Row(
        "The solver alone on that SDP",
        str(ours),
        f"CSDP: {theirs}",
        speed(ours, theirs),
        "no slower",
        f"{float(ours.output):.8f}; theirs {value:.8f}",
    )


def verify(bench: Bench) -> Row:
    folder = bench.scratch / "certificates"
    once([*bench.sweep(bench.points), "--certificates", folder])
    files = sorted(folder.iterdir())
    (ours,) = medians(bench.runs, [bench.lyapcert, "verify", *files])
    return Row(
        f"`verify` on {len(files):,} rate certificates in one call",
        str(ours),
        "",
        f"{1000 * ours.seconds / len(files):.2f} ms each",
        "3 ms each",
        f"{len(files)} valid",
    )


def scale(bench: Bench) -> Row:
    points = bench.points
    large, small = medians(bench.runs, bench.sweep(10 * points), bench.sweep(points))
    return Row(
        f"A sweep of {10 * points:,} points",
        str(large),
        f"{points:,} points: {small}",
        f"{large.seconds / small.seconds / 10:.2f} times the time per point, "
        f"{large.megabytes / small.megabytes:.2f} times the memory",
        "the same",
        f"error {errors(bench.rates(10 * points))}",
    )


ROWS: dict[str, Callable[[Bench], Row]] = {
    row.__name__: row
    for row in (rates, cold, verify, steps, fista, steps100, fista100, steps200, coq, solver, scale)
}
NEED_PYTHON_PEERS = {"rates", "cold", "steps", "fista"}
