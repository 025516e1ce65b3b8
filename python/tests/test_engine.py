from pathlib import Path

import pytest
from problems import gradient_descent

from lyapcert import EngineNotFoundError, LyapcertError, certify, engine, find_engine


def launcher(folder, body="exit 0"):
    path = folder / "lyapcert"
    folder.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)
    return path


@pytest.fixture
def installed(monkeypatch, tmp_path):
    """The package as pip leaves it, far from any engine."""
    monkeypatch.delenv("LYAPCERT")
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setattr(engine, "__file__", str(tmp_path / "a/b/site/lyapcert/engine.py"))
    records = tmp_path / "site" / "lyapcert-0.1.0.dist-info"
    records.mkdir(parents=True)
    (records / "METADATA").write_text("Name: lyapcert\nVersion: 0.1.0\n")
    monkeypatch.syspath_prepend(records.parent)


def test_the_variable_comes_first_then_the_path_then_the_checkout(monkeypatch, tmp_path, checkout):
    on_path = launcher(tmp_path / "bin")
    monkeypatch.setenv("PATH", str(on_path.parent))
    monkeypatch.setenv("LYAPCERT", str(launcher(tmp_path / "with space")))
    assert find_engine() == tmp_path / "with space" / "lyapcert"
    monkeypatch.delenv("LYAPCERT")
    assert find_engine() == on_path
    on_path.unlink()
    assert find_engine() == checkout / "lyapcert"


@pytest.mark.usefixtures("installed")
def test_a_missing_engine_is_reported_plainly(monkeypatch):
    with pytest.raises(EngineNotFoundError, match="Set LYAPCERT"):
        find_engine()
    monkeypatch.setenv("LYAPCERT", "nowhere/lyapcert")
    with pytest.raises(EngineNotFoundError, match="'nowhere/lyapcert', which is not an executable"):
        find_engine()


def test_an_engine_that_crashes_refutes_nothing(monkeypatch):
    monkeypatch.setenv("LYAPCERT", str(launcher(Path("broken"), "echo no java >&2; exit 1")))
    with pytest.raises(LyapcertError, match="status 1: no java"):
        certify(gradient_descent(), 0.3)
