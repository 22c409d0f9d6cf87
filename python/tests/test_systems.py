import pytest
import sympy as sp

import antideriv as ad

t = sp.Symbol("t")
x, y = sp.Function("x"), sp.Function("y")


def test_a_solution_of_a_system_is_a_list():
    assert ad.solve_ode(["x' = y", "y' = -x"], "x(0) = 1", "y(0) = 0") == [["x = cos(t)", "y = -sin(t)"]]
    assert str(ad.try_solve_ode(["x' = 1", "y' = 0"], ["x(0) = 0", "y(0) = 2"])) == "[x = t, y = 2]"
    with pytest.raises(ad.InputError, match="empty"):
        ad.solve_ode([])


def test_sympy_functions_are_the_unknowns():
    equations = [sp.Eq(x(t).diff(t), y(t)), y(t).diff(t) + x(t)]
    assert ad.solve_ode(equations, {x(0): 0, y(0): 1}) == [[sp.Eq(x(t), sp.sin(t)), sp.Eq(y(t), sp.cos(t))]]
    [general] = ad.solve_ode([x(t).diff(t) - y(t), sp.Eq(y(t), 2*x(t))])
    assert [part.lhs for part in general] == [x(t), y(t)]


def test_an_impulse_from_sympy():
    [solution] = ad.solve_ode(y(t).diff(t) - sp.DiracDelta(t - 1), {y(0): 0})
    assert [solution.rhs.subs(t, point) for point in (0, 2)] == [0, 1]


def test_series_and_values():
    with pytest.warns(ad.Caveat, match="order 2"):
        assert ad.solve_ode(y(t).diff(t) - y(t), {y(0): 1}, series=2) == [sp.Eq(y(t), 1 + t + t**2/2)]
    assert ad.try_solve_ode("y'' = 6*y^2 + x", "y(0) = 0", "y'(0) = 0", at=1, digits=5).decimal.startswith("0.16968 ")
    with pytest.raises(ad.InputError, match="series"):
        ad.solve_ode("y' = y", series=-1)
