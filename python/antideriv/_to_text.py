"""From SymPy expressions to text that means the same in plain and in Maxima syntax."""

import functools
import itertools
import re
from collections.abc import Iterable
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from . import _native
from ._errors import Error, InputError, LimitError, UndefinedError
from ._from_text import BUILDERS, from_text
from ._numbers import number_text, quoted
from ._rewriting import rewritten

CONSTANTS = {
    sympy.E: "%e", sympy.pi: "%pi", sympy.I: "%i", sympy.EulerGamma: "%gamma", sympy.oo: "%inf", -sympy.oo: "(-%inf)",
    sympy.GoldenRatio: "%phi", sympy.Catalan: "%catalan", sympy.true: "0 = 0", sympy.false: "0 = 1",
}
FUNCTIONS = {getattr(sympy, name) for _, name in _native.sympy_names()} | {sympy.exp, sympy.KroneckerDelta}
RENAMED = {sympy.bernoulli: "BernoulliB", sympy.euler: "EulerE"}
TRANSFORM_NAMES = {
    sympy.LaplaceTransform: "laplace", sympy.InverseLaplaceTransform: "inverse_laplace",
    sympy.MellinTransform: "mellin",
}
HINTS = {sympy.Sum: "; sum_over finds its value", sympy.Limit: "; limit finds its value"}
SIGNS = {"zero": "=", "positive": ">", "negative": "<", "nonnegative": ">=", "nonpositive": "<=", "nonzero": "!="}


@functools.lru_cache(maxsize=1024)
def reading_of(name: str, count: int) -> str | None:
    """What the reader takes a call of this name for: a "user" function, the "builtin" of that name, or neither."""
    try:
        kind, read, operands = _native.postfix(f"{name}({','.join(f'x{k}' for k in range(count))})")[-1]
    except Error:
        return None
    return kind if (read, operands) == (name, count) else None


def is_lacking_in_sympy(call: sympy.Basic) -> bool:
    """Whether this is one of our functions, such as struve_h, which SymPy can hold only as an undefined one."""
    return (isinstance(call, AppliedUndef) and reading_of(call.name, len(call.args)) == "builtin"
            and (call.name not in BUILDERS or call.name == "beta_incomplete"))


class Writer:
    """Remembers what each name stands for, and what SymPy assumes of it."""

    def __init__(self, primes: bool, variables: set[str]) -> None:
        self.assumptions: list[str] = []
        self.declarations: list[tuple[str, str]] = []
        self._primes = primes
        self._variables = variables
        self._names: dict[Any, str] = {}
        self._meanings: dict[tuple[str, str], Any] = {}

    def text(self, e: sympy.Basic) -> str:
        try:
            if self._primes:
                self._variables.update(str(x) for slope in e.atoms(sympy.Derivative) for x in slope.variables)
            return self._write(e)
        except RecursionError:
            raise LimitError("the SymPy expression is nested past Python's recursion limit") from None

    def value(self, text: str) -> Any:
        return from_text(text, self._meanings)

    def name_unknown(self, variable: str, unknown: str) -> None:
        x = self.value(variable)
        name = unknown.lstrip("'")
        self._meanings["unknown", name] = self._meanings.get(("user", name), sympy.Function(name))(x)

    def _name(self, kind: str, meaning: Any, is_free: bool) -> str:
        """Its own name where that can be read and is not taken."""
        if meaning not in self._names:
            readable = is_free and re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", meaning.name)
            candidates = itertools.chain([meaning.name] if readable else [], (f"_{k}" for k in itertools.count()))
            taken = set(self._names.values())
            self._names[meaning] = name = next(name for name in candidates if name not in taken)
            self._meanings[kind, name] = meaning
            if kind == "symbol":
                self._note_assumptions(meaning, name)
        return self._names[meaning]

    def _note_assumptions(self, symbol: sympy.Symbol, name: str) -> None:
        if symbol.is_real is False or not symbol.is_commutative:
            raise InputError(f"all symbols are real, and {symbol} is assumed not to be")
        signs = [mark for fact, mark in SIGNS.items() if getattr(symbol, f"is_{fact}")]
        self.assumptions += [f"'{name} {mark} 0" for mark in signs[:1]]
        self.declarations += [(name, fact) for fact in ("even", "odd", "integer") if getattr(symbol, f"is_{fact}")]

    def _function_name(self, call: AppliedUndef) -> str:
        return self._name("user", call.func, reading_of(call.name, len(call.args)) == "user")

    def _items(self, items: Iterable[sympy.Basic], mark: str = ",") -> str:
        return mark.join([self._write(item) for item in items])

    def _write(self, e: sympy.Basic) -> str:
        if isinstance(e, sympy.Symbol):
            return "'" + self._name("symbol", e, True)
        if e.is_Rational or e.is_Float:
            return f"({number_text(e)})"
        if (plainer := rewritten(e)) is not None:
            return self._write(plainer)
        if e.is_Add or e.is_Mul or e.is_Pow:
            return f"({self._items(e.args, '+' if e.is_Add else '*' if e.is_Mul else '^')})"
        if isinstance(e, sympy.Piecewise):
            return f"piecewise({self._items(sympy.Tuple(*case.args) for case in e.args)})"
        if isinstance(e, (sympy.Or, sympy.Not)):
            return f"{e.func.__name__}({self._items(e.args)})"
        if (whole := _tested_for_integer(e)) is not None:
            return f"{'noninteger' if isinstance(e, sympy.Ne) else 'integer'}({self._write(whole)})"
        if is_lacking_in_sympy(e):
            return f"{e.name}({self._items(e.args)})"
        if e.is_Relational:
            return self._items(e.args, " = " if e.rel_op == "==" else f" {e.rel_op} ")
        if isinstance(e, (sympy.Tuple, sympy.And)):
            return f"[{self._items(e.args)}]"
        if isinstance(e, AppliedUndef):
            return f"'{self._function_name(e)}({self._items(e.args)})"
        if isinstance(e, sympy.Heaviside):
            return self._write_step(*e.args)
        if e.func in RENAMED:
            return f"{RENAMED[e.func]}({self._items(e.args)})"
        if e.func in FUNCTIONS:
            return f"{e.func.__name__}({self._items(e.args)})"
        if e in CONSTANTS:
            return CONSTANTS[e]
        return self._write_binder(e)

    def _write_step(self, u: sympy.Basic, at_zero: sympy.Basic) -> str:
        """unit_step(0) is 0. Another value there matters, unless u is 0 at single points of a variable only."""
        text = self._write(u)
        if at_zero in (0, sympy.nan) or any(
                str(x) in self._variables and _has_few_zeros(u, x) for x in u.free_symbols):
            return f"unit_step({text})"
        if at_zero == sympy.S.Half:
            return f"((1+signum({text}))/2)"
        return f"piecewise([1,{text} > 0],[0,{text} < 0],[{self._write(at_zero)},0 = 0])"

    def _write_integral(self, e: sympy.Integral) -> str:
        if any(len(limits) == 2 for limits in e.limits):
            raise InputError(f"an integral needs both limits or none: {quoted(e)}")
        outer = self._variables
        self._variables = outer | {str(x) for x in e.variables}
        text = self._write(e.function)
        self._variables = outer
        for limits in e.limits:
            text = f"integrate({text},{self._items(limits)})"
        return text

    def _write_binder(self, e: sympy.Basic) -> str:
        if isinstance(e, sympy.Derivative):
            return self._write_derivative(e, {})
        if isinstance(e, sympy.Subs) and isinstance(e.expr, sympy.Derivative):
            return self._write_derivative(e.expr, dict(zip(e.variables, e.point)))
        if isinstance(e, sympy.Integral):
            return self._write_integral(e)
        if e.func in TRANSFORM_NAMES:
            return f"{TRANSFORM_NAMES[e.func]}({self._items(e.args[:3])})"
        if isinstance(e, sympy.RootSum):
            t = sympy.Dummy("t")
            return f"rootsum({self._items([e.poly.as_expr(t), t, e.fun(t)])})"
        if e in (sympy.nan, sympy.zoo):
            raise UndefinedError(f"the expression holds {e}")
        raise InputError(f"SymPy's {type(e).__name__} is not supported: {quoted(e)}{HINTS.get(e.func, '')}")

    def _write_derivative(self, e: sympy.Derivative, point: dict[sympy.Symbol, sympy.Basic]) -> str:
        call, orders = e.expr, dict(e.variable_count)
        if not all(order.is_Integer for order in orders.values()):
            raise InputError(f"the order of a derivative must be a whole number: {quoted(e)}")
        if is_lacking_in_sympy(call):
            return self._write_known_derivative(e, point)
        if isinstance(call, AppliedUndef) and all(_is_bare_argument(x, call) for x in orders):
            name, arguments = self._function_name(call), self._items(u.subs(point) for u in call.args)
            counts = [sum(n for x, n in e.variable_count if x == u) for u in call.args]
            if self._primes and len(counts) == 1:
                return name + "'" * int(counts[0]) + f"({arguments})"
            return f"Derivative({','.join(map(str, counts))})({name})({arguments})"
        if call.func in TRANSFORM_NAMES and list(orders) == [call.args[2]] and not call.args[0].has(*orders):
            arguments = self._items([*call.args[:2], call.args[2].subs(point)])
            return f"Derivative(0,0,{e.derivative_count})({TRANSFORM_NAMES[call.func]})({arguments})"
        worked_out = e.doit(deep=False)
        if worked_out == e:
            raise InputError(f"this derivative is not supported: {quoted(e)}")
        return self._write(worked_out.subs(point))

    def _write_known_derivative(self, e: sympy.Derivative, point: dict[sympy.Symbol, sympy.Basic]) -> str:
        """The reader works out what SymPy cannot."""
        text = self._write(e.expr)
        for x, order in e.variable_count:
            text = f"diff({text},{self._write(x)},{order})"
        return self._write(self.value(text).subs(point)) if point else text


def _has_few_zeros(u: Any, x: sympy.Symbol) -> bool:
    """Whether u is a polynomial in x that no values of the other symbols make 0 throughout."""
    polynomial = u.as_poly(x)
    return polynomial is not None and any(c.is_zero is False for c in polynomial.coeffs())


def _is_bare_argument(x: sympy.Basic, call: AppliedUndef) -> bool:
    return [u for u in call.args if u.has(x)] == [x]


def _tested_for_integer(e: sympy.Basic) -> sympy.Basic | None:
    """The u of u = floor(u), or of its negation."""
    if isinstance(e, (sympy.Eq, sympy.Ne)):
        return next((u for u, v in (e.args, e.args[::-1]) if isinstance(v, sympy.floor) and v.args[0] == u), None)
    return None
