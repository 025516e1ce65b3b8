"""Which of lyapcert's classes says what one of PEPit's does."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Counterpart:
    """A class of the problem language.

    `covers` names the tables of PEPit's constraints that the class stands for; the other tables
    are carried over. None means all of them, matrices included.
    """

    kind: str
    name: str
    constants: tuple[float, ...] = ()
    covers: tuple[str, ...] | None = None

    @property
    def single_valued(self) -> bool:
        return self.name not in _SET_VALUED

    @property
    def convex(self) -> bool:
        return self.kind == "function" and self.name not in ("Smooth", "Quadratic")

    def is_legal(self) -> bool:
        """PEPit accepts any constants, such as a negative modulus; the language does not."""
        if not all(math.isfinite(c) for c in self.constants):
            return False
        if list(self.constants) != sorted(self.constants):
            return False
        if not self.constants or self.name in ("Quadratic", "Symmetric"):
            return True
        return self.constants[0] >= 0 and (self.constants[-1] > 0 or not self.single_valued)


_SET_VALUED = (
    "Convex",
    "StronglyConvex",
    "LipschitzConvex",
    "Indicator",
    "Monotone",
    "StronglyMonotone",
)


def _function(name: str, *constants: float, covers: tuple[str, ...] | None = None) -> Counterpart:
    return Counterpart("function", name, constants, covers)


def _operator(name: str, *constants: float, covers: tuple[str, ...] | None = None) -> Counterpart:
    return Counterpart("operator", name, constants, covers)


def _curvature(m: float, big: float) -> Counterpart:
    if big == math.inf:
        return _function("StronglyConvex", m) if m else _function("Convex")
    return _function("SmoothStronglyConvex", m, big) if m else _function("SmoothConvex", big)


# An intersection keeps one class and carries the other's constraints over: samples that obey both
# need not extend to a member of both, so `A and B` would claim more than PEPit's problem does.
_COUNTERPARTS: dict[str, Callable[[Any], Counterpart]] = {
    "ConvexFunction": lambda f: _function("Convex"),
    "StronglyConvexFunction": lambda f: _curvature(f.mu, math.inf),
    "SmoothConvexFunction": lambda f: _curvature(0, f.L),
    "SmoothStronglyConvexFunction": lambda f: _curvature(f.mu, f.L),
    "SmoothFunction": lambda f: _function("Smooth", f.L),
    "SmoothStronglyConvexQuadraticFunction": lambda f: _function("Quadratic", f.mu, f.L),
    "ConvexLipschitzFunction": lambda f: _function("LipschitzConvex", f.M),
    "ConvexIndicatorFunction": lambda f: _function("Indicator", covers=("value", "convexity")),
    "ConvexQGFunction": lambda f: _function("Convex", covers=("convexity",)),
    "SmoothConvexLipschitzFunction": lambda f: _function(
        "SmoothConvex", f.L, covers=("smoothness_convexity",)
    ),
    "SmoothQuadraticLojasiewiczFunctionCheap": lambda f: _function(
        "Smooth", f.L, covers=("smoothness",)
    ),
    "MonotoneOperator": lambda f: _operator("Monotone"),
    "StronglyMonotoneOperator": lambda f: _operator("StronglyMonotone", f.mu),
    "CocoerciveOperator": lambda f: _operator("Cocoercive", f.beta),
    "LipschitzOperator": lambda f: _operator("Lipschitz", f.L),
    "NonexpansiveOperator": lambda f: _operator("Nonexpansive", covers=("nonexpansiveness",)),
    "LipschitzStronglyMonotoneOperatorCheap": lambda f: _operator(
        "Lipschitz", f.L, covers=("lipschitz_continuity",)
    ),
    "CocoerciveStronglyMonotoneOperatorCheap": lambda f: _operator(
        "Cocoercive", f.beta, covers=("cocoercivity",)
    ),
    "LinearOperator": lambda f: Counterpart("linear", "Norm", (f.L,)),
    "SymmetricLinearOperator": lambda f: Counterpart("linear", "Symmetric", (f.mu, f.L)),
    "SkewSymmetricLinearOperator": lambda f: Counterpart("linear", "Skew", (f.L,)),
}


def counterpart(function: Any) -> Counterpart | None:
    """The class of a PEPit function. A subclass has none, since it may change the constraints."""
    from PEPit import functions, operators

    kind = type(function)
    is_theirs = any(vars(module).get(kind.__name__) is kind for module in (functions, operators))
    find = _COUNTERPARTS.get(kind.__name__) if is_theirs else None
    if find is None or any(
        callable(value) and hasattr(kind, name) for name, value in vars(function).items()
    ):
        return None
    found = find(function)
    return found if found.is_legal() else None


def covered(function: Any, found: Counterpart) -> list[Any]:
    """The constraints and matrices of a prepared function that its counterpart stands for."""
    if found.covers is None:
        return [*function.list_of_class_constraints, *function.list_of_class_psd]
    tables = (function.tables_of_constraints.get(name) for name in found.covers)
    cells = (cell for table in tables if table is not None for cell in table.to_numpy().flat)
    return [cell for cell in cells if hasattr(cell, "activated")]
