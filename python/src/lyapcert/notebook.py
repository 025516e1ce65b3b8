"""The `%%lyap` cell of IPython and Jupyter."""

from __future__ import annotations

import argparse
import shlex
import sys
from typing import Any, NoReturn

from .errors import InputError
from .proving import prove
from .result import Result

_USAGE = "%%lyap [VARIABLE] [NAME=VALUE ...] [--lift N] [--tolerance T] [--tight] [--timeout S]"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"%%lyap: {message}\nusage: {_USAGE}")


def _options(line: str) -> argparse.Namespace:
    parser = _Parser(prog="lyap", add_help=False)
    parser.add_argument("words", nargs="*")
    parser.add_argument("--set", action="append", default=[])
    parser.add_argument("--lift", type=int)
    parser.add_argument("--tolerance")
    parser.add_argument("--tight", action="store_true")
    parser.add_argument("--timeout")
    try:
        options = parser.parse_intermixed_args(shlex.split(line, comments=True))
    except ValueError as error:
        parser.error(str(error))
    options.variables = [word for word in options.words if "=" not in word]
    options.set += [word for word in options.words if "=" in word]
    if len(options.variables) > 1 or not all(map(str.isidentifier, options.variables)):
        parser.error(f"`{' '.join(options.variables)}` is not one variable's name")
    if not all("=" in setting for setting in options.set):
        parser.error("write --set NAME=VALUE")
    return options


def load_ipython_extension(shell: Any) -> None:
    """Adds `%%lyap`, for `%load_ext lyapcert`. Importing the package in a notebook does so too."""

    def lyap(line: str, cell: str) -> Result:
        """Proves the problem in this cell.

        %%lyap [VARIABLE] [NAME=VALUE ...] [--lift N] [--tolerance T] [--tight] [--timeout SECONDS]

        VARIABLE gets the result, whose `source` is the text. NAME=VALUE sets a constant.
        """
        options = _options(line)
        result = prove(
            # A mistake's line is then counted as the editor counts it.
            "\n" + cell,
            set=dict(setting.split("=", 1) for setting in options.set),
            lift=options.lift,
            tolerance=options.tolerance,
            tight=options.tight,
            timeout=options.timeout,
        )
        shell.push(dict.fromkeys(options.variables, result))
        return result

    shell.register_magic_function(lyap, magic_kind="cell")


def join_running_shell() -> None:
    find = getattr(sys.modules.get("IPython"), "get_ipython", None)
    if find is not None and find() is not None:
        load_ipython_extension(find())
