"""Guards the manual's figures of coverage. Each bound is read from the manual, so the two cannot drift apart."""
import collections
import json
import os
import re
from pathlib import Path

import pytest

SUITES = os.environ.get("ANTIDERIV_SUITES")
needs_suites = pytest.mark.skipif(not SUITES, reason="ANTIDERIV_SUITES is not set")
RUBI = Path(SUITES or ".").resolve() / "rubi"
DOCS = Path(__file__).resolve().parents[2] / "docs"


def results(antideriv, *arguments, timeout=100):
    """The timeout is so long that no verdict depends on the machine's speed."""
    antideriv("batch", *arguments, "--timeout", timeout, "-o", "results.jsonl", "--force")
    return [json.loads(line) for line in Path("results.jsonl").read_text().splitlines()]


def figures(page, label):
    """The number that starts each cell of the table row with this label, or None for a cell of words."""
    name, _, heading = page.partition("#")
    text = (DOCS / name).read_text()
    (row,) = [line for line in text[text.index(f"# {heading}"):].splitlines() if line.startswith(f"| {label}")]
    numbers = [re.match(r" *(\d[\d,]*)", cell) for cell in row.split("|")[2:-1]]
    return [number and int(number[1].replace(",", "")) for number in numbers]


@needs_suites
def test_every_problem_of_moses_has_grade_a_alike_on_one_thread_and_two(antideriv):
    alone, together = (results(antideriv, RUBI / "0-independent/Moses Problems.mac", "--jobs", n) for n in (1, 2))
    assert [r.get("grade") for r in alone] == ["A"] * 113
    assert [r["answer"] for r in alone] == [r["answer"] for r in together]


@needs_suites
@pytest.mark.parametrize("section", range(9))
def test_a_section_of_rubi_keeps_its_grades(antideriv, section):
    problems, unsolved, _, b, c = figures("coverage.md", f"{section} ")
    run = results(antideriv, *RUBI.glob(f"{section}-*"))
    assert not [r for r in run if r["status"] in ("error", "timeout") or "dropped" in r]
    grades = collections.Counter(r["grade"] for r in run if "grade" in r)
    assert sum(grades.values()) == problems
    assert grades["F"] <= unsolved
    assert grades["F"] + grades["C"] <= unsolved + c
    assert grades["A"] >= problems - unsolved - b - c


@needs_suites
@pytest.mark.parametrize("label, suite", [
    ("First order", "kamke/first-order"), ("Linear, second order", "kamke/second-order"),
    ("Linear, higher order", "odes/kamke-higher-linear"), ("Nonlinear, higher order", "odes/kamke-nonlinear")])
def test_kamkes_equations_stay_solved(antideriv, label, suite):
    equations, solved = figures("odes.md#Coverage", label + " |")
    statuses = collections.Counter(r["status"] for r in results(antideriv, RUBI.parent / f"{suite}.txt"))
    assert sum(statuses.values()) == equations
    assert statuses["error"] == 0
    assert statuses["solved"] >= solved


@needs_suites
@pytest.mark.parametrize("suite", ["textbooks", "bee", "integralbench", "fungrim", "dlmf"])
def test_definite_integrals_keep_their_closed_forms(antideriv, suite):
    problems, closed_forms = figures("definite.md#Measured", f"`{suite}`")[:2]
    run = results(antideriv, RUBI.parent / f"definite/{suite}.jsonl", timeout=60)
    assert len(run) == problems
    assert sum(r["status"] == "solved" and not r.get("method", "").startswith("numeric") for r in run) >= closed_forms


@pytest.mark.parametrize("family", ["exp-log", "trigonometric", "pseudo-elliptic"])
def test_round_trips_come_back(antideriv, family):
    problems, elementary, grade_a = figures("risch.md#Figures", f"`{family}` |")[:3]
    Path("trips.tsv").write_text(antideriv("round-trip", family, "--count", problems, "--seed", 1).stdout)
    run = results(antideriv, "trips.tsv")
    assert len(run) == problems
    assert not [r for r in run if r["status"] in ("error", "nonelementary")]
    assert sum(r["grade"] in "AB" for r in run) >= elementary
    assert grade_a is None or sum(r["grade"] == "A" for r in run) >= grade_a
