"""Finds the Java engine, which does all the proving."""

from __future__ import annotations

import os
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from . import java
from .errors import EngineNotFoundError

VARIABLES = ("LYAPCERT", "PATH", *java.VARIABLES)
"""Those that decide which engine runs, how, and which proof assistants it finds."""


@dataclass(frozen=True)
class Launch:
    """How to start the engine, and what it adds to its exit codes."""

    words: list[str]
    environment: dict[str, str]
    offset: int


def launch(arguments: list[str], is_first_try: bool = True) -> Launch:
    launcher = _launcher()
    if launcher is None:
        words = java.command(arguments, is_first_try)
        return Launch([*words, *arguments], java.environment(), java.EXIT_OFFSET)
    # The launcher may be this package's own command, which must not start itself again.
    environment = {name: value for name, value in os.environ.items() if name != "LYAPCERT"}
    return Launch([str(launcher), *arguments], environment, 0)


def find_engine() -> Path:
    """The command that runs the engine in use.

    That is the launcher that LYAPCERT names; or else the `lyapcert` command that was installed with
    this package; or, if the package is used from a checkout, that checkout's launcher.
    """
    return _launcher() or _own_command()


def _launcher() -> Path | None:
    """None stands for the jar in this package."""
    if named := os.environ.get("LYAPCERT"):
        found = shutil.which(str(Path(named).expanduser())) or shutil.which(named)
        if found is None:
            raise EngineNotFoundError(
                f"LYAPCERT is {named!r}, which is not an executable file; unset it, or "
                "set it to the `lyapcert` launcher of a checkout or of the unpacked archive"
            )
        return Path(found).absolute()
    if java.JAR.is_file():
        return None
    for root in Path(__file__).resolve().parents[3:4]:
        if (root / "pom.xml").is_file() and (root / "lyapcert").is_file():
            return root / "lyapcert"
    raise EngineNotFoundError(
        "this copy of the package holds no engine, and is not in a checkout. Set LYAPCERT to the "
        "`lyapcert` launcher of a checkout or of the unpacked archive, or install the wheel"
    )


def _own_command() -> Path:
    from importlib import metadata

    name = "lyapcert.exe" if sys.platform == "win32" else "lyapcert"
    site = java.LIBRARY.parent.parent
    # `pip install --target` puts it here, and records another place.
    places = [site / "bin" / name]
    for installed in metadata.distributions(name="lyapcert", path=[str(site)]):
        places += [Path(file.locate()) for file in installed.files or [] if file.name == name]
    return next((place.resolve() for place in places if place.is_file()), java.JAR)
