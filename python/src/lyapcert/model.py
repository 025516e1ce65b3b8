"""Takes from a PEPit problem what it would send to its solver."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from PEPit import PEP, BlockPartition, Function

from . import classes, recording
from .classes import Counterpart
from .errors import LyapcertError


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
    metrics: list[Any]


def model_of(problem: Any) -> Model:
    if not isinstance(problem, PEP):
        raise TypeError(f"expected a PEPit.PEP, but got {type(problem).__name__}")
    with _prepared(problem):
        constraints = problem._list_of_prepared_constraints
        # The constraints `objective <= metric` come first, in the metrics' order.
        goals = [c for c in constraints if problem.objective in c.expression.decomposition_dict]
        metrics = zip(problem.list_of_performance_metrics, goals, strict=False)
        active = [metric for metric, goal in metrics if goal.activated]
        if not active:
            raise LyapcertError("the problem has no performance metric; set one first")
        oracles, covered = _oracles(recording.samples(problem))
        covered.update(goals)
        return Model(
            oracles,
            [c for c in constraints if c.activated and c not in covered],
            [m for m in problem._list_of_prepared_psd if m.activated and m not in covered],
            active,
        )


def _oracles(samples: dict[Any, list[Any]]) -> tuple[list[Oracle], set[Any]]:
    oracles = []
    all_covered = set()
    for function, own in samples.items():
        if not function.get_is_leaf() or type(function) is Function:
            continue
        found = classes.counterpart(function)
        covered = set(classes.covered(function, found)) if found else set()
        if not all(constraint.activated for constraint in covered):
            found, covered = None, set()
        all_covered |= covered
        stated = [*function.list_of_class_constraints, *function.list_of_class_psd]
        adjoint = getattr(function, "T", None) if found else None
        oracles.append(
            Oracle(
                function,
                found,
                own,
                [] if adjoint is None else samples.get(adjoint, adjoint.list_of_points),
                sum(c.activated and c not in covered for c in stated),
            )
        )
    return oracles, all_covered


@contextlib.contextmanager
def _prepared(problem: Any) -> Iterator[None]:
    """Has PEPit list its constraints. A problem that was not solved stays open to changes."""
    if problem.objective is not None:
        yield
        return
    if not recording.is_latest(problem):
        raise LyapcertError(
            "PEPit forgets an unsolved problem when the next PEP() is made; "
            "certify or solve each problem before making another"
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
