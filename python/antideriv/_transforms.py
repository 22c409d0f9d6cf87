from typing import Literal

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Input, Inputs, Paths, Syntax, encodable
from ._formula import Expression
from ._result import Result
from ._solvers import _answer, _result

Kind = Literal[
    "laplace", "inverse_laplace", "inverse-laplace", "fourier", "inverse_fourier", "inverse-fourier", "mellin"]


def _transform(
    kind: Kind, problem: list[Input], assume: Inputs, timeout: float, rules: Paths, syntax: Syntax,
) -> tuple[Result, list[str]]:
    call = Call(syntax)
    call.integrate_by(problem[1])
    texts = [call.text(part) for part in problem]
    return _result(_native.transform(call.settings(assume, timeout, rules), encodable(kind), texts), call, call.value)


def try_transform(
    kind: Kind, f: Input, old: Input, new: Input, *,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Result:
    """As `transform`, but gives a Result, whose conditions hold the region of convergence."""
    return _transform(kind, [f, old, new], assume, timeout, rules, syntax)[0]


def transform(
    kind: Kind, f: Input, old: Input, new: Input, *,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Expression:
    """An integral transform of f, a function of `old`, as a function of `new`.

    Fourier's kernel is exp(-I*new*old). Raises NoAnswer if none is found, and warns with a Caveat of the region of
    convergence and of other conditions.
    """
    return _answer(*_transform(kind, [f, old, new], assume, timeout, rules, syntax))
