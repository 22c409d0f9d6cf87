"""SymPy's functions and conditions that have no counterpart here, in terms of those that have one."""

import functools
from collections.abc import Callable
from typing import Any

import sympy
from sympy.integrals.transforms import IntegralTransform


def _is_whole(u: Any) -> Any:
    return sympy.Eq(u, sympy.floor(u, evaluate=False), evaluate=False)


def _incomplete_beta(a: Any, b: Any, low: Any, high: Any) -> Any:
    from_zero = sympy.Function("beta_incomplete")
    return from_zero(a, b, high) - (0 if low == 0 else from_zero(a, b, low))


def _spherical(bessel: Any) -> Callable[[Any, Any], Any]:
    return lambda n, z: sympy.sqrt(sympy.pi / 2) / sympy.sqrt(z) * bessel(n + sympy.S.Half, z)


INFINITIES = (sympy.oo, -sympy.oo)
# Every symbol is finite, and so is every value of a formula without these.
MAYBE_INFINITE = (*INFINITIES, sympy.Integral, sympy.Sum, sympy.Product, sympy.Limit, IntegralTransform)
FUNCTIONS: dict[Any, Callable[..., Any]] = {
    sympy.sinc: lambda u: sympy.sin(u) / u,
    sympy.Li: lambda u: sympy.li(u) - sympy.li(2),
    sympy.lowergamma: lambda a, u: sympy.gamma(a) - sympy.uppergamma(a, u),
    sympy.Max: lambda *items: functools.reduce(lambda a, b: (a + b + abs(a - b)) / 2, items),
    sympy.Min: lambda *items: functools.reduce(lambda a, b: (a + b - abs(a - b)) / 2, items),
    sympy.UnevaluatedExpr: lambda u: u,
    sympy.frac: lambda u: u - sympy.floor(u),
    sympy.Mod: lambda u, m: u - m * sympy.floor(u / m),
    sympy.FallingFactorial: lambda u, n: sympy.RisingFactorial(u - n + 1, n),
    sympy.betainc: _incomplete_beta,
    sympy.betainc_regularized: lambda a, b, *ends: _incomplete_beta(a, b, *ends) / sympy.beta(a, b),
    sympy.jn: _spherical(sympy.besselj),
    sympy.yn: _spherical(sympy.bessely),
}
PREDICATES: dict[Any, Callable[[Any], Any]] = {
    sympy.Q.positive: lambda u: u > 0, sympy.Q.nonnegative: lambda u: u >= 0,
    sympy.Q.negative: lambda u: u < 0, sympy.Q.nonpositive: lambda u: u <= 0,
    sympy.Q.zero: lambda u: sympy.Eq(u, 0), sympy.Q.nonzero: lambda u: sympy.Ne(u, 0),
    sympy.Q.integer: _is_whole, sympy.Q.even: lambda u: _is_whole(u / 2), sympy.Q.odd: lambda u: _is_whole((u + 1) / 2),
}


def rewritten(e: sympy.Basic) -> sympy.Basic | None:
    """One step nearer to what can be written, or None if no rule is for `e`."""
    if e.func in FUNCTIONS:
        return sympy.sympify(FUNCTIONS[e.func](*e.args))
    if isinstance(e, sympy.AppliedPredicate) and e.function in PREDICATES:
        return PREDICATES[e.function](*e.arguments)
    if isinstance(e, (sympy.ITE, sympy.Xor, sympy.Implies, sympy.Equivalent)):
        return e.to_nnf(simplify=False)
    if isinstance(e, (sympy.Lt, sympy.Le, sympy.Gt, sympy.Ge)) and sum(side in INFINITIES for side in e.args) == 1:
        if all(side in INFINITIES or not side.has(*MAYBE_INFINITE) for side in e.args):
            return e.func(*(side if side in INFINITIES else 0 for side in e.args))
    if isinstance(e, sympy.KroneckerDelta) and len(e.args) == 3:
        i, j, (low, high) = e.args
        return sympy.Piecewise((1, sympy.Eq(i, j) & (i >= low) & (i <= high)), (0, True))
    if isinstance(e, sympy.Contains):
        u, where = e.args
        if where == sympy.Integers:
            return _is_whole(u)
        return where.as_relational(u) if isinstance(where, sympy.Interval) else None
    if isinstance(e, sympy.Piecewise) and e.args[-1].expr is sympy.nan:
        return sympy.Piecewise(*e.args[:-1]) if len(e.args) > 1 else None
    if isinstance(e, sympy.SingularityFunction) and e.args[2].is_number:
        x, start, order = e.args
        if order < 0:
            return sympy.DiracDelta(x - start, -order - 1) if order.is_Integer else None
        return (x - start)**order * sympy.Heaviside(x - start, 1)
    if isinstance(e, sympy.harmonic) and e.args[1:] in ((), (1,)):
        return sympy.polygamma(0, e.args[0] + 1) + sympy.EulerGamma
    if isinstance(e, sympy.bernoulli) and len(e.args) == 1 and sympy.bernoulli(1) > 0:
        return sympy.bernoulli(e.args[0], 1, evaluate=False)  # Later versions of SymPy have B(1) = +1/2.
    if isinstance(e, sympy.Poly):
        return e.as_expr()
    return None
