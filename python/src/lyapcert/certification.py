"""From a PEPit problem, through the engine, to a result."""

from __future__ import annotations

import math
import os
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from . import engine, recording
from .errors import LyapcertError
from .floats import DIGITS
from .result import Number, Result
from .translation import Translation, translate

_SUFFIXES = (".lyap", ".cert.json", ".counterexample.json")
_FEWER_DIGITS = 6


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
    translation = translate(problem, first)
    value = recording.solved_value(problem) if value is None else float(value)
    if value is not None and not math.isfinite(value):
        raise LyapcertError(f"cannot audit the value {value}, which is not finite")
    options = ["--tight"] if tight else []
    options += [] if tolerance is None else [f"--tolerance={tolerance}"]
    options += [] if timeout is None else [f"--timeout={timeout:f}"]
    with tempfile.TemporaryDirectory(prefix="lyapcert-") as scratch:
        stem = Path(scratch, "problem") if save is None else Path(save).expanduser()
        paths = [Path(str(stem).removesuffix(".lyap") + suffix) for suffix in _SUFFIXES]
        search = _Search(engine.find_engine(), paths[0], Path(scratch, "out.json"), options)
        result = _allowing_for_rounding(search.result(translation, value), first)
        if result.upper is None and translation.is_rounded and digits is None:
            # With no strictly feasible point the engine must recognize numbers: short ones.
            shorter = search.result(translate(problem, _FEWER_DIGITS), value)
            result = _allowing_for_rounding(shorter, _FEWER_DIGITS) if shorter.upper else result
        texts = (result.translation.source, result.certificate, result.counterexample)
        for path, text in zip(paths, texts, strict=True):
            _write(path, text)
    return replace(result, files=tuple(path for path in paths if path.exists()))


@dataclass(frozen=True)
class _Search:
    launcher: Path
    file: Path
    output: Path
    options: list[str]

    def result(self, translation: Translation, value: float | None) -> Result:
        _write(self.file, translation.source)
        command = ["prove"] if value is None else ["audit", f"--value={value!r}"]
        verdict, evidence = self._run(*command)
        # An audit keeps only the certificate of its verdict.
        again = verdict["upper"] and verdict["status"] != "proved"
        bound, certificate = self._run("prove") if again else (verdict, evidence)
        remarks = [verdict["note"], bound["note"], *verdict.get("remarks", [])]
        return Result(
            status=verdict["status"],
            value=value,
            upper=_number(bound["upper"]),
            lower=_number(verdict["lower"] or bound["lower"]),
            certificate=certificate if bound["status"] == "proved" else None,
            counterexample=evidence if verdict["status"] == "refuted" else None,
            remarks=tuple(dict.fromkeys(filter(None, remarks))),
            translation=translation,
        )

    def _run(self, command: str, *more: str) -> tuple[dict[str, Any], str | None]:
        arguments = [command, str(self.file.absolute()), "-o", str(self.output), *self.options]
        answer = engine.call(self.launcher, [*arguments, *more])
        return answer, self.output.read_text("utf-8") if answer["certificate"] else None


def _allowing_for_rounding(result: Result, digits: int) -> Result:
    """A counterexample that may owe itself to our rounding says nothing against the script."""
    if not result.translation.is_rounded:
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


def _number(fields: dict[str, str] | None) -> Number | None:
    return None if fields is None else Number(fields["exact"], fields["decimal"])


def _write(path: Path, text: str | None) -> None:
    """Writes a whole file or nothing. With no text, an earlier run's file would mislead."""
    try:
        if text is None:
            path.unlink(missing_ok=True)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".lyapcert-") as beside:
            draft = Path(beside, path.name)
            draft.write_bytes(text.encode())
            draft.replace(path)
    except OSError as error:
        raise LyapcertError(f"cannot write {path}: {error.strerror}") from error
