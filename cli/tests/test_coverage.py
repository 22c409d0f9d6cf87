"""Guards the coverage of Rich's suite, on Moses's problems and on a fixed sample of the rest."""
import collections
import json
import os
import re
from pathlib import Path

import pytest

SUITES = os.environ.get("ANTIDERIV_SUITES")
pytestmark = pytest.mark.skipif(not SUITES, reason="ANTIDERIV_SUITES is not set")
RUBI = Path(SUITES or ".").resolve() / "rubi"


def results(antideriv, *arguments):
    antideriv("batch", *arguments, "--timeout", 100, "-o", "results.jsonl", "--force")
    return [json.loads(line) for line in Path("results.jsonl").read_text().splitlines()]


def test_every_problem_of_moses_is_solved_alike_on_one_thread_and_two(antideriv):
    alone, together = (results(antideriv, RUBI / "0-independent/Moses Problems.mac", "--jobs", n) for n in (1, 2))
    assert [r["status"] for r in alone] == ["solved"] * 113
    assert sum(r["grade"] == "A" for r in alone) >= 105
    assert [r["answer"] for r in alone] == [r["answer"] for r in together]


def test_a_fixed_sample_keeps_its_grades(antideriv):
    sample = results(antideriv, RUBI, "--shard", "1/29")
    assert not [r for r in sample if r["status"] == "error"]
    assert sum("dropped" in r for r in sample) <= 2
    grades = collections.defaultdict(list)
    for result in sample:
        if "grade" in result:
            grades[re.search(r"rubi/(\d)", result["file"])[1]].append(result["grade"])
    assert len(grades) == 9
    for section, found in grades.items():
        assert found.count("F") <= 0.08 * len(found), section
    found = sum(grades.values(), [])
    assert found.count("F") <= 0.01 * len(found)
    assert found.count("A") >= 0.97 * len(found)
