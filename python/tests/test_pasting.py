"""What is printed for Maxima, SymPy and C has our values there, at negative points too."""
import random
import re
from pathlib import Path

import pytest
import sympy

import antideriv as ad
from every_function import BRANCHES, CALLS, POINTS
from other_systems import differences, in_c, in_maxima, in_sympy, our_value, printed, sympy_value

DATA = Path(__file__).resolve().parents[2] / "testsuites/data"
INTEGRANDS = ["exp(x^3)", "1/(x^3+2)", "(1+x^3)^(1/3)/x", "sqrt(1/x)*log(x^2)", "x^(2/3)*exp(-x)", "sqrt(a*x^3)"]
RESERVED = "S N Q E1 lambda step from numer domain inf int double pow I v_0 t gamma e pi".split()


def with_values(cases):
    return cases, [our_value(*case) for case in cases]


@pytest.fixture(scope="module")
def table():
    """Each call at a positive and a negative point, inside and outside (-1, 1)."""
    draw = random.Random(1)
    return with_values([(f, point) for f in CALLS + BRANCHES for point in draw.choice([POINTS[::3], POINTS[1:3]])])


@pytest.fixture(scope="module")
def answers():
    draw = random.Random(2)
    records = ad.batch([DATA / "stage2.txt", DATA / "freshman.mac"], shard=(1, 3), jobs=1, timeout=100)
    formulas = [ad.evaluate(r["answer"], syntax="maxima")[0] for r in records if "answer" in r]
    formulas += [ad.try_integrate(f, "x", timeout=100).answer for f in INTEGRANDS]
    names = {f: sorted({name for kind, name, _ in ad._native.postfix(f) if kind == "symbol"}) for f in formulas}
    return with_values([(f, {name: f"{sign * draw.randrange(3, 70, 2)}/32" for name in names[f]})
                        for f in formulas for sign in (1, -1)])


@pytest.fixture(params=["maxima", "sympy", "c"])
def system(request, tmp_path):
    """Its evaluator, and the least share of cases for which it has a number. C has none that is complex."""
    systems = {"maxima": (in_maxima, 0.8), "sympy": (in_sympy, 0.8), "c": (lambda cases: in_c(cases, tmp_path), 0.2)}
    return systems[request.param]


def test_functions_and_answers(table, answers, system):
    evaluate, share = system
    cases, ours = table[0] + answers[0], table[1] + answers[1]
    theirs = evaluate(cases)
    # Maxima 5.49 adds pi*I to its own Chi of a positive number.
    if complex(evaluate([("expintegral_chi(x)", {"x": "3/7"})])[0] or 0).imag:
        theirs = [None if "expintegral_chi" in case[0] else value for case, value in zip(cases, theirs)]
    assert differences(cases, ours, theirs) == []
    assert sum(None not in pair for pair in zip(ours, theirs)) > share * len(cases)


def test_the_table_has_every_function():
    assert {name for name, _ in ad._native.sympy_names()} - set(re.findall(r"\w+", " ".join(CALLS))) == {"dirac_delta"}


def test_reserved_names_stay_apart(system):
    formula = " + ".join(f"'{name}*sqrt(x + {k})" for k, name in enumerate(RESERVED))
    point = {name: f"{k + 1}/4" for k, name in enumerate(RESERVED)} | {"x": "2"}
    value = sum((k + 1) / 4 * (2 + k) ** 0.5 for k, name in enumerate(RESERVED))
    assert system[0]([(formula, point)]) == [pytest.approx(value)]


def test_sympy_text_and_objects_come_back():
    point = POINTS[0]
    for formula in random.Random(3).sample([f for f in CALLS if not printed(f, "sympy")[1]], 40):
        value = pytest.approx(our_value(formula, point))
        back = ad.expand(sympy.sympify(printed(formula, "sympy")[0]))
        assert sympy_value(back, point) == value, formula


def test_sympy_gets_our_integral_of_log_gamma():
    x = sympy.Symbol("x")
    answer = ad.try_integrate("log_gamma(x)").answer
    for form in (sympy.sympify(answer.to("sympy")), answer.to_sympy()):
        assert form.diff(x) == sympy.loggamma(x)


def test_sympy_gets_arbitrary_functions():
    x, t = sympy.symbols("x t")
    f, Q, N = map(sympy.Function, "fQN")
    read = sympy.sympify(ad.Formula("Q(x)*N'(x) + diff(f(x, t), t) + beta(x) + Q'(2*x)").to("sympy")).doit()
    expected = Q(x) * N(x).diff(x) + f(x, t).diff(t) + sympy.Function("beta")(x) + Q(2 * x).diff(x) / 2
    assert (read - expected).replace(Q, sympy.sin).doit() == 0


@pytest.mark.parametrize("formula, format, text, caveat", [
    ("v_0*%t", "mathematica", "$t*v$0", ""),
    ("zeta(s, a)", "mathematica", "HurwitzZeta[s, a]", ""),
    ("unit_step(x)", "mathematica", "Boole[x > 0]", ""),
    ("dirac_delta(x, 2)", "mathematica", "Derivative[2][DiracDelta][x]", ""),
    ("N(Degree)", "mathematica", "Global`N[Global`Degree]", ""),
    ("polygamma(1/2, x)", "mathematica", "PolyGamma[1/2, x]", "no equivalent of polygamma"),
    ("zeta(3, x)", "maxima", "-psi[2](x)/2", ""),
    ("zeta(s, x)", "maxima", "hurwitz_zeta(s,x)", "no equivalent of hurwitz_zeta"),
    ("f'(2*x)", "maxima", "at(diff(f(u),u,1),u = 2*x)", ""),
    ("dirac_delta(x)", "maxima", "delta(x)", ""),
    ("delta(step)", "maxima", "delta_(step_)", "step is written step_"),
    ("(x^2 + 1)^(1/3)", "maxima", "(x^2+1)^(1/3)", ""),
    ("polygamma(n - 1, x)", "sympy", "polygamma(n - 1, x)", "negative integer"),
    ("jacobi_sn(x, m)", "sympy", "jacobi_sn(x, m)", "no equivalent of jacobi_sn"),
    ("%t^t", "c", "pow(t_, t)", "%t is written t_"),
    ("erf(I + x)", "c", "erf(x + I)", "complex arguments"),
    ("bessel_j(0, x)", "c", "bessel_j(0.0, x)", "no equivalent of bessel_j"),
])
def test_spellings_and_caveats(formula, format, text, caveat):
    found, caveats = printed(formula, format)
    assert found == text
    assert caveat in " ".join(caveats) and bool(caveats) == bool(caveat)
