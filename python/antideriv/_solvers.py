from collections.abc import Callable, Mapping
from typing import Any

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Input, Inputs, Paths, Syntax, items_of, require_count
from ._errors import InputError, LimitError, NoAnswer, Timeout
from ._formula import Expression
from ._result import Result, Step

MOST_DIGITS = 10_000


def try_integrate(
    f: Input, x: Input | tuple[Input, Input, Input] | None = None, low: Input | None = None, high: Input | None = None,
    *, real: bool = False, steps: bool = False, digits: int = 15,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Result:
    """As `integrate`, but gives a Result, whose status tells if there is no answer."""
    if isinstance(x, (tuple, list)) and len(x) == 3 and low is None and high is None:
        x, low, high = x
    if (low is None) != (high is None):
        raise InputError("a definite integral needs both limits")
    call = Call(syntax)
    problem = [call.text(f)] + [call.text(part) for part in (x, low, high) if part is not None]
    require_count("digits", digits, 1, MOST_DIGITS)
    fields = _native.integrate(call.settings(assume, timeout, rules), problem, real, steps, digits)
    return _result(fields, call, call.value)


def try_solve_ode(
    equation: Input, *conditions: Inputs | Mapping[Input, Input], steps: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Result:
    """As `solve_ode`, but gives a Result, whose status tells if there is no answer."""
    call = Call(syntax, primes=True)
    text = call.text(equation)
    equals = "==" if syntax == "mathematica" else "="
    given = []
    for group in conditions:
        if isinstance(group, Mapping):
            given += [f"{call.text(left)} {equals} {call.text(right)}" for left, right in group.items()]
        else:
            given += map(call.text, items_of(group))
    fields = _native.solve_ode(call.settings(assume, timeout, rules), text, given, steps)
    call.name_unknown(*fields["variables"])
    return _result(fields, call, lambda answer: [call.value(solution) for solution in _native.items(answer)])


def _result(fields: dict[str, Any], call: Call, read_answer: Callable[[str], Any]) -> Result:
    if fields["status"] == "error":
        raise InputError(fields["message"])
    return Result(
        status=fields["status"],
        answer=fields["answer"] and read_answer(fields["answer"]),
        check=fields["check"],
        conditions=[call.value(condition) for condition in fields["conditions"]],
        method=fields["method"],
        message=fields["message"],
        partial=fields["partial"] and call.value(fields["partial"]),
        decimal=fields["decimal"],
        steps=[Step(depth, name, detail, *map(call.value, parts)) for depth, name, detail, parts in fields["steps"]],
    )


def _answer(result: Result) -> Any:
    if result.status == "timeout":
        raise Timeout(result.message)
    if result.status == "limit":
        raise LimitError(result.message)
    if not result:
        raise NoAnswer(result)
    return result.answer


def integrate(
    f: Input, x: Input | tuple[Input, Input, Input] | None = None, low: Input | None = None, high: Input | None = None,
    *, real: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Expression:
    """A checked integral of f by x: definite if there are limits, which may also come as (x, low, high).

    x defaults to the only symbol of f, or else to the symbol x. With `real`, the answer is real wherever f is.
    Raises NoAnswer if none is found.
    """
    result = try_integrate(f, x, low, high, real=real, assume=assume, timeout=timeout, rules=rules, syntax=syntax)
    return _answer(result)


def solve_ode(
    equation: Input, *conditions: Inputs | Mapping[Input, Input],
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> list[Expression]:
    """The checked solutions of an ordinary differential equation, in the constants C1, C2, ...

    Conditions are equations such as "y(0) = 1", lists of them, or a dictionary such as {y(0): 1}.
    Raises NoAnswer if no solution is found.
    """
    result = try_solve_ode(equation, *conditions, assume=assume, timeout=timeout, rules=rules, syntax=syntax)
    return list(_answer(result))
