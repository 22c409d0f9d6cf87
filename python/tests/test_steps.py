"""Textbook derivations. SymPy and mpmath judge them line by line."""
import os
import pickle
import re
from pathlib import Path

import pytest
import sympy as sp

import antideriv as ad

SUITES = os.environ.get("ANTIDERIV_SUITES")
DOCS = Path(__file__).resolve().parents[2] / "docs"
x = sp.Symbol("x")
PARAMETERS = {sp.Symbol(name): sp.Rational(value) for name, value in {"a": "7/5", "b": "2/3", "n": "5/2"}.items()}


def steps_for(*problem, **options):
    return ad.try_integrate(*problem, steps=True, timeout=100, **options).steps


def letters(formula):
    return set(re.findall(r"\b[A-Za-z]\w*\b(?!\()", formula)) - {"e", "I", "pi", "inf", "and", "or", "plus", "minus"}


def slope_of(line, point, meanings):
    """The derivative by x of a line in which earlier substitutions have given other variables their meanings."""
    def in_x(e):
        for variable, meaning in reversed(meanings.items()):
            e = e.xreplace({variable: meaning})
        return sp.S(e.xreplace(PARAMETERS))

    def slope(e):
        step = sp.Rational(1, 10**12)
        return (e.subs(x, point + step) - e.subs(x, point - step)).evalf(30) / (2 * step)

    total = 0
    for term in sp.Add.make_args(line.to_sympy().xreplace({sp.Symbol("C"): 0})):
        constant, rest = term.as_independent(sp.Integral, as_Add=False)
        if isinstance(rest, sp.Integral):
            total += in_x(constant * rest.function).subs(x, point).evalf(30) * slope(in_x(rest.variables[0]))
        else:
            total += slope(in_x(term))
    return complex(total)


@pytest.mark.parametrize("f, rule, points", [
    ("x^2*sin(x)", "integration by parts", [-1, 2]),
    ("exp(a*x)*cos(b*x)", "solving for the integral", [1]),
    ("sec(x)^3", "solving for the integral", [1, 2]),
    ("tan(x)^3", "trigonometric identity", [1, 2]),
    ("cos(x)^6", "reduction formula", [1]),
    ("tanh(x)^5", "reduction formula", [-1]),
    ("(3*x+1)/(x^2+2*x+5)", "completing the square", [-3]),
    ("(x^4+1)/(x^3-x)", "long division", [-2, 3]),
    ("1/(x*(a*x+b)^2)", "partial fractions", [-2, 1]),
    ("1/(x^2-3)", "table", [1, 2]),
    ("x*(a*x+b)^n", "substitution", [1]),
    ("exp(sqrt(x))", "substitution", [2]),
    ("x*asin(x/a)", "trigonometric substitution", [-1, 1]),
    ("1/(x^2*sqrt(x^2+4))", "trigonometric substitution", [-1, 3]),
    ("sqrt(x^2-4)", "trigonometric substitution", [-3, 3]),
    ("1/(a+b*cos(x))", "half-angle substitution", [1]),
    ("1/(2+cos(x))", "half-angle substitution", [1, 4]),
    ("1/(x^2*sqrt(x^2+x+1))", "reduction formula", [-2, 1]),
    ("sqrt(x^2+2*x)/x^2", "splitting", [-3, 1]),
    ("1/((2*x+1)*(x^2+1)^(3/2))", "splitting", [-2, 1]),
    ("x/(1+cos(a*x))", "integration by parts", [0, 1]),
    ("sqrt(1+sin(x))", "cases", [1, 5]),
    ("sqrt(1-cos(2*x))", "cases", [-1, 1]),
    ("x^x*(1+log(x))", "substitution", [2]),
])
def test_every_line_has_the_integrand_as_its_derivative(f, rule, points):
    steps = steps_for(f, "x")
    assert rule in [step.method for step in steps]
    assert "integrate" not in steps[-1].state and "C" in letters(steps[-1].state)
    for point in points:
        wanted = complex(ad.Formula(f).to_sympy().xreplace(PARAMETERS).subs(x, point))
        meanings = {}
        for step in steps:
            if step.method.endswith("substitution") and step.method != "back substitution":
                left, right = step.choices[0].to_sympy().args
                if step.method == "trigonometric substitution":
                    (function,) = right.atoms(sp.sin, sp.tan, sp.sec)
                    ratio = left * function / right
                    turn = sp.pi if point < 0 else 0
                    angles = {sp.sin: sp.asin(ratio), sp.tan: sp.atan(ratio), sp.sec: sp.asec(abs(ratio)) + turn}
                    left, right = function.args[0], angles[function.func]
                meanings[left] = right
            assert slope_of(step.state, point, meanings) == pytest.approx(wanted), step


@pytest.mark.parametrize("f, last, choice", [
    ("1/(2*x+1)", "log(abs(2*x + 1))/2 + C", "u = 2*x + 1"),
    ("x/(x^2+1)", "log(x^2 + 1)/2 + C", "u = x^2 + 1"),
    ("1/sqrt(a^2-x^2)", "asin(x/a) + C", "a > 0"),
    ("1/(a-b+x^2)", "atan(x/sqrt(a - b))/sqrt(a - b) + C", "a - b > 0"),
    ("x^(n+1)", "x^(n + 2)/(n + 2) + C", "n != -2"),
    ("1/(x^2+4)^(3/2)", "x/(4*sqrt(x^2 + 4)) + C", "-pi/2 < t and t < pi/2"),
    ("x^(n-1)/(x^n+a)", "log(abs(x^n + a))/n + C", "n != 0"),
    ("acosh(x/a)", "x*acosh(x/a) - sqrt(x^2 - a^2) + C", "a > 0"),
    ("1/(x^2+a^2-b^2)", "atan(x/sqrt(a^2 - b^2))/sqrt(a^2 - b^2) + C", "a^2 - b^2 > 0"),
    ("1/(x*sqrt(x^2+x+3))", "log(-(x+6-2*sqrt(3)*sqrt(x^2+x+3))/(x+6+2*sqrt(3)*sqrt(x^2+x+3)))*sqrt(3)/6 + C",
     "u = (x + 6)/sqrt(x^2 + x + 3)"),
    ("u*x*cos(x^2+C)", "u*sin(x^2 + C)/2 + K", "w = x^2 + C"),
])
def test_the_last_line_and_the_choices(f, last, choice):
    steps = steps_for(f, "x")
    assert steps[-1].state.to_sympy() == ad.Formula(last).to_sympy()
    assert choice in [stated for step in steps for stated in step.choices]


@pytest.mark.parametrize("f, low, high, line, last", [
    ("x*exp(x^2)", 0, 2, "integrate(exp(u), u, 0, 4)", "(exp(4) - 1)/2"),
    ("sqrt(x^2-4)/x", -4, -2, "t, 4*pi/3, pi)", "2*pi/3 - 2*sqrt(3)"),
    ("abs(sin(x))", 0, "2*pi", "integrate(abs(sin(x)), x, 0, pi)", "4"),
    ("1/(2+cos(x))", 0, "2*pi", "b, pi, minus)", "2*pi/sqrt(3)"),
    ("log(x)", 0, 1, "limit(integrate(log(x), x, a, 1), a, 0, plus)", "-1"),
    ("x*exp(-a*x)", 0, "inf", "b, inf)", "1/a^2"),
    ("sqrt(1+cos(x))", 0, "2*pi", "integrate(cos(x/2), x, pi, 2*pi)", "4*sqrt(2)"),
    ("x^3*cos(x)/(1+x^2)", -2, 2, "0", "0"),
    ("exp(-abs(x))", "-inf", "inf", "2*integrate(exp(-abs(x)), x, 0, inf)", "2"),
    ("x*sin(x)/(1+cos(x)^2)", 0, "pi", "integrate(sin(x)/(cos(x)^2 + 1), x, 0, pi)", "pi^2/4"),
    ("1/(x^2+a^2)", 0, "inf", "atan(b/a)", "pi/(2*a)"),
    ("1/(a+b*sin(x))", 0, "2*pi", "tan(R/2)", "2*pi/sqrt(a^2 - b^2)"),
    ("1/x", 1, "inf", "limit(log(b), b, inf)", "inf"),
    ("sin(x)", 0, "inf", "limit(1 - cos(b), b, inf)", "limit(1 - cos(b), b, inf)"),
])
def test_definite_integrals_carry_their_limits(f, low, high, line, last):
    states = [step.state for step in steps_for(f, "x", low, high)]
    assert any(line in state for state in states)
    assert states[-1] == last


def test_roots_of_parameters_come_with_their_signs():
    first = steps_for("1/(a+b*x^3)", "x")[0]
    assert {"a > 0", "b > 0"} <= set(first.choices)
    assert first.choices[0].startswith("b*x^3 + a = b*(")


@pytest.mark.parametrize("f", ["1/x^2", "1/x^3"])
def test_a_pole_inside_is_not_stepped_over(f):
    steps = steps_for(f, "x", -1, 1)
    assert steps[0].method == "splitting the interval"
    assert "diverges" in steps[-1].detail and steps[-1].result in ("inf", "-inf")


@pytest.mark.parametrize("problem", [("sqrt(4-x^2)",), ("exp(x^2)",), ("x^x",), ("1/x", "x", 0, 1), ("x^n", "x", 0, 1)])
def test_steps_change_nothing_else(problem):
    plain, explained = (vars(ad.try_integrate(*problem, steps=steps, timeout=100)) for steps in (False, True))
    assert plain["steps"] == []
    assert plain == explained | {"steps": []}


@pytest.mark.parametrize("f", [
    "x^2*(1+x^4)^(1/3)", "exp((x+1)^2)*(x+1)^2", "x*signum(x)", "x*floor(x)", "exp(exp(x))", "sin(log(x))/log(x)",
    "sqrt(x)*(1+x^3)^(1/3)", "x*sin(x^4)"])
def test_the_engines_define_their_variables(f):
    known = {"x"}
    steps = steps_for(f, "x")
    assert steps
    for step in steps:
        assert letters(step.problem) | {step.variable} <= known
        for choice in step.choices:
            name, meaning = choice.split(" = ")
            assert name not in known and letters(meaning) <= known and f"{name} stands for" in step.detail
            known.add(name)


def test_steps_are_printed_typeset_and_pickled():
    steps = pickle.loads(pickle.dumps(steps_for("1/sqrt(x)", "x", 0, 4)))
    assert isinstance(steps, list) and "  = limit(4 - 2*sqrt(a), a, 0, plus)\n" in str(steps)
    assert r"\lim_{a \to {0}^+} \int_{a}^{4}" in steps._repr_latex_()
    assert r"du = 2 x \, dx" in steps_for("x*exp(x^2)")._repr_latex_()


def test_sympy_gets_expressions():
    step = steps_for(x * sp.exp(x), x)[0]
    assert step.state == x * sp.exp(x) - sp.Integral(sp.exp(x), x)
    assert step.choices[0] == sp.Eq(sp.Symbol("u"), x)


@pytest.mark.skipif(not SUITES, reason="ANTIDERIV_SUITES is not set")
@pytest.mark.parametrize("book", ["Stewart", "Apostol", "Moses"])
def test_the_share_of_derivations_holds_and_every_letter_is_defined(book):
    text = (Path(SUITES) / f"rubi/0-independent/{book} Problems.mac").read_text()
    higher = re.compile(r"Ei|[Ee]rf|[SCL]i\(|Gamma|GAMMA|lliptic|ntegra|polylog")
    problems = [(f, t) for f, t, answer in re.findall(r"^\[(.*?),(\w),-?\d+,(.*)", text, re.M)
                if not higher.search(answer)]
    derived = 0
    for f, variable in problems:
        steps = steps_for(f, variable, syntax="maxima")
        if not steps or steps[0].state is None:
            continue
        derived += 1
        known = letters(steps[0].problem) | {variable}
        for step in steps:
            known |= letters(" ".join(step.choices)) | set(re.findall(r"(\w+) is any constant", step.detail))
            assert letters(step.state) <= known, (f, step)
    stated = re.search(rf"^\| {book} \| (\d+) \| (\d+) \|", (DOCS / "steps.md").read_text(), re.M)
    assert len(problems) == int(stated[1])
    assert derived >= int(stated[2])
