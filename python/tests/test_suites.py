"""batch, in this process's child and on a Dask cluster."""
import functools
import json
import os
import signal
import subprocess
from pathlib import Path

import distributed
import pytest
import sympy as sp

import antideriv as ad

PROBLEMS = [f"x^{k}*sin(x)" for k in range(40)] + ["y' = y; y(0) = 1", "integrate(x, x, 0, 1)", "abs(a)", "sin("]
OPTIONS = {"assume": "a > 0", "timeout": 120}


@pytest.fixture
def suite(tmp_path):
    path = tmp_path / "suite.txt"
    path.write_bytes("\n".join(PROBLEMS).encode() + b"\nx\x00\xff\n")
    return path


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, local_directory=tmp_path_factory.mktemp("dask"),
                                  **options) as cluster, distributed.Client(cluster, timeout=120) as client:
        yield client


def untimed(records):
    return [{name: value for name, value in record.items() if name not in ("seconds", "inputs")} for record in records]


def test_the_records_are_those_of_the_command(suite):
    command = Path(os.environ["ANTIDERIV_BUILD"]) / "bin/antideriv"
    lines = subprocess.check_output([command, "batch", suite, "--assume", "a > 0", "--timeout", "120"]).splitlines()
    records = ad.batch(suite, **OPTIONS)
    assert untimed(records) == untimed(map(json.loads, lines))
    assert [record["status"] for record in records] == ["solved"] * 43 + ["error"] * 2


def test_shards_and_early_exit(suite):
    assert [record["line"] for record in ad.batch([str(suite)], shard=(2, 20), jobs=1)] == [2, 22, 42]
    records = ad.iter_batch(suite)
    assert next(records)["answer"] == "-cos(x)"
    records.close()


@pytest.mark.parametrize("options, message", [
    ({"paths": "missing.txt"}, "missing.txt"), ({"shard": (3, 2)}, "shard"), ({"jobs": 0}, "jobs"),
    ({"assume": "a"}, "must be a relation"), ({"encoding": "nonsense"}, "nonsense"),
    ({"paths": os.devnull}, "is a stream"),
])
def test_bad_arguments(suite, options, message):
    with pytest.raises(ad.InputError, match=message):
        ad.batch(**{"paths": suite, **options})


def test_limits_cost_one_problem_here_and_on_the_cluster(tmp_path, client):
    (tmp_path / "large.txt").write_text("diff(exp(exp(exp(exp(x))))*sin(x)^x, x, 1000)\n2^(10^10)\n")
    for place in (None, client):
        records = ad.batch(tmp_path / "large.txt", client=place, timeout=0.2)
        assert len(records) == 2
        assert all(record["status"] in ("timeout", "limit") for record in records)


def test_rule_files_travel_with_the_chunks(tmp_path, client):
    (tmp_path / "one.txt").write_text("sin(x)^x*cos(w(x))\n")
    (tmp_path / "gradient.mac").write_text("gradef(w(t), sin(t)^t)$")
    records = ad.iter_batch(tmp_path / "one.txt", client=client, rules=tmp_path / "gradient.mac")
    (tmp_path / "gradient.mac").unlink()
    assert [record["answer"] for record in records] == ["sin(w(x))"]


def test_every_kind_of_problem_on_the_cluster(tmp_path, client):
    rows = [
        ({"integrand": "exp(-b*x)", "variable": "x", "lower": "0", "upper": "inf"}, "conditions", ["b > 0"]),
        ({"integrand": "abs(b)", "variable": "x", "assume": "b < 0"}, "answer", "-b*x"),
        ({"integrand": "integrate(integrate(x*y, y, 0, x), x, 0, 1)"}, "answer", "1/8"),
        ({"integrand": "integrate(piecewise([x, x < 1], [0, true]) + dirac_delta(x - 2), x, 0, 3)"}, "answer", "3/2"),
        ({"integrand": "x' = y; y' = -x; x(0) = 0; y(0) = 1"}, "answer", "[[x = sin(t),y = cos(t)]]"),
        ({"integrand": "y' = y^2; y(0) = 1"}, "interval", ["-inf", "1"]),
        ({"integrand": "sqrt(tan(x))"}, "check", "exact"),
        ({"integrand": "abs(x)", "answer": "x^2/2"}, "verdict", "wrong"),
    ]
    (tmp_path / "kinds.jsonl").write_text("".join(json.dumps(row) + "\n" for row, _, _ in rows))
    records = ad.batch(tmp_path / "kinds.jsonl", client=client, chunk_size=3, prove=True, timeout=120)
    assert [record.get(field) for record, (_, field, _) in zip(records, rows)] == [value for _, _, value in rows]
    assert untimed(records) == untimed(ad.batch(tmp_path / "kinds.jsonl", prove=True, timeout=120))


def test_sympy_problems_and_their_results_travel(client):
    s, t, y = sp.Symbol("s"), sp.Symbol("t"), sp.Function("y")
    calls = [
        (ad.try_transform, ("laplace", sp.DiracDelta(t - 1) + sp.exp(t), t, s), {}),
        (ad.try_integrate, (1 / t, (t, -1, 2)), {"principal_value": True}),
        (ad.try_solve_ode, (y(t).diff(t) - y(t)**2 - t, [sp.Eq(y(0), 1)]), {"series": 3}),
        (ad.check_integral, (t * abs(t) / 2, abs(t), t), {}),
        (ad.sum_over, (1 / t**2, t, 1, sp.oo), {}),
    ]
    for function, arguments, options in calls:
        remote = client.submit(functools.partial(function, *arguments, **options, timeout=120), pure=False).result()
        assert remote and remote == function(*arguments, **options, timeout=120)


def test_a_cluster_gives_the_same_records_though_a_worker_is_killed(suite, client):
    victim = min(client.run(os.getpid).values())
    records = ad.iter_batch(suite, client=client, chunk_size=2, **OPTIONS)
    first = next(records)
    os.kill(victim, signal.SIGKILL)
    assert untimed([first, *records]) == untimed(ad.batch(suite, **OPTIONS))


def test_a_suite_that_is_given_twice_is_told(suite):
    with pytest.warns(UserWarning, match="given more than once"):
        ad.iter_batch([suite, suite.parent]).close()
