"""What the engine said about a problem."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import files as _files
from . import session, typesetting
from .errors import InputError, LyapcertError
from .number import Number

if TYPE_CHECKING:
    from .pepit.translation import Translation

Status = Literal["proved", "refuted", "undecided"]
Format = Literal["text", "latex", "markdown"]
_CERTIFICATE = "certificate.json"
_NEAR_ZERO = 1e-9


@dataclass(frozen=True)
class Result:
    """A verdict, with the verified bounds and their certificates.

    Attributes:
        status: The verdict on the goal, or on `value` if one was audited.
        value: The number that was audited, if there was one.
        upper: The least rate or bound that was proved: a number, or a formula in the parameters.
        lower: What a verified instance attains.
        certificate: The proof of the goal or of `upper`, as the JSON text that `verify` checks.
        counterexample: The same for the instance that refutes the goal or `value`.
        remarks: What the engine adds, such as why the goal is undecided.
        translation: From `certify`: the problem file, and what became of each class and float.
        files: From `certify`: the files that were kept.
        conditions: What the proof assumes of the run, though the problem does not state it.
        factor: For a rate, the square of `upper`.
        tight: Whether `upper` and `lower` are equal.
        unit: What `value` is: `rate`, `factor` or `bound`.
        source: The problem's text, before any constant was set.
    """

    status: Status
    value: float | None
    upper: Number | None
    lower: Number | None
    certificate: str | None = field(repr=False)
    counterexample: str | None = field(repr=False)
    remarks: tuple[str, ...]
    translation: Translation | None = field(default=None, repr=False)
    files: tuple[Path, ...] = ()
    conditions: tuple[str, ...] = ()
    factor: Number | None = field(default=None, repr=False)
    tight: bool = False
    unit: str | None = field(default=None, repr=False)
    source: str | None = field(default=None, repr=False)

    @property
    def is_zero(self) -> bool:
        """Whether the proved bound is 0, or next to it with nothing known to keep it from 0."""
        if self.upper is None or self.upper.decimal is None:
            return False
        is_positive = self.lower is not None and float(self.lower) > 0
        return 0 <= float(self.upper) <= _NEAR_ZERO and not is_positive

    @property
    def gap(self) -> float | None:
        """How far `value` lies above the proved bound: relative to the larger, unless that is 0."""
        bound = self.factor if self.unit == "factor" else self.upper
        if self.value is None or bound is None or bound.decimal is None:
            return None
        size = 1 if self.is_zero else max(abs(self.value), abs(float(bound)))
        return (self.value - float(bound)) / size if size else 0.0

    @property
    def evidence(self) -> str:
        """The counterexample if there is one, and otherwise the certificate."""
        found = self.counterexample or self.certificate
        if found is None:
            raise LyapcertError(f"nothing was proved or refuted: {'; '.join(self.remarks)}")
        return found

    @property
    def theorem(self) -> str:
        """What `evidence` establishes, in the verifier's words."""
        reply = session.call(["verify", "--json", _CERTIFICATE], {_CERTIFICATE: self.evidence})
        if reply.exit != 0:
            raise reply.failure()
        return str(reply.json()[0]["theorem"])

    def explain(self, format: Format = "text", *, full: bool = False) -> str:
        """The theorem and its proof for people, or the counterexample. A notebook typesets it.

        Args:
            full: Keeps every square of a proof, and the whole of an instance.
        """
        text = _Explanation(_explained(self.evidence, format, full))
        text.typeset = None if format == "latex" else (self.evidence, full)
        return text

    def export(
        self, to: Literal["lean", "coq"], folder: str | os.PathLike[str], *, check: bool = False
    ) -> Path:
        """Writes the theorem and its proof as a project of a proof assistant, in that folder.

        Args:
            check: Also runs the proof assistant, and raises LyapcertError unless it accepts.
        """
        path = Path(folder).expanduser()
        flags = [f"--to={to}", f"--output={path}", *["--check"] * check]
        proof = self.certificate or self.evidence
        reply = session.call(["export", *flags, _CERTIFICATE], {_CERTIFICATE: proof})
        if reply.exit != 0:
            raise reply.failure()
        return path

    def save(self, file: str | os.PathLike[str]) -> Path:
        """Writes `evidence` to a file, such as `method.cert.json`."""
        path = Path(file).expanduser()
        if path.suffix == ".lyap":
            raise InputError(f"{path} is a problem's name; a certificate's ends in .cert.json")
        _files.write(path, self.evidence)
        return path

    def to_json(self) -> dict[str, Any]:
        """The fields as plain data, without the certificates."""
        notes = self.translation.notes if self.translation else ()
        readings = self.translation.readings if self.translation else ()
        return {
            "status": self.status,
            "value": self.value,
            "upper": self.upper and dict(vars(self.upper)),
            "lower": self.lower and dict(vars(self.lower)),
            "factor": self.factor and dict(vars(self.factor)),
            "tight": self.tight,
            "gap": self.gap,
            "conditions": list(self.conditions),
            "remarks": list(self.remarks),
            "classes": list(notes),
            "floats": [
                {"float": reading.value, "exact": str(reading.exact), "rounded": reading.rounded}
                for reading in readings
            ],
            "files": [str(path) for path in self.files],
        }

    def _rows(self) -> dict[str, list[Any]]:
        gap = "absolute gap" if self.is_zero else "relative gap"
        rows: dict[str, list[Any]] = {
            "conditions": list(self.conditions),
            "proved rate" if self.factor else "proved bound": [self.upper],
            "attained": [self.lower],
            "factor": [self.factor if self.unit == "factor" else None],
            gap: [None if self.gap is None else f"{self.gap:+.1e}"],
            "note": list(self.remarks),
            "classes": list(self.translation.notes if self.translation else ()),
            "floats": list(self.translation.readings if self.translation else ()),
            "files": list(self.files),
        }
        return {label: items for label, items in rows.items() if items and items[0] is not None}

    def _headline(self) -> str:
        verdict: str = self.status
        if self.conditions and self.status == "proved":
            verdict += ", if the conditions below hold"
        subject = f"the {self.unit}" if self.unit in ("rate", "factor") else "the worst case"
        if self.value is not None:
            noun = self.unit or "bound"
            return (
                f"{verdict}: "
                + {
                    "proved": f"{subject} is at most {self.value!r}",
                    "refuted": f"an instance exceeds {self.value!r}",
                    "undecided": f"{self.value!r} is neither proved to be a {noun} nor refuted",
                }[self.status]
            )
        if self.translation is not None:
            found = "the worst case is bounded" if self.upper else "no bound was found"
            return f"{verdict}: {found}"
        is_tight = self.tight and self.status == "proved"
        return verdict + ("; and tight" if self.conditions else ", and tight") * is_tight

    def __str__(self) -> str:
        lines = [self._headline()]
        for label, items in self._rows().items():
            lines += [f"  {'' if i else label + ':':14}{item}" for i, item in enumerate(items)]
        return "\n".join(lines)

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(str(self))

    def _repr_markdown_(self) -> str:
        summary = typesetting.summary(self._headline(), self._rows())
        # A translated problem has a line for each point, and the script says it better.
        if self.translation is not None or self.status == "undecided":
            return summary
        statement = typesetting.statement(_explained(self.evidence, "markdown", full=False))
        return f"{summary}\n\n{statement}"

    def _repr_latex_(self) -> str:
        return typesetting.latex_summary(self._headline(), self._rows())


def _explained(certificate: str, format: Format, full: bool) -> str:
    flags = [f"--format={format}", *["--full"] * full]
    reply = session.call(["explain", *flags, _CERTIFICATE], {_CERTIFICATE: certificate})
    if reply.exit != 0:
        raise reply.failure()
    return reply.stdout


class _Explanation(str):
    """A text that a notebook shows typeset, and not as one line of escapes."""

    typeset: tuple[str, bool] | None = None

    def _repr_pretty_(self, printer: Any, _: bool) -> None:
        printer.text(self)

    def _repr_markdown_(self) -> str | None:
        text = self.typeset and _explained(self.typeset[0], "markdown", self.typeset[1])
        return text if text and typesetting.fits(text) else None
