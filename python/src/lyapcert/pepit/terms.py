"""Vectors and scalars as a script wrote them, before PEPit multiplied them out."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Leaf:
    """One of PEPit's unknown points or numbers."""

    origin: Any
    vector: bool


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Constant:
    value: float
    vector = False


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Sum:
    parts: tuple[Term, ...]
    vector: bool


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Multiple:
    """A term times a number, or divided by it."""

    number: float
    term: Term
    divides: bool
    vector: bool


@dataclass(frozen=True, eq=False, repr=False, slots=True)
class Inner:
    left: Term
    right: Term
    vector = False


Term = Leaf | Constant | Sum | Multiple | Inner
ZERO = Sum((), vector=False)


def constant(value: float) -> Term:
    return ZERO if value == 0 else Constant(value)


def total(*terms: Term) -> Term:
    parts = tuple(term for term in terms if term is not ZERO)
    if len(parts) < 2:
        return parts[0] if parts else ZERO
    return Sum(parts, parts[0].vector)


def multiple(number: float, term: Term, divides: bool = False) -> Term:
    if term is ZERO or (1 / number if divides else number) == 0:
        return ZERO
    return term if number == 1 else Multiple(number, term, divides, term.vector)


def inner(left: Term, right: Term) -> Term:
    return ZERO if ZERO in (left, right) else Inner(left, right)


def operands(term: Term) -> tuple[Term, ...]:
    if isinstance(term, Sum):
        return term.parts
    if isinstance(term, Multiple):
        return (term.term,)
    if isinstance(term, Inner):
        return (term.left,) if term.left is term.right else (term.left, term.right)
    return ()
