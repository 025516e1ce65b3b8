"""Turns what a Python caller gives into the engine's files and flags."""

from __future__ import annotations

import math
import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import Any, SupportsFloat, TypeAlias

from .errors import InputError
from .floats import DIGITS, simple_fraction
from .number import Number

Source: TypeAlias = str | os.PathLike[str]
"""A text, or its file. A string of one line is taken for a file if it can be one."""

Value: TypeAlias = str | SupportsFloat | Iterable[str | SupportsFloat]
"""A number, an expression of the problem language, or a list of these."""


@dataclass(frozen=True)
class Document:
    """A text that is sent with a request. With no text, the engine has to read the file."""

    name: str
    text: str | None

    @property
    def files(self) -> dict[str, str]:
        return {} if self.text is None else {self.name: self.text}


def document(source: Source, default_name: str) -> Document:
    if not isinstance(source, str | os.PathLike):
        raise TypeError(f"expected a text or a path, but got {type(source).__name__}")
    if isinstance(source, str) and not _is_path(source):
        return Document(default_name, source)
    path = Path(source).expanduser()
    try:
        # The engine has the limit on a file's size, and the message for it.
        content = path.read_bytes() if path.stat().st_size < 1 << 24 and path.is_file() else b"\0"
    except OSError as error:
        raise InputError(f"{path}: cannot read: {error.strerror}", file=str(path)) from None
    try:
        return Document(str(path), None if b"\0" in content else content.decode("utf-8-sig"))
    except UnicodeDecodeError:
        # It also knows the other encodings.
        return Document(str(path), None)


def _is_path(text: str) -> bool:
    if not text or "\n" in text or "\r" in text or "\0" in text or text.lstrip()[:1] == "{":
        return False
    return text.endswith((".lyap", ".json")) or " " not in text or os.access(text, os.F_OK)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str) and _dimensions(value) != 0


def _dimensions(value: object) -> int | None:
    return getattr(value, "ndim", None)


def written(name: str, value: Any, *, digits_only: bool = False) -> str:
    """A value in the problem language. A float that is a simple fraction is read as that."""
    if isinstance(value, str):
        return value
    if isinstance(value, Number):
        return value.exact
    if is_list(value):
        return f"[{', '.join(written(name, entry) for entry in value)}]"
    if "sympy" in sys.modules and isinstance(value, sys.modules["sympy"].Expr):
        return str(value).replace("Max(", "max(").replace("Min(", "min(").replace("Abs(", "abs(")
    if isinstance(value, bool | complex) or not isinstance(value, SupportsFloat):
        raise TypeError(f"{name} must be a number or an expression's text, but it is {value!r}")
    if isinstance(value, numbers.Rational):
        return str(value)
    if not math.isfinite(value):
        raise InputError(f"{name} is {value}, which is not finite")
    # NumPy's shorter floats print the digits that were typed.
    text = str(value) if isinstance(value, Decimal | numbers.Real) else repr(float(value))
    is_long = isinstance(value, float) and len(Decimal(text).as_tuple().digits) > DIGITS
    fraction = simple_fraction(abs(float(value))) if is_long and not digits_only else None
    return text if fraction is None else str(fraction if float(value) > 0 else -fraction)


def settings(named: Mapping[str, Value] | None, keywords: Mapping[str, Value]) -> list[str]:
    for name in keywords.keys() & (named or {}).keys():
        raise InputError(f"{name} is given twice: as a keyword and in set=")
    given = {**(named or {}), **keywords}
    return [f"--set={name}={written(name, value)}" for name, value in given.items()]


def search_flags(
    lift: int | None, tolerance: float | str | None, tight: bool, timeout: float | str | None
) -> list[str]:
    flags = ["--tight"] if tight else []
    if lift is not None:
        flags.append(f"--lift={lift}")
    if tolerance is not None:
        flags.append(f"--tolerance={written('tolerance', tolerance)}")
    if timeout is not None and timeout != math.inf:
        flags.append(f"--timeout={timeout if isinstance(timeout, str) else f'{float(timeout):f}'}")
    return flags
