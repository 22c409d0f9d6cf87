import sympy as sp

import antideriv as ad

x = sp.Symbol("x", real=True)


def test_integrals():
    assert ad.check_integral(sp.sin(x), sp.cos(x)).check == "exact"
    assert ad.check_integral("1/2", "x", "x", 0, 1)
    wrong = ad.check_integral(x**2 / 2, sp.Abs(x), x)
    assert not wrong and wrong.verdict == "wrong" and wrong.point[0].rhs < 0


def test_solutions():
    y = sp.Function("y")(x)
    assert ad.check_solution(sp.Eq(y, sp.exp(x)), sp.Eq(y.diff(x), y))
    assert ad.check_solution(ad.solve_ode("y'' = y"), "y'' = y")
    assert ad.check_solution("exp(x)", "y' = y", "y(0) = 2").verdict == "wrong"


def test_proof():
    assert ad.try_integrate("sqrt(tan(x))").check == "numeric"
    assert ad.try_integrate("sqrt(tan(x))", prove=True).check == "exact"
