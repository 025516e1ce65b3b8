"""Puts the Java engine into the wheel and the source archive, building it if need be."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class EngineHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install runs the checkout's launcher, and a source archive has its jar.
        if version == "editable" or Path(self.root, "src/lyapcert/lib/lyapcert.jar").is_file():
            return
        checkout = Path(self.root).resolve().parent
        library = "lyapcert/lib" if self.target_name == "wheel" else "src/lyapcert/lib"
        for path in (_jar(checkout), checkout / "cli/src/launcher/lib/jvm.options"):
            build_data["force_include"][str(path)] = f"{library}/{path.name}"


def _jar(checkout: Path) -> Path:
    if not (checkout / "pom.xml").is_file():
        raise SystemExit(f"lyapcert: {checkout} is no checkout, so the engine cannot be built")
    jar = checkout / "cli/target/lyapcert.jar"
    # A folder's time tells of a file that was deleted from it.
    patterns = ("pom.xml", "*/pom.xml", "*/src/main", "*/src/main/**/*")
    newest = max(path.stat().st_mtime_ns for each in patterns for path in checkout.glob(each))
    if jar.is_file() and jar.stat().st_mtime_ns > newest:
        return jar
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit(
            "lyapcert: building the engine needs JDK 17 and Maven, and `mvn` is not on the PATH; "
            "a wheel that was built elsewhere needs neither"
        )
    goals = ["-B", "-q", "-Dmaven.test.skip", "-DskipArchive", "-pl", "cli", "-am", "package"]
    if subprocess.run([maven, *goals], cwd=checkout, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("lyapcert: the engine's build failed; it needs JDK 17 and Maven")
    return jar
