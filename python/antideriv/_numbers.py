"""Exact numbers to and from text. They pass through Decimal, since Python's own conversions stop at 4,300 digits."""

import numbers
from decimal import Decimal

from ._errors import InputError, LimitError

# Python takes minutes to write out a higher power of ten.
HIGHEST_EXPONENT = 10**6


def ratio_text(numerator: int, denominator: int) -> str:
    above, below = Decimal(int(numerator)), Decimal(int(denominator))
    return f"{above}" if below == 1 else f"{above}/{below}"


def ratio_of(text: str) -> tuple[int, int]:
    above, _, below = text.partition("/")
    return int(Decimal(above)), int(Decimal(below or 1))


def number_text(value: object) -> str:
    """A number is taken exactly as it prints."""
    if isinstance(value, numbers.Rational):
        return ratio_text(value.numerator, value.denominator)
    printed = Decimal(str(value))
    if printed.is_nan():
        raise InputError("NaN is not a number that can be computed with")
    if printed.is_infinite():
        return str(printed)
    if abs(printed.adjusted()) > HIGHEST_EXPONENT:
        raise LimitError(f"the exponent of {printed:.3e} is too large")
    return ratio_text(*printed.as_integer_ratio())


def quoted(value: object) -> str:
    """A value for a message, even if Python refuses to print a number in it."""
    try:
        return repr(value)
    except ValueError:
        return f"a very long {type(value).__name__}"
