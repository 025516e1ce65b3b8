import os
import shutil
import subprocess
import sys

import pytest


@pytest.mark.parametrize("source", ["{path}/python", "git+{url}#subdirectory=python"])
def test_pip_installs_a_package_that_finds_its_checkout(checkout, tmp_path, source):
    clone = tmp_path / "clone"
    litter = shutil.ignore_patterns(".*", "build", "*.egg-info", "__pycache__")
    shutil.copytree(checkout / "python", clone / "python", ignore=litter)
    for name in ("pom.xml", "lyapcert"):
        shutil.copy(checkout / name, clone)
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

    site = tmp_path / "far" / "away" / "site"
    environment = {**os.environ, "PYTHONPATH": str(site), "LYAPCERT": ""}
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", site]
    subprocess.run(
        [*pip, source.format(path=clone, url=clone.as_uri())], env=environment, check=True
    )

    code = "import lyapcert; print(lyapcert.__file__, lyapcert.find_engine(), sep='\\n')"
    printed = subprocess.check_output(
        [sys.executable, "-c", code], env={**environment, "PATH": ""}, text=True
    )
    assert printed.splitlines() == [str(site / "lyapcert" / "__init__.py"), str(clone / "lyapcert")]
    assert (site / "lyapcert" / "py.typed").is_file()
