"""The exceptions. Each keeps all its arguments in `args`, so that it pickles."""

import inspect
import warnings
from collections.abc import Iterable


class Error(Exception):
    """The base of paragodel's exceptions. A file that cannot be used raises a plain `OSError`."""


class InputError(Error, ValueError):
    """A formula, a model, a table, a certificate or a keyword makes no sense."""


class ParseError(InputError):
    """A text cannot be read. The message underlines the place.

    `line` and `column` count from 1, and `length` is the number of characters at fault.
    """

    def __init__(self, message: str, line: int, column: int, length: int) -> None:
        super().__init__(message, line, column, length)
        self.line = line
        self.column = column
        self.length = length

    def __str__(self) -> str:
        return str(self.args[0])


class RejectedError(Error):
    """A certificate does not establish its claim."""


class LimitError(Error):
    """A limit on time or size was reached, in a call that has no verdict `unknown` to give."""


class InternalError(Error):
    """A check of paragodel's own work failed, so it gives no answer."""


class InputWarning(UserWarning):
    """The input could be read, but looks like a slip."""


def warn(messages: Iterable[str]) -> None:
    """Warn at the user's line: the nearest caller outside this package."""
    for message in messages:
        level = 1
        frame = inspect.currentframe()
        while frame and frame.f_globals.get("__package__") == __package__:
            frame = frame.f_back
            level += 1
        warnings.warn(message, InputWarning, stacklevel=level)
