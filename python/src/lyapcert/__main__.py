"""`python -m lyapcert script.py`: runs a PEPit script unchanged, and audits each solve."""

from __future__ import annotations

import argparse
import contextlib
import json
import runpy
import sys
import tempfile
import traceback
from pathlib import Path

from . import command
from .command import BAD_INPUT, INTERRUPTED, PROVED, REFUTED, UNDECIDED
from .engine import find_engine
from .errors import LyapcertError
from .pepit import roots
from .pepit.auditor import Auditor

# For those whose PATH lacks pip's commands.
_COMMANDS = ("prove", "verify", "explain", "export", "audit", "sdp", "sweep", "--version")


def _positive(text: str) -> float:
    with contextlib.suppress(ValueError):
        if 0 < float(text) < 1e9:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="python -m lyapcert",
        description="Run a PEPit script unchanged; prove an exact bound for each problem that it "
        "solves, and audit PEPit's value.",
        epilog="Exit status: 2 on an error, or else 1 if a value is refuted, 3 if one is "
        "undecided, and 0 if all are proved. Example: python -m lyapcert -o proofs my_method.py",
    )
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="DIR", help="for the files (default: NAME.lyapcert)")
    add("--tolerance", type=_positive, metavar="T", help="relative, of the bound (default: 1e-6)")
    add("--tight", action="store_true", help="work harder to find the least bound exactly")
    add("--timeout", type=_positive, metavar="SECONDS", help="for each search of the engine's")
    add(
        "--digits",
        type=int,
        metavar="N",
        help="of a float that is no simple fraction (default: 12)",
    )
    add("--json", action="store_true", help="print an array; the script prints to standard error")
    add("script", type=Path, help="the PEPit script")
    add("arguments", nargs=argparse.REMAINDER, default=[], help="passed on to the script")
    return parser


def _run(script: Path, arguments: list[str]) -> bool:
    """Runs a script as `python` would, and tells whether it succeeded."""
    sys.argv = [str(script), *arguments]
    sys.path.insert(0, str(script.resolve().parent))
    path = str(script.absolute())
    try:
        runpy.run_path(path, run_name="__main__")
    except SystemExit as stop:
        if stop.code:
            print(f"lyapcert: {script} exited with {stop.code!r}", file=sys.stderr)
        return not stop.code
    except Exception as error:
        own = error.__traceback__
        while own is not None and own.tb_frame.f_code.co_filename != path:
            own = own.tb_next
        traceback.print_exception(type(error), error, own)
        return False
    return True


def main(arguments: list[str] | None = None) -> int:
    """Exits with 0 or 1 only if every verdict was reached and printed."""
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments and arguments[0] in _COMMANDS and not Path(arguments[0]).is_file():
        return command.main(arguments)
    options = _parser().parse_args(arguments)
    try:
        if not options.script.is_file():
            raise LyapcertError(f"{options.script}: no such file")
        find_engine()
        status = _audit(options)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return INTERRUPTED
    except (LyapcertError, OSError) as error:
        print(f"lyapcert: {error}", file=sys.stderr)
        return BAD_INPUT
    return status


def _audit(options: argparse.Namespace) -> int:
    script = options.script
    # The script may change the working directory.
    folder = (options.output or Path(f"{script.stem}.lyapcert")).absolute()
    search = {name: getattr(options, name) for name in ("tolerance", "tight", "digits", "timeout")}
    with tempfile.TemporaryDirectory(prefix="lyapcert-") as spool:
        auditor = Auditor(folder / script.stem, Path(spool), search, is_quiet=options.json)
        with (
            auditor.listening(),
            roots.following_math(),
            contextlib.redirect_stdout(sys.stderr if options.json else sys.stdout),
        ):
            succeeded = _run(script, options.arguments)
        reports = auditor.reports()
    if options.json:
        print(json.dumps(reports, indent=2))
    statuses = {report["status"] for report in reports}
    if succeeded and not statuses:
        print(f"lyapcert: {script} never called solve() on a PEP", file=sys.stderr)
    if not succeeded or not statuses or "error" in statuses:
        return BAD_INPUT
    return REFUTED if "refuted" in statuses else UNDECIDED if "undecided" in statuses else PROVED


if __name__ == "__main__":
    sys.exit(main())
