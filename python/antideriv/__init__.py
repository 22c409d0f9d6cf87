"""Symbolic integration and differential equations, with every answer checked.

Functions take strings or SymPy expressions. They give SymPy expressions if any argument is one, and else `Formula`
strings. All symbols are real.
"""

from . import _native
from ._batch import batch, iter_batch
from ._calculus import limit, residue, sum_over, taylor
from ._checks import CheckResult, check_integral, check_solution
from ._errors import Caveat, Error, InputError, LimitError, NoAnswer, Timeout, UndefinedError
from ._formula import Formula
from ._patterns import Wild, match, match_written, rewrite
from ._plots import Plot
from ._result import Result
from ._simplifiers import (
    demoivre, evaluate, expand, exponentialize, factor, is_zero, partfrac, radcan, ratcoef, rationalize, ratsimp,
    ratsubst, refine, trigexpand, trigreduce, trigsimp,
)
from ._solvers import integrate, solve_ode, try_integrate, try_solve_ode
from ._steps import Step
from ._transforms import transform, try_transform

__version__ = _native.version

__all__ = [
    "integrate", "try_integrate", "solve_ode", "try_solve_ode", "batch", "iter_batch", "evaluate",
    "transform", "try_transform", "match", "match_written", "rewrite",
    "limit", "taylor", "residue", "sum_over",
    "expand", "ratsimp", "factor", "partfrac", "ratcoef", "ratsubst", "radcan", "rationalize", "refine",
    "trigexpand", "trigreduce", "trigsimp", "exponentialize", "demoivre", "is_zero",
    "check_integral", "check_solution", "CheckResult",
    "Formula", "Plot", "Result", "Step", "Wild",
    "Error", "InputError", "UndefinedError", "LimitError", "Timeout", "NoAnswer", "Caveat",
]

# Pickles and tracebacks name these classes by their public path.
for _public in (
    Formula, Plot, Result, CheckResult, Step, Wild,
    Error, InputError, UndefinedError, LimitError, Timeout, NoAnswer, Caveat,
):
    _public.__module__ = __name__
