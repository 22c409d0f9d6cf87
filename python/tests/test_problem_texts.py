"""Python reads problems as the command does, and SymPy's str() reads back."""
import os
import random

import pytest
import sympy
from sympy import Rational

import antideriv
from antideriv import _native

a, d, e, x, N = sympy.symbols("a d e x N")
f, Q = sympy.Function("f"), sympy.Function("Q")
SAMPLES = int(os.environ.get("ANTIDERIV_SAMPLES", 120))


@pytest.mark.parametrize("text, syntax, answer", [
    ("x*y dy dx", "plain", "x^2*y^2/4"),
    ("int(t^2, t = 0 .. 1);", "plain", "1/3"),
    (r"\int_0^1 t^2\,dt", "plain", "1/3"),
    ("2ax", "latex", "a*x^2"),
    ("Integral(e/x, (x, 1, E))", "sympy", "'e"),
])
def test_problems(text, syntax, answer):
    result = antideriv.try_integrate(text, syntax=syntax)
    assert (result.answer, result.notes) == (answer, [])


def test_a_condition_beside_latex_is_assumed():
    result = antideriv.try_integrate(r"\int |a|\,dx,\quad a > 0")
    assert (result.answer, result.notes) == ("a*x", ["it is assumed that a > 0"])


def test_notes_reach_results_and_warnings(tmp_path):
    assert "Euler" in antideriv.try_integrate("d + e*x").notes[0]
    assert "imaginary" in antideriv.try_solve_ode("E*I*y'' = M").notes[0]
    assert "dx" in antideriv.check_integral("x*dx", "dx", "x").notes[0]
    with pytest.warns(antideriv.Caveat, match="wright"):
        antideriv.integrate("x*wright(a)")
    (tmp_path / "a.csv").write_text("integrand,a\n1/2x,1\n")
    assert antideriv.batch(tmp_path / "a.csv")[0]["notes"] == ["the column 'a' is ignored", "1/2x was read as x/2"]


def test_sympy_objects_leave_no_doubt():
    assert antideriv.try_integrate(sympy.Function("wright")(a) * sympy.E * sympy.I * sympy.Symbol("dx"), x).notes == []


def test_conditions_follow_semicolons():
    assert antideriv.solve_ode("y' = y; y(0) = 1") == ["y = exp(x)"]


UNARY = [getattr(sympy, name) for name in (
    "sin cos tan cot sec csc asin acos atan acot asec sinh cosh tanh coth sech asinh acosh atanh acoth exp log sqrt "
    "Abs sign floor ceiling erf erfc erfi Ei li Si Ci Shi Chi fresnels fresnelc gamma loggamma LambertW airyai "
    "airybiprime elliptic_k elliptic_e DiracDelta factorial zeta").split()]
BINARY = [getattr(sympy, name) for name in "besselj besselk expint uppergamma polylog atan2 Max Min beta".split()] + [
    lambda u, v: u + v, lambda u, v: u - v, lambda u, v: u * v, lambda u, v: u / v, lambda u, v: u**v,
] * 6 + [
    lambda u, v: sympy.Piecewise((u, (x > 0) & (a < 1) | sympy.Eq(d, 2)), (v, True)),
    lambda u, v: sympy.Piecewise((u, ~(x >= a)), (v, sympy.Ne(e, 0))),
    lambda u, v: sympy.hyper([a, Rational(1, 3)], [d], u) + sympy.hyper([], [e], v),
    lambda u, v: sympy.meijerg([[a], []], [[d], [e]], u) * v,
    lambda u, v: sympy.Integral(u, (x, 0, v)),
    lambda u, v: sympy.Integral(u, x) * f(x, a).diff(x, 2, a) + v,
    lambda u, v: Q(2 * x).diff(x) * u + f(v),
]
ATOMS = [x, x, x, a, d, e, N, sympy.E, sympy.I, sympy.pi, sympy.Catalan, sympy.EulerGamma, sympy.GoldenRatio,
         sympy.Integer(3), Rational(-2, 7), sympy.Float("0.25")]


def random_formula(draw, depth):
    if depth == 0:
        return draw.choice(ATOMS)
    if draw.random() < 0.35:
        return draw.choice(UNARY)(random_formula(draw, depth - 1) + x)
    return draw.choice(BINARY)(random_formula(draw, depth - 1), random_formula(draw, draw.randrange(depth)))


def read(text, syntax):
    """The formula as it was read, in plain syntax."""
    return _native.apply(antideriv._call.Call(syntax).settings((), 60, ()), "identity", [text])


def test_what_sympy_prints_is_what_it_means():
    """The text of str() gives the same formula as the expression itself, which goes by another path."""
    compared = 0
    for seed in range(SAMPLES):
        try:
            formula = random_formula(random.Random(seed), 3)
            meant = read(antideriv._call.Call("maxima").text(formula), "maxima")
        except (ValueError, TypeError, antideriv.Error):
            continue  # It has no value, or cannot be passed.
        given = read(str(formula), "sympy")
        assert given == meant or antideriv.ratsimp(f"({given}) - ({meant})") == "0", str(formula)
        printed = antideriv.Formula(given).to("sympy")
        again = read(printed, "sympy")
        assert again == given or antideriv.Formula(again).to("sympy") == printed, printed
        compared += 1
    assert compared > SAMPLES * 0.8
