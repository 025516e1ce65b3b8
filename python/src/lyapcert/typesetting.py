"""Markdown with formulas, which every notebook front end typesets."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from .number import Number

_LONGEST = 60_000
"""Of a typeset text. More would stall the browser."""

_PROOF = "\n\n*Proof.* "


def escaped(text: str) -> str:
    """Text that stays text. What the engine puts in backquotes is code."""
    parts = re.split(r"(`[^`]+`)", " ".join(text.split()))
    parts[::2] = [re.sub(r"[\\`*_\[\]<>&|~$#]", lambda c: _entity(c[0]), p) for p in parts[::2]]
    return "".join(parts)


def _entity(sign: str) -> str:
    # Formulas are looked for after the entities are read, but not across elements.
    return "<span>&#36;</span>" if sign == "$" else f"&#{ord(sign)};"


def summary(headline: str, rows: Mapping[str, Sequence[object]]) -> str:
    lines = [f"**{escaped(headline[0].upper() + headline[1:])}**", ""]
    for label, items in rows.items():
        shown = (i._repr_latex_() if isinstance(i, Number) else escaped(str(i)) for i in items)
        lines.append(f"- {label}: {'; '.join(shown)}")
    return "\n".join(lines).strip()


def latex_summary(headline: str, rows: Mapping[str, Sequence[object]]) -> str:
    """The verdict and its numbers, for a front end that has no Markdown."""
    parts = [rf"\textbf{{{headline}}}"]
    for label, (first, *_) in rows.items():
        if isinstance(first, Number):
            parts.append(rf"\text{{{label}: }} {first._repr_latex_().strip('$')}")
        elif label == "conditions":
            words = re.sub(r"[\\{}$%&#^_~]", " ", "; ".join(map(str, rows[label])))
            parts.append(rf"\text{{{label}: {words}}}")
    return "$" + r" \qquad ".join(parts) + "$"


def statement(explanation: str) -> str:
    """The engine's Markdown up to the proof, or a word on where to find it if it is long."""
    text = explanation.partition(_PROOF)[0]
    return text if fits(text) else "The statement is long; `theorem` has it as text."


def fits(text: str) -> bool:
    return len(text) <= _LONGEST
