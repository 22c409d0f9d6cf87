"""Between the arguments and results of one call, and the text that the native module works on."""

import numbers
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, Union

from . import _native
from ._errors import InputError
from ._formula import Expression, Formula
from ._numbers import number_text, quoted

if TYPE_CHECKING:
    import sympy
    from ._to_text import Writer

Syntax = Literal["plain", "maxima", "mathematica", "latex", "sympy"]
Input = Union[str, int, float, Fraction, Decimal, "sympy.Basic"]
Inputs = Union[Input, Iterable[Input]]
Range = Union[tuple[Input, Input, Input], "sympy.Tuple"]
Conditions = Union[Inputs, Mapping[Any, Input]]
Path = Union[str, "os.PathLike[str]"]
Paths = Union[Path, Iterable[Path]]

DEFAULT_TIMEOUT = 10.0


@dataclass(frozen=True)
class Settings:
    syntax: Syntax
    timeout: float
    assumptions: list[str]
    declarations: list[tuple[str, str]]
    rules: list[tuple[str, str]]


def is_sympy(value: object) -> bool:
    """SymPy is never imported for the sake of this question."""
    module = sys.modules.get("sympy")
    return module is not None and isinstance(value, module.Basic)


def items_of(value: Any) -> list[Any]:
    """The items of a collection or a SymPy matrix, or the value alone. An equation of matrices is their difference."""
    if getattr(value, "is_Equality", False) and value.lhs.is_Matrix:
        value = value.lhs - value.rhs
    if getattr(value, "is_Matrix", False):
        return list(sys.modules["sympy"].Matrix(value))
    return list(value) if isinstance(value, Iterable) and not isinstance(value, (str, bytes)) else [value]


def encodable(text: str) -> str:
    try:
        text.encode()
    except UnicodeEncodeError as error:
        raise InputError(f"character {error.start + 1} of the text is not valid Unicode") from None
    return text


def require_count(name: str, value: int, least: int, most: int) -> int:
    if not isinstance(value, int) or not least <= value <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {quoted(value)}")
    return value


class Call:
    """Give it every argument with `text`, then ask for `settings`, and read the results with `value`."""

    def __init__(self, syntax: Syntax, *, primes: bool = False) -> None:
        self._syntax = syntax
        self._primes = primes
        self._variables: set[str] = set()
        self._writer: "Writer | None" = None

    def integrate_by(self, x: object) -> None:
        """Tells, before the integrand is given, that its values at single points of x do not matter."""
        if isinstance(x, str) or getattr(x, "is_Symbol", False):
            self._variables.add(str(x))

    def text(self, value: Input) -> str:
        if isinstance(value, Formula) and self._syntax != "plain":
            return _native.convert(value, self._syntax, False)[0]
        if isinstance(value, str):
            return encodable(value)
        if is_sympy(value):
            return self._sympy_writer().text(value)
        if isinstance(value, bool) or not isinstance(value, (numbers.Real, Decimal)):
            raise TypeError(f"expected a string, a number or a SymPy expression, not {type(value).__name__}")
        return number_text(value)

    def _sympy_writer(self) -> "Writer":
        if self._syntax in ("mathematica", "latex"):
            raise InputError(f"SymPy expressions cannot be mixed with {self._syntax} syntax")
        if self._writer is None:
            from ._to_text import Writer
            self._writer = Writer(self._primes, self._variables)
        return self._writer

    def settings(self, assume: Inputs, timeout: float, rules: Paths) -> Settings:
        if not timeout > 0:
            raise InputError(f"timeout must be a positive number of seconds, not {timeout!r}")
        assumptions = [self.text(relation) for relation in items_of(assume) if relation is not True]
        declarations = []
        if self._writer:
            assumptions += self._writer.assumptions
            declarations = self._writer.declarations
        files = [(os.fsdecode(path), _native.read_text(os.fsencode(path))) for path in items_of(rules)]
        return Settings(self._syntax, float(timeout), assumptions, declarations, files)

    def name_unknown(self, variable: str, unknown: str) -> None:
        """In SymPy results, the unknown of an ODE is a function of the variable."""
        if self._writer:
            self._writer.name_unknown(variable, unknown)

    def value(self, text: str) -> Expression:
        return self._writer.value(text) if self._writer else Formula(text)
