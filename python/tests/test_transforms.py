"""Transforms, principal values and multiple integrals."""
import pytest
import sympy as sp

import antideriv as ad

s, t, w, x, y = sp.symbols("s t w x y")
f = sp.Function("f")


def test_region_of_convergence():
    with pytest.warns(ad.Caveat, match="s > 2"):
        assert ad.transform("laplace", "exp(2*t)", "t", "s") == "1/(s - 2)"
    assert ad.try_transform("laplace", sp.exp(2 * t), t, s).conditions == [s > 2]


def test_impulses_go_both_ways():
    assert ad.transform("fourier", sp.DiracDelta(t, 1), t, w) == sp.I * w
    assert ad.transform("inverse-laplace", s * sp.exp(-s), s, t) == sp.DiracDelta(t - 1, 1)


def test_a_positive_variable_does_not_narrow_the_range():
    u = sp.Symbol("u", positive=True)
    assert ad.transform("fourier", sp.exp(-u**2), u, w) == sp.sqrt(sp.pi) * sp.exp(-w**2 / 4)


def test_arbitrary_functions():
    image = ad.try_transform("laplace", f(t).diff(t), t, s).answer
    assert image == s * sp.LaplaceTransform(f(t), t, s) - f(0)
    assert ad.try_transform("inverse_laplace", image, s, t).answer == f(t).diff(t)
    image = ad.try_transform("laplace", t * f(t), t, s).answer
    assert image == -sp.Derivative(sp.LaplaceTransform(f(t), t, s), s)
    assert ad.try_transform("inverse_laplace", image, s, t).answer == t * f(t)


def test_bad_input():
    with pytest.raises(ad.InputError, match="must be laplace"):
        ad.transform("hankel", "1", "t", "s")
    with pytest.raises(ad.InputError, match="needs limits"):
        ad.integrate("1/x", principal_value=True)


def test_principal_value_and_double_integral():
    assert ad.integrate(1 / x, (x, -1, 2), principal_value=True) == sp.log(2)
    assert ad.integrate(sp.Integral(x * y, (y, 0, x), (x, 0, 1))) == sp.Rational(1, 8)
