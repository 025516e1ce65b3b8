"""Exact numbers and formulas, as the engine writes them."""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Context, Decimal
from fractions import Fraction
from typing import Any

_FRACTION = re.compile(r"(-?\d+(?:\.\d+)?)(?:/(\d+))?")
_ATOM = re.compile(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[^\W\d]\w*")
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.USub: operator.neg,
}
_SHORT = 30
"""An exact number of more characters than this says less to a reader than its decimal."""


@dataclass(frozen=True)
class Number:
    """An exact number, or a formula in a problem's parameters.

    Attributes:
        exact: An expression of the problem language.
        decimal: Its digits, rounded outward; None for a formula.
    """

    exact: str
    decimal: str | None

    def __float__(self) -> float:
        if self.decimal is None:
            raise ValueError(f"{self.exact} is a formula; use as_sympy()")
        return float(self.decimal)

    def as_fraction(self) -> Fraction:
        """Raises ValueError if the number has a square root or a parameter in it."""
        parts = _FRACTION.fullmatch(self.exact)
        if parts is None:
            raise ValueError(f"{self.exact} is not a fraction; use as_sympy()")
        # Unlike int, Decimal reads any number of digits.
        return Fraction(Decimal(parts[1])) / Fraction(Decimal(parts[2] or 1))

    def as_sympy(self) -> Any:
        """A SymPy expression, in which each parameter is the plain `Symbol` of its name."""
        import sympy

        functions = {"sqrt": sympy.sqrt, "min": sympy.Min, "max": sympy.Max, "abs": sympy.Abs}
        atoms: dict[str, str] = {}

        # Names such as `lambda`, `gamma` and `E` must mean nothing to Python or SymPy.
        def hide(atom: re.Match[str]) -> str:
            name = f"a{len(atoms)}"
            atoms[name] = atom[0]
            return name

        def build(node: ast.expr) -> Any:
            match node:
                case ast.Name(id=name) if atoms[name][0].isdigit():
                    return sympy.Rational(*Decimal(atoms[name]).as_integer_ratio())
                case ast.Name(id=name):
                    return sympy.Symbol(atoms[name])
                case ast.UnaryOp(op=sign, operand=operand) if type(sign) in _OPERATORS:
                    return _OPERATORS[type(sign)](build(operand))
                case ast.BinOp(left=left, op=sign, right=right) if type(sign) in _OPERATORS:
                    return _OPERATORS[type(sign)](build(left), build(right))
                case ast.Call(func=ast.Name(id=name), args=arguments) if atoms[name] in functions:
                    return functions[atoms[name]](*map(build, arguments))
            raise ValueError(f"cannot read {self.exact}")

        return build(ast.parse(_ATOM.sub(hide, self.exact).replace("^", "**"), mode="eval").body)

    @property
    def _is_decimal(self) -> bool:
        """Whether `decimal` is the number itself."""
        if self.decimal is None or not _FRACTION.fullmatch(self.exact):
            return False
        return Fraction(self.decimal) == self.as_fraction()

    def __str__(self) -> str:
        if self.decimal is None:
            return self.exact
        digits = f"{Decimal(self.decimal):f}"
        digits = digits.rstrip("0").rstrip(".") if "." in digits else digits
        return (
            digits if self._is_decimal or len(self.exact) > _SHORT else f"{self.exact} ({digits})"
        )

    def _repr_latex_(self) -> str:
        import sympy

        if self.decimal is not None and (self._is_decimal or len(self.exact) > _SHORT):
            return f"${self}$"
        near = (
            ""
            if self.decimal is None
            else rf" \approx {Context(10).create_decimal(self.decimal):f}"
        )
        return f"${sympy.latex(self.as_sympy())}{near}$"
