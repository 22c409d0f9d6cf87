"""Verdicts on other people's answers. ANTIDERIV_MUTATED names a suite whose answers are mutated in place of our own."""
import json
import os
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest
import sympy

OWN_SUITES = Path(__file__).resolve().parents[2] / "testsuites/data"
HALF_LINE = ("--from", "0", "--to", "inf")


@pytest.mark.parametrize("verdict, arguments, said", [
    ("right", ["log(abs(x)) + 7", "1/x"], ""),
    ("right", ["x*asin(x) + sqrt(1 - x^2)", "asin(x)", "--prove"], "proved exactly"),
    ("right", ["t^3/3", "t^2 dt"], ""),
    ("right", ["-atan(1/x)", "1/(1 + x^2)"], "jumps at x = 0"),
    ("right", ["piecewise([x^2/2, x > 0], [0, true])", "max(x, 0)"], "not proved"),
    ("wrong", ["cos(x)", "sin(x)"], "the derivative is -0."),
    ("wrong", ["asin(x/a)", "1/sqrt(a^2 - x^2)", "x"], "where a > 0"),
    ("right", ["asin(x/a)", "1/sqrt(a^2 - x^2)", "x", "--assume", "a > 0"], ""),
    ("wrong", ["exp(x) + x/10^70", "exp(x)"], "differ by 1e-70"),
    ("wrong", ["x + x*unit_step(x - 10^9)", "1", "x"], "where x - 1000000000 < 0"),
    ("wrong", ["x + unit_step(x - 10^9)", "1", "x"], "jump at x = 1000000000"),
    ("undecided", ["-2*sqrt(1 - tanh(x)) + unit_step(x - 10^9)", "sech(x)^2/sqrt(1 - tanh(x))"], "may make the answer"),
    ("undecided", ["log(2^x + a)/log(2) + unit_step(x - 10^9)", "2^x/(2^x + a)", "x"], "may make the answer"),
    ("undecided", ["I*sqrt(x - 10^9)/sqrt(10^9 - x)/(tanh(x) + 1)", "(cosh(x) - sinh(x))/(cosh(x) + sinh(x))"], ""),
    ("wrong", ["abs(x + I)", "signum(x + I)"], ""),
    ("wrong", ["log(abs(x + sqrt(x^2 - 1)))", "1/sqrt(x^2 - 1)"], "right at every point tried"),
    ("right", ["log(abs(x + sqrt(x^2 - 1)))", "1/sqrt(x^2 - 1)", "--real"], ""),
    ("undecided", ["integrate(x^x, x)", "x^x"], "unevaluated"),
    ("undecided", ["x + 1/(sqrt(2)*sqrt(3 + 2*sqrt(2)) - 2 - sqrt(2))", "1", "x"], "divide by zero"),
    ("undecided", ["x + log(abs(x) + x) - log(2*abs(x) + 2*x)", "1"], "log(0)"),
    ("undecided", ["x + 1/(sqrt(a^2) + a)", "1", "x"], "divide by zero"),
    ("undecided", ["x^2/2 + erf(1000*(x - 50))", "x"], "may not stand for all"),
    ("undecided", ["x*(1 + exp(-(x - 100)^2))", "1"], "may not stand for all"),
    ("wrong", ["y = signum(x)*exp(x)", "y' = y"], "y jumps at x = 0"),
    ("wrong", ["y = abs(x)", "y'' = 0"], "y' jumps at x = 0"),
    ("undecided", ["y = x + floor(x)", "y' = 1"], "jumps"),
    ("right", ["y = C*abs(x)", "x*y' = y"], ""),
    ("right", ["y = (1 - cos(x - 1))*unit_step(x - 1)", "y'' + y = unit_step(x - 1)"], ""),
    ("right", ["1/a", "exp(-a*x)", *HALF_LINE], "where a > 0"),
    ("wrong", ["pi", "1/(1 + x^2)", *HALF_LINE], "the integral is 1.57079632679"),
    ("wrong", ["0", "1/x", "--from", "-1", "--to", "1"], "diverges"),
    ("wrong", ["3/4", "x^x", "--from", "0", "--to", "1"], "the integral is "),
    ("right", ["C1*exp(x) + C2*exp(-x)", "y'' = y"], ""),
    ("right", ["y(x) = C*exp(x)", "y'' = y"], "1 of the 2 constants"),
    ("wrong", ["y = cos(x)", "y'' + y = 0; y(0) = 0"], "y(0) = 0 is 1"),
    ("wrong", ["x^2 - y^2 = C", "y' = -x/y"], "the left side"),
    ("undecided", ["x^2 + y^2 = 1", "y' = -x/y"], "implicit"),
    ("right", ["[x = cos(t), y = -sin(t)]", "x' = y; y' = -x; x(0) = 1"], ""),
    ("wrong", ["[x = cos(t), y = sin(t)]", "x' = y; y' = -x"], ""),
])
def test_verdicts(antideriv, verdict, arguments, said):
    shown = antideriv("check", *arguments, status=0 if verdict == "right" else 1).stdout
    assert shown.split()[0] == verdict and said in shown


def test_json_and_bad_input(antideriv):
    found = json.loads(antideriv("check", "x^3", "x", "--format", "json", status=1).stdout)
    at = float(Fraction(found["point"][0].split("=")[1]))
    assert (float(found["found"]), float(found["expected"])) == pytest.approx((3 * at * at, at))
    assert "in ANSWER" in antideriv("check", "x +", "1", status=2).stderr


def test_script(antideriv):
    script = "check_integral(x^2, 2*x, x); check_integral(1, x, x, 0, 1); check_solution(y = exp(x), 'diff(y, x) = y);"
    assert antideriv("eval", script).stdout.split() == ["right", "wrong", "right"]


def run_batch(antideriv, *arguments):
    return [json.loads(line) for line in antideriv("batch", *arguments).stdout.splitlines()]


def test_suite_with_answers(antideriv):
    Path("theirs.csv").write_text(
        "integrand,reference,answer\n2*x,x^2,x^2+1\n2*x,x^2,x^3\n2*x,x^2,\n2*x,x^2\n2*x,x^2,x^\n")
    assert [(r["status"], r.get("verdict"), r["grade"]) for r in run_batch(antideriv, "theirs.csv")] == [
        ("solved", "right", "A"), ("unsolved", "wrong", "F"), ("unsolved", None, "F"), ("unsolved", None, "F"),
        ("error", None, "F")]
    antideriv("batch", "theirs.csv", "-o", "theirs.jsonl")
    antideriv("report", "theirs.jsonl", "-o", "report.html")
    assert "the derivative is" in Path("report.html").read_text()


def changed_once(answer, pattern, change, chance):
    places = list(re.finditer(pattern, answer))
    if not places:
        return None
    place = chance.choice(places)
    return answer[:place.start()] + change(place.group()) + answer[place.end():]


def local_mutant(answer, chance):
    """One sign, abs, factor or branch is changed. The result may still be right. None if there is no such place."""
    return changed_once(answer, *chance.choice([
        (r"(?<=[\w)])[-+]", {"+": "-", "-": "+"}.get),
        (r"\babs(?=\()", lambda _: ""),
        (r"\bsignum\([^()]*\)|\bsqrt\([^()]*\^2\)", lambda u: "1" if u[1] == "i" else u[4:-3] + ")"),
        (r"\bsqrt\([^()]*\)", lambda u: f"(%i*sqrt(-{u[4:]}))")]), chance)


def mutant(answer, x, chance):
    """Each of these changes the derivative on some interval, or adds a jump."""
    return chance.choice([
        f"-({answer})", f"{answer}+{x}/10^70", f"({answer})*(1+10^-70)", f"{answer}+{x}*unit_step({x}-10^9)",
        f"{answer}+unit_step({x}-10^9)", f"({answer})*sqrt({x}^2)/{x}", f"({answer})*sqrt({x}-10^9)/sqrt(10^9-{x})/%i",
        f"{answer}+{x}*(log({x}^2)-2*log({x}))"])


def mutants_checked(antideriv, mutate):
    solved = [r for r in run_batch(antideriv, os.environ.get("ANTIDERIV_MUTATED", OWN_SUITES))
              if r["status"] == "solved" and "lower" not in r and not re.search("[=;]", r["problem"])
              and r["answer"] != "0"]
    rows = [{"integrand": r["problem"], "variable": r["variable"], "answer": mutate(r["answer"], r["variable"])}
            for r in solved]
    Path("mutants.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows if row["answer"]))
    return run_batch(antideriv, "mutants.jsonl", "--syntax", "maxima")


def test_no_mutant_is_called_right(antideriv):
    chance = random.Random(18)
    results = mutants_checked(antideriv, lambda answer, x: mutant(answer, x, chance))
    assert [r for r in results if r.get("verdict") == "right"] == []
    assert sum(r.get("verdict") == "wrong" for r in results) > 0.9 * len(results) > 50


def test_a_local_mutant_that_is_called_right_has_the_right_derivative(antideriv):
    chance = random.Random(18)
    results = mutants_checked(antideriv, lambda answer, _: local_mutant(answer, chance))
    assert sum(r.get("verdict") == "wrong" for r in results) > 0.8 * len(results) > 20
    for r in (r for r in results if r.get("verdict") == "right"):
        texts = (antideriv("eval", r[key], "--syntax", "maxima", "--format", "sympy").stdout
                 for key in ("candidate", "problem"))
        answer, f = map(sympy.sympify, texts)
        error = answer.diff(r["variable"]) - f
        for value in ("-2.3", "-0.4", "0.6", "3.1"):
            symbols = enumerate(sympy.ordered(f.free_symbols))
            point = {s: sympy.Rational(value) + sympy.Rational(k, 7) for k, s in symbols}
            assert abs(error.evalf(30, subs=point)) < 1e-20, r["candidate"]
