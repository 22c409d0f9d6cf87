"""The column `assume` of a suite."""
import json
from pathlib import Path

import pytest

HEADER = "integrand,lower,upper,assume\n"


def results(antideriv, name, text):
    Path(name).write_text(text)
    return [json.loads(line) for line in antideriv("batch", name).stdout.splitlines()]


@pytest.mark.parametrize("cell", ["a > 0 and b < 0", '"[a > 0, b < 0]"', '"a>0, b<0"', "a>0; b<0",
                                  "\"['a > 0', 'b < 0']\"", '"[""a > 0"", ""b < 0""]"'])
def test_spellings_of_a_cell(antideriv, cell):
    assumed, free = results(antideriv, "suite.csv", f"{HEADER}abs(a)+abs(b),0,1,{cell}\nabs(a),0,1,NaN\n")
    assert assumed["answer"] == "a-b"
    assert free["answer"] == "abs(a)"


def test_json_lines(antideriv):
    rows = [{"integrand": "cos(n*x)", "lower": 0, "upper": "pi", "assume": assume}
            for assume in (["integer(n)", "n > 0"], "integer(n) and n > 0", [], ["n > 0", "n < 0"], ["n"])]
    listed, joined, empty, contradictory, senseless = results(
        antideriv, "suite.jsonl", "".join(json.dumps(row) + "\n" for row in rows))
    assert listed["answer"] == joined["answer"] == "0"
    assert empty["answer"] == "sin(%pi*n)/n"
    for row in (contradictory, senseless):
        assert row["status"] == "error" and "in the column assume" in row["message"]
