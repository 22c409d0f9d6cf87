"""Pictures of results."""

import os
from dataclasses import dataclass, field
from typing import Any

from . import _native
from ._call import Call, Input, Path, Settings, items_of
from ._errors import InputError
from ._result import Result

Ends = tuple[Input, Input]


@dataclass(frozen=True)
class Plot:
    """A picture, which Jupyter shows."""

    svg: str = field(repr=False)

    def save(self, path: Path) -> None:
        """Writes an SVG file. One that exists is replaced whole, or not at all."""
        _native.replace_file(os.fsencode(path), self.svg)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Subject:
    """The problem and the result as text, so that they can be pickled."""

    settings: Settings
    problem: list[str]
    findings: "_native.Findings"
    principal_value: bool
    ode_wishes: "_native.OdeWishes | None"


def keep_subject(
    result: Result, fields: dict[str, Any], settings: Settings, problem: list[str], *, principal_value: bool = False,
    ode_wishes: "_native.OdeWishes | None" = None,
) -> None:
    """The subject is no field of the result, and so stays out of `==`, `repr` and `asdict`."""
    findings = (fields["status"], fields["answer"], fields["conditions"], fields["interval"], fields["decimal"])
    vars(result)["_subject"] = Subject(settings, problem, findings, principal_value, ode_wishes)


def _ends(name: str, ends: Ends | None) -> list[str]:
    if ends is None:
        return []
    if len(items_of(ends)) != 2:
        raise InputError(f"{name} must be a pair of ends, such as (-1, 1), not {ends!r}")
    return [Call("plain").text(end) for end in ends]


def plot_of(result: Result, x: Ends | None, y: Ends | None) -> Plot:
    subject: Subject | None = vars(result).get("_subject")
    if subject is None:
        raise InputError("only the results of try_integrate and try_solve_ode have pictures")
    axes = (_ends("x", x), _ends("y", y))
    settings, problem, findings = subject.settings, subject.problem, subject.findings
    if subject.ode_wishes is None:
        return Plot(_native.plot_integral(settings, problem, subject.principal_value, findings, axes))
    return Plot(_native.plot_ode(settings, problem, subject.ode_wishes, findings, axes))
