"""Notes what PEPit's operators are given, and changes none of their results.

PEPit multiplies everything out in floating point. Coefficients that should cancel then miss by
1e-16, and the exact problem with those coefficients is usually unbounded. So each point and
expression also gets the term that it was computed from.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from PEPit import PEP, Expression, Function, Point

from . import terms
from .terms import Leaf, Term

_TERM = "_lyapcert_term"


def term_of(value: Any) -> Term:
    """The term of a point, an expression or a number."""
    if not isinstance(value, Point | Expression):
        return terms.constant(value)
    known: Term | None = vars(value).get(_TERM)
    if known is None:
        known = _unrecorded(value)
        setattr(value, _TERM, known)
    return known


def _unrecorded(value: Any) -> Term:
    if value.get_is_leaf():
        return Leaf(value, isinstance(value, Point))
    parts = []
    for key, weight in value.decomposition_dict.items():
        if isinstance(key, tuple):
            parts.append(terms.multiple(weight, terms.inner(*map(term_of, key))))
        elif isinstance(key, Point | Expression):
            parts.append(terms.multiple(weight, term_of(key)))
        else:
            parts.append(terms.constant(weight))
    return terms.total(*parts)


def _product(left: Any, right: Any) -> Term:
    if isinstance(right, Point):
        return terms.inner(term_of(left), term_of(right))
    return terms.multiple(right, term_of(left))


def _record(owner: type, name: str, term: Callable[[Any, Any], Term]) -> None:
    operator = getattr(owner, name)

    @functools.wraps(operator)
    def recorded(self: Any, other: Any) -> Any:
        result = operator(self, other)
        # What PEPit has cancelled to nothing, it treats as zero: a stationary point, say.
        setattr(result, _TERM, term(self, other) if result.decomposition_dict else terms.ZERO)
        return result

    setattr(owner, name, recorded)


def after(method: str, action: Callable[[Any, Any], None]) -> Callable[[], None]:
    """Gives each problem and result of a method of PEP to an action. Returns what undoes this."""
    original = getattr(PEP, method)

    @functools.wraps(original)
    def followed(self: Any, *args: Any, **kwargs: Any) -> Any:
        result = original(self, *args, **kwargs)
        action(self, result)
        return result

    setattr(PEP, method, followed)
    return lambda: setattr(PEP, method, original)


def _note_functions(problem: Any, _: None) -> None:
    # PEPit keeps this list in a global, which the next problem replaces.
    problem._lyapcert_functions = Function.list_of_functions


def _note_samples(problem: Any, _: None) -> None:
    # PEPit fixes its constraints at the first solve, and ignores later samples.
    problem._lyapcert_samples = {f: list(f.list_of_points) for f in Function.list_of_functions}


def _note_value(problem: Any, value: float | None) -> None:
    problem._lyapcert_value = value


@functools.cache
def start() -> None:
    """Records from now on. PEPit's other operators are written in terms of these."""
    for owner in (Point, Expression):
        _record(owner, "__add__", lambda a, b: terms.total(term_of(a), term_of(b)))
        _record(owner, "__rmul__", _product)
        _record(owner, "__truediv__", lambda a, b: terms.multiple(b, term_of(a), divides=True))
    after("__init__", _note_functions)
    after("_prepare_constraints", _note_samples)
    after("solve", _note_value)


def is_recorded(problem: Any) -> bool:
    return hasattr(problem, "_lyapcert_functions")


def is_latest(problem: Any) -> bool:
    """Whether PEPit's globals are still this problem's, as far as can be told."""
    if is_recorded(problem):
        return problem._lyapcert_functions is Function.list_of_functions
    return all(f in Function.list_of_functions for f in problem.list_of_functions)


def samples(problem: Any) -> dict[Any, list[Any]]:
    """The functions of a prepared problem, with the triples that its constraints are about."""
    noted = getattr(problem, "_lyapcert_samples", None)
    return noted or {f: f.list_of_points for f in problem.list_of_functions}


def solved_value(problem: Any) -> float | None:
    """What the last solve returned, if there was one."""
    value = getattr(problem, "_lyapcert_value", getattr(problem.objective, "_value", None))
    return None if value is None else float(value)
