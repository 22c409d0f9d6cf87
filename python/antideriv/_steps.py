from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ._formula import Expression


@dataclass(frozen=True)
class Step:
    """One rule or method, as it was used on one problem or subproblem."""

    depth: int
    method: str
    detail: str
    problem: Expression
    variable: Expression
    result: Expression
    choices: tuple[Expression, ...] = ()
    """What was chosen, as equations such as u = x^2, and what is taken for granted, such as a > 0."""
    state: Expression | None = None
    """In a textbook derivation, the whole problem as it stands after this step."""


class Steps(list[Step]):
    """A list of steps. `print` writes them out, and Jupyter shows them typeset."""

    _text = ""
    _latex = ""

    def __str__(self) -> str:
        return self._text.rstrip("\n") or "[]"

    def _repr_latex_(self) -> str | None:
        return self._latex or None


def steps_of(fields: dict[str, Any], value: Callable[[str], Expression]) -> Steps:
    """The steps among the fields of a native result."""
    steps = Steps(
        Step(depth, method, detail, value(problem), value(variable), value(result), tuple(map(value, choices)),
             None if state is None else value(state))
        for depth, method, detail, (problem, variable, result), choices, state in fields["steps"])
    steps._text, steps._latex = fields["steps_text"], fields["steps_latex"]
    return steps
