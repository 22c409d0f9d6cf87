"""What `antideriv integrate` prints, and its exit statuses."""
import json

import pytest


@pytest.mark.parametrize("arguments, output, remark", [
    (["-x^2"], "-x^3/3", ""),
    (["-t"], "-t^2/2", ""),
    (["a*t", "t"], "a*t^2/2", ""),
    (["a*t"], "a*t*x", "integrating by x"),
    (["cos(t)dt"], "sin(t)", ""),
    (["2x dx", "x"], "x^2", ""),
    (["1/2x"], "x^2/4", "1/2x was read as x/2"),
    (["e^2x"], "exp(2)*x^2/2", "e^2x was read as exp(2)*x"),
    (["x^n"], "x^(n + 1)/(n + 1)", "provided that n + 1 != 0"),
    (["1/x", "--real"], "log(abs(x))", ""),
    (["1/sqrt(a^2-x^2)", "--assume", "0<a<1"], "asin(x/a)", ""),
    (["Cos[x]", "--syntax", "mathematica", "--format", "mathematica"], "Sin[x]", ""),
    (["e*x", "--syntax", "maxima", "--format", "maxima"], "e*x^2/2", ""),
    (["x^0.5"], "0.666666666666667*x^1.5", ""),
    (["x/0.3", "--digits", "4"], "1.667*x^2", ""),
    (["exp(x)", "--from", "-inf", "--to", "0"], "1", ""),
    (["integrate(1/x, x, 1, 2)", "--digits", "5"], "log(2)\n~ 0.69315", ""),
    (["x", "--from", "0", "--to", "0.5"], "0.125", ""),
    (["1/x", "--from", "1", "--to", "2", "--format", "c"], "log(2.0)", "about 0.693147"),
])
def test_answers(antideriv, arguments, output, remark):
    done = antideriv("integrate", *arguments)
    assert done.stdout == output + "\n"
    assert remark in done.stderr if remark else done.stderr == ""


@pytest.mark.parametrize("arguments, status, output, message", [
    (["x^x"], 1, "", "nonelementary"),
    (["x^x + 1/x"], 1, "integrate(x^x, x)", "unsolved"),
    (["1/x^2", "--from", "-1", "--to", "1"], 1, "divergent", "diverges at x = 0"),
    (["(a-7)/x", "--from", "0", "--to", "1"], 1, "divergent\n", "provided that a != 7"),
    (["(" * 1001 + "x" + ")" * 1001], 1, "", "limit of 1000"),
    (["x^100000*exp(x)*sin(x)^999", "--timeout", "0.000001"], 1, "", "time"),
    (["sin(x"], 2, "", "never closed at column 4\n  sin(x\n     ^"),
    (["sinx"], 2, "", "did you mean sin(x)?"),
    (["1/0"], 2, "", "division by zero"),
    (["x = 1"], 2, "", "relation"),
    (["inf*x"], 2, "", "inf"),
    (["x", "2"], 2, "", "must be a symbol"),
    (["x", "--from", "0"], 2, "", "both --from and --to"),
    (["x", "--from", "0", "--to", "1+"], 2, "", "in --to"),
    (["x", "--assume", "a>"], 2, "", "in --assume"),
    (["x", "--assume", "a>0", "--assume", "a<0"], 2, "", "contradicts"),
    (["x", "--format", "tex"], 2, "", "--format takes"),
    (["x", "--timeout", "soon"], 2, "", "--timeout takes"),
    (["x", "--bogus"], 2, "", "--bogus"),
    ([], 2, "", "EXPR"),
])
def test_failures(antideriv, arguments, status, output, message):
    done = antideriv("integrate", *arguments, status=status)
    assert output in done.stdout if output else done.stdout == ""
    assert message in done.stderr


def test_an_enclosure_is_labelled(antideriv):
    output = antideriv("integrate", "x^x", "--from", "0", "--to", "1", "--digits", "8").stdout
    assert output.startswith("0.78343051 +/- ") and output.endswith(" (numeric)\n")


@pytest.mark.parametrize("arguments, status, fields", [
    (["e^(a*x)"], 0, {"format": 1, "problem": "%e^(a*x)", "variable": "x", "status": "solved", "answer": "%e^(a*x)/a",
                      "conditions": ["a != 0"]}),
    (["x", "--from", "0", "--to", "1"], 0, {"lower": "0", "upper": "1", "answer": "1/2", "decimal": "0.5"}),
    (["x^x + 1"], 1, {"status": "unsolved", "answer": None, "partial": "integrate(x^x,x)+x"}),
    (["1/x", "--from", "0", "--to", "1"], 1, {"status": "divergent", "answer": None}),
    (["(x"], 2, {"problem": "(x", "status": "error"}),
])
def test_json(antideriv, arguments, status, fields):
    record = json.loads(antideriv("integrate", *arguments, "--format", "json", status=status).stdout)
    assert {name: record.get(name) for name in fields} == fields


@pytest.mark.parametrize("problem", [["integrate", "exp(x)/(1+exp(3*x))"], ["ode", "y' + y = x"]])
def test_steps_come_as_text_latex_and_json(antideriv, problem):
    steps = json.loads(antideriv(*problem, "--steps", "--format", "json").stdout)["steps"]
    text = antideriv(*problem, "--steps").stdout
    latex = antideriv(*problem, "--steps", "--format", "latex").stdout
    assert steps and all(step["result"] and step["method"] in text for step in steps)
    assert text.endswith(antideriv(*problem).stdout) and "%u" not in text
    assert latex.startswith("\\begin{align*}") and all(step["method"] in latex for step in steps)


def test_the_pole_of_zeta_is_a_case_or_is_excluded(antideriv):
    done = antideriv("integrate", "x^(s-1)/(exp(x)+1)", "x", "--from", 0, "--to", "inf")
    assert "log(2)" in done.stdout or "s != 1" in done.stderr or "s - 1 != 0" in done.stderr


def test_no_condition_holds_a_methods_own_variable(antideriv):
    done = antideriv("integrate", "abs(sin((x-20)/3))", "x", "--from", 20, "--to", "12*a-220", "--timeout", 100)
    assert "%u" not in done.stdout + done.stderr and "floor" in done.stdout
