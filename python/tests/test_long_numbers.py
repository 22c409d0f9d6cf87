"""Numbers past the 4,300 digits that Python converts by itself."""
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy as sp

import antideriv as ad

x = sp.Symbol("x")
LONG = 10**5000
DIGITS = "1" + "0" * 5000


def test_python_numbers():
    assert ad.expand(LONG) == ad.expand(Decimal("1e5000")) == DIGITS
    assert ad.expand(Fraction(-3, LONG)) == "-3/" + DIGITS
    assert ad.integrate("1", "x", 0, LONG) == DIGITS


def test_sympy_numbers_both_ways():
    assert ad.integrate(sp.Rational(LONG + 1, 3 * LONG) * x, x) - sp.Rational(LONG + 1, 6 * LONG) * x**2 == 0
    assert ad.expand(sp.Float(10)**5000) - LONG == 0
    assert ad.Formula("-1/10^5000").to_sympy() * LONG == -1


def test_refusals_are_our_own():
    with pytest.raises(ad.InputError, match="digits must be"):
        ad.try_integrate("x", digits=LONG)
    with pytest.raises(ad.InputError, match="mathieus is not supported"):
        ad.expand(sp.mathieus(LONG, 1, x))
    with pytest.raises(ad.LimitError, match="exponent"):
        ad.expand(Decimal("1e999999999999"))
