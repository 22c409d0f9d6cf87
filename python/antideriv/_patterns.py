from collections.abc import Callable, Mapping
from dataclasses import dataclass

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Input, Inputs, Syntax, items_of
from ._formula import Expression


@dataclass(frozen=True, kw_only=True)
class Wild:
    """What a pattern variable may stand for. With no argument, anything."""

    free_of: Inputs = ()
    """Symbols that its value must not hold."""
    nonzero: bool = False
    test: Callable[[Expression], object] | None = None
    """It is given each candidate, and accepts it by a true value."""


def match(
    pattern: Input, e: Input, variables: Mapping[Input, Wild],
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> dict[Input, Expression] | None:
    """The value of each variable that makes the pattern equal to e, or None.

    The match is by meaning: a missing term is 0, a missing factor 1, and e may be written in any way.
    """
    call = Call(syntax)

    def on_text(test: Callable[[Expression], object]) -> Callable[[str], bool]:
        return lambda text: bool(test(call.value(text)))

    form, subject = call.text(pattern), call.text(e)
    wilds = [
        (call.text(name), list(map(call.text, items_of(wild.free_of))), wild.nonzero,
         on_text(wild.test) if wild.test else None)
        for name, wild in variables.items()
    ]
    values = _native.match(call.settings(assume, timeout, ()), form, wilds, subject)
    return None if values is None else dict(zip(variables, map(call.value, values)))


def match_written(pattern: str, text: str, *, timeout: float = DEFAULT_TIMEOUT) -> dict[str, str] | None:
    """What a pattern of written form captures in text that is not simplified, as in `antideriv match`; or None."""
    call = Call("plain")
    captures = _native.match_written(call.settings((), timeout, ()), call.text(pattern), call.text(str(text)))
    return None if captures is None else dict(captures)


def rewrite(rules: str, text: str, *, timeout: float = DEFAULT_TIMEOUT) -> str:
    """The text after rules of written form, "pattern -> result", as in `antideriv rewrite`; unchanged if none fits."""
    call = Call("plain")
    return _native.rewrite(call.settings((), timeout, ()), call.text(rules), call.text(str(text)))
