"""The `lyapcert` command that pip installs: it runs the engine, and passes on its exit code."""

from __future__ import annotations

import contextlib
import os
import signal
import subprocess
import sys
from collections.abc import Iterator

from . import engine, java
from .errors import LyapcertError

PROVED, REFUTED, BAD_INPUT, UNDECIDED, INTERRUPTED = 0, 1, 2, 3, 130
_UTF8_PAGE = 65001


def main(arguments: list[str] | None = None) -> int:
    """Exits with 0 or 1 only if the engine did."""
    try:
        return _run(sys.argv[1:] if arguments is None else arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:  # Python itself would exit with 1, which means refuted.
        cause = error if isinstance(error, LyapcertError) else f"cannot run the engine: {error}"
        with contextlib.suppress(OSError):
            print(f"lyapcert: {cause}", file=sys.stderr)
        return BAD_INPUT


def _run(arguments: list[str], is_first_try: bool = True) -> int:
    launch = engine.launch(arguments, is_first_try)
    with _utf8_console():
        # Open descriptors stay open, for a file given as <(...).
        process = subprocess.Popen(launch.words, env=launch.environment, close_fds=False)
        with _passing_signals(process):
            status = process.wait()
    if status == java.RUN_AGAIN and is_first_try:
        return _run(arguments, is_first_try=False)
    if status - launch.offset in (PROVED, REFUTED, BAD_INPUT, UNDECIDED, INTERRUPTED):
        return status - launch.offset
    signalled = -status if status < 0 else status - 128
    if signalled in (signal.SIGINT, signal.SIGTERM):
        return 128 + signalled
    hint = "; check LYAPCERT_OPTS" if os.environ.get("LYAPCERT_OPTS") else ""
    raise LyapcertError(f"the engine ended with code {status} before it had an answer{hint}")


@contextlib.contextmanager
def _passing_signals(process: subprocess.Popen[bytes]) -> Iterator[None]:
    """The engine answers an interrupt with its best result so far, so it is waited for."""

    def pass_on(number: int, _: object) -> None:
        # A Windows console tells every process itself, and sending there would kill.
        if sys.platform != "win32":
            process.send_signal(number)

    names = ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    before = {
        n: signal.signal(n, pass_on) for n in numbers if signal.getsignal(n) != signal.SIG_IGN
    }
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextlib.contextmanager
def _utf8_console() -> Iterator[None]:
    """Theorems are printed in UTF-8, so a Windows console is switched to it for the run."""
    if sys.platform == "win32":
        import ctypes

        console = ctypes.windll.kernel32
        page = console.GetConsoleOutputCP()
        console.SetConsoleOutputCP(_UTF8_PAGE)
        try:
            yield
        finally:
            console.SetConsoleOutputCP(page)
    else:
        yield
