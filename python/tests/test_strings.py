"""The module on strings, and how it behaves in a Python process."""
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import pytest

import antideriv as ad

FOREVER = "while true do 1"


@pytest.mark.parametrize("arguments, options, expected", [
    (["t*cos(t^2)"], {}, "sin(t^2)/2"),
    (["a*x", "a"], {}, "a^2*x/2"),
    (["x", "x", 0, Fraction(1, 2)], {}, "1/8"),
    (["x", ("x", -0.5, Decimal("1.5"))], {}, "1"),
    (["exp(-x)"], {"low": 0, "high": float("inf")}, "1"),
    (["integrate(2*t, t, 0, 3)"], {}, "9"),
    (["1/x"], {"real": True}, "log(abs(x))"),
    (["abs(a)", "x"], {"assume": "a > 0"}, "a*x"),
    (["Cos[x]"], {"syntax": "mathematica"}, "sin(x)"),
    ([ad.Formula("cos(x)")], {"syntax": "mathematica"}, "sin(x)"),
    (["e", "x"], {"syntax": "maxima"}, "'e*x"),
])
def test_integrate(arguments, options, expected):
    assert ad.integrate(*arguments, **options) == expected


def test_a_result_tells_how_and_when_it_holds():
    result = ad.try_integrate("x^n", "x", steps=True)
    assert (result.status, result.conditions) == ("solved", ["n + 1 != 0"])
    assert result.check in ("exact", "numeric")
    assert result.steps[0].problem == "x^n"
    assert str(result) == "x^(n + 1)/(n + 1), provided that n + 1 != 0"
    assert ad.try_integrate("1/x", "x", 1, 2, digits=5).decimal == "0.69315"


def test_no_answer_is_an_exception_that_holds_the_result():
    assert not ad.try_integrate("f(x)")
    with pytest.raises(ad.NoAnswer, match="divergent") as raised:
        ad.integrate("1/x", "x", 0, 1)
    assert pickle.loads(pickle.dumps(raised.value)).result == raised.value.result


def test_solve_ode():
    assert ad.solve_ode("y' = y") == ["y = C1*exp(x)"]
    for conditions in ("y(0) = 2", ["y(0) = 2"], {"y(0)": 2}):
        assert ad.solve_ode("y' = y", conditions) == ["y = 2*exp(x)"]


@pytest.mark.parametrize("name, arguments, expected", [
    ("expand", ["(x + 1)^2"], "x^2 + 2*x + 1"),
    ("ratsimp", ["(x^2 - 1)/(x - 1)"], "x + 1"),
    ("factor", ["x^2 + 2*x + 1"], "(x + 1)^2"),
    ("partfrac", ["(x + 1)/x", "x"], "1/x + 1"),
    ("ratcoef", ["(x + a)^3", "x", 2], "3*a"),
    ("ratsubst", ["a", "x*y", "x^2*y^2"], "a^2"),
    ("radcan", ["sqrt(x^2)"], "x"),
    ("refine", ["sqrt(x^2)"], "abs(x)"),
    ("rationalize", ["1/(1 + sqrt(2))"], "sqrt(2) - 1"),
    ("trigexpand", ["sin(2*x)"], "2*sin(x)*cos(x)"),
    ("trigreduce", ["2*sin(x)*cos(x)"], "sin(2*x)"),
    ("trigsimp", ["1 - sin(x)^2"], "cos(x)^2"),
    ("demoivre", ["exp(I*x)"], "cos(x) + I*sin(x)"),
    ("exponentialize", ["cosh(x)"], "(exp(x) + exp(-x))/2"),
])
def test_simplifiers(name, arguments, expected):
    assert getattr(ad, name)(*arguments) == ad.evaluate(expected)[0]


def test_the_zero_test_has_three_answers():
    assert [ad.is_zero(e) for e in ("sqrt(x^2) - abs(x)", "sqrt(x^2) - x")] == [True, False]
    assert ad.is_zero("sqrt(x^2) - x", assume="x > 0")
    assert ad.is_zero("integrate(f(x), x) - x") is None


def test_evaluate_tells_formulas_from_other_lines():
    lines = ad.evaluate('print("a b")$ f(u) := u^2; f(x); "text"')
    assert lines == ["a b", "f(u) := u^2", "x^2", "text"]
    assert [isinstance(line, ad.Formula) for line in lines] == [False, False, True, False]


def test_match():
    linear = {"a": ad.Wild(free_of="x", nonzero=True), "b": ad.Wild(free_of="x")}
    assert ad.match("a*x + b", "3*(x + 1) + y", linear) == {"a": "3", "b": "y + 3"}
    assert ad.match("a*x + b", "y", linear) is None
    assert ad.match("x^n", "x^3", {"n": ad.Wild(test=str.isdigit)}) == {"n": "3"}
    assert ad.match("x^n", "x^k", {"n": ad.Wild(test=str.isdigit)}) is None
    with pytest.raises(ZeroDivisionError):
        ad.match("x^n", "x^3", {"n": ad.Wild(test=lambda n: 1 / 0)})


def test_patterns_of_written_form():
    assert ad.match_written("?*?;=y + ?*?;=y", "3*x + x*5") == {"y": "x"}
    assert ad.match_written("$n + $n", "2") is None
    assert [ad.rewrite("$n;a + $n;b -> eval(a + b)", text) for text in ("1 + x + 3", "x")] == ["x + 4", "x"]


def test_rule_files(tmp_path):
    (tmp_path / "gradient.mac").write_text("gradef(w(t), sin(t)^t)$ quit()$")
    assert ad.integrate("sin(x)^x*cos(w(x))", rules=tmp_path / "gradient.mac") == "sin(w(x))"
    (tmp_path / "rules.mac").write_text("twice(u) := 2*u$")
    assert ad.evaluate("twice(x)", rules=tmp_path / "rules.mac") == ["2*x"]
    (tmp_path / "bad.mac").write_text("1$\n1/0$")
    with pytest.raises(ad.UndefinedError, match="bad.mac:2"):
        ad.integrate("x", rules=[tmp_path / "rules.mac", tmp_path / "bad.mac"])


@pytest.mark.parametrize("call, error, message", [
    (lambda: ad.integrate("sin(x"), ad.InputError, "column"),
    (lambda: ad.integrate("1/0"), ad.UndefinedError, "division by zero"),
    (lambda: ad.integrate("x", "2"), ad.InputError, "must be a symbol"),
    (lambda: ad.integrate("a*t"), ad.InputError, "name the variable"),
    (lambda: ad.integrate("x", "x", 0), ad.InputError, "both limits"),
    (lambda: ad.integrate("x", "x", 0, float("nan")), ad.InputError, "NaN"),
    (lambda: ad.integrate("x", syntax="maple"), ad.InputError, "plain, maxima, mathematica"),
    (lambda: ad.integrate("x", timeout=0), ad.InputError, "timeout"),
    (lambda: ad.integrate("x", assume=["a > 0", "a < 0"]), ad.InputError, "contradicts"),
    (lambda: ad.integrate("x", rules="missing.mac"), ad.InputError, "missing.mac"),
    (lambda: ad.integrate("x\udc80"), ad.InputError, "Unicode"),
    (lambda: ad.integrate(None), TypeError, "NoneType"),
    (lambda: ad.integrate("(" * 5000 + "x" + ")" * 5000), ad.LimitError, "1,?000"),
    (lambda: ad.expand("2^(10^10)"), ad.LimitError, "bits"),
    (lambda: ad.solve_ode("y = x"), ad.InputError, "no derivative"),
    (lambda: ad.evaluate(FOREVER, timeout=0.05), ad.Timeout, "time limit"),
    (lambda: ad.Formula("x").to("html"), ad.InputError, "latex"),
])
def test_errors(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_jupyter_typesets_formulas_and_results():
    assert ad.integrate("x")._repr_latex_() == r"$\displaystyle \frac{x^{2}}{2}$"
    assert r"\ne" in ad.try_integrate("x^n", "x")._repr_latex_()
    assert ad.try_solve_ode("y' = y")._repr_latex_().startswith(r"$\displaystyle y =")


def test_threads_get_the_same_answers():
    problems = [f"x^{k}*exp(x)" for k in range(12)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(ad.integrate, problems)) == list(map(ad.integrate, problems))


def test_ctrl_c_from_another_python_thread_stops_a_computation():
    # The timer can fire only if the GIL is released.
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            ad.evaluate(FOREVER, timeout=120)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert ad.integrate("2*x") == "x^2"


def test_sympy_and_dask_are_optional():
    program = "import sys; sys.modules.update(sympy=None, distributed=None); import antideriv; " \
              "print(antideriv.integrate('2*x'), *antideriv.solve_ode('dy/dx = 0'))"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "x^2 y = C1\n"
