"""Exact, verified convergence theorems for optimization methods.

`prove`, `audit` and `sweep` take a problem's text or file, and `verify` takes a certificate.
`certify` takes a problem of PEPit's, which should be built after this package is imported.
"""

from . import notebook as _notebook
from .engine import find_engine
from .errors import EngineNotFoundError, InputError, InvalidCertificateError, LyapcertError
from .floats import Reading
from .notebook import load_ipython_extension
from .number import Number
from .pepit import recording as _recording
from .pepit.certification import certify
from .pepit.roots import sqrt
from .pepit.translation import Translation, translate
from .pepit.watch import when_imported as _when_imported
from .proving import audit, prove, verify
from .result import Result
from .sweeps import Sweep, sweep

__all__ = [
    "EngineNotFoundError",
    "InputError",
    "InvalidCertificateError",
    "LyapcertError",
    "Number",
    "Reading",
    "Result",
    "Sweep",
    "Translation",
    "audit",
    "certify",
    "find_engine",
    "load_ipython_extension",
    "prove",
    "sqrt",
    "sweep",
    "translate",
    "verify",
]

_when_imported("PEPit", _recording.start)
_notebook.join_running_shell()
