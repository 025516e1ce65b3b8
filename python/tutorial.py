"""Writes docs/tutorial.ipynb from docs/tutorial.md.

Each `python` block is a cell. A `text` block after it shows a part of that cell's output.
"""

from __future__ import annotations

import json
import re
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parent.parent / "docs" / "tutorial.md"
NOTEBOOK = PAGE.with_suffix(".ipynb")
_CELL = re.compile(r"^```python\n(.*?)\n```\n(?:\s*```text\n(.*?)\n```\n)?", re.M | re.S)


def shown() -> list[str]:
    """What the page shows of each code cell's output."""
    return [output for _, output in _CELL.findall(PAGE.read_text("utf-8"))]


def notebook() -> str:
    parts = _CELL.split(PAGE.read_text("utf-8"))
    cells: list[dict[str, Any]] = []
    for place, part in enumerate(parts):
        if place % 3 == 2 or not part.strip():
            continue
        code: dict[str, Any] = {"cell_type": "code", "execution_count": None, "outputs": []}
        kind = code if place % 3 else {"cell_type": "markdown"}
        source = part.strip().splitlines(keepends=True)
        cells.append({**kind, "id": f"cell-{len(cells)}", "metadata": {}, "source": source})
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    whole = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


if __name__ == "__main__":
    NOTEBOOK.write_text(notebook(), "utf-8")
