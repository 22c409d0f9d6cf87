"""LaTeX through the command: pasted problems are those of the plain syntax, and steps compile."""
import json
import shutil
import subprocess

import pytest


@pytest.mark.parametrize("command, latex, plain", [
    ("integrate", r"$$\int_0^{\pi} x\sin x\;\mathrm{d}x = \pi.$$", "integrate(x*sin(x), x, 0, pi)"),
    ("integrate", r"\frac{2}{\pi}\int_0^\infty \frac{dt}{1+t^2}", "integrate(2/(pi*(1+t^2)), t, 0, inf)"),
    ("integrate", r"\int_0^1\!\int_0^x xy\,dy\,dx", "integrate(integrate(x*y, y, 0, x), x, 0, 1)"),
    ("integrate", r"a\cos\theta\,d\theta", "integrate(a*cos(theta), theta)"),
    ("integrate", "$xe^{2x}$", "x*exp(2*x)"),
    ("ode", r"\frac{d^2y}{dx^2} + y = 0,\; y(0) = 1,\; y'(0) = 0", "y'' + y = 0; y(0) = 1; y'(0) = 0"),
    ("ode", r"\begin{cases} \dot x = y \\ \dot y = x \end{cases}", "x' = y; y' = x"),
    ("ode", r"(2x + y)\,dx + x\,dy = 0", "(2*x + y) dx + x dy = 0"),
    ("ode", r"\sin\theta\,dr + r\cos\theta\,d\theta = 0", "sin(theta)*diff(r, theta) + r*cos(theta) = 0"),
])
def test_latex_states_the_same_problem(antideriv, command, latex, plain):
    assert antideriv(command, latex).stdout == antideriv(command, plain).stdout


@pytest.mark.parametrize("latex", [r"\int t^2\,dt", r"t^2\,dt", r"t^{2}\cdot 1"])
def test_a_variable_and_limits_complete_the_integral(antideriv, latex):
    assert antideriv("integrate", latex, "t").stdout == "t^3/3\n"
    assert antideriv("integrate", latex, "--from", 0, "--to", 3).stdout == "9\n"


def test_a_suite_mixes_latex_with_plain_lines(antideriv, tmp_path):
    (tmp_path / "suite.txt").write_text("\\int_0^1 2x\\,dx\n2*x\n\\frac{dy}{dx} = y,\\; y(0) = 1\n")
    records = [json.loads(line) for line in antideriv("batch", "suite.txt").stdout.splitlines()]
    assert [record["answer"] for record in records] == ["1", "x^2", "[y = %e^x]"]


def test_a_condition_beside_an_integral_is_assumed(antideriv, tmp_path):
    latex = r"\int_0^1 |a|\,dx \quad (a < 0)"
    done = antideriv("integrate", latex)
    assert (done.stdout, done.stderr) == ("-a\n", "antideriv: it is assumed that a < 0\n")
    assert antideriv("check", "0 - a", latex).stdout == "right\n"
    assert "contradicts" in antideriv("integrate", latex, "--assume", "a > 0", status=2).stderr
    # It holds for that problem alone.
    both = [latex, r"\int_0^1 |a|\,dx"]
    (tmp_path / "suite.txt").write_text("\n".join(both))
    assert [json.loads(line)["answer"] for line in antideriv("batch", "suite.txt").stdout.splitlines()] == [
        "-a", "abs(a)"]
    assert antideriv("eval", "[{}]".format(", ".join(f'integrate("{text}")' for text in both))).stdout == (
        "[-a, abs(a)]\n")


@pytest.mark.parametrize("text, is_doubtful", [("xe^{2x}", True), ("e^{-bt}*x", True), ("x^{2}*theta", False)])
def test_latex_without_a_backslash_gets_a_note(antideriv, text, is_doubtful):
    assert ("--syntax latex" in antideriv("integrate", text).stderr) == is_doubtful


def test_an_error_of_meaning_points_into_the_latex(antideriv):
    assert "zero at column 14\n  x + \\frac{1}{0}\n" in antideriv("integrate", r"x + \frac{1}{0}", status=2).stderr


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_steps_compile(antideriv, tmp_path):
    problems = [("integrate", "x*exp(x^2) + log(x)^2"), ("integrate", "1/(x^5 + x + 3)"),
                ("integrate", "sqrt(tan(x_1))"), ("integrate", "integrate(exp(-x^2), x, 0, inf)"),
                ("ode", "y'' + y = f(x)"), ("ode", "y = 2*x*y' + y'^2"), ("ode", "x' = y; y' = -x")]
    body = ""
    for problem in problems:
        steps, end, answers = antideriv(*problem, "--steps", "--format", "latex").stdout.partition("\\end{align*}\n")
        assert end and answers
        body += steps + end + "".join(f"\\[{line}\\]\n" for line in answers.splitlines())
    (tmp_path / "steps.tex").write_text(
        r"\documentclass{article}\usepackage{amsmath,amssymb}\begin{document}" + body + r"\end{document}")
    done = subprocess.run(["pdflatex", "-draftmode", "-halt-on-error", "steps"], stdin=subprocess.DEVNULL,
                          capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-1500:]
