import json


def test_json_has_the_choices_and_the_state_beside_the_released_members(antideriv):
    steps = json.loads(antideriv("integrate", "x*cos(x^2)", "--steps", "--format", "json").stdout)["steps"]
    assert steps[0] == {
        "depth": 0, "method": "substitution", "detail": "write the integral in a new variable",
        "problem": "x*cos(x^2)", "variable": "x", "result": "sin(x^2)/2",
        "choices": ["u = x^2", "du = 2*x*dx"], "state": "integrate(cos(u),u)/2"}
    assert [step["depth"] for step in steps] == [0, 1, 0]


def test_the_engines_steps_have_no_state(antideriv):
    steps = json.loads(antideriv("integrate", "exp(exp(x))", "--steps", "--format", "json").stdout)["steps"]
    assert steps and not any("state" in step for step in steps)


def test_latex_has_the_range_of_a_substitution(antideriv):
    latex = antideriv("integrate", "sqrt(x^2+4)", "--steps", "--format", "latex").stdout
    assert r"-\frac{\pi}{2} < t < \frac{\pi}{2}" in latex


def test_a_divergent_integral_has_steps_too(antideriv):
    text = antideriv("integrate", "1/x", "--from", 0, "--to", 1, "--steps", status=1).stdout
    assert "limit(-log(a), a, 0, plus)" in text and text.endswith("  = inf\ndivergent\n")


def test_a_principal_value_is_called_one(antideriv):
    text = antideriv("integrate", "1/x", "--from", -1, "--to", 2, "--principal-value", "--steps").stdout
    assert "1. principal value" in text and "integrate(1/x, x, epsilon, 2), epsilon, 0, plus)" in text
    engines = antideriv("integrate", "1/(x^2-1)", "--from", 0, "--to", "inf", "--principal-value", "--steps").stdout
    assert "principal value:\n    integrate(1/(x^2 - 1), x, 0, inf) = 0" in engines


def test_the_constant_comes_last_in_two_dimensions(antideriv):
    assert "-cos(x) + C\n" in antideriv("integrate", "sin(x)", "--steps", "--format", "pretty").stdout
