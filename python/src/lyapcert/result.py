"""What the engine said about a problem."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

from .translation import Translation

Status = Literal["proved", "refuted", "undecided"]


@dataclass(frozen=True)
class Number:
    """An exact number as the engine writes it, and a decimal that is rounded outward."""

    exact: str
    decimal: str

    def __float__(self) -> float:
        return float(self.decimal)

    def as_fraction(self) -> Fraction:
        """Raises ValueError if the number has a square root in it."""
        return Fraction(self.exact)

    def __str__(self) -> str:
        digits = f"{Decimal(self.decimal).normalize():f}"
        if "sqrt" not in self.exact and Fraction(digits) == self.as_fraction():
            return digits
        return f"{self.exact} ({digits})" if len(self.exact) <= 30 else digits


@dataclass(frozen=True)
class Result:
    """The verified bounds on a worst case, and the verdict on PEPit's value.

    Attributes:
        status: Whether `value` is an upper bound; with no value, whether any bound was proved.
        value: The number that was audited, if there was one.
        upper: The least bound that was proved.
        lower: What a verified instance attains.
        certificate: The proof of `upper`, as the JSON text that `lyapcert verify` checks.
        counterexample: The same for the instance that refutes `value`.
        remarks: What the engine adds, such as why the value is undecided.
        translation: The problem file, and what became of each class and each float.
        files: The files that were kept.
    """

    status: Status
    value: float | None
    upper: Number | None
    lower: Number | None
    certificate: str | None = field(repr=False)
    counterexample: str | None = field(repr=False)
    remarks: tuple[str, ...]
    translation: Translation = field(repr=False)
    files: tuple[Path, ...] = ()

    @property
    def gap(self) -> float | None:
        """How far the audited value lies above the proved bound, relative to the larger."""
        if self.value is None or self.upper is None:
            return None
        size = max(abs(self.value), abs(float(self.upper)))
        return (self.value - float(self.upper)) / size if size else 0.0

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "value": self.value,
            "upper": self.upper and vars(self.upper),
            "lower": self.lower and vars(self.lower),
            "gap": self.gap,
            "remarks": list(self.remarks),
            "classes": list(self.translation.notes),
            "floats": [
                {"float": reading.value, "exact": str(reading.exact), "rounded": reading.rounded}
                for reading in self.translation.readings
            ],
            "files": [str(path) for path in self.files],
        }

    def __str__(self) -> str:
        rows: dict[str, list[object]] = {
            "proved bound": [] if self.upper is None else [self.upper],
            "attained": [] if self.lower is None else [self.lower],
            "relative gap": [] if self.gap is None else [f"{self.gap:+.1e}"],
            "note": list(self.remarks),
            "classes": list(self.translation.notes),
            "floats": list(self.translation.readings),
            "files": list(self.files),
        }
        lines = [f"{self.status}: {self._headline()}"]
        for label, items in rows.items():
            lines += [f"  {'' if i else label + ':':14}{item}" for i, item in enumerate(items)]
        return "\n".join(lines)

    def _headline(self) -> str:
        if self.value is None:
            return "the worst case is bounded" if self.upper else "no bound was found"
        return {
            "proved": f"the worst case is at most {self.value!r}",
            "refuted": f"an instance exceeds {self.value!r}",
            "undecided": f"{self.value!r} is neither proved to be a bound nor refuted",
        }[self.status]
