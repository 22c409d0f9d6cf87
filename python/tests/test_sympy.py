"""SymPy expressions in and out."""
import pytest
import sympy as sp

import antideriv as ad
from antideriv import _native

x, t, a, b = sp.symbols("x t a b")
f, y = sp.symbols("f y", cls=sp.Function)


def test_integrals_come_back_in_the_same_symbols():
    assert ad.integrate(t * sp.cos(t**2)) == sp.sin(t**2) / 2
    assert ad.integrate(sp.exp(-x**2), (x, -sp.oo, sp.oo)) == sp.sqrt(sp.pi)
    assert ad.integrate(sp.Integral(2 * t, (t, 0, a))) == a**2
    assert ad.integrate("cos(x)", x) == sp.sin(x)
    assert ad.integrate(0.5 * x, x) == x**2 / 4
    assert ad.integrate(f(x).diff(x) * f(x), x) == f(x)**2 / 2
    assert ad.try_integrate(x**a, x).conditions == [sp.Ne(a + 1, 0)]


def test_assumptions_are_honoured():
    p, n = sp.Symbol("p", positive=True), sp.Symbol("n", negative=True)
    assert ad.integrate("sqrt(p^2) + abs(n)", x, 0, p + n).expand() == p**2 - n**2
    assert ad.integrate(sp.exp(-p * x), (x, 0, sp.oo)) == 1 / p
    k = sp.Symbol("k", integer=True)
    assert ad.integrate(sp.cos(x), (x, 0, k * sp.pi)) == 0
    assert ad.refine(sp.sqrt(a**2) + abs(b), assume=(a > 0) & (b < 0)) == a - b
    assert ad.refine(abs(a), assume=[p > 0, "a < 0"]) == -a


@pytest.mark.parametrize("e", [
    *sp.symbols(r"e E I pi inf sin lambda \alpha_{1} x' %t _0 é"), sp.Dummy("x"), sp.Symbol("x", positive=True) - x,
    *(sp.Function(name)(x) for name in ("gamma", "sin", "diff", "φ", "x")), f(), f(x, t).diff(x, t, 2),
    f(x**2).diff(x), sp.E + sp.I * sp.pi + sp.EulerGamma, sp.Rational(-10**50, 7), (-x)**sp.Rational(1, 3), (x**a)**b,
    sp.Integral(f(t), t), sp.Integral(f(t), (t, 0, x)), sp.hyper([a, b], [t], x), sp.Eq(x, a), x < a, sp.Ne(x, 1),
    sp.Catalan, sp.beta(a, b), sp.binomial(a, b), sp.jacobi(t, a, b, x), sp.bernoulli(a, x), sp.euler(a, x),
    sp.hankel1(a, x), sp.DiracDelta(x, 1), sp.meijerg([a], [], [b, 0], [t], x),
], ids=str)
@pytest.mark.parametrize("syntax", ["plain", "maxima"])
def test_expressions_survive_the_round_trip(e, syntax):
    back = ad.demoivre(e, syntax=syntax)
    assert back == e or sp.simplify(back - e) == 0


def test_root_sums():
    answer = ad.integrate(1 / (x**5 + x + 3), x)
    assert answer.has(sp.RootSum)
    assert ad.is_zero(answer - answer.subs(x, t)) is False
    assert complex(answer.subs(x, 2).evalf() - answer.subs(x, 1).evalf()) == pytest.approx(
        float(sp.Integral(1 / (x**5 + x + 3), (x, 1, 2)).evalf()))


ARGUMENTS = {
    "atan2": "x, -2", "expintegral_e": "2, x", "gamma_incomplete": "1/3, x", "polygamma": "1, x", "polylog": "3, x/2",
    "lerch_phi": "x/2, 2, 1/3", "elliptic_f": "x, 1/3", "elliptic_e": "x, 1/3", "elliptic_pi": "1/5, x, 1/3",
    "hypergeometric": "[1/3, 1/5], [2], x/2", "appell_f1": "1/2, 1/3, 1/5, 3/2, x/5, x/7", "kummer_m": "1/3, 2, x",
    "legendre_p": "3, x", **{f"bessel_{kind}": "1/3, x" for kind in "jyik"},
    **dict.fromkeys(["beta", "binomial", "pochhammer", "gamma_incomplete_lower", "hankel_1", "hankel_2"], "1/3, x"),
    **dict.fromkeys(["hermite", "laguerre", "chebyshev_t", "chebyshev_u"], "3, x"),
    "gen_laguerre": "3, 1/3, x", "ultraspherical": "3, 1/3, x", "jacobi_p": "3, 1/3, 1/5, x",
    "assoc_legendre_p": "3, 1, x", "meijer_g": "[1/3], [], [0, 1/2], [1/5], x",
}


@pytest.mark.parametrize("name", [name for name, _ in _native.sympy_names()] + ["kummer_m"])
def test_each_function_has_the_same_values_in_both_systems(name):
    call = f"{name}({ARGUMENTS.get(name, 'x')})"
    theirs = ad.Formula(call).to_sympy()
    if name not in ("kummer_m", "sinc", "gamma_incomplete_lower"):
        assert ad.demoivre(theirs) == theirs
    for point in ("7/10", "-13/10"):
        ours, = ad.evaluate(f"float(subst({point}, x, {call}))")
        value = theirs.subs(x, sp.Rational(point)).evalf(20)
        assert complex(value) == pytest.approx(complex(ours.replace(" ", "").replace("*%i", "j")), rel=1e-12)


def test_some_other_functions_are_rewritten():
    assert ad.integrate(sp.sinc(x), x) == sp.Si(x)
    assert ad.integrate(sp.Max(x, 0) + sp.Min(x, 0), x) == x**2 / 2
    assert ad.ratsimp(sp.lowergamma(a, x) + sp.uppergamma(a, x)) == sp.gamma(a)


@pytest.mark.parametrize("e, message", [
    (sp.re(x), "re is not supported"), (sp.mathieus(a, b, x), "mathieus"), (sp.LambertW(x, -1), "takes 1 argument"),
    (sp.Symbol("z", imaginary=True), "all symbols are real"),
    (sp.Derivative(f(x), (x, a)), "whole number"), (sp.zoo * x, "zoo"),
], ids=str)
def test_what_has_no_counterpart_is_refused(e, message):
    with pytest.raises(ad.Error, match=message):
        ad.integrate(e, x)


def test_ode_solutions_are_in_the_unknown_function():
    assert ad.solve_ode(y(t).diff(t) - a * y(t)) == [sp.Eq(y(t), sp.Symbol("C1") * sp.exp(a * t))]
    conditions = {y(0): 0, y(x).diff(x).subs(x, 0): 1}
    assert ad.solve_ode(sp.Eq(y(x).diff(x, 2), -y(x)), conditions) == [sp.Eq(y(x), sp.sin(x))]
    theta, e = sp.Function("θ"), sp.Symbol("e")
    result = ad.try_solve_ode(theta(e).diff(e) - theta(e), sp.Eq(theta(0), 1), steps=True)
    assert result.answer == [sp.Eq(theta(e), sp.exp(e))]
    assert result.steps[0].problem.has(theta(e).diff(e))


def test_match():
    variables = {a: ad.Wild(free_of=x, test=lambda value: value.is_even), b: ad.Wild(free_of=[x])}
    assert ad.match(sp.sin(a * x + b), sp.sin(2 * x), variables) == {a: 2, b: 0}
    assert ad.match(sp.sin(a * x + b), sp.sin(3 * x), variables) is None


@pytest.mark.parametrize("e", [
    sp.Piecewise((x, x < 1), (x**2, (x > 2) & (a > 0)), (0, True)),
    sp.Piecewise((1, (x < 0) | sp.Eq(a, 2)), (x, sp.Ne(a, sp.floor(a)))),
], ids=str)
def test_cases_and_conditions_go_there_and_back(e):
    assert ad.expand(e) == e


def test_sympy_conditions_are_assumed():
    assert ad.refine(sp.sin(sp.pi * a), assume=sp.Contains(a, sp.Integers)) == 0
    assert ad.refine(sp.Piecewise((1, sp.Ne(a, 0)), (2, True)), assume=(a < -1) | (a > 1)) == 1


def test_no_condition_is_lost_in_silence():
    with pytest.warns(ad.Caveat, match=r"provided that a \+ 1 != 0"):
        assert ad.integrate(x**a, x) == x**(a + 1) / (a + 1)
    with pytest.warns(ad.Caveat, match=r"provided that n \+ 1 != 0"):
        assert ad.evaluate("integrate(x^n, x)") == ["x^(n + 1)/(n + 1)"]
