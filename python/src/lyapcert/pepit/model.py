"""Takes from a PEPit problem what it sends to its solver."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from ..errors import LyapcertError
from . import agreement, classes, recording, terms
from .classes import Counterpart
from .terms import Multiple, Sum, Term


@dataclass(frozen=True, eq=False)
class Oracle:
    """A function or operator of PEPit's, and what becomes of its class."""

    function: Any
    counterpart: Counterpart | None
    samples: list[Any]
    adjoint_samples: list[Any]
    carried: int


@dataclass(frozen=True)
class Model:
    """The least of the metrics is maximized. No counterpart stands for these constraints."""

    oracles: list[Oracle]
    constraints: list[Any]
    matrices: list[Any]
    metrics: list[Term]
    is_recorded: bool


def model_of(problem: Any) -> Model:
    from PEPit import PEP

    if not isinstance(problem, PEP):
        raise TypeError(f"expected a PEPit.PEP, but got {type(problem).__name__}")
    is_fresh = problem.objective is None
    with _prepared(problem):
        constraints = [c for c in problem._list_of_prepared_constraints if c.activated]
        matrices = [m for m in problem._list_of_prepared_psd if m.activated]
        # The list of metrics may have changed since; PEPit has only `objective <= metric`.
        goals = [c for c in constraints if problem.objective in c.expression.decomposition_dict]
        if not goals:
            raise LyapcertError("the problem has no performance metric; set one first")
        oracles, covered = _oracles(problem, {*constraints, *matrices}, is_fresh)
        constraints = [c for c in constraints if c not in covered]
        matrices = [m for m in matrices if m not in covered]
        agreement.check(
            [c.expression for c in constraints]
            + [entry for m in matrices for entry in m.matrix_of_expressions.flat]
            + [part for o in oracles for triple in o.samples + o.adjoint_samples for part in triple]
        )
        return Model(
            oracles,
            [c for c in constraints if c not in goals],
            matrices,
            [_metric(goal, problem.objective) for goal in goals],
            recording.is_recorded(problem),
        )


def _metric(goal: Any, objective: Any) -> Term:
    difference, bounded = recording.term_of(goal.expression), recording.term_of(objective)
    parts = difference.parts if isinstance(difference, Sum) else (difference,)
    if bounded not in parts or goal.equality_or_inequality != "inequality":
        raise LyapcertError("a constraint on PEPit's objective is not that of a performance metric")
    return terms.total(*(_negative(part) for part in parts if part is not bounded))


def _negative(term: Term) -> Term:
    if isinstance(term, Multiple):
        return terms.multiple(-term.number, term.term, term.divides)
    return terms.multiple(-1, term)


def _oracles(problem: Any, active: set[Any], is_fresh: bool) -> tuple[list[Oracle], set[Any]]:
    from PEPit import Function

    oracles = []
    all_covered: set[Any] = set()
    for function in recording.functions(problem):
        if not function.get_is_leaf() or type(function) is Function:
            continue
        found = classes.counterpart(function)
        covered = set(classes.covered(function, found)) if found else set()
        if found and not (covered <= active and (is_fresh or _still_holds(function))):
            found, covered = None, set()
        all_covered |= covered
        adjoint = getattr(function, "T", None) if found else None
        oracles.append(
            Oracle(
                function,
                found,
                function.list_of_points,
                [] if adjoint is None else adjoint.list_of_points,
                sum(c in active and c not in covered for c in _stated(function)),
            )
        )
    return oracles, all_covered


def _stated(function: Any) -> list[Any]:
    return [*function.list_of_class_constraints, *function.list_of_class_psd]


def _still_holds(function: Any) -> bool:
    """Whether the function's constants and samples give the very constraints that PEPit has."""
    from PEPit import Constraint, PSDMatrix

    again = recording.snapshot(function)
    again.list_of_class_psd = []
    counters = Constraint.counter, PSDMatrix.counter
    try:
        again.set_class_constraints()
    finally:
        Constraint.counter, PSDMatrix.counter = counters
    return list(map(_content, _stated(again))) == list(map(_content, _stated(function)))


def _content(stated: Any) -> object:
    if hasattr(stated, "expression"):
        return stated.equality_or_inequality, stated.expression.decomposition_dict
    return [entry.decomposition_dict for entry in stated.matrix_of_expressions.flat]


@contextlib.contextmanager
def _prepared(problem: Any) -> Iterator[None]:
    """Has PEPit list its constraints. A problem that was not solved stays open to changes."""
    from PEPit import BlockPartition, Function

    if problem.objective is not None:
        yield
        return
    if not recording.is_latest(problem):
        raise LyapcertError(
            "PEPit forgets an unsolved problem when the next PEP() is made, and knows no copy of "
            "one; certify or solve each problem before making another"
        )
    growing = [f.list_of_class_psd for f in Function.list_of_functions]
    growing += [partition.list_of_constraints for partition in BlockPartition.list_of_partitions]
    lengths = [len(items) for items in growing]
    try:
        problem._prepare_constraints(verbose=0)
        yield
    finally:
        problem.objective = None
        for items, length in zip(growing, lengths, strict=True):
            del items[length:]
