"""--rules, match and rewrite."""
import json
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


def test_rules_serve_every_thread_of_a_batch(antideriv):
    Path("suite.txt").write_text("".join(f"x^{n}*dawson(x)\ny' = x*exp({n}*y) + 1\n" for n in [3, 5, 7] * 10))
    rules = ["--rules", EXAMPLES / "dawson.mac", "--rules", EXAMPLES / "exponential_ode.mac"]
    one, four = ([json.loads(line) for line in antideriv("batch", "suite.txt", "-j", jobs, *rules).stdout.splitlines()]
                 for jobs in (1, 4))
    assert [r["method"] for r in four] == ["dawson_by_parts", "exponential_in_y"] * 30
    assert [r["answer"] for r in four] == [r["answer"] for r in one]


@pytest.mark.parametrize("command, problem, answer", [("integrate", "cos(x)", "sin(x)"),
                                                      ("ode", "y' = y", "y = C1*exp(x)")])
def test_a_wrong_rule_is_named_and_passed_over(antideriv, command, problem, answer):
    Path("rules.mac").write_text("defintegral(slip, cos(x), x, cos(x))$ defode(slip, y' = y, C1*x)$")
    done = antideriv(command, problem, "--rules", "rules.mac")
    assert done.stdout == answer + "\n"
    assert 'the answer from "slip" failed its check' in done.stderr


def test_advice_defines_a_users_function_but_not_a_built_in_one(antideriv):
    Path("rules.mac").write_text("matchdeclare(u, true)$ tellsimp(sq(u), u^2)$ tellsimp(cos(u), 1)$", encoding="utf-16")
    assert antideriv("integrate", "sq(sin(x))*cos(x)", "--rules", "rules.mac").stdout == "sin(x)^3/3\n"


def test_a_fault_in_a_rule_file_has_its_place(antideriv):
    Path("rules.mac").write_text("gradef(f(x), 1)$\ngradef(g(x), 1, 2)$")
    assert "rules.mac:2: cannot define" in antideriv("integrate", "x", "--rules", "rules.mac", status=2).stderr
    assert "missing.mac" in antideriv("ode", "y' = 1", "--rules", "missing.mac", status=2).stderr


@pytest.mark.parametrize("arguments, status, output", [
    (["match", "$n;a + ?;b", "x + 1"], 0, "a = 1\nb = x\n"),
    (["match", "$n + x", "x + 1", "--noncommutative"], 1, ""),
    (["match", "$n + x", "x + 1 + y", "--exactly"], 1, ""),
    (["match", "? + ?", "x - 1", "--strict-inverse"], 1, ""),
    (["match", "?;a + z", "x + y + z", "--nonassociative"], 0, "a = x + y\n"),
    (["match", "$n`+;a + $z", "1 + 2", "--no-gather"], 0, "a = [1, 2]\n"),
    (["match", "$v;a", "x", "--format", "json"], 0, '{"match":true,"captures":{"a":"x"}}\n'),
    (["match", EXAMPLES / "expanded.pattern", "-x + x^2"], 0, ""),
    (["match", "(x", "x"], 2, ""),
    (["rewrite", EXAMPLES / "simplification.rewrite", "18/6"], 0, "3\n"),
    (["rewrite", "sin(?) -> 0", "x"], 1, "x\n"),
])
def test_written_forms(antideriv, arguments, status, output):
    assert antideriv(*arguments, status=status).stdout == output
