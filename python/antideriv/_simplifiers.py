import warnings
from typing import Protocol

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Input, Inputs, Paths, Syntax
from ._errors import Caveat
from ._formula import Expression, Formula


class Simplifier(Protocol):
    def __call__(
        self, e: Input, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain"
    ) -> Expression: ...


def _apply(name: str, arguments: list[Input], assume: Inputs, timeout: float, syntax: Syntax) -> Expression:
    call = Call(syntax)
    texts = [call.text(argument) for argument in arguments]
    return call.value(_native.apply(call.settings(assume, timeout, ()), name, texts))


def _simplifier(name: str, summary: str) -> Simplifier:
    def simplify(
        e: Input, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain"
    ) -> Expression:
        return _apply(name, [e], assume, timeout, syntax)

    simplify.__name__ = simplify.__qualname__ = name
    simplify.__doc__ = summary
    return simplify


expand = _simplifier("expand", "Multiplies out products and integer powers of sums.")
ratsimp = _simplifier("ratsimp", "One fraction in lowest terms.")
factor = _simplifier("factor", "Factors over the integers.")
radcan = _simplifier("radcan", "The canonical form of roots, exponentials and logarithms. It takes sqrt(x^2) for x.")
rationalize = _simplifier("rationalize", "Moves roots and the imaginary unit out of the denominator.")
refine = _simplifier("refine", "Applies what real symbols and the assumptions justify: sqrt(x^2) is abs(x).")
trigexpand = _simplifier("trigexpand", "Expands functions of sums and multiples of angles.")
trigreduce = _simplifier("trigreduce", "Writes products of sines and cosines as sums.")
trigsimp = _simplifier("trigsimp", "Looks for a smaller form by trigonometric identities.")
exponentialize = _simplifier("exponentialize", "Writes circular and hyperbolic functions as exponentials.")
demoivre = _simplifier("demoivre", "Writes complex exponentials with sines and cosines.")


def partfrac(
    e: Input, x: Input, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain"
) -> Expression:
    """Partial fractions in x."""
    return _apply("partfrac", [e, x], assume, timeout, syntax)


def ratcoef(
    e: Input, part: Input, power: int = 1,
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> Expression:
    """The coefficient of part^power, where the part is a variable, a product, a quotient or a sum."""
    return _apply("ratcoef", [e, part, power], assume, timeout, syntax)


def ratsubst(
    new: Input, old: Input, e: Input,
    *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain",
) -> Expression:
    """e with `new` put for `old`, also where that is only part of a product or of a sum."""
    return _apply("ratsubst", [new, old, e], assume, timeout, syntax)


def is_zero(
    e: Input, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, syntax: Syntax = "plain"
) -> bool | None:
    """True if e is proved zero, False if it is proved not to be, and else None."""
    return {"true": True, "false": False}.get(str(_apply("zeroequiv", [e], assume, timeout, syntax)))


def evaluate(
    statements: str, *, assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (),
    syntax: Syntax = "plain",
) -> list[str]:
    """Runs a script, and gives the lines that `antideriv eval` prints. Those that are formulas are `Formula`s."""
    call = Call(syntax)
    shown = _native.evaluate(call.settings(assume, timeout, rules), call.text(statements))
    for text, kind in shown:
        if kind == "caveat":
            warnings.warn(text, Caveat, stacklevel=2)
    return [Formula(text) if kind == "formula" else text for text, kind in shown if kind != "caveat"]
