"""What can go wrong, each with a message for the user."""


class LyapcertError(Exception):
    """The problem could not be translated, or the engine refused it."""


class EngineNotFoundError(LyapcertError):
    """The Java engine is not where it was looked for."""
