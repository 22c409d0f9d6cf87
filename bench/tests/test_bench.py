"""The benchmarks run, and the side-by-side survives what peers do."""
import json
import math
import os
import subprocess
from pathlib import Path

PROGRAMS = Path(os.environ.get("ANTIDERIV_BUILD", "build/release")).resolve() / "bin"

# It answers in 2 ms by its own clock, unless the integrand tells it to do otherwise.
FAKE_MAXIMA = """#!/bin/bash
while read -r line; do
    case $line in
        peer_say*) line=${line#*\\"}; echo "${line%\\"*}" ;;
        *ask*x*) echo "asked: Is it positive?" ;;
        *hang*x*) sleep 1000 ;;
        *crash*x*) exit 1 ;;
        *hard*x*) echo "@@answer 2000 'integrate(hard*x,x)" ;;
        peer_time\\(integrate*) echo "@@answer 2000 %e^x" ;;
    esac
done
"""


def side_by_side(folder, problems, *options):
    (folder / "suite.txt").write_text("\n".join(problems))
    return subprocess.run([PROGRAMS / "antideriv_side_by_side", "suite.txt", "-o", "out", *options], cwd=folder,
                          capture_output=True, text=True, env=os.environ | {"PATH": f"{folder}:{os.environ['PATH']}"})


def results(folder, system):
    return sorted(map(json.loads, (folder / f"out/{system}.jsonl").read_text().splitlines()), key=lambda r: r["line"])


def fake_maxima(folder, text):
    (folder / "maxima").write_text(text)
    (folder / "maxima").chmod(0o755)


def test_questions_hangs_and_crashes_cost_one_problem_each(tmp_path):
    fake_maxima(tmp_path, FAKE_MAXIMA)
    problems = ["exp(x)", "ask*x", "hang*x", "crash*x", "hard*x", "x^2"]
    done = side_by_side(tmp_path, problems, "--systems", "maxima", "--timeout", "3")
    assert done.returncode == 0, done.stderr
    theirs, ours = results(tmp_path, "maxima"), results(tmp_path, "antideriv")
    assert [r["status"] for r in theirs] == ["solved", "unsolved", "timeout", "error", "unsolved", "solved"]
    assert (theirs[0]["system"], theirs[0]["answer"], theirs[0]["seconds"]) == ("maxima", "%e^x", 0.002)
    assert theirs[1]["message"] == "asked: Is it positive?"
    row = [cell.strip() for cell in done.stdout.splitlines()[-1].split("|")[1:-1]]
    assert row[:7] == ["maxima", "6", "2", "0", "1", "2", "2.000"]
    ratio = 0.002 / math.sqrt(ours[0]["seconds"] * ours[5]["seconds"])
    assert math.isclose(float(row[8]), ratio, rel_tol=0.2, abs_tol=0.01)


def test_sympy_gets_parameters_that_it_would_take_for_constants(tmp_path):
    done = side_by_side(tmp_path, ["N*cos(x)", "exp(x)"], "--systems", "sympy", "--timeout", "100")
    assert done.returncode == 0, done.stderr
    assert [r["answer"] for r in results(tmp_path, "sympy")] == ["N*sin(x)", "%e^x"]


def test_a_peer_gets_the_limits(tmp_path):
    done = side_by_side(tmp_path, ["integrate(exp(-2*x), x, 0, inf)"], "--systems", "sympy", "--timeout", "100")
    assert done.returncode == 0, done.stderr
    assert [r["answer"] for r in results(tmp_path, "sympy")] == ["1/2"]


def test_a_broken_peer_is_reported_and_the_seed_fixes_the_sample(tmp_path):
    fake_maxima(tmp_path, "#!/bin/sh\n")
    samples = []
    for seed in "1", "1", "2":
        done = side_by_side(tmp_path, [f"x^{n}" for n in range(40)], "--systems=maxima", "--sample=5", "--seed", seed)
        assert done.returncode == 1 and "cannot start maxima" in done.stderr
        samples.append([r["line"] for r in results(tmp_path, "antideriv")])
    assert len(samples[0]) == 5 and samples[0] == samples[1] != samples[2]


def test_the_small_benchmarks_run():
    done = subprocess.run([PROGRAMS / "antideriv_benchmarks", "--benchmark_min_time=0.001", "--benchmark_format=json",
                           "--benchmark_filter=^(simplifier|cre|f_and_g|match|idle_rules|suite/own/stage1)|/100$"],
                          capture_output=True, text=True, check=True)
    runs = json.loads(done.stdout)["benchmarks"]
    assert len({run["name"].split("/")[0] for run in runs}) == 7
    assert not [run for run in runs if run.get("error_occurred")]
