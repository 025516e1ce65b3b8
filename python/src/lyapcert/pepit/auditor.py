"""Certifies each problem as a script solves it, in the script's process or in its workers."""

from __future__ import annotations

import contextlib
import itertools
import json
import multiprocessing
import os
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from .. import files
from ..errors import InputError, LyapcertError
from . import recording
from .certification import SUFFIXES, certify, texts
from .translation import translate


@dataclass(eq=False)
class Auditor:
    """Every solve leaves a report in `spool`, and its files under the first free `stem-N`."""

    stem: Path
    spool: Path
    options: dict[str, Any]
    is_quiet: bool
    _number: int = field(default=0, init=False)

    @contextlib.contextmanager
    def listening(self) -> Iterator[None]:
        # Each new Process gets a copy of this dictionary, by pickling if it is not forked.
        inherited = vars(multiprocessing.current_process())["_config"]
        inherited["lyapcert"] = self
        recording.listeners.append(self)
        try:
            yield
        finally:
            recording.listeners.remove(self)
            del inherited["lyapcert"]

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Runs in a worker that was started afresh."""
        vars(self).update(state)
        recording.listeners[:] = [self]
        if self.is_quiet:
            sys.stdout = sys.stderr

    def __call__(self, problem: Any, failure: Exception | None) -> None:
        if failure is not None and problem.objective is None:
            return
        # A worker that is killed meanwhile must not pass for one that had nothing to report.
        place = self.spool / f"{time.time_ns():024}-{os.getpid()}.json"
        files.write(place, json.dumps(_error("a worker was ended during its audit")))
        try:
            report = self._audit(problem, failure)
        except LyapcertError as error:
            print(f"lyapcert: solve {self._count()}: {error}", file=sys.stderr, flush=True)
            report = _error(str(error))
        files.write(place, json.dumps(report))

    def _count(self) -> int:
        return len(list(self.spool.glob("*.json")))

    def _audit(self, problem: Any, failure: Exception | None) -> dict[str, Any]:
        number = self._count()
        try:
            result = certify(problem, **self.options)
        except InputError as error:
            kept = self._keep([translate(problem).source, None, None])
            raise LyapcertError(f"{error}\n  the problem is in {kept[0]}") from error
        if failure is not None:
            remark = f"PEPit's solver gave no value to audit: {type(failure).__name__}: {failure}"
            result = replace(result, remarks=(remark, *result.remarks))
        result = replace(result, files=self._keep(texts(result)))
        _show(f"\n(lyapcert) solve {number}, {result}\n\n")
        return result.to_json()

    def _keep(self, contents: list[str | None]) -> tuple[Path, ...]:
        """Other runs may share the folder, so a name is used again only for the same texts."""
        while True:
            self._number += 1
            paths = [Path(f"{self.stem}-{self._number}{suffix}") for suffix in SUFFIXES]
            named = dict(zip(paths, contents, strict=True))
            if _claims(paths):
                for path, text in named.items():
                    files.write(path, text)
            elif not all(itertools.starmap(_holds, named.items())):
                continue
            return tuple(path for path, text in named.items() if text is not None)

    def reports(self) -> list[dict[str, Any]]:
        return [json.loads(path.read_bytes()) for path in sorted(self.spool.glob("*.json"))]


def _show(text: str) -> None:
    """One write, so that two workers' reports do not mix. A Windows pipe has few letters."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(text.encode(encoding, "backslashreplace").decode(encoding), end="", flush=True)


def _error(message: str) -> dict[str, Any]:
    return {"status": "error", "remarks": [message]}


def _claims(paths: list[Path]) -> bool:
    """Of all the processes that try, one creates the first file."""
    if any(map(os.path.lexists, paths)):
        return False
    try:
        paths[0].parent.mkdir(parents=True, exist_ok=True)
        try:
            paths[0].touch(exist_ok=False)
        except FileExistsError:
            return False
    except OSError as error:
        raise LyapcertError(f"cannot write {paths[0]}: {error.strerror}") from error
    return True


def _holds(path: Path, text: str | None) -> bool:
    try:
        return not path.exists() if text is None else path.read_bytes() == text.encode()
    except OSError:
        return False
