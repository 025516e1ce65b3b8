"""Prints terms in the problem language, and declares each name before its first use."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable

from ..floats import Reader
from . import roots
from .terms import ZERO, Constant, Inner, Leaf, Multiple, Sum, Term, operands

# Of the language's words, only these are shorter than three letters; none has a digit or a `_`.
_SHORT_WORDS = ("k", "at", "in", "of", "on", "to")
_DEEPEST = 8

Summand = tuple[bool, str]
"""Whether it is positive, and its text without the sign."""


class Formulas:
    """The lines of a problem file. A term that is used more than once gets a name."""

    def __init__(self, used: Iterable[Term], digits: int, exact_roots: bool) -> None:
        self.reader = Reader(digits)
        self.constants: list[str] = []
        self.lines: list[str] = []
        self.names: dict[Term, str] = {}
        self.wishes: dict[Term, tuple[str | None, str]] = {}
        self._summands: dict[Term, list[Summand]] = {}
        self._depths: dict[Term, int] = {}
        self._exact_roots = exact_roots
        self.exact: dict[str, str] = {}
        self._numbers: dict[float, str] = {}
        self._taken: set[str] = set()
        self._counts: Counter[str] = Counter()
        self._uses: Counter[Term] = Counter()
        pending = list(used)
        while pending:
            term = pending.pop()
            self._uses[term] += 1
            if self._uses[term] == 1:
                pending.extend(operands(term))

    def is_used_again(self, term: Term) -> bool:
        return self._uses[term] > 1

    def is_written(self, term: Term) -> bool:
        return term in self._summands

    def fresh(self, wish: str | None, letter: str) -> str:
        """The script's name if it is safe and free, and otherwise a letter and a number."""
        name = wish if isinstance(wish, str) and _is_safe(wish) else None
        while name is None or name in self._taken:
            name = f"{letter}{self._counts[letter]}"
            self._counts[letter] += 1
        self._taken.add(name)
        return name

    def declare(self, term: Term, line: Callable[[str], str]) -> None:
        """Names a term by a line of its own."""
        own = term.origin.get_name() if isinstance(term, Leaf) else None
        wish, letter = self.wishes.get(term, (own, "p" if term.vector else "s"))
        name = self.names[term] = self.fresh(wish, letter)
        self.lines.append(line(name))
        self._summands[term] = [(True, name)]
        self._depths[term] = 0

    def number(self, value: float) -> str:
        """A number's text. One that was rounded is named, so that it stands once."""
        if value == 0:
            return "0"
        formula = roots.formula(abs(value), self.reader) if self._exact_roots else None
        if formula is not None:
            if formula not in self.exact:
                name = self.exact[formula] = self.fresh(None, "c")
                self.constants.append(f"let {name} = {formula}  # {abs(float(value))!r}")
            return ("-" if value < 0 else "") + self.exact[formula]
        reading = self.reader.read(value)
        if reading.rounded and reading.value not in self._numbers:
            name = self._numbers[reading.value] = self.fresh(None, "c")
            self.constants.append(f"let {name} = {reading.text}  # {reading.value!r}")
        return ("-" if value < 0 else "") + self._numbers.get(reading.value, reading.text)

    def text(self, term: Term) -> str:
        return join(self.summands(term))

    def comparison(self, term: Term, symbol: str) -> str:
        """`term <= 0` or `term == 0`, with what is subtracted moved to the right."""
        summands = self.summands(term)
        left = [(True, text) for positive, text in summands if positive]
        right = [(True, text) for positive, text in summands if not positive]
        return f"{join(left)} {symbol} {join(right)}"

    def summands(self, root: Term) -> list[Summand]:
        # A long run is a deep term, so this does not recurse.
        pending = [root]
        while pending:
            term = pending[-1]
            missing = [part for part in operands(term) if part not in self._summands]
            if missing:
                pending.extend(reversed(missing))
            elif pending.pop() not in self._summands:
                self._write(term)
        return self._summands[root]

    def _write(self, term: Term) -> None:
        if isinstance(term, Leaf):
            self.declare(term, lambda name: f"{'point' if term.vector else 'scalar'} {name}")
            return
        summands = self._summands[term] = self._compose(term)
        nests = isinstance(term, Multiple) and term.number != -1
        self._depths[term] = nests + max((self._depths[part] for part in operands(term)), default=0)
        shared = self._uses[term] > 1 and term is not ZERO and not isinstance(term, Constant)
        if shared or self._depths[term] > _DEEPEST:
            self.declare(term, lambda name: f"{name} = {join(summands)}")

    def _compose(self, term: Constant | Sum | Multiple | Inner) -> list[Summand]:
        if isinstance(term, Constant):
            return [(term.value > 0, self.number(abs(term.value)))]
        if isinstance(term, Sum):
            return [summand for part in term.parts for summand in self._summands[part]]
        if isinstance(term, Inner):
            left, right = self.text(term.left), self.text(term.right)
            return [(True, f"|{left}|^2" if left == right else f"<{left}, {right}>")]
        summands = self._summands[term.term]
        if abs(term.number) != 1:
            sign, text = summands[0] if len(summands) == 1 else (True, f"({join(summands)})")
            factor = self.number(abs(term.number))
            divisor = factor if factor.isalnum() else f"({factor})"
            summands = [(sign, f"{text}/{divisor}" if term.divides else f"{factor}*{text}")]
        return [(positive == (term.number > 0), text) for positive, text in summands]


def _is_safe(name: str) -> bool:
    return (
        re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,30}", name) is not None
        and (len(name) < 3 or not name.isalpha())
        and name not in _SHORT_WORDS
    )


def join(summands: list[Summand]) -> str:
    text = "".join((" + " if positive else " - ") + part for positive, part in summands)
    return "0" if not text else text[3:] if summands[0][0] else "-" + text[3:]
