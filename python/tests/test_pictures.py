import dataclasses
import pickle
from xml.etree import ElementTree

import pytest
import sympy

import antideriv


def texts(plot):
    return [text.text for text in ElementTree.fromstring(plot._repr_svg_()).iter("{http://www.w3.org/2000/svg}text")]


def test_a_result_has_the_picture_of_its_problem():
    assert "antiderivative sin(x)" in texts(antideriv.try_integrate("cos(x)").plot())
    assert "divergent" in texts(antideriv.try_integrate("1/x", "x", 0, 1).plot())
    assert "y = exp(-x)" in texts(antideriv.try_solve_ode("y' = -y", "y(0) = 1").plot())
    assert "series y = x + 1" in texts(antideriv.try_solve_ode("y' = y", "y(0) = 1", series=1).plot())
    assert "equilibria" in texts(antideriv.try_solve_ode(["x' = y", "y' = -x"]).plot())


def test_other_syntaxes_and_the_properties_of_symbols_carry_over():
    x, a = sympy.Symbol("x"), sympy.Symbol("a", negative=True, even=True)
    assert "Drawn for a = -2." in texts(antideriv.try_integrate(a * x, x).plot(x=(0, sympy.pi)))
    assert "integrand sin(x)" in texts(antideriv.try_integrate("Sin[x]", syntax="mathematica").plot())


def test_ranges():
    result = antideriv.try_integrate("x")
    assert {"100", "200", "0.30"} <= set(texts(result.plot(x=(100, "2*100"), y=(0, 0.3))))
    for bad in [(1, 0), (0, "a"), (0, 1, 2), "01"]:
        with pytest.raises(antideriv.InputError):
            result.plot(x=bad)


def test_saving(tmp_path):
    plot = antideriv.try_integrate("x").plot()
    plot.save(tmp_path / "p.svg")
    assert (tmp_path / "p.svg").read_text(encoding="utf-8") == plot.svg
    with pytest.raises(antideriv.InputError, match="missing"):
        plot.save(tmp_path / "missing/p.svg")


def test_the_picture_survives_pickling_and_is_no_field():
    result = antideriv.try_integrate("x^n", "x")
    assert pickle.loads(pickle.dumps(result)).plot() == result.plot()
    assert dataclasses.replace(result) == result and "_subject" not in dataclasses.asdict(result)


def test_what_has_no_picture_says_so():
    with pytest.raises(antideriv.InputError, match="arbitrary function"):
        antideriv.try_integrate("f(x)").plot()
    with pytest.raises(antideriv.InputError, match="only the results of"):
        antideriv.try_transform("laplace", "1", "t", "s").plot()
