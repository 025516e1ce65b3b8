"""What pip installs works far from the checkout, with no Java and nothing on the PATH."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
import venv
from pathlib import Path

import pytest

PIP = [sys.executable, "-m", "pip", "-q", "--disable-pip-version-check"]
HERE = ["--no-deps", "--no-build-isolation"]
PROGRAM = """
import lyapcert
result = lyapcert.prove("gd.lyap", L=100)
print(lyapcert.verify(result.certificate).upper.exact, lyapcert.find_engine(), sep="\\n")
lyapcert.sweep("gd.lyap", L=[2, 3]).plot("gd.png")
"""


class Installed:
    """A new environment with the package, and with this one's libraries in place of a download."""

    def __init__(self, home, source):
        self.home = home
        self.bin = home / "my env" / "bin"
        venv.create(self.bin.parent, symlinks=True)
        install = ["install", *HERE, "--ignore-installed", source]
        (site,) = self.bin.parent.glob("lib/*/site-packages")
        libraries = [path for path in sys.path if path.endswith("-packages")]
        (site / "libraries.pth").write_text("\n".join(libraries))
        variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
        subprocess.run([self.bin / "python", *PIP[1:], *install], env=variables, check=True)

    def start(self, name, *words, stdout=subprocess.PIPE, **variables):
        bare = {"PATH": "", "HOME": str(self.home), "LC_ALL": "C", **variables}
        return subprocess.Popen(
            [self.bin / name, *words], env=bare, stdout=stdout, stderr=subprocess.PIPE
        )

    def run(self, *words, **options):
        with self.start(*words, **options) as process:
            out, err = process.communicate()
        return process.returncode, (out or b"").decode(), err.decode()


@pytest.fixture(autouse=True)
def _problem(descent):
    Path("gd.lyap").write_text(descent)


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    home = tmp_path_factory.mktemp("wheel")
    subprocess.run([*PIP, "wheel", *HERE, "-w", home, Path(__file__).parents[1]], check=True)
    (built,) = home.glob("*.whl")
    return Installed(home, built)


def test_the_wheel_gives_the_command(wheel):
    Path("gd.lyap").rename("μέθοδος 1.lyap")
    status, printed, said = wheel.run("lyapcert", "prove", "μέθοδος 1.lyap", "--json")
    assert (status, json.loads(printed)["upper"]["exact"], said) == (0, "9/11", "")
    (classes,) = wheel.home.glob(".cache/lyapcert/*")
    assert classes.stat().st_size > 0
    # LYAPCERT may name the command itself.
    variables = {"LYAPCERT": str(wheel.bin / "lyapcert"), "LYAPCERT_OPTS": "-Xshare:on"}
    assert wheel.run("lyapcert", "audit", "μέθοδος 1.lyap", "--value=0.8", **variables)[0] == 1


def test_the_wheel_gives_the_api(wheel):
    command = str((wheel.bin / "lyapcert").resolve())
    assert wheel.run("python", "-c", PROGRAM) == (0, f"99/101\n{command}\n", "")
    assert Path("gd.png").stat().st_size > 0
    assert list(wheel.bin.parent.glob("lib/*/site-packages/lyapcert/py.typed"))


def test_no_failure_of_the_command_looks_like_a_verdict(wheel):
    status, printed, said = wheel.run("lyapcert", "prove", "gd.lyap", LYAPCERT_OPTS="-Xmx4GB")
    assert (status, printed) == (2, "")
    assert "LYAPCERT_OPTS" in said
    if Path("/dev/full").exists():
        with Path("/dev/full").open("w") as full:
            assert wheel.run("lyapcert", "prove", "gd.lyap", stdout=full)[0] == 2


def test_a_signal_to_the_command_reaches_the_engine(wheel):
    table = Path("gd.csv")
    with wheel.start("lyapcert", "sweep", "gd.lyap", "--over=L=2:9:99999", "-o", table) as sweep:
        while sweep.poll() is None and not (table.exists() and b"proved" in table.read_bytes()):
            time.sleep(0.05)
        sweep.send_signal(signal.SIGTERM)
        sweep.communicate(timeout=120)
    assert sweep.returncode in (130, 143)


def test_a_git_url_builds_the_engine(checkout, tmp_path):
    clone = tmp_path / "clone"
    litter = shutil.ignore_patterns(".git", ".venv", ".*_cache", "target", "__pycache__")
    shutil.copytree(checkout, clone, ignore=litter)
    git = [
        "git",
        "-C",
        clone,
        "-c",
        "user.name=test",
        "-c",
        "user.email=",
        "-c",
        "commit.gpgsign=0",
    ]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Start"]):
        subprocess.run([*git, *step], check=True)
    installed = Installed(tmp_path, f"git+{clone.as_uri()}#subdirectory=python")
    shutil.rmtree(clone)
    # With nowhere to keep an archive of classes, either.
    words = ["python", "-m", "lyapcert", "prove", "gd.lyap"]
    status, printed, _ = installed.run(*words, XDG_CACHE_HOME="/dev/null")
    assert status == 0
    assert "9/11" in printed
