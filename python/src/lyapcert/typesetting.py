"""Markdown with formulas, which every notebook front end typesets."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence

from .number import Number

_LONGEST = 60_000
"""Of a typeset text. More would stall the browser."""

_FORMULA = re.compile(r"(\$[^$]*\$)")
_LINE_BREAKING = re.compile(r"\\(?:penalty\d+|allowbreak|relax|raggedright|lineskip\w*=\w+)\s*")
_STRUCTURE = re.compile(r"(\\(?:begin|end)\{\w+\}|\\item(?:\[[^\]]*\])?|\\par\b)")
_TITLES = {"theorem": "**Theorem.** ", "proof": "*Proof.* "}


def escaped(text: str) -> str:
    """Text that stays text. What the engine puts in backquotes is code."""
    parts = re.split(r"(`[^`]+`)", " ".join(text.split()))
    parts[::2] = [re.sub(r"[\\`*_\[\]<>&|~$#]", lambda c: _entity(c[0]), p) for p in parts[::2]]
    return "".join(parts)


def _entity(sign: str) -> str:
    # Formulas are looked for after the entities are read, but not across elements.
    return "<span>&#36;</span>" if sign == "$" else f"&#{ord(sign)};"


def verbatim(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text.rstrip()}\n{fence}"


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


def markdown(document: str, proof: bool) -> str | None:
    """The theorem of the engine's LaTeX document, with or without its proof, unless too long."""
    end = r"\end{document}" if proof else r"\end{theorem}"
    body = document.partition(r"\begin{document}")[2].partition(end)[0]
    body = " ".join(_LINE_BREAKING.sub(" ", body).split())
    if not body or len(body) > _LONGEST:
        return None
    text = ""
    lists: list[str] = []
    for part in _STRUCTURE.split(body):
        command, _, name = part.rstrip("}").partition("{")
        indent = "    " * len(lists)
        if command == r"\begin" and name in ("itemize", "enumerate"):
            text += "" if lists else "\n"
            lists.append("- " if name == "itemize" else "1. ")
        elif command == r"\end" and name in ("itemize", "enumerate"):
            lists.pop()
            text += "\n\n" + indent[4:]
        elif command in (r"\begin", r"\end", r"\par"):
            text += "\n\n" + indent + (_TITLES.get(name, "") if command == r"\begin" else "")
        elif part.startswith(r"\item"):
            text += "\n" + indent[4:] + lists[-1]
        else:
            text += _prose(part.strip())
    return re.sub(r"\n\s*\n", "\n\n", text).strip()


def _prose(text: str) -> str:
    parts = _FORMULA.split(text)
    # Some front ends take no formula that starts or ends with a space.
    parts[1::2] = [f"${formula.strip('$ ')}$" for formula in parts[1::2]]
    return "".join(parts)
