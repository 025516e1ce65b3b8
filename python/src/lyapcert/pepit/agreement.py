"""Checks that the recorded terms say what PEPit's own coefficients do."""

from __future__ import annotations

import random
from collections.abc import Iterable
from typing import Any

from ..errors import LyapcertError
from .recording import term_of
from .terms import Constant, Inner, Leaf, Multiple, Sum, Term, operands

_ROUNDING = 1e-9


def check(values: Iterable[Any]) -> None:
    """Evaluates points and expressions both ways, with a random number for each unknown."""
    evaluation = _Evaluation()
    for value in values:
        recorded, size = evaluation.of(term_of(value))
        if abs(recorded - evaluation.expanded(value)) > _ROUNDING * size:
            raise LyapcertError(
                "the coefficients of a point or an expression were changed in place, so PEPit "
                "solves another problem than the script's formulas say; make a new one instead"
            )


class _Evaluation:
    def __init__(self) -> None:
        self._random = random.Random(0)
        self._unknowns: dict[tuple[bool, int], Leaf] = {}
        self._values: dict[Term, tuple[float, float]] = {}

    def of(self, root: Term) -> tuple[float, float]:
        """A term's value, and what it would be if nothing cancelled. A long run is a deep term."""
        pending = [root]
        while pending:
            term = pending[-1]
            missing = [part for part in operands(term) if part not in self._values]
            if missing:
                pending += missing
            elif pending.pop() not in self._values:
                self._values[term] = self._compose(term)
        return self._values[root]

    def _compose(self, term: Term) -> tuple[float, float]:
        parts = [self._values[part] for part in operands(term)]
        match term:
            case Constant():
                return float(term.value), abs(float(term.value))
            case Sum():
                return sum(value for value, _ in parts), sum(size for _, size in parts)
            case Multiple():
                factor = 1 / float(term.number) if term.divides else float(term.number)
                return factor * parts[0][0], abs(factor) * parts[0][1]
            case Inner():
                return parts[0][0] * parts[-1][0], parts[0][1] * parts[-1][1]
        # PEPit's solver tells unknowns apart by their counters alone.
        if self._unknowns.setdefault((term.vector, term.origin.counter), term) is not term:
            raise LyapcertError(
                "PEPit takes two different unknowns for the same one, so it solves another problem "
                "than the script's formulas say; one is a deep copy, or was made before this PEP()"
            )
        value = self._random.uniform(1, 2)
        return value, value

    def expanded(self, value: Any) -> float:
        total = 0.0
        for key, weight in value.decomposition_dict.items():
            product = float(weight)
            for factor in key if isinstance(key, tuple) else (key,):
                product *= self.of(term_of(factor))[0]
            total += product
        return total
