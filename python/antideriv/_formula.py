import warnings
from typing import TYPE_CHECKING, Literal, Union

from . import _native

if TYPE_CHECKING:
    import sympy


class Formula(str):
    """A formula, as a string in plain syntax. Jupyter shows it typeset."""

    __slots__ = ()

    def to(self, format: Literal["plain", "pretty", "latex", "maxima", "mathematica", "sympy", "c"]) -> str:
        """The same formula in another format. What the other system lacks or reserves is told in a `Caveat`."""
        from ._errors import Caveat
        text, caveats = _native.convert(self, format, True)
        for caveat in caveats:
            warnings.warn(caveat, Caveat, stacklevel=2)
        return text

    def to_sympy(self) -> "sympy.Basic":
        """The same formula as a SymPy expression, in symbols without assumptions."""
        from ._from_text import from_text
        return from_text(self, {})

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self.to('latex')}$"


Expression = Union[Formula, "sympy.Basic"]
