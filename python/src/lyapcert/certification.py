"""From a PEPit problem, through the engine, to a result."""

from __future__ import annotations

import math
import os
import tempfile
from pathlib import Path
from typing import Any

from . import engine, recording
from .errors import LyapcertError
from .result import Number, Result
from .translation import translate

SUFFIXES = (".lyap", ".cert.json", ".counterexample.json")


def certify(
    problem: Any,
    value: float | None = None,
    *,
    save: str | os.PathLike[str] | None = None,
    tolerance: float | None = None,
    tight: bool = False,
    timeout: float | None = None,
) -> Result:
    """Proves an exact bound for a PEPit problem, and audits PEPit's value if it was solved.

    Args:
        problem: A `PEPit.PEP`, solved or not, built after `import lyapcert`.
        value: The number to audit, in place of what `problem.solve()` last returned.
        save: Keeps the problem file under this name, and the certificates beside it.
        tolerance: How near to the least provable bound to come, relatively (default 1e-6).
        tight: Works harder to find that bound exactly.
        timeout: Seconds for each of the engine's searches, of which there are at most two.

    Raises:
        LyapcertError: The problem cannot be translated, or the engine is missing or refuses it.
    """
    translation = translate(problem)
    value = recording.solved_value(problem) if value is None else float(value)
    if value is not None and not math.isfinite(value):
        raise LyapcertError(f"cannot audit the value {value}, which is not finite")
    launcher = engine.find_engine()
    options = ["--tight"] if tight else []
    options += [] if tolerance is None else [f"--tolerance={tolerance}"]
    options += [] if timeout is None else [f"--timeout={timeout:f}"]
    with tempfile.TemporaryDirectory(prefix="lyapcert-") as scratch:
        stem = Path(scratch, "problem") if save is None else Path(save).expanduser()
        paths = [Path(str(stem).removesuffix(".lyap") + suffix) for suffix in SUFFIXES]
        _write(paths[0], translation.source)

        def search(command: str, *more: str) -> tuple[dict[str, Any], str | None]:
            output = Path(scratch, f"{command}.json")
            arguments = [command, str(paths[0].absolute()), "-o", str(output), *options, *more]
            answer = engine.call(launcher, arguments)
            return answer, output.read_text("utf-8") if answer["certificate"] else None

        verdict, evidence = (
            search("prove") if value is None else search("audit", f"--value={value}")
        )
        # An audit keeps only the certificate of its verdict.
        has_bound = value is None or verdict["status"] == "proved"
        bound, certificate = (verdict, evidence) if has_bound else search("prove")
        counterexample = evidence if verdict["status"] == "refuted" else None
        texts = (translation.source, certificate, counterexample)
        for path, text in zip(paths[1:], texts[1:], strict=True):
            _write(path, text)
    remarks = dict.fromkeys([verdict["note"], bound["note"], *verdict.get("remarks", [])])
    lower = verdict["lower"] or bound["lower"]
    return Result(
        status=verdict["status"],
        value=value,
        upper=_number(bound["upper"]),
        lower=_number(lower),
        certificate=certificate,
        counterexample=counterexample,
        remarks=tuple(filter(None, remarks)),
        translation=translation,
        files=tuple(p for p, text in zip(paths, texts, strict=True) if text and save is not None),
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
