from ._result import Result


class Error(Exception):
    """The base of every error that antideriv raises."""


class InputError(Error, ValueError):
    """Text that cannot be read, or arguments that make no sense."""


class UndefinedError(Error, ArithmeticError):
    """Division by zero, log(0) and the like."""


class LimitError(Error):
    """A limit of size, depth or memory was reached. The message names it."""


class Timeout(Error, TimeoutError):
    """The time limit was reached."""


class NoAnswer(Error):
    """The problem is unsolved, nonelementary or divergent; `result.status` tells which."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


class Caveat(UserWarning):
    """An answer holds only under conditions or on an interval, or has a note. A Result has these as fields."""
