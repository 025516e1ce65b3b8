"""Exact, verified bounds for PEPit problems.

Import this package before building a problem: from then on it notes each number that meets one of
PEPit's points or expressions. PEPit's own results do not change.
"""

from . import recording
from .certification import certify
from .engine import find_engine
from .errors import EngineNotFoundError, LyapcertError
from .floats import Reading
from .result import Number, Result
from .translation import Translation, translate

__all__ = [
    "EngineNotFoundError",
    "LyapcertError",
    "Number",
    "Reading",
    "Result",
    "Translation",
    "certify",
    "find_engine",
    "translate",
]

recording.start()
