import warnings
from collections.abc import Callable, Iterable, Mapping
from typing import Any, overload

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Conditions, Input, Inputs, Paths, Range, Syntax, items_of, require_count
from ._errors import Caveat, InputError, LimitError, NoAnswer, Timeout
from ._formula import Expression
from ._plots import keep_subject
from ._result import Result
from ._steps import steps_of

DEFAULT_DIGITS = 15
MOST_DIGITS = 10_000
LONGEST_SERIES = 200


def try_integrate(
    f: Input, x: Input | Range | None = None, low: Input | Range | None = None, high: Input | Range | None = None,
    *, real: bool = False, steps: bool = False, digits: int = DEFAULT_DIGITS, principal_value: bool = False,
    prove: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Result:
    """As `integrate`, but gives a Result, whose status tells if there is no answer."""
    return _integrate(f, x, low, high, real, steps, digits, principal_value, prove, assume, timeout, rules, syntax)[0]


def _integrate(
    f: Input, x: Input | Range | None, low: Input | Range | None, high: Input | Range | None,
    real: bool, steps: bool, digits: int, principal_value: bool, prove: bool,
    assume: Inputs, timeout: float, rules: Paths, syntax: Syntax,
) -> tuple[Result, list[str]]:
    call = Call(syntax)
    problem = _integral_texts(call, f, x, low, high)
    require_count("digits", digits, 1, MOST_DIGITS)
    settings = call.settings(assume, timeout, rules)
    fields = _native.integrate(settings, problem, real, steps, digits, principal_value, prove)
    result, caveats = _result(fields, call, call.value)
    keep_subject(result, fields, settings, problem, principal_value=principal_value)
    return result, caveats


def _integral_texts(
    call: Call, f: Input, x: Input | Range | None, low: Input | Range | None, high: Input | Range | None,
) -> list[str]:
    """The integrand, then any variable, and its limits if it has them; and so on for further ranges."""
    given = [part for part in (x, low, high) if part is not None]
    ranges = [items_of(part) for part in given]
    if given and all(len(parts) == 3 for parts in ranges):
        given = [part for parts in ranges for part in parts]
        variables = given[::3]
    elif (low is None) != (high is None):
        raise InputError("a definite integral needs both limits")
    else:
        symbols = getattr(f, "free_symbols", ())
        variables = [x] if x is not None else list(symbols) if len(symbols) == 1 else ["x"]
    for variable in variables:
        call.integrate_by(variable)
    return [call.text(part) for part in (f, *given)]


def _equation_texts(call: Call, groups: Iterable[Conditions], syntax: Syntax) -> list[str]:
    """Each group is an equation, a list of equations, or a dictionary from left sides to right ones."""
    equals = "==" if syntax == "mathematica" else "="
    texts: list[str] = []
    for group in groups:
        if isinstance(group, Mapping):
            texts += [f"{call.text(left)} {equals} {call.text(right)}" for left, right in group.items()]
        else:
            texts += map(call.text, items_of(group))
    return texts


def try_solve_ode(
    equation: Inputs, *conditions: Conditions, steps: bool = False,
    series: int | None = None, at: Input | None = None, digits: int = DEFAULT_DIGITS,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Result:
    """As `solve_ode`, but gives a Result, whose status tells if there is no answer.

    With `at`, its `decimal` encloses the value at that point to so many digits, also where there is no formula.
    """
    return _solve_ode(equation, conditions, steps, series, at, digits, assume, timeout, rules, syntax)[0]


def _solve_ode(
    equation: Inputs, conditions: Iterable[Conditions],
    steps: bool, series: int | None, at: Input | None, digits: int,
    assume: Inputs, timeout: float, rules: Paths, syntax: Syntax,
) -> tuple[Result, list[str]]:
    call = Call(syntax, primes=True)
    equations = items_of(equation)
    if not equations:
        raise InputError("the list of equations is empty")
    given = _equation_texts(call, [equations, *conditions], syntax)
    if series is not None:
        require_count("series", series, 0, LONGEST_SERIES)
    wishes = (steps, series, None if at is None else call.text(at), require_count("digits", digits, 1, MOST_DIGITS))
    settings = call.settings(assume, timeout, rules)
    fields = _native.solve_ode(settings, given[0], given[1:], wishes)
    variable, *unknowns = fields["variables"]
    for unknown in unknowns:
        call.name_unknown(variable, unknown)

    def solution(text: str) -> Expression | list[Expression]:
        if len(unknowns) == 1 and equations[0] is equation:
            return call.value(text)
        if text.startswith("["):
            return [call.value(part) for part in _native.items(text)]
        return [call.value(text)] if len(unknowns) == 1 else call.value(text)

    result, caveats = _result(fields, call, lambda answer: [solution(text) for text in _native.items(answer)])
    keep_subject(result, fields, settings, given, ode_wishes=wishes)
    return result, caveats


def _result(fields: dict[str, Any], call: Call, read_answer: Callable[[str], Any]) -> tuple[Result, list[str]]:
    """The result, and its caveats in words."""
    if fields["status"] == "error":
        raise InputError(fields["message"])
    ends = fields["interval"] and _native.items(fields["interval"])
    return Result(
        status=fields["status"],
        answer=fields["answer"] and read_answer(fields["answer"]),
        check=fields["check"],
        conditions=[call.value(condition) for condition in fields["conditions"]],
        method=fields["method"],
        message=fields["message"],
        partial=fields["partial"] and call.value(fields["partial"]),
        decimal=fields["decimal"],
        steps=steps_of(fields, call.value),
        interval=(call.value(ends[0]), call.value(ends[1])) if ends else None,
        notes=fields["notes"],
    ), fields["caveats"]


def _answer(result: Result, caveats: list[str]) -> Any:
    if result.status == "timeout":
        raise Timeout(result.message)
    if result.status == "limit":
        raise LimitError(result.message)
    if not result:
        raise NoAnswer(result)
    for caveat in caveats:
        warnings.warn(caveat, Caveat, stacklevel=3)
    return result.answer


def integrate(
    f: Input, x: Input | Range | None = None, low: Input | Range | None = None, high: Input | Range | None = None,
    *, real: bool = False, principal_value: bool = False, prove: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Expression:
    """A checked integral of f by x: definite if there are limits, which may also come as (x, low, high).

    x defaults to the only symbol of f, or else to the symbol x. With `real`, the answer is real wherever f is.
    Two or three ranges, the innermost first, make a multiple integral, and so does an f that holds integrals.
    With `principal_value`, Cauchy's is taken. With `prove`, a Caveat tells if no exact proof was found.
    Raises NoAnswer if none is found, and warns with a Caveat if it holds only under conditions.
    """
    return _answer(*_integrate(
        f, x, low, high, real, False, DEFAULT_DIGITS, principal_value, prove, assume, timeout, rules, syntax))


@overload
def solve_ode(  # type: ignore[misc]  # Without SymPy's types, a list could be one of its expressions.
    equation: list[Any] | tuple[Input, ...], *conditions: Conditions, series: int | None = ...,
    assume: Inputs = ..., timeout: float = ..., rules: Paths = ..., syntax: Syntax = ...,
) -> list[list[Expression]]: ...


@overload
def solve_ode(
    equation: Input, *conditions: Conditions, series: int | None = ...,
    assume: Inputs = ..., timeout: float = ..., rules: Paths = ..., syntax: Syntax = ...,
) -> list[Expression]: ...


def solve_ode(
    equation: Inputs, *conditions: Conditions, series: int | None = None,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> list[Any]:
    """The checked solutions of an ordinary differential equation, in the constants C1, C2, ...

    A system is a list or a matrix of equations, and each of its solutions is a list with an equation for each unknown.
    Conditions are equations such as "y(0) = 1", lists of them, or a dictionary such as {y(0): 1}.
    With `series`, the solutions are power series up to that order.
    Raises NoAnswer if no solution is found, and warns with a Caveat of conditions and of a bounded interval.
    """
    outcome = _solve_ode(equation, conditions, False, series, None, DEFAULT_DIGITS, assume, timeout, rules, syntax)
    return list(_answer(*outcome))
