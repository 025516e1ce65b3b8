from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True)
def checkout(monkeypatch, tmp_path):
    """Each test runs in a folder of its own, on this checkout's package and engine."""
    monkeypatch.setenv("LYAPCERT", str(ROOT / "lyapcert"))
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python" / "src"))
    monkeypatch.chdir(tmp_path)
    return ROOT
