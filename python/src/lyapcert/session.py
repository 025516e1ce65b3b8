"""The warm engine that the calls of one process share."""

from __future__ import annotations

import atexit
import json
import os
import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import engine
from .connection import Connection, EngineEndedError
from .errors import InputError, LyapcertError

_BAD_INPUT = 2


@dataclass(frozen=True)
class Reply:
    """What a command did. `files` has the texts that were captured in place of being written."""

    exit: int
    stdout: str
    stderr: str
    files: dict[str, str]

    def failure(self) -> LyapcertError:
        return LyapcertError(self.stderr.strip() or f"the engine answered with status {self.exit}")

    def json(self) -> Any:
        try:
            return json.loads(self.stdout)
        except ValueError:
            raise self.failure() from None


def call(
    arguments: Sequence[str],
    files: Mapping[str, str] | None = None,
    capture: Sequence[str] = (),
) -> Reply:
    """Runs a command line. The engine takes `files` from the request, and never from the disk."""
    request = {"args": list(arguments), "files": dict(files or {}), "capture": list(capture)}
    reply = _ask({**request, "cwd": _working_directory()})
    if reply["exit"] == _BAD_INPUT:
        error = reply.get("error") or {}
        parts = (error.get(key) for key in ("message", "hint", "file", "line", "column"))
        raise InputError(reply["stderr"].strip(), *parts)
    return Reply(reply["exit"], reply["stdout"], reply["stderr"], reply.get("files") or {})


def _working_directory() -> str | None:
    try:
        return str(Path.cwd())
    except OSError:
        return None


def _ask(request: dict[str, Any]) -> dict[str, Any]:
    may_repeat = True
    while True:
        connection = _shared.connection()
        was_ready = connection.is_ready
        try:
            reply = connection.ask(request)
        except EngineEndedError:
            # It may have died before this request, or of another's. Every command can be repeated.
            if not (was_ready and may_repeat):
                raise
            may_repeat = False
            continue
        if reply is not None:
            return reply


class _Shared:
    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.connections: list[Connection] = []
        self.variables: list[str | None] = []

    def connection(self) -> Connection:
        variables = [os.environ.get(name) for name in engine.VARIABLES]
        with self.lock:
            if self.connections:
                if self.connections[-1].is_open and variables == self.variables:
                    return self.connections[-1]
                self.connections[-1].retire()
            self.connections = [c for c in self.connections if c.process.returncode is None]
            self.connections.append(Connection(engine.launch(["serve"])))
            self.variables = variables
            return self.connections[-1]

    def close(self) -> None:
        with self.lock:
            while self.connections:
                self.connections.pop().close()

    def start_afresh(self) -> None:
        self.lock = threading.RLock()
        while self.connections:
            self.connections.pop().disown()


_shared = _Shared()
atexit.register(_shared.close)
if hasattr(os, "register_at_fork"):
    # No engine is half started at a fork, so the child knows every pipe that it has to close.
    os.register_at_fork(
        before=lambda: _shared.lock.acquire(),
        after_in_parent=lambda: _shared.lock.release(),
        after_in_child=_shared.start_afresh,
    )
