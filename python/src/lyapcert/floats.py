"""Reads floats as exact numbers."""

from __future__ import annotations

import itertools
import math
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from .errors import LyapcertError

DIGITS = 12
_EPSILON = sys.float_info.epsilon
_CHANCE = 1e-4  # of an arbitrary float's passing for a fraction
_RECENT = 12


@dataclass(frozen=True)
class Reading:
    """How one float was read. Signs stay in the formulas, so `value` is positive."""

    value: float
    exact: Fraction
    rounded: bool
    how: str

    @property
    def text(self) -> str:
        """The exact number, in the problem language."""
        decimal = Decimal(self.exact.numerator) / self.exact.denominator
        short = len(str(self.exact)) <= len(f"{decimal:f}") or decimal != self.exact
        return str(self.exact) if short else f"{decimal:f}"

    def __str__(self) -> str:
        return f"{self.value!r} as {self.text}" + (f" ({self.how})" if self.how else "")


def convergents(x: Fraction) -> Iterator[Fraction]:
    p, q, p_before, q_before = 1, 0, 0, 1
    while True:
        whole, rest = divmod(x, 1)
        p, q, p_before, q_before = whole * p + p_before, whole * q + q_before, p, q
        yield Fraction(p, q)
        if rest == 0:
            return
        x = 1 / rest


def simple_fraction(value: float) -> Fraction | None:
    """A fraction so short and so near to a positive float that it is hardly there by chance."""
    x = Fraction(value)
    for near in convergents(x):
        error = max(float(abs(near - x) / x), _EPSILON / 2)
        if near.numerator * near.denominator > _CHANCE / error and error < 1e-12:
            return None
        if error < 1e-12:
            return near
    return None


class Reader:
    """Reads the floats of one problem, each once."""

    def __init__(self, digits: int = DIGITS) -> None:
        self.digits = digits
        self.readings: dict[float, Reading] = {}
        self._long: list[Reading] = []

    def read(self, number: float) -> Reading:
        """The reading of a nonzero number's absolute value."""
        value = abs(number if isinstance(number, int) else float(number))
        if not math.isfinite(value):
            raise LyapcertError(f"the problem has the coefficient {number}, which is not finite")
        if value not in self.readings:
            self.readings[value] = self._first_reading(value)
        return self.readings[value]

    def _first_reading(self, value: float) -> Reading:
        typed = Decimal(repr(value))
        if isinstance(value, int) or len(typed.normalize().as_tuple().digits) <= DIGITS:
            return Reading(value, Fraction(typed), False, "")
        fraction = simple_fraction(value)
        if fraction is not None:
            return Reading(value, fraction, False, "")
        reading = self._related(value) or Reading(
            value, Fraction(f"{value:.{self.digits}g}"), True, f"rounded to {self.digits} digits"
        )
        self._long.append(reading)
        return reading

    def _related(self, value: float) -> Reading | None:
        """Weights that sum to 1 must still do so, or the method would depend on the origin."""
        signed = [(sign, known) for known in reversed(self._long) for sign in (1, -1)]
        pairs = itertools.combinations_with_replacement(signed[: 2 * _RECENT], 2)
        for parts in itertools.chain(((part,) for part in signed), pairs):
            rest = value - sum(sign * known.value for sign, known in parts)
            whole = round(rest)
            size = max(value, abs(whole), *(known.value for _, known in parts))
            if abs(whole) <= 2 and abs(rest - whole) <= 8 * _EPSILON * size and size < 1e4 * value:
                exact = whole + sum((sign * known.exact for sign, known in parts), Fraction(0))
                relation = (str(whole) if whole else "") + "".join(
                    f" {'+' if sign > 0 else '-'} {known.text}" for sign, known in parts
                )
                return Reading(value, exact, True, f"rounded to {relation.lstrip(' +')}")
        return None
