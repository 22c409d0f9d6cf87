from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

from ._formula import Expression
from ._steps import Step

if TYPE_CHECKING:
    from ._plots import Plot, Ends

Status = Literal["solved", "nonelementary", "divergent", "unsolved", "timeout", "limit", "error"]


@dataclass(frozen=True)
class Result:
    """All that is known of an integral or an ODE. It is true if there is an answer."""

    status: Status
    answer: Expression | list[Expression] | list[list[Expression]] | None
    """For an ODE, a list of solutions. Each of a system is a list too."""
    check: Literal["exact", "numeric", "none", ""]
    conditions: list[Expression]
    """What must hold for the status and the answer to be true, such as n + 1 != 0."""
    method: str
    message: str
    """Why there is no answer."""
    partial: Expression | None
    """When only some terms were integrated: their integral plus the unevaluated rest."""
    decimal: str
    """The value of a definite integral with numeric data, or the enclosure of an ODE's solution at a point."""
    steps: list[Step]
    interval: tuple[Expression, Expression] | None = None
    """A particular solution of an ODE holds on this open interval."""
    notes: list[str] = field(default_factory=list)
    """Caveats of the answer, such as that it may jump."""

    def plot(self, *, x: "Ends | None" = None, y: "Ends | None" = None) -> "Plot":
        """A picture of the problem and its answer. `x` and `y` give the ends of the horizontal and the vertical axis.

        Raises InputError if there is nothing to draw.
        """
        from ._plots import plot_of
        return plot_of(self, x, y)

    def __bool__(self) -> bool:
        return self.answer is not None

    def __str__(self) -> str:
        if self.answer is None:
            return f"{self.status}: {self.message}" if self.message else self.status
        text = ", ".join(map(_written, self.answer)) if isinstance(self.answer, list) else str(self.answer)
        return f"{text}, provided that {' and '.join(map(str, self.conditions))}" if self.conditions else text

    def _repr_latex_(self) -> str | None:
        if self.answer is None:
            return None
        return _typeset(self.answer) + (f" provided that {_typeset(self.conditions)}" if self.conditions else "")


def _written(value: object) -> str:
    return f"[{', '.join(map(str, value))}]" if isinstance(value, list) else str(value)


def _typeset(value: Expression | list[Expression] | list[list[Expression]]) -> str:
    return ", ".join(map(_typeset, value)) if isinstance(value, list) else value._repr_latex_()
