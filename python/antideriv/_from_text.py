"""From text in plain syntax to SymPy expressions. Nothing is passed to eval."""

from collections.abc import Callable
from typing import Any

import sympy
from sympy.integrals.transforms import IntegralTransform

from . import _native
from ._numbers import ratio_of


def derivative(call: Any, *orders: Any) -> Any:
    if isinstance(call, IntegralTransform):
        f, old, new = call.args[:3]
        slot = new if new.is_Symbol else sympy.Dummy("s")
        slope = sympy.Derivative(call.func(f, old, slot, *call.args[3:]), (slot, orders[2]))
        return slope if slot == new else sympy.Subs(slope, slot, new)
    slots = [sympy.Dummy("t") for _ in call.args]
    return call.func(*slots).diff(*zip(slots, orders)).subs(list(zip(slots, call.args)))


def root_sum(polynomial: Any, t: Any, summand: Any) -> Any:
    # SymPy's subs would let a symbol of the same name be captured.
    root = sympy.Dummy("t")
    return sympy.RootSum(polynomial.xreplace({t: root}), sympy.Lambda(root, summand.xreplace({t: root})), root,
                         auto=False)


def relation(kind: Any) -> Callable[[Any, Any], Any]:
    return lambda left, right: kind(left, right, evaluate=False)


BUILDERS: dict[str, Callable[..., Any]] = {name: getattr(sympy, theirs) for name, theirs in _native.sympy_names()} | {
    "+": sympy.Add, "*": sympy.Mul, "^": sympy.Pow, "[": lambda *items: list(items),
    "=": relation(sympy.Eq), "!=": relation(sympy.Ne),
    "<": relation(sympy.Lt), "<=": relation(sympy.Le), ">": relation(sympy.Gt), ">=": relation(sympy.Ge),
    "and": sympy.And, "or": sympy.Or, "piecewise": sympy.Piecewise,
    "integer": lambda u: sympy.Eq(u, sympy.floor(u)), "noninteger": lambda u: sympy.Ne(u, sympy.floor(u)),
    "derivative": derivative,
    "integrate": lambda f, *limits: sympy.Integral(f, limits),
    "rootsum": root_sum,
    "unit_step": lambda u: sympy.Heaviside(u, 0),
    "kummer_m": lambda a, b, z: sympy.hyper([a], [b], z),
    "meijer_g": lambda an, ap, bm, bq, z: sympy.meijerg(an, ap, bm, bq, z),
    "bernpoly": lambda z, n: sympy.bernoulli(n, z), "eulerpoly": lambda z, n: sympy.euler(n, z),
    "beta_incomplete": lambda a, b, z: sympy.betainc(a, b, 0, z),
    "mathieu_c": lambda a, q, z: sympy.mathieuc(a, q, z) / sympy.mathieuc(a, q, 0),
    "mathieu_s": lambda a, q, z: sympy.mathieus(a, q, z) / sympy.mathieusprime(a, q, 0),
    "mathieu_c_prime": lambda a, q, z: sympy.mathieucprime(a, q, z) / sympy.mathieuc(a, q, 0),
    "mathieu_s_prime": lambda a, q, z: sympy.mathieusprime(a, q, z) / sympy.mathieusprime(a, q, 0),
}
TRANSFORMS: dict[str, Callable[..., Any]] = {
    "laplace": sympy.LaplaceTransform, "mellin": sympy.MellinTransform,
    "inverse_laplace": lambda f, s, t: sympy.InverseLaplaceTransform(f, s, t, None),
}


def from_text(text: str, meanings: dict[tuple[str, str], Any]) -> Any:
    """`meanings` has what is known of each "symbol", "user" function and "unknown", by kind and name."""
    stack: list[Any] = []
    for kind, name, count in _native.postfix(text):
        operands = stack[len(stack) - count:]
        del stack[len(stack) - count:]
        if kind == "number":
            stack.append(sympy.Rational(*ratio_of(name)))
        elif kind == "constant":
            stack.append(getattr(sympy, name))
        elif kind == "symbol":
            stack.append(symbol(name, meanings))
        elif kind != "user" and name in BUILDERS:
            stack.append(BUILDERS[name](*operands))
        elif count == 3 and name in TRANSFORMS and ("user", name) not in meanings:
            stack.append(TRANSFORMS[name](*operands))
        else:
            stack.append(meanings.get(("user", name), sympy.Function(name))(*operands))
    return stack[0]


def symbol(name: str, meanings: dict[tuple[str, str], Any]) -> Any:
    unknown = meanings.get(("unknown", name.rstrip("'")))
    if unknown is not None:
        return unknown.diff(unknown.args[0], name.count("'"))
    # The parameter %t of a curve must differ from any t of the user's.
    fresh = sympy.Dummy(name[1:]) if name.startswith("%") else sympy.Symbol(name)
    return meanings.setdefault(("symbol", name), fresh)
