"""Proves, audits and verifies, through the engine."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, SupportsFloat

from . import inputs, session
from .errors import InputError, InvalidCertificateError, LyapcertError
from .inputs import Document, Source, Value
from .number import Number
from .result import Result

PROBLEM = "problem.lyap"
_CERTIFICATE = "certificate.json"
_OUTPUT = "lyapcert-output.cert.json"


def prove(
    problem: Source,
    /,
    *,
    set: Mapping[str, Value] | None = None,
    lift: int | None = None,
    tolerance: float | str | None = None,
    tight: bool = False,
    timeout: float | str | None = None,
    **constants: Value,
) -> Result:
    """Searches for a theorem or a counterexample, and verifies it. No file is written.

    Args:
        problem: The text of a problem, or its file.
        set: More constants: those whose names are options here, or no keywords of Python's.
        lift: How many steps' oracle outputs the Lyapunov function may use.
        tolerance: How near to the best provable value to come (default 1e-6).
        tight: Works harder to find that value exactly.
        timeout: Seconds, after which the best result so far is returned.
        constants: Each replaces a `let` or pins a `param`: `L=100`, `a="2/11"`, `h=[1, 1.5]`.

    Raises:
        InputError: The problem or an option has a mistake.
        LyapcertError: The engine is missing or has failed.
    """
    flags = inputs.settings(set, constants) + inputs.search_flags(lift, tolerance, tight, timeout)
    return search(inputs.document(problem, PROBLEM), flags)


def audit(
    problem: Source,
    /,
    value: str | SupportsFloat,
    *,
    factor: bool = False,
    set: Mapping[str, Value] | None = None,
    lift: int | None = None,
    tolerance: float | str | None = None,
    tight: bool = False,
    timeout: float | str | None = None,
    **constants: Value,
) -> Result:
    """Proves or refutes someone's rate or bound. The other arguments are those of `prove`.

    Args:
        value: A float stands for exactly the digits that it prints; `"9/11"` for the fraction.
        factor: The value is a factor per step of the measure, which is the square of a rate.
    """
    flags = inputs.settings(set, constants) + inputs.search_flags(lift, tolerance, tight, timeout)
    audited = [f"--value={inputs.written('value', value, digits_only=True)}"]
    return search(inputs.document(problem, PROBLEM), flags, audited + ["--factor"] * factor)


def verify(
    certificate: Source | Mapping[str, Any] | Result,
    /,
    *,
    problem: Source | None = None,
    set: Mapping[str, Value] | None = None,
    **constants: Value,
) -> Result:
    """Checks a proof or a counterexample exactly, with no solver, and tells what it establishes.

    Args:
        certificate: Its JSON text, its file, the parsed JSON, or a result that has one.
        problem: Also confirms that it is about this problem, with `set` and `constants`.

    Raises:
        InvalidCertificateError: The verifier rejects it, or it is about another problem.
    """
    if certificate is None:
        raise InputError(
            "there is no certificate: an undecided result has none, and a refuted one may have "
            "only its `counterexample`"
        )
    if isinstance(certificate, Result):
        certificate = certificate.evidence
    elif isinstance(certificate, Mapping):
        certificate = json.dumps(dict(certificate))
    checked = inputs.document(certificate, _CERTIFICATE)
    flags, files = inputs.settings(set, constants), checked.files
    if problem is not None:
        about = inputs.document(problem, PROBLEM)
        flags, files = [*flags, f"--problem={about.name}"], {**files, **about.files}
    (answer,) = session.call(["verify", "--json", *flags, "--", checked.name], files).json()
    if not answer["valid"]:
        raise InvalidCertificateError(answer["note"])
    text = checked.text
    if text is None:
        content = Path(checked.name).read_bytes()
        text = content.decode(json.detect_encoding(content), "replace")
    return _result(answer, text, "\n".join(json.loads(text)["problem"]) + "\n")


def search(problem: Document, flags: list[str], audited: list[str] | None = None) -> Result:
    """Proves, or with the flags of a value audits."""
    if audited is None:
        return _run("prove", problem, flags)
    verdict = _run("audit", problem, flags + audited)
    if verdict.upper is None or verdict.certificate is not None:
        return verdict
    # An audit keeps only the certificate of its verdict.
    bound = _run("prove", problem, flags)
    if not _is_as_good(bound, verdict.upper):
        # The problem may state a rate of its own, so the least one is asked for by value.
        bound = _run("audit", problem, [*flags, f"--value={verdict.upper.exact}"])
        if bound.certificate is None:
            return verdict
        bound = replace(bound, remarks=())
    return replace(
        verdict,
        upper=bound.upper,
        factor=bound.factor,
        lower=verdict.lower or bound.lower,
        tight=bound.upper == (verdict.lower or bound.lower),
        certificate=bound.certificate,
        conditions=tuple(dict.fromkeys(verdict.conditions + bound.conditions)),
        remarks=tuple(dict.fromkeys(verdict.remarks + bound.remarks)),
    )


def _is_as_good(bound: Result, least: Number) -> bool:
    if bound.certificate is None or bound.upper is None:
        return False
    return None in (bound.upper.decimal, least.decimal) or float(bound.upper) <= float(least)


def _run(command: str, problem: Document, flags: list[str]) -> Result:
    arguments = [command, "--json", f"--output={_OUTPUT}", *flags, "--", problem.name]
    reply = session.call(arguments, problem.files, [_OUTPUT])
    answer = reply.json()
    if problem.text is not None:
        sent = hashlib.sha256(problem.text.encode(errors="replace")).hexdigest()
        if answer.get("problem_sha256") != sent:
            raise LyapcertError("the engine answered about another problem than the one sent")
    return _result(answer, reply.files.get(_OUTPUT), problem.text)


def _result(answer: dict[str, Any], evidence: str | None, source: str | None) -> Result:
    value = _number(answer.get("value"))
    remarks = [answer["note"], *answer.get("remarks", [])]
    return Result(
        status=answer["status"],
        value=None if value is None or value.decimal is None else float(value),
        upper=_number(answer["upper"]),
        lower=_number(answer["lower"]),
        certificate=evidence if answer["status"] == "proved" else None,
        counterexample=evidence if answer["status"] != "proved" else None,
        remarks=tuple(dict.fromkeys(filter(None, remarks))),
        conditions=tuple(answer.get("conditions", ())),
        factor=_number(answer["factor"]),
        tight=answer["tight"],
        unit=answer.get("unit"),
        source=source,
    )


def _number(fields: dict[str, Any] | None) -> Number | None:
    return None if fields is None else Number(fields["exact"], fields["decimal"])
