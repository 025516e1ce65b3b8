"""Proves over a grid, into rows and a plot."""

from __future__ import annotations

import csv
import io
import os
import tempfile
import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from . import files, inputs, session
from .errors import InputError, LyapcertError
from .inputs import Document, Source, Value
from .number import Number
from .proving import PROBLEM

_TABLE = "sweep.csv"


@dataclass(frozen=True)
class _Run:
    """A command line, with the table and the digest that let it resume."""

    flags: list[str]
    problems: list[Document]
    kept: dict[str, bytes]

    def resumed(self, plot: str | None = None) -> tuple[session.Reply, dict[str, bytes]]:
        """The reply, and the files that it left in a folder of its own."""
        with tempfile.TemporaryDirectory(prefix="lyapcert-", ignore_cleanup_errors=True) as scratch:
            folder = Path(scratch)
            for name, content in self.kept.items():
                (folder / name).write_bytes(content)
            flags = [*self.flags, f"--output={folder / _TABLE}"]
            flags += [] if plot is None else [f"--plot={folder / plot}"]
            texts = {name: text for each in self.problems for name, text in each.files.items()}
            reply = session.call(["sweep", *flags, "--", *(p.name for p in self.problems)], texts)
            if reply.exit != 0:
                raise reply.failure()
            return reply, {path.name: path.read_bytes() for path in folder.iterdir()}


class Sweep(list[dict[str, Any]]):
    """The rows of a sweep, which `pandas.DataFrame` takes. A notebook shows their plot.

    A row has `file`, `lift` if several were asked for, each swept name with its value as given,
    `status`, and `upper` and `lower` as floats or None. If some point has `conditions` or a
    `formula`, every row has that key.

    Attributes:
        messages: What the engine remarked, such as why a point's status is `error`.
    """

    def __init__(self, rows: Iterable[dict[str, Any]], run: _Run, messages: str) -> None:
        super().__init__(rows)
        self._run = run
        self.messages = messages

    def plot(self, file: str | os.PathLike[str]) -> Path:
        """Draws curves, or for two names heat maps, into an `.svg` or a `.png` file."""
        path = Path(file).expanduser()
        files.write(path, self._drawing(path.name))
        return path

    def _drawing(self, name: str) -> bytes:
        return self._run.resumed(name)[1][name]

    def _repr_svg_(self) -> str | None:
        try:
            drawing = self._drawing("sweep.svg").decode()
        except LyapcertError as error:
            warnings.warn(f"the sweep is shown without its plot: {error}", stacklevel=1)
            return None
        return drawing[drawing.index("<svg") :]


def sweep(
    problem: Source | Sequence[Source] | Mapping[str, Source],
    /,
    *,
    over: Mapping[str, Value] | None = None,
    set: Mapping[str, Value] | None = None,
    lift: int | Iterable[int] | None = None,
    tolerance: float | str | None = None,
    tight: bool = False,
    timeout: float | str | None = None,
    jobs: int | None = None,
    certificates: str | os.PathLike[str] | None = None,
    **constants: Value,
) -> Sweep:
    """Proves at every point of a grid, on all cores. The other arguments are those of `prove`.

    Args:
        problem: A text or a file, a list of them, or a dictionary of them by their labels.
        over: More swept names: those that are options here, or no keywords of Python's.
        set: More constants. A list here is one value, as for `let h = [1, 2]`.
        lift: A list proves each point at each of these lifts.
        timeout: Seconds for each point.
        jobs: How many points at once.
        certificates: A folder that gets each point's certificate.
        constants: A list, or a range such as `"1:100:12:log"`, is swept; one or two may be.
            A single number is set.
    """
    axes = {name: value for name, value in constants.items() if _is_swept(value)}
    flags = inputs.settings(set, {n: v for n, v in constants.items() if n not in axes})
    if not isinstance(lift, Iterable):
        flags += inputs.search_flags(lift, tolerance, tight, timeout)
    else:
        flags += inputs.search_flags(None, tolerance, tight, timeout)
        flags.append(f"--lifts={','.join(map(str, lift))}")
    grid = {name: _values(name, values) for name, values in {**(over or {}), **axes}.items()}
    if len(grid) not in (1, 2):
        raise InputError(f"a sweep takes one or two lists, as in L=[2, 5, 10], but has {len(grid)}")
    for name, values in grid.items():
        texts = [values] if isinstance(values, str) else [inputs.written(name, v) for v in values]
        flags.append(f"--over={name}={','.join(texts)}")
    flags += [] if jobs is None else [f"--jobs={jobs}"]
    keeping = [] if certificates is None else [f"--certificates={Path(certificates).expanduser()}"]
    run = _Run(flags, _documents(problem), {})
    reply, kept = replace(run, flags=flags + keeping).resumed()
    rows = _rows(kept[_TABLE].decode("utf-8-sig"), grid)
    return Sweep(rows, replace(run, kept=kept), reply.stderr)


def _is_swept(value: Value) -> bool:
    return inputs.is_list(value) or (isinstance(value, str) and ":" in value)


def _values(name: str, given: Any) -> str | list[Any]:
    if isinstance(given, str):
        return given
    values = list(given) if inputs.is_list(given) else [given]
    if not values:
        raise InputError(f"there is no value of {name} to sweep over")
    return values


def _documents(problem: Source | Sequence[Source] | Mapping[str, Source]) -> list[Document]:
    if isinstance(problem, str | os.PathLike):
        return [inputs.document(problem, PROBLEM)]
    if not isinstance(problem, Mapping):
        return [inputs.document(each, f"problem-{i}.lyap") for i, each in enumerate(problem, 1)]
    labelled = {label: inputs.document(each, PROBLEM) for label, each in problem.items()}
    return [
        each if each.text is None else Document(f"{label}.lyap", each.text)
        for label, each in labelled.items()
    ]


def _rows(table: str, grid: Mapping[str, str | list[Any]]) -> list[dict[str, Any]]:
    heading, *lines = csv.reader(io.StringIO(table, newline=""))
    # The swept names come just before the last `status`, whatever they are called.
    end = len(heading) - 1 - heading[::-1].index("status")
    start = end - len(grid)
    rows: list[dict[str, Any]] = [{"file": line[0]} for line in lines]
    for column, name in enumerate([*heading[1:start], *grid, *heading[end:]], 1):
        cells = [line[column] for line in lines]
        values: Iterable[Any]
        if start <= column < end:
            values = map(_meanings(cells, grid[name]).__getitem__, cells)
            name += "_" * (name in heading[:start] + heading[end:])
        else:
            read = {"lift": int, "upper": float, "lower": float}.get(name, str)
            values = (read(cell) if cell else None for cell in cells)
        for row, value in zip(rows, values, strict=True):
            row[name] = value
    return rows


def _meanings(cells: list[str], given: str | list[Any]) -> dict[str, Any]:
    """The value of each text in a swept column. The table is sorted as the values were given."""
    texts = list(dict.fromkeys(cells))
    if isinstance(given, str):
        return {text: _approximate(text) for text in texts}
    return dict(zip(texts, given, strict=True))


def _approximate(text: str) -> float:
    try:
        return float(Fraction(text.strip("()")))
    except ValueError:
        return float(Number(text, None).as_sympy())
