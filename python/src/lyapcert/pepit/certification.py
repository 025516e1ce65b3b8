"""From a PEPit problem, through the engine, to a result."""

from __future__ import annotations

import contextlib
import math
import os
from dataclasses import replace
from pathlib import Path
from typing import Any

from .. import files, inputs, proving
from ..errors import InputError, LyapcertError
from ..floats import DIGITS
from ..inputs import Document
from ..result import Result
from . import recording
from .model import model_of
from .translation import Translation, translation_of

SUFFIXES = (".lyap", ".cert.json", ".counterexample.json")
_FEWER_DIGITS = 6
_NOISE = 1e-5
_CHANGED = "the constraints have changed since the last solve, so its value was not audited"


def certify(
    problem: Any,
    value: float | None = None,
    *,
    save: str | os.PathLike[str] | None = None,
    tolerance: float | None = None,
    tight: bool = False,
    timeout: float | None = None,
    digits: int | None = None,
) -> Result:
    """Proves an exact bound for a PEPit problem, and audits PEPit's value if it was solved.

    Args:
        problem: A `PEPit.PEP`, solved or not, built after `import lyapcert`.
        value: The number to audit, in place of what `problem.solve()` last returned.
        save: Keeps the problem file under this name, and the certificates beside it.
        tolerance: How near to the least provable bound to come, relatively (default 1e-6).
        tight: Works harder to find that bound exactly.
        timeout: Seconds for each of the engine's searches.
        digits: Of a float that is no simple fraction. By default 12, or 6 if that gives no bound.

    Raises:
        LyapcertError: The problem cannot be translated, or the engine is missing or refuses it.
    """
    first = DIGITS if digits is None else digits
    model = model_of(problem)
    translation = translation_of(model, first)
    value, remarks = _audited(problem, value)
    flags = inputs.search_flags(None, tolerance, tight, timeout)
    stem = None if save is None else str(Path(save).expanduser()).removesuffix(".lyap")

    def search(translation: Translation, digits: int) -> Result:
        audited = None if value is None else [f"--value={value!r}"]
        found = proving.search(Document(proving.PROBLEM, translation.source), flags, audited)
        return _allowing_for_rounding(replace(found, value=value, translation=translation), digits)

    if stem is not None:
        # A name that cannot be written is found before the search, and a refused file can be read.
        _save(stem, [translation.source, None, None])
    result = search(translation, first)
    if result.upper is None and translation.is_rounded and digits is None:
        # The bound may need exact roots; or, with no strictly feasible point, short numbers.
        exact = translation_of(model, DIGITS, exact_roots=True)
        others = [(exact, DIGITS)] if exact != translation else []
        for other, count in [*others, (translation_of(model, _FEWER_DIGITS), _FEWER_DIGITS)]:
            with contextlib.suppress(InputError):
                if (found := search(other, count)).upper is not None:
                    result = found
                    break
    result = replace(result, remarks=(*remarks, *result.remarks, *_noise(result)))
    return result if stem is None else replace(result, files=_save(stem, texts(result)))


def _audited(problem: Any, given: float | None) -> tuple[float | None, list[str]]:
    value = recording.solved_value(problem) if given is None else float(given)
    if value is not None and given is None and recording.has_changed(problem):
        return None, [_CHANGED]
    if value is not None and not math.isfinite(value):
        raise LyapcertError(f"cannot audit the value {value}, which is not finite")
    return value, []


def texts(result: Result) -> list[str | None]:
    """What goes into the file of each suffix."""
    return [result.source, result.certificate, result.counterexample]


def _save(stem: str, contents: list[str | None]) -> tuple[Path, ...]:
    named = {Path(stem + suffix): text for suffix, text in zip(SUFFIXES, contents, strict=True)}
    for path, text in named.items():
        files.write(path, text)
    return tuple(path for path, text in named.items() if text is not None)


def _noise(result: Result) -> list[str]:
    if not result.is_zero or not result.value or abs(result.value) > _NOISE:
        return []
    return [f"the proved bound is {result.upper}, and {result.value!r} is that up to solver noise"]


def _allowing_for_rounding(result: Result, digits: int) -> Result:
    """A counterexample that may owe itself to our rounding says nothing against the script."""
    if result.translation is None or not result.translation.is_rounded:
        return result
    if result.upper is None:
        remark = "no bound was proved; rounding the floats can break a cancellation that it needs"
    elif result.status == "refuted" and math.isclose(
        result.lower or 0, result.value or 0, rel_tol=10 ** (3 - digits)
    ):
        remark = (
            "an instance exceeds the value by so little that rounding the floats may explain it"
        )
    else:
        return result
    return replace(
        result,
        status="undecided",
        lower=result.lower if result.upper else None,
        counterexample=None,
        remarks=(*result.remarks, remark),
    )
