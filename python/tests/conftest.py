import os
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ENGINE = os.environ.get("LYAPCERT") or str(ROOT / "lyapcert")


@pytest.fixture(autouse=True)
def checkout(monkeypatch, tmp_path):
    """Each test runs in a folder of its own, on this checkout's package."""
    monkeypatch.setenv("LYAPCERT", ENGINE)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python" / "src"))
    monkeypatch.chdir(tmp_path)
    return ROOT


@pytest.fixture
def descent():
    """Its rate is (L - m)/(L + m), which is 9/11."""
    return (ROOT / "examples" / "gradient-descent.lyap").read_text("utf-8")
