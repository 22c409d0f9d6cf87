"""Each kind of problem, as a user of SymPy writes it."""
import pytest
import sympy as sp

import antideriv as ad

a, b, s, t, x = sp.symbols("a b s t x")
k = sp.Symbol("k", integer=True)
f, y = sp.symbols("f y", cls=sp.Function)
half = sp.S.Half

pytestmark = pytest.mark.filterwarnings("ignore::antideriv.Caveat")


@pytest.mark.parametrize("integrand, high, value", [
    (sp.Piecewise((x, x < 1), (sp.nan, True)), 1, half),
    (sp.Piecewise((x, sp.Xor(x < 1, x < 2)), (0, True)), 3, 3 * half),
    (sp.Piecewise((x, sp.Contains(x, sp.Interval(-sp.oo, 1))), (0, True)), 3, half),
    (sp.SingularityFunction(x, 1, 2) + x * sp.SingularityFunction(x, 2, -1), 4, 11),
    (sp.DiracDelta(x - 1, 1) * x**2, 2, -2),
    (sp.frac(x) + sp.Mod(x, 2), 3, 4),
    (sp.KroneckerDelta(k, 2), 1, sp.Piecewise((1, sp.Eq(k, 2)), (0, True))),
    (sp.Heaviside(sp.floor(x)), 2, 3 * half),
    (sp.Heaviside(x - abs(x), 1), 1, 1),
    (sp.exp(-a * x), sp.oo, 1 / a),
], ids=str)
def test_definite_integrals(integrand, high, value):
    assert ad.integrate(integrand, (x, 0, high)) == value


@pytest.mark.parametrize("e", [
    sp.harmonic(x), sp.ff(x, a), sp.jn(a, x), sp.yn(a, x), sp.betainc(a, 2, 0, x),
    sp.betainc_regularized(a, 2, x / 2, x), sp.Mod(-x, a),
], ids=str)
def test_rewritten_functions_keep_their_values(e):
    point = {a: 3, x: 2} if e.func is sp.harmonic else {a: 3, x: sp.Rational(7, 10)}
    assert complex(ad.demoivre(e).xreplace(point).evalf()) == pytest.approx(complex(e.xreplace(point).evalf()))


@pytest.mark.parametrize("fact, e, value", [
    (sp.Q.positive(a) & sp.Q.nonpositive(b), abs(a) + abs(b), a - b),
    (sp.Q.integer(a), sp.sin(sp.pi * a), 0),
    (sp.Q.odd(a), sp.floor((a + 1) / 2), (a + 1) / 2),
    (sp.Contains(a, sp.Interval(1, 2)), abs(a - 3), 3 - a),
], ids=str)
def test_assumptions(fact, e, value):
    assert (ad.refine(e, assume=fact) - value).expand() == 0


def test_a_step_keeps_its_value_at_zero_where_that_matters():
    assert ad.sum_over(sp.Heaviside(k), k, -2, 2) == 5 * half
    assert ad.sum_over(sp.Heaviside(k, 1), k, -2, 2) == 3
    assert ad.integrate(sp.Heaviside(a), (x, 0, 1)).subs(a, 0) == half
    assert ad.integrate(sp.Heaviside(a * x), (x, 0, 1)).subs(a, 0) == half
    assert ad.integrate(sp.Heaviside(t - 1)) == (t - 1) * sp.Heaviside(t - 1, 0)
    assert ad.transform("laplace", sp.Heaviside(t - 1), t, s) == sp.exp(-s) / s


def test_a_delta_is_zero_outside_its_range():
    assert ad.sum_over(sp.KroneckerDelta(k, 2 * k - 5, (0, 3)) + sp.KroneckerDelta(k, 2, (0, 3)), k, 0, 9) == 1


def test_an_integral_is_not_taken_to_be_finite():
    assert ad.expand(sp.Piecewise((1, sp.Integral(sp.exp(a * x), (x, 0, sp.oo)) < sp.oo), (0, True))).has(sp.Integral)


def test_multiple_integrals():
    assert ad.integrate(x * t, (t, 0, x), sp.Tuple(x, 0, 1)) == sp.Rational(1, 8)
    assert ad.integrate("1", ("z", 0, "y"), ("y", 0, "x"), ("x", 0, 1)) == "1/6"
    assert ad.check_integral(sp.Rational(1, 8), x * t, (t, 0, x), (x, 0, 1))
    p = sp.Symbol("p", positive=True)
    assert ad.integrate(sp.exp(-p**2), (p, -sp.oo, sp.oo), (x, 0, 1)) == sp.sqrt(sp.pi)
    with pytest.raises(ad.Error, match="variable"):
        ad.integrate(x, (2, 0, 1), (x, 0, 1))


def test_functions_that_sympy_lacks_go_back_in():
    sn, cn, dn = (sp.Function(f"jacobi_{name}")(x, a) for name in ("sn", "cn", "dn"))
    assert ad.check_integral(ad.integrate(dn, x), dn, x)
    assert ad.expand(sn.diff(x)) == cn * dn
    assert ad.expand(sn.diff(x).subs(x, 0)) == 1
    assert ad.check_integral(ad.integrate(sp.sin(sp.sin(x)), (x, 0, sp.pi)), sp.sin(sp.sin(x)), (x, 0, sp.pi))


def test_systems_as_matrices():
    u, turn = sp.Matrix([f(t), y(t)]), sp.Matrix([[0, 1], [-1, 0]])
    expected = [[sp.Eq(f(t), sp.sin(t)), sp.Eq(y(t), sp.cos(t))]]
    for system in (u.diff(t) - turn * u, sp.Eq(u.diff(t), turn * u)):
        assert ad.solve_ode(system, {f(0): 0, y(0): 1}) == expected
        assert ad.check_solution(expected, system, {f(0): 0, y(0): 1})
        assert ad.check_solution({f(t): sp.sin(t), y(t): sp.cos(t)}, system, [sp.Eq(f(0), 1)]).verdict == "wrong"
    assert ad.solve_ode([y(t).diff(t) - 1], {y(0): 0}) == [[sp.Eq(y(t), t)]]


def test_an_equation_by_cases():
    [solution] = ad.solve_ode(sp.Eq(y(t).diff(t), sp.Piecewise((1, t < 1), (-y(t), True))), {y(0): 0})
    assert solution.rhs == sp.Piecewise((t, t < 1), (sp.exp(1 - t), True))


def test_a_missing_proof_is_a_caveat():
    with pytest.warns(ad.Caveat, match="not proved"):
        ad.integrate(abs(sp.sin(x)), x, prove=True)


def test_a_sum_is_sent_to_its_function():
    with pytest.raises(ad.InputError, match="sum_over"):
        ad.expand(sp.Sum(1 / k**2, (k, 1, sp.oo)))
