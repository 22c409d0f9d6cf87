import pytest
import sympy

import antideriv


def test_limits_series_and_sums():
    assert antideriv.limit("sin(x)/x", "x", 0) == "1"
    assert antideriv.limit("1/x", "x", 0, "-") == "-inf"
    assert antideriv.residue("exp(x)/x^3", "x", 0) == "1/2"
    x = sympy.Symbol("x")
    assert antideriv.taylor(sympy.cos(x), x, 0, 2) == 1 - x**2 / 2
    assert antideriv.sum_over(1 / x**2, x, 1, sympy.oo) == sympy.pi**2 / 6


def test_conditions_and_failures():
    with pytest.warns(antideriv.Caveat, match="b != 0"):
        assert antideriv.limit("x/sin(b*x)", "x", 0) == "1/b"
    with pytest.raises(antideriv.UndefinedError, match="no limit"):
        antideriv.limit("1/x", "x", 0)
    with pytest.raises(antideriv.NoAnswer):
        antideriv.sum_over("f(k)", "k", 1, "n")
    with pytest.raises(antideriv.InputError):
        antideriv.limit("x", "x", 0, "up")
