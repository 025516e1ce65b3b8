"""Finds and calls the Java engine, which does all the proving."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit
from urllib.request import url2pathname

from .errors import EngineNotFoundError, LyapcertError

_VERDICT_EXITS = (0, 1, 3)


def find_engine() -> Path:
    """The launcher that LYAPCERT names, or the one on the PATH, or the checkout's."""
    named = os.environ.get("LYAPCERT")
    if named:
        found = shutil.which(Path(named).expanduser())
        if found is None:
            raise EngineNotFoundError(
                f"LYAPCERT is {named!r}, which is not an executable file; "
                "set it to the `lyapcert` launcher of a checkout or of the unpacked archive"
            )
        return Path(found).absolute()
    found = shutil.which("lyapcert")
    if found is not None:
        return Path(found).absolute()
    for root in _checkouts():
        if (root / "pom.xml").is_file() and (root / "lyapcert").is_file():
            return root / "lyapcert"
    raise EngineNotFoundError(
        "cannot find lyapcert's Java engine: LYAPCERT is not set, `lyapcert` is not on the PATH, "
        "and this package did not come from a checkout that is still there. Set LYAPCERT to the "
        "`lyapcert` launcher of a checkout or of the unpacked archive"
    )


def _checkouts() -> Iterator[Path]:
    """Where this file would be in a checkout, and where pip says that it came from."""
    yield from Path(__file__).resolve().parents[3:4]
    try:
        origin = metadata.distribution("lyapcert").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return
    url = urlsplit(json.loads(origin or "{}").get("url", ""))
    if url.scheme == "file":
        source = Path(url2pathname(url.path))
        yield from (source, source.parent)


def call(engine: Path, arguments: Sequence[str]) -> dict[str, Any]:
    """The object that a command prints with --json."""
    try:
        done = subprocess.run(
            [engine, *arguments, "--json"],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            check=False,
        )
    except OSError as error:
        raise LyapcertError(f"cannot run {engine}: {error.strerror}") from error
    try:
        answer = json.loads(done.stdout) if done.returncode in _VERDICT_EXITS else None
    except json.JSONDecodeError:
        answer = None
    if not isinstance(answer, dict) or "status" not in answer:
        said = done.stderr.strip() or "it printed no result"
        raise LyapcertError(f"{engine} {arguments[0]} ended with status {done.returncode}: {said}")
    return answer
