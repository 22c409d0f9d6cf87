"""batch, in this process's child and on a Dask cluster."""
import json
import os
import signal
import subprocess
from pathlib import Path

import distributed
import pytest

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


def test_a_cluster_gives_the_same_records_though_a_worker_is_killed(suite, client):
    victim = min(client.run(os.getpid).values())
    records = ad.iter_batch(suite, client=client, chunk_size=2, **OPTIONS)
    first = next(records)
    os.kill(victim, signal.SIGKILL)
    assert untimed([first, *records]) == untimed(ad.batch(suite, **OPTIONS))
