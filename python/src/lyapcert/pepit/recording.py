"""Notes what PEPit's operators are given, and changes none of their results.

PEPit multiplies everything out in floating point. Coefficients that should cancel then miss by
1e-16, and the exact problem with those coefficients is usually unbounded. So each point and
expression also gets the term that it was computed from. No note goes into a pickle or a deep copy.
"""

from __future__ import annotations

import copy
import functools
from collections.abc import Callable
from types import ModuleType
from typing import Any

from . import roots, terms
from .terms import Leaf, Term

_NOTE = "_lyapcert_"
_TERM = _NOTE + "term"

Listener = Callable[[Any, Exception | None], None]
listeners: list[Listener] = []
"""Each is given every problem whose solve has ended, and the error if it ended so."""


def term_of(value: Any) -> Term:
    """The term of a point, an expression or a number."""
    if not hasattr(value, "decomposition_dict"):
        return terms.constant(value)
    known: Term | None = vars(value).get(_TERM)
    if known is None:
        known = _unrecorded(value)
        setattr(value, _TERM, known)
    return known


def _unrecorded(value: Any) -> Term:
    from PEPit import Point

    if value.get_is_leaf():
        # A shallow copy of an unknown is that unknown.
        original = next(iter(value.decomposition_dict), value)
        return Leaf(value, isinstance(value, Point)) if original is value else term_of(original)
    parts = []
    for key, weight in value.decomposition_dict.items():
        if isinstance(key, tuple):
            parts.append(terms.multiple(weight, terms.inner(*map(term_of, key))))
        elif hasattr(key, "decomposition_dict"):
            parts.append(terms.multiple(weight, term_of(key)))
        else:
            parts.append(terms.constant(weight))
    return terms.total(*parts)


def _product(left: Any, right: Any) -> Term:
    if hasattr(right, "decomposition_dict"):
        return terms.inner(term_of(left), term_of(right))
    return terms.multiple(right, term_of(left))


def _record(owner: type, name: str, term: Callable[[Any, Any], Term]) -> None:
    operator = getattr(owner, name)

    @functools.wraps(operator)
    def recorded(self: Any, other: Any) -> Any:
        result = operator(self, roots.plain(other))
        # What PEPit has cancelled to nothing, it treats as zero: a stationary point, say.
        setattr(result, _TERM, term(self, other) if result.decomposition_dict else terms.ZERO)
        return result

    setattr(owner, name, recorded)


def _after(owner: type, name: str, action: Callable[[Any], None]) -> None:
    method = getattr(owner, name)

    @functools.wraps(method)
    def followed(self: Any, *args: Any, **kwargs: Any) -> Any:
        result = method(self, *args, **kwargs)
        action(self)
        return result

    setattr(owner, name, followed)


def _follow_solves(owner: Any) -> None:
    solve = owner.solve

    @functools.wraps(solve)
    def followed(self: Any, *args: Any, **kwargs: Any) -> Any:
        self._lyapcert_value = None
        try:
            value = self._lyapcert_value = solve(self, *args, **kwargs)
        except Exception as error:
            for listener in listeners:
                listener(self, error)
            raise
        self._lyapcert_sent = _sent(self)
        for listener in listeners:
            listener(self, None)
        return value

    owner.solve = followed


def _state(self: Any) -> dict[str, Any]:
    return {name: value for name, value in vars(self).items() if not name.startswith(_NOTE)}


def _shallow_copy(self: Any) -> Any:
    twin = object.__new__(type(self))
    vars(twin).update(vars(self))
    return twin


def start(pepit: ModuleType) -> None:
    """Records from now on. PEPit's other operators are written in terms of these."""
    if hasattr(pepit.PEP, "_lyapcert_is_followed"):
        return
    pepit.PEP._lyapcert_is_followed = True
    for owner in (pepit.Point, pepit.Expression):
        _record(owner, "__add__", lambda a, b: terms.total(term_of(a), term_of(b)))
        _record(owner, "__rmul__", _product)
        _record(owner, "__truediv__", lambda a, b: terms.multiple(b, term_of(a), divides=True))
    for owner in (pepit.Point, pepit.Expression, pepit.PEP):
        owner.__getstate__ = _state
        owner.__copy__ = _shallow_copy

    def note_functions(problem: Any) -> None:
        # PEPit keeps this list in a global, which the next problem replaces.
        problem._lyapcert_functions = pepit.Function.list_of_functions

    def note_classes(problem: Any) -> None:
        # PEPit fixes its constraints at the first solve, and ignores later samples and constants.
        problem._lyapcert_classes = [snapshot(f) for f in pepit.Function.list_of_functions]

    _after(pepit.PEP, "__init__", note_functions)
    _after(pepit.PEP, "_prepare_constraints", note_classes)
    _follow_solves(pepit.PEP)


def snapshot(function: Any) -> Any:
    """A function with the constants, samples and constraints that it has now."""
    twin = object.__new__(type(function))
    for name, value in vars(function).items():
        is_adjoint = name == "T" and hasattr(value, "list_of_points") and not hasattr(value, "T")
        if is_adjoint or type(value) in (list, dict):
            value = snapshot(value) if is_adjoint else copy.copy(value)
        vars(twin)[name] = value
    return twin


def is_recorded(problem: Any) -> bool:
    return hasattr(problem, "_lyapcert_functions")


def is_latest(problem: Any) -> bool:
    """Whether PEPit's globals are still this problem's, as far as can be told."""
    from PEPit import Function

    if is_recorded(problem):
        return problem._lyapcert_functions is Function.list_of_functions
    return all(f in Function.list_of_functions for f in problem.list_of_functions)


def functions(problem: Any) -> list[Any]:
    """Those of a prepared problem, as they were when it was prepared if that is known."""
    return list(getattr(problem, "_lyapcert_classes", problem.list_of_functions))


def solved_value(problem: Any) -> float | None:
    """What the last solve returned, if there was one."""
    value = getattr(problem, "_lyapcert_value", getattr(problem.objective, "_value", None))
    return None if value is None else float(value)


def has_changed(problem: Any) -> bool:
    """Whether a solve would now be given other constraints than the last one was."""
    sent = getattr(problem, "_lyapcert_sent", None) or _sent(problem)
    constraints = [c for c in problem._list_of_prepared_constraints if c.activated]
    matrices = [m for m in problem._list_of_prepared_psd if m.activated]
    return list(map(id, sent)) != list(map(id, _parts(constraints, matrices)))


def _sent(problem: Any) -> list[Any]:
    return _parts(
        problem._list_of_constraints_sent_to_wrapper, problem._list_of_psd_sent_to_wrapper
    )


def _parts(constraints: list[Any], matrices: list[Any]) -> list[Any]:
    parts = [part for c in constraints for part in (c.expression, c.equality_or_inequality)]
    return parts + [entry for matrix in matrices for entry in matrix.matrix_of_expressions.flat]
