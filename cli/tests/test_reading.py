"""The command, suites and scripts take the same text in the same way, and say what may be a misreading."""
import json
import subprocess
from pathlib import Path

import pytest


def batch(antideriv, name, text, *options, encoding="utf-8"):
    """The records of a suite with this text, and what was said on standard error."""
    Path(name).write_bytes(text.encode(encoding))
    done = antideriv("batch", name, "--jobs", 1, "--timeout", 60, *options)
    return [json.loads(line) for line in done.stdout.splitlines()], done.stderr


def quoted(text):
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def everywhere(antideriv, command, text, syntax="plain"):
    """The answer and the notes, which must be the same from the command, a suite and a script."""
    options = ["--syntax", syntax, "--timeout", 60]
    done = antideriv(command, text, "--format", "json", *options)
    alone = json.loads(done.stdout)
    [row], _ = batch(antideriv, "a.txt", text + "\n", *options)
    assert (row["answer"], row.get("notes")) == (alone["answer"], alone.get("notes"))
    function = "from_text" if command == "ode" else command
    script = antideriv("eval", f"{function}({quoted(text)})", "--format", "json", *options)
    assert json.loads(script.stdout)["value"] == alone["answer"]
    assert all(note in done.stderr and note in script.stderr for note in alone.get("notes", []))
    return alone["answer"], alone.get("notes", [])


@pytest.mark.parametrize("command, text, answer", [
    ("integrate", "x^3 dx", "x^4/4"),
    ("integrate", "cos(t)dt", "sin(t)"),
    ("integrate", "∫ cos(θ) dθ", "sin(theta)"),
    ("integrate", "x*y dy dx", "x^2*y^2/4"),
    ("integrate", "x*y dxdy", "x^2*y^2/4"),
    ("integrate", "integrate(x^2, x);", "x^3/3"),
    ("integrate", "３ｘ＾２　ｄｘ", "x^3"),
    ("integrate", "x^2;", "x^3/3"),
    ("integrate", "integrate(t^2, t)$", "t^3/3"),
    ("integrate", "int(t^2, t, 0, 1)", "1/3"),
    ("integrate", "integral(t^2, t, 0, 1)", "1/3"),
    ("integrate", "int(t^2, t = 0 .. 1):", "1/3"),
    ("integrate", "6*int(t^2, (t, 0, 1))", "2"),
    ("integrate", "int(x, x = 0 .. 1) + int(t^2, t = 1 .. 2)", "17/6"),
    ("integrate", r"\frac{\int_0^2 x^2\,dx}{\int_0^2 x\,dx}", "4/3"),
    ("integrate", "int(Piecewise((1, x <= 1), (0, True)), x = 0 .. 2)", "1"),
    ("integrate", "int(DiracDelta(x - 1)*x, x = 0 .. 2)", "1"),
    ("integrate", "sinc(x)", "expintegral_si(x)"),
    ("integrate", "x*struve_h(0, x)", "x*struve_h(1,x)"),
    ("integrate", "a*e^x + e^(I*x)*exp(-I*x)", "x+a*%e^x"),
    ("integrate", r"\int_0^1 t^2 \,\mathrm{d}t", "1/3"),
    ("integrate", r"$\frac{1}{2} \int \cos\theta \; d\theta$", "sin(theta)/2"),
    ("ode", "y(x).diff(x) = y(x); y(0) = e", "[y = %e^(x+1)]"),
    ("ode", "diff(y(x), x$2) = 0; y(0) = 0; D(y)(0) = 1;", "[y = x]"),
    ("ode", "dsolve({D(y)(t) = 1, y(0) = 0}, y(t));", "[y = t]"),
    ("ode", "diff(y, x) - 1;", "[y = C1+x]"),
    ("ode", "Eq(Derivative(y(x), x), 1)", "[y = C1+x]"),
    ("ode", "'I' = I*'I", "[I = C1*%e^(%i*x)]"),
    ("ode", "a_I' = I*a_I /* I' */", "[a_I = C1*%e^(%i*x)]"),
    ("ode", r"\frac{dy}{dx} = y, \quad y(0) = 1", "[y = %e^x]"),
])
def test_one_text_has_one_meaning(antideriv, command, text, answer):
    assert everywhere(antideriv, command, text) == (answer, [])


@pytest.mark.parametrize("command, text, syntax, answer", [
    ("integrate", "Integral(e*x, (x, 0, E))", "sympy", "%e^2*e/2"),
    ("ode", "[Eq(Derivative(y(x), (x, 2)), 0), Eq(y(0), e), Eq(Subs(Derivative(y(x), x), x, 0), 0)]",
     "sympy", "[y = e]"),
    ("integrate", "Integral(x, (x, 0, 1)) + 3*Integral(x**2, (x, 0, 1))", "sympy", "3/2"),
    ("integrate", "2*x*Heaviside(0)", "sympy", "x^2/2"),
    ("integrate", "2ax", "latex", "a*x^2"),
])
def test_other_syntaxes(antideriv, command, text, syntax, answer):
    assert everywhere(antideriv, command, text, syntax) == (answer, [])


@pytest.mark.parametrize("command, text, note", [
    ("integrate", "(d+e*x)**2", "--syntax sympy"),
    ("integrate", "Integral(x, (x, 0, E))", "--syntax sympy"),
    ("integrate", "e*x**2", "--syntax sympy"),
    ("integrate", "I^2*R*x", "I is read as the imaginary unit"),
    ("integrate", "x*dx", "dx is read as a parameter"),
    ("integrate", "x*wright(a)", "wright is no known function"),
    ("integrate", r"x \operatorname{wright}(a)", "wright is no known function"),
    ("integrate", "1/2x", "1/2x was read as x/2"),
    ("ode", "E*I*y'' = M", "I is read as the imaginary unit"),
])
def test_doubtful_text_gets_a_note(antideriv, command, text, note):
    [given] = everywhere(antideriv, command, text)[1]
    assert note in given


@pytest.mark.parametrize("command, text, answer, note", [
    ("ode", "I' = -I; I(0) = 1", "[I = %e^(-x)]", "read as a name"),
    ("ode", "d^2I/dt^2 = -I; I(0) = 0; I'(0) = 1", "[I = sin(t)]", "read as a name"),
    ("ode", "dI/dt = exp(I*t)", "[I = C1-%i*%e^(%i*t)]", "imaginary unit in an exponent"),
    ("integrate", r"\int_0^1 x\,dx + \int_1^2 x^2\,dx", "17/6", "a formula with"),
    ("integrate", r"2\left(\int x\,dx - \int e^x\,dx\right) + 2\int e^x\,dx", "x^2", "a formula with"),
    ("integrate", "2*x*a%b", "a%b*x^2", "a%b is read as a name"),
    ("integrate", "2*x*%", "%*x^2", "% is read as a name"),
    ("integrate", "D(a)(2*x)", "x^2*D(a)", "was read as"),
    ("integrate", "2*integrate(x, x, 0, 1)", "x", "parts of an integrand"),
])
def test_of_two_meanings_the_note_tells_which_is_taken(antideriv, command, text, answer, note):
    record = json.loads(antideriv(command, text, "--format", "json").stdout)
    assert record["answer"] == answer and note in record["notes"][0]


@pytest.mark.parametrize("arguments, message", [
    (["integrate", "int(x, x = 1 .. 2, numeric)"], "options are not read"),
    (["ode", "desolve(diff(y, t) == y, y, ivar = t)"], "ivar = t does not fit"),
    (["integrate", r"x \sin x - \int \sin x\,dx"], "one at a time"),
    (["integrate", "Sum(k, (k, 0, 3))", "--syntax", "sympy"], "Sum is not supported"),
    (["eval", "diff(re(I*x), x)", "--syntax", "sympy"], "re is not supported"),
    (["integrate", "polygamma(-2, x)", "--syntax", "sympy"], "versions differ"),
])
def test_what_would_be_misread_is_refused(antideriv, arguments, message):
    assert message in antideriv(*arguments, status=2).stderr


@pytest.mark.parametrize("statements, value, note", [
    ("a: 2$ solve_ode(\"y' = a*e*y\")", "[y = C1*exp(a*'e*x)]", "Maxima's syntax"),
    ("solve_ode(\"y' = 2y; y(0) = 1\")", "[y = exp(2*x)]", ""),
    ("solve_ode(y' = a%*y)", "[y = C1*exp(a%*x)]", ""),
    ("Piecewise(u, v) := u + v$ Piecewise([1, 2], [3, 4])", "[4, 6]", ""),
    ("from_text(x)", "from_text(x)", ""),
    ("x^3 dx", "x^4/4", ""),
    ("f: t^2$ int(f, t = 0 .. 1)", "1/3", ""),
    ("integral(t^2, (t, 0, 1))", "1/3", ""),
    ("integrate(Piecewise((1, x < 1), (0, True)), x, 0, 2)", "1", ""),
    ("solve_ode(y(x).diff(x, 2) = 0, y(0) = 0, D(y)(0) = 1)", "[y = x]", ""),
    ("a: 2$ from_text(\"y' = a y; y(0) = 1\")", "[y = exp(2*x)]", ""),
    ("diff(x^3, x$2)", "6*x", ""),
    ("int(u, v) := u + v$ int(1, x)", "x + 1", ""),
    (r"a: 2$ f: \frac{a}{x}$ integrate(f, x)", "2*log(x)", ""),
    (r"$\int_0^1 x \; dx$", "1/2", ""),
    (r'integrate("\int_0^1 x \, dx")', "1/2", ""),
    ("f: d*e$ integrate(f, x)", "e*d*x", "Euler's number"),
    ("integrate(x*dx, x)", "dx*x^2/2", "dx is read as a parameter"),
    ("integrate(wright(a), x)", "x*wright(a)", "wright is no known function"),
    ("solve_ode(E*I*y' = 0)", "[y = C1]", "imaginary unit"),
])
def test_scripts(antideriv, statements, value, note):
    done = antideriv("eval", statements, "--timeout", 60)
    assert done.stdout == value + "\n"
    assert note in done.stderr if note else done.stderr == ""


def test_a_script_in_sympys_syntax(antideriv):
    statement = "integrate(Piecewise((e, (x > 0) & (x < 1)), (0, True))*Symbol(\"N\"), (x, 0, E))"
    assert antideriv("eval", statement, "--syntax", "sympy").stdout == "N*'e\n"
    assert antideriv("eval", "[Heaviside(0), sign(-2)]", "--syntax", "sympy").stdout == "[1/2, -1]\n"


@pytest.mark.parametrize("name", ["mathieu_c", "mathieu_s", "mathieu_c_prime", "mathieu_s_prime"])
def test_mathieus_functions_read_back_from_sympy(antideriv, name):
    printed = antideriv("eval", f"{name}(a, q, x)", "--format", "sympy").stdout
    assert antideriv("eval", printed, "--syntax", "sympy").stdout == f"{name}(a, q, x)\n"


def test_a_function_that_rules_know_gets_no_note(antideriv):
    Path("rules.mac").write_text("gradef(wright(t), t)$\n")
    assert antideriv("integrate", "x*wright(a)", "--rules", "rules.mac").stderr == ""


def test_a_function_that_rules_know_is_not_maples(antideriv):
    Path("rules.mac").write_text("gradef(Mod(u, v), v, u)$\n")
    assert antideriv("integrate", "2*x*Mod(a, b)", "--rules", "rules.mac").stdout == "x^2*Mod(a, b)\n"


def test_a_suite_line_stays_an_integrand_in_x(antideriv):
    [row], _ = batch(antideriv, "a.txt", "t^2\n")
    assert row["answer"] == "t^2*x" and "does not occur" in row["notes"][0]


def test_columns_are_understood_or_named(antideriv):
    rows, said = batch(antideriv, "a.csv", "id,integrand,var,Lower limit,to,a\n1,t,t,0,2,5\n2,t,t,0,50%,\n")
    assert rows[0]["answer"] == "2" and rows[0]["notes"] == ["the column 'a' is ignored"]
    assert said.count("a.csv: the column 'a' is ignored") == said.count("a.csv: the column 'id' is ignored") == 1
    assert rows[1]["status"] == "error" and "in the upper limit: '%'" in rows[1]["message"] and "notes" not in rows[1]


def test_an_accountants_negative_number_gets_a_note(antideriv):
    [row], _ = batch(antideriv, "a.csv", "integrand,from,to\n1,(1),2\n")
    assert row["answer"] == "1" and row["notes"] == ["the limit (1) is read as a positive number"]


def test_sympys_json_lines(antideriv):
    lines = ('{"integrand": "2*e*x*d", "variable": "x", "integral": "d*e*x**2"}\n'
             '{"integrand": "1/x", "variable": "x", "lower": "1", "upper": "E", "value": "1"}\n')
    rows, _ = batch(antideriv, "a.jsonl", lines, "--syntax", "sympy")
    assert [(row["answer"], row["grade"]) for row in rows] == [("d*e*x^2", "A"), ("1", "A")]
    assert not any("notes" in row for row in rows)
    rows, _ = batch(antideriv, "a.jsonl", lines)
    assert all("--syntax sympy" in row["notes"][0] for row in rows)


def test_a_rows_variable_makes_a_formula_of_integrals_an_integrand(antideriv):
    [row], _ = batch(antideriv, "a.csv", 'integrand,variable\n"2*t*int(2*u, u, 0, 1)",t\n')
    assert row["answer"] == "t^2"


def test_latex_in_cells(antideriv):
    cells = [r"e^{-\alpha x}", "0", r"\infty", r"\alpha > 0,\; b > 0", r"\frac{1}{\alpha}"]
    table = "integrand\tlower\tupper\tassume\treference\n" + "\t".join(cells)
    [row], _ = batch(antideriv, "a.tsv", table)
    assert (row["answer"], row["grade"], row["conditions"]) == ("1/alpha", "A", [])


def test_an_error_in_latex_points_into_the_users_text(antideriv):
    said = antideriv("integrate", r"\sin x + \frac{1}{0}", status=2).stderr
    assert "division by zero" in said and "\n  \\sin x + \\frac{1}{0}\n           " in said


def test_mathematicas_named_characters(antideriv):
    [row], _ = batch(antideriv, "a.m", r"{Cos[\[Pi]*x], x, 1, Sin[\[Pi]*x]/\[Pi]}")
    assert (row["answer"], row["grade"]) == ("sin(%pi*x)/%pi", "A")


@pytest.mark.parametrize("encoding, heading", [("cp1251", "Интегралы"), ("gbk", "不定积分"), ("cp932", "積分の表")])
@pytest.mark.parametrize("name, layout", [("a.txt", "# {}\nx\n"), ("a.csv", "section,integrand\n{},x\n")])
def test_headings_in_a_code_page(antideriv, encoding, heading, name, layout):
    [row], said = batch(antideriv, name, layout.format(heading), encoding=encoding)
    assert row["answer"] == "x^2/2" and "--encoding" in row["notes"][0] and said.count("--encoding") == 1
    [row], said = batch(antideriv, name, layout.format(heading), "--encoding", encoding, encoding=encoding)
    assert row["section"] == heading and "notes" not in row and "--encoding" not in said


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_scripts_in_other_encodings(binary, tmp_path, encoding):
    script = "f: x²$\r\nintegrate(f,\r\n x);\r\n".encode(encoding)
    (tmp_path / "a.mac").write_bytes(script)
    for arguments in [[], ["run", "-"], ["eval", 'load("a.mac")$ integrate(f, x)']]:
        done = subprocess.run([binary, *arguments], input=script, capture_output=True, cwd=tmp_path, timeout=300)
        assert (done.stdout, done.stderr) == (b"x^3/3\n", b"")
