"""Maxima, SymPy and a C compiler read what is printed for them, and find the right values in it."""
import subprocess

import pytest
import sympy

LOW, HIGH, A = "0.3", "0.7", "1.5"
IN_C = ["x^2*sqrt(a-x)", "1/(a+x^3)", "exp(-a*x^2)", "sec(x)^3", "x*abs(x-a)", "abs(cos(3x))", "asinh(x)", "acot(x)",
        "2^x*x", "0.25*x^1.5", "signum(x-1/2)*exp(x)", "csch(x)", "1/(2+cos(9x))"]
SPECIAL = ["log(1+x)/x", "exp(x)/x", "sin(x)/x", "cosh(x)/x", "sin(x^2)", "exp(x^2)", "x^(1/3)*exp(-x)", "1/log(x)",
           "sqrt(2-sin(x)^2)", "1/sqrt(1-x^4)", "(1+x^3)^(1/5)", "bessel_j(1,x)", "lambert_w(x)", "exp(I*x)",
           "gamma(x)*polygamma(0,x)"]


@pytest.fixture(scope="module")
def printed(binary):
    def run(integrand, *options):
        command = [binary, "integrate", integrand, "x", "--timeout", "100", *options]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.strip()
    return run


@pytest.fixture(scope="module")
def areas(printed):
    """Each integral from LOW to HIGH at a = A, as a number that the command has compared with quadrature."""
    texts = {f: printed(f, "--from", LOW, "--to", HIGH, "--assume", f"a={A}") for f in IN_C + SPECIAL}
    return {f: complex(sympy.sympify(text.split("+/-")[0].replace("%i", "I"))) for f, text in texts.items()}


def test_sympy(printed, areas):
    x, a = sympy.symbols("x a")
    for f, area in areas.items():
        answer = sympy.sympify(printed(f, "--format", "sympy")).subs(a, sympy.Rational(A))
        rise = answer.subs(x, sympy.Rational(HIGH)) - answer.subs(x, sympy.Rational(LOW))
        assert complex(rise.evalf()) == pytest.approx(area, rel=1e-10), f


def test_sympy_keeps_names_and_root_sums(printed):
    assert sympy.sympify(printed("S*N*beta", "--format", "sympy")) == sympy.prod(sympy.symbols("S N beta x"))
    x = sympy.Symbol("x")
    answer = sympy.sympify(printed("1/(x^5+x+3)", "--format", "sympy"))
    slope = sum(answer.fun(root).diff(x).subs(x, 1) for root in answer.poly.nroots())
    assert complex(slope) == pytest.approx(1 / 5)


def test_maxima(printed, areas):
    script = f"display2d: false$ linel: 1000$ a: {A}$\n"
    for f in areas:
        answer = printed(f, "--format", "maxima")
        script += (f"F: {answer}$ v: float(rectform(float(subst(x={HIGH}, F) - subst(x={LOW}, F))))$"
                   'print("rise", realpart(v), imagpart(v))$\n')
    output = subprocess.check_output(["maxima", "--very-quiet"], input=script, text=True, timeout=300)
    rises = [line.split()[1:] for line in output.replace("- ", "-").splitlines() if line.startswith("rise")]
    assert len(rises) == len(areas), output
    for (f, area), parts in zip(areas.items(), rises):
        assert complex(*map(float, parts)) == pytest.approx(area, rel=1e-8), f


def test_c(printed, areas, tmp_path):
    answers = [printed(f, "--format", "c", "--real") for f in IN_C]
    functions = "".join(f"double f{i}(double x) {{ return {answer}; }}\n" for i, answer in enumerate(answers))
    calls = "".join(f'printf("%.17g\\n", f{i}({HIGH}) - f{i}({LOW}));\n' for i in range(len(IN_C)))
    source = tmp_path / "answers.c"
    source.write_text(f"#include <math.h>\n#include <stdio.h>\nconst double a = {A};\n"
                      f"{functions}int main(void) {{{calls}}}\n")
    subprocess.run(["cc", "-std=c99", "-Wall", "-Werror", source, "-o", tmp_path / "answers", "-lm"], check=True)
    rises = subprocess.run([tmp_path / "answers"], capture_output=True, text=True, check=True).stdout.split()
    assert dict(zip(IN_C, map(float, rises))) == pytest.approx({f: areas[f].real for f in IN_C}, rel=1e-10)


@pytest.mark.parametrize("arguments, text, caveat", [
    (["integrate", "x^(1/3)", "--format", "maxima"], "3*%e^(4*log(x)/3)/4", "--assume"),
    (["integrate", "x^(1/3)", "--assume", "x>0", "--format", "maxima"], "3*x^(4/3)/4", ""),
    (["integrate", "step", "x", "--format", "maxima"], "step_*x", "step is written step_"),
    (["eval", "polylog(2, x)*zeta(s, x)", "--format", "maxima"], "li[2](x)", "no equivalent of hurwitz_zeta"),
    (["integrate", "v_0*x", "x", "--format", "mathematica"], "v$0*x^2/2", ""),
    (["ode", "y' + P(x)*y = Q(x)", "--format", "sympy"], 'Function("Q")(x)', ""),
])
def test_the_command_spells_and_warns(antideriv, arguments, text, caveat):
    done = antideriv(*arguments)
    assert text in done.stdout and caveat in done.stderr
    assert ("keeps their branch" in done.stderr) == ("%e^(" in done.stdout)
