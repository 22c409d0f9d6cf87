from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Conditions, Input, Inputs, Paths, Range, Syntax, items_of
from ._formula import Expression
from ._solvers import _equation_texts, _integral_texts


@dataclass(frozen=True)
class CheckResult:
    """The verdict on an answer. It is true only if the answer is right."""

    verdict: Literal["right", "wrong", "undecided"]
    check: Literal["exact", "numeric", ""]
    """How a right answer was confirmed: "exact" or "numeric"."""
    message: str
    point: list[Expression]
    """For a wrong answer: equations that give a point, at which `found` and `expected` are the two values."""
    found: str
    expected: str
    notes: list[str]

    def __bool__(self) -> bool:
        return self.verdict == "right"


def _check_result(fields: dict[str, Any], call: Call) -> CheckResult:
    fields["point"] = [call.value(text) for text in fields["point"]]
    return CheckResult(**fields)


def _list_text(call: Call, value: Conditions, syntax: Syntax) -> str:
    """A formula, or a list of such in the brackets of the syntax."""
    items = _equation_texts(call, [value], syntax) if isinstance(value, Mapping) else items_of(value)
    if len(items) == 1 and items[0] is value:
        return call.text(items[0])
    inside = ", ".join(_list_text(call, item, syntax) for item in items)
    return f"{{{inside}}}" if syntax == "mathematica" else f"[{inside}]"


def check_integral(
    answer: Input, f: Input, x: Input | Range | None = None,
    low: Input | Range | None = None, high: Input | Range | None = None, *, real: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> CheckResult:
    """Whether `answer` is the integral of f. With `real`, points at which f is not real are passed over."""
    call = Call(syntax)
    problem, given = _integral_texts(call, f, x, low, high), call.text(answer)
    return _check_result(_native.check_integral(call.settings(assume, timeout, rules), given, problem, real), call)


def check_solution(
    answer: Conditions, equation: Inputs, *conditions: Conditions,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> CheckResult:
    """Whether `answer`, a solution or a list of solutions, satisfies the equation or system and the conditions."""
    call = Call(syntax, primes=True)
    text, given = _list_text(call, equation, syntax), _list_text(call, answer, syntax)
    stated = _equation_texts(call, conditions, syntax)
    return _check_result(_native.check_solution(call.settings(assume, timeout, rules), given, text, stated), call)
