import warnings
from typing import Literal

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Input, Inputs, Syntax
from ._errors import Caveat, InputError, NoAnswer
from ._formula import Expression
from ._result import Result


def _closed_form(name: str, arguments: list[Input], assume: Inputs, timeout: float, syntax: Syntax) -> Expression:
    call = Call(syntax)
    texts = [call.text(argument) for argument in arguments]
    value, *caveats = _native.apply(call.settings(assume, timeout, ()), name, texts).split("\n")
    unevaluated = "sum" if name == "nusum" else name
    for caveat in caveats:
        if caveat.startswith(f"{unevaluated}: "):
            raise NoAnswer(Result("unsolved", None, "", [], "", caveat.partition(": ")[2], None, "", []))
    for caveat in caveats:
        warnings.warn(caveat, Caveat, stacklevel=3)
    return call.value(value)


def limit(
    e: Input, x: Input, point: Input, side: Literal["+", "-"] | None = None,
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> Expression:
    """The limit from both sides, or from above (+) or below (-). Raises UndefinedError if there is none."""
    sides: dict[str | None, list[Input]] = {None: [], "+": ["plus"], "-": ["minus"]}
    if side not in sides:
        raise InputError(f"the side must be '+', '-' or None, not {side!r}")
    return _closed_form("limit", [e, x, point, *sides[side]], assume, timeout, syntax)


def taylor(
    e: Input, x: Input, point: Input, order: int,
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> Expression:
    """The Taylor, Laurent or Puiseux series, up to and including the given power."""
    return _closed_form("taylor", [e, x, point, order], assume, timeout, syntax)


def residue(
    e: Input, x: Input, point: Input, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain"
) -> Expression:
    """The residue at a pole, which may be complex or infinite."""
    return _closed_form("residue", [e, x, point], assume, timeout, syntax)


def sum_over(
    term: Input, k: Input, low: Input, high: Input,
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> Expression:
    """The sum over the integers k from low to high, in closed form. Raises UndefinedError if it diverges."""
    return _closed_form("nusum", [term, k, low, high], assume, timeout, syntax)
