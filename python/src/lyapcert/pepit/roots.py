"""Floats that remember how they were computed from square roots.

A bound may rest on an identity among a method's coefficients, which rounding each of them breaks.
"""

from __future__ import annotations

import contextlib
import decimal
import functools
import math
import numbers
import operator
import sys
from collections.abc import Callable, Iterator
from typing import Any

from ..floats import Reader

_LARGEST = 200
"""Of a formula, in operations. A longer one is a recurrence, whose exact roots are too many."""

_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}
_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ATOM = 4
_sqrt = math.sqrt


def _method(sign: str, reflected: bool = False) -> Callable[[Traced, Any], Any]:
    def apply(self: Traced, other: Any, *modulus: Any) -> Any:
        if modulus or not isinstance(other, numbers.Number):
            return NotImplemented
        left, right = (other, self) if reflected else (self, other)
        value = _OPERATIONS[sign](plain(left), plain(right))
        if sign == "^" and not (isinstance(right, int | float) and 2 * right in range(-64, 65)):
            return value
        return _traced(value, sign, left, right)

    return apply


class Traced(float):
    """A float like any other, which also holds the operation that gave it."""

    __slots__ = ("operands", "sign", "size")
    sign: str
    operands: tuple[float, ...]
    size: int

    __add__, __radd__ = _method("+"), _method("+", reflected=True)
    __sub__, __rsub__ = _method("-"), _method("-", reflected=True)
    __mul__, __rmul__ = _method("*"), _method("*", reflected=True)
    __truediv__, __rtruediv__ = _method("/"), _method("/", reflected=True)
    __pow__ = _method("^")  # type: ignore[assignment]

    def __neg__(self) -> float:
        negative: float = -1 * self
        return negative

    def __abs__(self) -> float:
        return self if self > 0 else -self if self < 0 else abs(float(self))

    def __copy__(self) -> float:
        return self

    def __deepcopy__(self, _: object) -> float:
        return self

    def __reduce_ex__(self, _: object) -> tuple[type, tuple[float]]:
        return float, (float(self),)


def _traced(value: Any, sign: str, *operands: Any) -> Any:
    size = 1 + sum(part.size for part in operands if type(part) is Traced)
    is_plain = all(type(part) in (int, float, Traced) for part in operands)
    if type(value) is not float or not is_plain or size > _LARGEST or not math.isfinite(value):
        return value
    number = Traced(value)
    number.sign, number.operands, number.size = sign, operands, size
    return number


def plain(value: Any) -> Any:
    return float(value) if type(value) is Traced else value


def sqrt(x: float) -> float:
    """`math.sqrt`, but `certify` can recover the exact value of what is computed from it."""
    root = _sqrt(x)
    return root if root.is_integer() else _traced(root, "sqrt", x)


@contextlib.contextmanager
def following_math() -> Iterator[None]:
    """Meanwhile `math.sqrt` is our `sqrt`, in the modules that import PEPit or its PEP."""

    @functools.wraps(_sqrt)
    def followed(x: float, /) -> float:
        names = sys._getframe(1).f_globals
        return sqrt(x) if "PEP" in names or "PEPit" in names else _sqrt(x)

    math.sqrt = followed  # type: ignore[assignment]
    try:
        yield
    finally:
        math.sqrt = _sqrt


def formula(number: float, reader: Reader) -> str | None:
    """The text of a traced number, if what that says is the float to within its rounding errors."""
    if type(number) is not Traced:
        return None
    with decimal.localcontext(decimal.Context(50, traps=[])):
        text, _, value = _written(number, reader)
    return text if math.isclose(value, number, rel_tol=1e-11) else None


def _written(number: float, reader: Reader) -> tuple[str, int, decimal.Decimal]:
    """The text, how tightly that binds, and its value."""
    if number == 0 and type(number) is not Traced:
        return "0", _ATOM, decimal.Decimal(0)
    if type(number) is not Traced:
        reading = reader.read(number)
        size = decimal.Decimal(reading.exact.numerator) / reading.exact.denominator
        if number < 0:
            return f"(-{reading.text})", _ATOM, -size
        return reading.text, _BINDING["/"] if "/" in reading.text else _ATOM, size
    (left, left_binding, a), *rest = (_written(part, reader) for part in number.operands)
    if not rest:
        return f"sqrt({left})", _ATOM, a.sqrt()
    (right, right_binding, b), sign = rest[0], number.sign
    binding = _BINDING[sign]
    left = f"({left})" if left_binding < (_ATOM if sign == "^" else binding) else left
    right = f"({right})" if right_binding <= binding else right
    return left + (f" {sign} " if sign in "+-" else sign) + right, binding, _OPERATIONS[sign](a, b)
