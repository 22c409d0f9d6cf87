"""Hard input gets an answer, or a refusal that names its cause, and never a crash."""
import json
import os
import random
from pathlib import Path

import pytest

# The integrand, the status, and a part of the answer or of the message.
CASES = [
    ("(2*x)^5638654", "solved", "(2*x)^5638655"),
    ("sin(x)^100000", "limit", "limit of 10,000"),
    ("x^100000*exp(x)", "limit", "limit of 10,000"),
    ("sin(x)^100000*cos(x)", "solved", "sin(x)^100001"),
    ("9^9^9^9", "limit", "limit"),
    ("1/0", "error", "zero"),
    ("0^0", "error", "0^0"),
    ("(" * 100_000, "limit", "limit of 1000"),
    ("sin(" * 1001 + "x" + ")" * 1001, "limit", "limit of 1000"),
    ("(" * 990 + "2*x" + ")" * 990, "solved", "x^2"),
    ("+".join(f"{n + 1}*x^{n}" for n in range(100_000)), "solved", "x^100000"),
    ("x+" * (8 << 20) + "x", "limit", "16 MB"),
    ("x+" * (18 << 20) + "x", "limit", "16 MB"),
]


def outcomes(antideriv, path, *options):
    return [json.loads(line) for line in antideriv("batch", path, "--timeout", 100, *options).stdout.splitlines()]


@pytest.mark.parametrize("text, status, part", CASES, ids=[text[:16] for text, _, _ in CASES])
def test_in_a_batch(antideriv, text, status, part):
    Path("hard.txt").write_text(f"{text}\n2*x\n")
    hard, following = outcomes(antideriv, "hard.txt")
    assert hard["status"] == status, hard.get("message")
    assert part in hard["answer" if status == "solved" else "message"]
    assert following["answer"] == "x^2"


@pytest.mark.parametrize("extension", ["txt", "mac", "m", "jsonl", "csv"])
def test_binary_junk(antideriv, extension):
    Path(f"junk.{extension}").write_bytes(random.Random(1).randbytes(20_000))
    results = outcomes(antideriv, ".")
    assert results and not [r for r in results if "died" in r.get("message", "") or "internal" in r.get("message", "")]


def test_the_memory_limit_costs_one_problem(antideriv):
    Path("big.txt").write_text("2*x\n" + "+".join(f"x^{n}" for n in range(400_000)) + "\n3*x^2\n")
    results = outcomes(antideriv, "big.txt", "--memory", 48)
    assert [record.get("answer") for record in results] == ["x^2", None, "x^3"]
    assert (results[1]["status"], results[1]["message"]) == ("limit", "stopped at the memory limit of 48 MB")


def test_a_single_command_is_stopped_even_while_it_waits(antideriv):
    os.mkfifo("never.mac")
    stopped = antideriv("integrate", "x", "--rules", "never.mac", "--timeout", 0.1, "--format", "json", status=1)
    assert json.loads(stopped.stdout)["status"] == "timeout"
