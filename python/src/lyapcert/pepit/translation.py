"""Writes a PEPit problem as a problem file."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from ..errors import LyapcertError
from ..floats import DIGITS, Reading
from . import terms
from .classes import Counterpart
from .formulas import Formulas, join
from .model import Model, Oracle, model_of
from .recording import term_of
from .terms import ZERO, Inner, Leaf, Multiple, Sum, Term

_UNRECORDED = (
    "this problem is a copy, or was built before `import lyapcert`, so its coefficients were read "
    "after PEPit had multiplied them out, where rounding errors can make it unbounded; "
    "import lyapcert first"
)
_EXACT_ROOTS = "the coefficients that the script computed from square roots are kept exact"


@dataclass(frozen=True)
class Translation:
    """A problem file, with what became of each class and each float."""

    source: str
    notes: tuple[str, ...]
    readings: tuple[Reading, ...]

    @property
    def is_rounded(self) -> bool:
        """Whether some float was neither a short decimal nor a simple fraction."""
        return any(reading.rounded for reading in self.readings)


@dataclass(frozen=True)
class _Call:
    """A sample of an oracle that has a counterpart."""

    name: str
    of: Counterpart
    point: Term
    output: Term
    value: Term
    time: int


def translate(problem: Any, digits: int = DIGITS) -> Translation:
    """The problem file of a PEPit problem, solved or not. The engine is not called."""
    return translation_of(model_of(problem), digits)


def translation_of(model: Model, digits: int, exact_roots: bool = False) -> Translation:
    if digits not in range(1, 18):
        raise LyapcertError(f"digits must be from 1 to 17, but it is {digits!r}")
    return _Writer(model, digits, exact_roots).write([] if model.is_recorded else [_UNRECORDED])


class _Writer:
    def __init__(self, model: Model, digits: int, exact_roots: bool) -> None:
        self.model = model
        triples = [
            triple if oracle.counterpart.kind == "function" else triple[:2]
            for oracle in model.oracles
            if oracle.counterpart
            for triple in oracle.samples + oracle.adjoint_samples
        ]
        entries = [entry for m in model.matrices for entry in m.matrix_of_expressions.flat]
        stated = [*(c.expression for c in model.constraints), *entries]
        # A function's point stands twice: in its gradient and in its value.
        sampled = [value for t in triples for value in (*t, *t[: len(t) - 2])]
        used = [*model.metrics, *map(term_of, [*stated, *sampled])]
        self.formulas = Formulas(used, digits, exact_roots)
        for oracle in model.oracles:
            for triple in oracle.samples:
                for value, letter in zip(triple, "xgv", strict=True):
                    self.formulas.wishes.setdefault(term_of(value), (value.get_name(), letter))

    def write(self, notes: list[str]) -> Translation:
        formulas = self.formulas
        calls = [call for oracle in self.model.oracles for call in self._introduce(oracle, notes)]
        formulas.lines.append("")
        for call in sorted(calls, key=lambda call: call.time):
            self._sample(call)
        formulas.lines.append("")
        for constraint in self.model.constraints:
            symbol = "==" if constraint.equality_or_inequality == "equality" else "<="
            self._assume(term_of(constraint.expression), symbol)
        for matrix in self.model.matrices:
            self._semidefinite(matrix.matrix_of_expressions)
        metrics = [formulas.text(metric) for metric in self.model.metrics]
        goal = metrics[0] if len(metrics) == 1 else f"min({', '.join(metrics)})"
        notes += [_EXACT_ROOTS] if formulas.exact else []
        heading = [f"# {line}" for line in ["A problem of PEPit's.", *notes]]
        lines = [*heading, "", *formulas.constants, *formulas.lines, "", f"maximize {goal}", ""]
        readings = (r for r in formulas.reader.readings.values() if isinstance(r.value, float))
        return Translation("\n".join(lines), tuple(notes), tuple(readings))

    def _introduce(self, oracle: Oracle, notes: list[str]) -> list[_Call]:
        theirs = f"PEPit's {type(oracle.function).__name__}"
        carried = f"{oracle.carried} of its constraints are carried over as assumptions"
        ours = oracle.counterpart
        if ours is None:
            notes.append(f"{theirs} is not replaced by a class of lyapcert's: {carried}")
            return []
        letter = {"function": "f", "operator": "B", "linear": "A"}[ours.kind]
        name = self.formulas.fresh(oracle.function.get_name(), letter)
        constants = ", ".join(map(self.formulas.number, ours.constants))
        signature = f"{ours.name}({constants})" if constants else ours.name
        self.formulas.lines.append(f"{ours.kind} {name}: {signature}")
        notes.append(f"{name}: {theirs} is {signature}" + f", and {carried}" * bool(oracle.carried))
        return [
            _Call(letters, ours, term_of(x), term_of(g), term_of(v), _time(x, g))
            for letters, samples in ((name, oracle.samples), (name + "'", oracle.adjoint_samples))
            for x, g, v in samples
        ]

    def _is_new(self, term: Term) -> bool:
        return isinstance(term, Leaf) and not self.formulas.is_written(term)

    def _sample(self, call: _Call) -> None:
        """An unknown of PEPit's is defined by its call where it can be, and else tied to it."""
        formulas = self.formulas
        minimizes = call.output is ZERO and call.of.convex and self._is_new(call.point)
        if minimizes:
            formulas.declare(call.point, lambda name: f"minimizer {name} of {call.name}")
        applied = f"{call.name}({formulas.text(call.point)})"
        prefix = "grad " if call.of.single_valued else "subgrad "
        answer = (prefix if call.of.kind == "function" else "") + applied
        if self._is_new(call.output):
            formulas.declare(call.output, lambda name: f"{name} = {answer}")
        elif not minimizes:
            relation = "==" if call.of.single_valued else "in"
            formulas.lines.append(f"assume {formulas.text(call.output)} {relation} {answer}")
        if call.of.kind == "function":
            self._value(call.value, applied)

    def _value(self, value: Term, applied: str) -> None:
        """PEPit gives the last function of a sum the sum's unknown value, less the others."""
        formulas = self.formulas
        unknown = value
        others: list[Term] = []
        while isinstance(unknown, Multiple) and not formulas.is_used_again(unknown):
            unknown = unknown.term
        weighted = unknown is not value
        while isinstance(unknown, Sum) and unknown.parts and not formulas.is_used_again(unknown):
            others += unknown.parts[1:]
            unknown = unknown.parts[0]
        if self._is_new(unknown) and not formulas.is_used_again(unknown):
            return
        rest = formulas.summands(terms.multiple(-1, terms.total(*others)))
        if self._is_new(unknown) and not weighted:
            formulas.declare(unknown, lambda name: f"{name} = {join([(True, applied), *rest])}")
        else:
            formulas.lines.append(f"assume {formulas.text(value)} == {applied}")

    def _assume(self, term: Term, symbol: str) -> None:
        if isinstance(term, Inner) and term.left is term.right:
            # Said of the squared norm, this would need an infinite multiplier.
            term, symbol = term.left, "=="
        if term is not ZERO:
            self.formulas.lines.append(f"assume {self.formulas.comparison(term, symbol)}")

    def _semidefinite(self, matrix: Any) -> None:
        """PEPit also requires the matrix to be symmetric, which need not go without saying."""
        size = range(len(matrix))
        for i in size:
            for j in range(i):
                if not _same(matrix[i, j], matrix[j, i]):
                    below = terms.multiple(-1, term_of(matrix[i, j]))
                    self._assume(terms.total(term_of(matrix[j, i]), below), "==")
        rows = [
            ", ".join(self.formulas.text(term_of(matrix[min(i, j), max(i, j)])) for j in size)
            for i in size
        ]
        if rows:
            self.formulas.lines.append("assume psd [[" + "],\n            [".join(rows) + "]]")


def _time(*points: Any) -> int:
    """When the last unknown of some points was made, which orders the calls as the script did."""
    return max((leaf.counter for p in points for leaf in p.decomposition_dict), default=-1)


def _same(left: Any, right: Any) -> bool:
    """Whether two expressions differ by rounding errors alone."""
    sides: dict[Any, list[float]] = defaultdict(lambda: [0.0, 0.0])
    for side, expression in enumerate((left, right)):
        for key, weight in expression.decomposition_dict.items():
            sides[frozenset(key) if isinstance(key, tuple) else id(key)][side] += weight
    size = max((abs(weight) for pair in sides.values() for weight in pair), default=0)
    return all(math.isclose(a, b, rel_tol=0, abs_tol=1e-13 * size) for a, b in sides.values())
