"""Writes whole files or nothing."""

from __future__ import annotations

import tempfile
from pathlib import Path

from .errors import LyapcertError


def write(path: Path, content: str | bytes | None) -> None:
    """With no content the file is removed, since an earlier run's would mislead."""
    try:
        if content is None:
            path.unlink(missing_ok=True)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".lyapcert-") as beside:
            draft = Path(beside, path.name)
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            draft.replace(path)
    except OSError as error:
        raise LyapcertError(f"cannot write {path}: {error.strerror}") from error
