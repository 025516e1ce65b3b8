"""What can go wrong, each with a message for the user."""

from __future__ import annotations


class LyapcertError(Exception):
    """The problem could not be translated, or the engine refused it or failed."""


class EngineNotFoundError(LyapcertError):
    """The engine, or a Java to run it, is not where it was looked for."""


class InputError(LyapcertError):
    """A mistake in a problem or in an option. Its text shows the line, with a mark at the place.

    Attributes:
        message: What is wrong, without the place.
        hint: What may help, or None.
        file: The problem's file or name, or None.
        line: From 1, or None if the mistake is not in the problem's text.
        column: Likewise.
    """

    def __init__(
        self,
        text: str,
        message: str | None = None,
        hint: str | None = None,
        file: str | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(text)
        self.message = message or text
        self.hint = hint
        self.file = file
        self.line = line
        self.column = column

    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of the frames, which say nothing about the mistake."""
        return f"{type(self).__name__}: {self}".splitlines()


class InvalidCertificateError(LyapcertError):
    """The verifier rejected a certificate, which therefore establishes nothing."""
