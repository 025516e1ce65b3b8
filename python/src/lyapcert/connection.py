"""One running engine, spoken to over its standard input and output: one JSON object a line.

Threads of its own do the reading and the writing, so an interrupt never cuts a line in two.
"""

from __future__ import annotations

import contextlib
import itertools
import json
import queue
import subprocess
import sys
import tempfile
import threading
from collections import deque
from collections.abc import Callable, Iterator
from typing import IO, Any

from .engine import Launch
from .errors import LyapcertError

_PROTOCOL = 1
_GRACE_SECONDS = 2


class EngineEndedError(LyapcertError):
    """The engine ended before it answered."""


class Connection:
    """Any thread may ask, and several may at once. The engine ends when its input is closed."""

    def __init__(self, launch: Launch) -> None:
        self.is_ready = False
        self.is_open = True
        self._name = launch.words[0]
        self._lock = threading.Lock()
        self._numbers = itertools.count()
        self._waiting: dict[int, queue.SimpleQueue[dict[str, Any] | None]] = {}
        self._requests: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._said: deque[str] = deque(maxlen=30)
        self.process = _start(launch)
        self._listener = _thread(self._listen)
        self._reader = _thread(self._read)
        _thread(self._write)

    def ask(self, request: dict[str, Any]) -> dict[str, Any] | None:
        """The reply, or None if the engine has served and takes no more requests."""
        inbox: queue.SimpleQueue[dict[str, Any] | None] = queue.SimpleQueue()
        number = next(self._numbers)
        try:
            with self._lock:
                is_taken = self.is_open
                if is_taken:
                    self._waiting[number] = inbox
                    self._send({"id": number, **request})
            reply = _wait(inbox) if is_taken else None
        except BaseException:
            self._send({"cancel": number})
            # The caller may be about to delete a folder that the engine writes to.
            with contextlib.suppress(queue.Empty):
                inbox.get(timeout=_GRACE_SECONDS if number in self._waiting else 0)
            raise
        if reply is None and (is_taken or not self.is_ready):
            self._reader.join()
            raise EngineEndedError(self._epitaph())
        return reply

    def retire(self) -> None:
        """Takes no more requests, and ends the engine once the others are answered."""
        with self._lock:
            self.is_open = False
            if not self._waiting:
                self._requests.put(None)

    def close(self) -> None:
        """Ends the engine now."""
        self.is_open = False
        self._requests.put(None)
        with contextlib.suppress(subprocess.TimeoutExpired):
            self.process.wait(_GRACE_SECONDS)

    def disown(self) -> None:
        """For a forked child: its copy of the pipe would keep the engine alive after the parent."""
        for pipe in (self.process.stdin, self.process.stdout, self.process.stderr):
            if pipe is not None:
                pipe.close()
        self.process.returncode = 0

    def _send(self, message: dict[str, Any]) -> None:
        self._requests.put(json.dumps(message).encode() + b"\n")

    def _write(self) -> None:
        assert self.process.stdin is not None
        with contextlib.suppress(OSError), self.process.stdin as pipe:
            while (request := self._requests.get()) is not None:
                rest = memoryview(request)
                while rest:
                    rest = rest[pipe.write(rest) :]

    def _listen(self) -> None:
        for line in _lines(self.process.stderr):
            self._said.append(line)

    def _read(self) -> None:
        try:
            for line in _lines(self.process.stdout):
                if not self._receive(line):
                    break
        finally:
            with self._lock:
                self.is_open = False
            self.close()
            self.process.kill()
            self.process.wait()
            self._listener.join(_GRACE_SECONDS)
            while self._waiting:
                self._waiting.popitem()[1].put(None)

    def _receive(self, line: str) -> bool:
        """Hands a reply to its caller, and tells whether to go on."""
        try:
            message = json.loads(line)
        except ValueError:
            message = None
        if not isinstance(message, dict):
            # A JVM that cannot start says so on its standard output.
            self._said.append(line)
            return True
        if message.get("ready"):
            self.is_ready = message.get("protocol") == _PROTOCOL
            if not self.is_ready:
                self._said.append("it is of another version than this package")
            return self.is_ready
        with self._lock:
            inbox = self._waiting.pop(message.get("id", -1), None)
        if inbox is None:
            # Someone's request was not understood, and would wait for ever.
            self._said.append(str(message.get("stderr", line)))
            return False
        if message.get("retire") or not self.is_open:
            self.retire()
        inbox.put(message)
        return True

    def _epitaph(self) -> str:
        said = "\n".join(list(self._said)).strip() or "it printed nothing"
        if not self.is_ready and "'serve'" in said:
            said = "it is older than this package, and has no `serve` command"
        return f"the engine {self._name} ended with status {self.process.returncode}: {said}"


def _start(launch: Launch) -> subprocess.Popen[bytes]:
    # A Ctrl-C at the terminal must reach Python alone, which cancels the one request.
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW
    try:
        return subprocess.Popen(
            launch.words,
            env=launch.environment,
            # Windows cannot delete a folder that a process is in.
            cwd=tempfile.gettempdir(),
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            # A buffer has a lock, which a fork would copy while it is held.
            bufsize=0,
            start_new_session=True,
            creationflags=flags,
        )
    except OSError as error:
        raise LyapcertError(f"cannot run {launch.words[0]}: {error.strerror}") from error


def _thread(work: Callable[[], None]) -> threading.Thread:
    thread = threading.Thread(target=work, name="lyapcert", daemon=True)
    thread.start()
    return thread


def _wait(inbox: queue.SimpleQueue[dict[str, Any] | None]) -> dict[str, Any] | None:
    # On Windows, and in notebooks, only a wait with a limit lets an interrupt through.
    while True:
        with contextlib.suppress(queue.Empty):
            return inbox.get(timeout=0.2)


def _lines(pipe: IO[bytes] | None) -> Iterator[str]:
    assert pipe is not None
    line = bytearray()
    with pipe:
        while chunk := pipe.read(1 << 16):
            *ends, rest = chunk.split(b"\n")
            for end in ends:
                yield (line + end).decode(errors="replace")
                line.clear()
            line += rest
    if line:
        yield line.decode(errors="replace")
