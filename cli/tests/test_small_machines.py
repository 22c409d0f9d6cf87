"""The command with few addresses, and without /proc."""
import json
import resource
import subprocess

import pytest

HOARD = "+".join(f"x^{n}" for n in range(400_000))
HIDE_PROC = ["unshare", "--map-root-user", "--mount", "sh", "-c", 'mount -t tmpfs none /proc && exec "$@"', "sh"]


@pytest.mark.parametrize("kilobytes", [300_000, 700_000])
def test_a_batch_takes_fewer_threads_under_a_limit_on_addresses(antideriv, tmp_path, kilobytes):
    (tmp_path / "suite.txt").write_text("".join(f"x^{k}*sin(x)\n" for k in range(100)))
    done = antideriv("batch", "suite.txt", "-j", 8, "--timeout", 120,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (kilobytes << 10,) * 2))
    assert [json.loads(line)["status"] for line in done.stdout.splitlines()] == ["solved"] * 100
    assert "terminate" not in done.stderr


@pytest.fixture
def without_proc(binary):
    if subprocess.run(["env", *HIDE_PROC, "true"], capture_output=True).returncode != 0:
        pytest.skip("a mount namespace cannot be made here")
    return lambda *arguments, **options: subprocess.run(
        [*HIDE_PROC, binary, *arguments, "--memory", "40", "--timeout", "120"],
        capture_output=True, text=True, **options)


def test_the_memory_limit_holds_without_proc(without_proc):
    assert "memory limit of 40 MB" in without_proc("eval", "makelist(2^(10^6) + k, k, 1, 3000)$").stderr
    lines = without_proc("batch", "-", "-j", "2", input=f"x\n{HOARD}\n2*x\n").stdout.splitlines()
    assert [json.loads(line)["status"] for line in lines] == ["solved", "limit", "solved"]


def test_a_small_stack_is_guarded_without_proc(without_proc):
    done = without_proc("eval", "sin(1 + " * 900 + "x" + ")" * 900,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (256 << 10,) * 2))
    assert done.returncode > 0 and "stack" in done.stderr
