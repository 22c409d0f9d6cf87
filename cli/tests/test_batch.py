"""Batch runs, and the faults that they must survive with each result present exactly once."""
import fcntl
import json
import os
import pty
import resource
import signal
import subprocess
from pathlib import Path

import pytest

DATA = Path(__file__).resolve().parents[2] / "testsuites/data"
SUITES = os.environ.get("ANTIDERIV_SUITES")
# Their results are several times what a pipe and the worker's socket hold, so an unread run cannot end.
COUNT = 5000


def records(text):
    return [json.loads(line) for line in text.splitlines()]


def timeless(text):
    return [{**record, "seconds": 0} for record in records(text)]


def assert_complete(text, count=COUNT):
    assert [(r["line"], r.get("answer")) for r in records(text)] == [(n, f"x^{n + 1}") for n in range(1, count + 1)]


@pytest.fixture
def powers(tmp_path):
    def write(count=COUNT):
        (tmp_path / "powers.txt").write_text("".join(f"{n + 1}*x^{n}\n" for n in range(1, count + 1)))
        return "powers.txt"

    return write


@pytest.fixture
def held_run(binary, powers, tmp_path):
    """A run in progress, held back by the pipe that it writes to, and its first line."""
    with subprocess.Popen([binary, "batch", powers(), "--jobs", "2", "--timeout", "300"], cwd=tmp_path, bufsize=0,
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as process:
        yield process, process.stdout.readline()
        process.kill()


def worker_of(process):
    def is_child(stat):
        try:
            return stat.read_text().rpartition(")")[2].split()[1] == str(process.pid)
        except OSError:
            return False

    (worker,) = (int(stat.parent.name) for stat in Path("/proc").glob("[0-9]*/stat") if is_child(stat))
    return worker


@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSEGV, signal.SIGABRT])
def test_the_run_goes_on_when_its_worker_dies(held_run, fault):
    process, first = held_run
    os.kill(worker_of(process), fault)
    rest, _ = process.communicate(timeout=300)
    assert process.returncode == 0
    assert_complete((first + rest).decode())


@pytest.mark.parametrize("fault, status", [(signal.SIGINT, 130), (signal.SIGTERM, 143), (signal.SIGKILL, -9)])
def test_resume_after_a_signal(antideriv, held_run, fault, status):
    process, first = held_run
    process.send_signal(fault)
    # This returns only when the worker, which holds standard error, has ended too.
    rest, _ = process.communicate(timeout=300)
    assert process.returncode == status
    assert 0 < len(records((first + rest).decode())) < COUNT
    Path("out.jsonl").write_bytes(first + rest)
    antideriv("batch", "powers.txt", "-o", "out.jsonl", "--resume")
    assert Path("out.jsonl").read_bytes().startswith(first + rest)
    assert_complete(Path("out.jsonl").read_text())


def test_resume_after_a_full_disk(antideriv, powers):
    full = antideriv("batch", powers(100), "-o", "out.jsonl", status=1,
                     preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5001, 5001)))
    assert "cannot write out.jsonl" in full.stderr and "--resume" in full.stderr
    assert Path("out.jsonl").stat().st_size == 5001
    antideriv("batch", "powers.txt", "-o", "out.jsonl", "--resume")
    assert_complete(Path("out.jsonl").read_text(), 100)
    assert "No space left" in antideriv("batch", "powers.txt", "-o", "/dev/full", status=1).stderr


@pytest.mark.parametrize("kept, junk", [(0, b""), (1, b""), (40, b""), (-1, b""), (-2, b""), (40, b"\0" * 99),
                                        (0, b"\0" * 99), (40, b"\n"), (None, b"")])
def test_resume_after_a_torn_line(antideriv, powers, kept, junk):
    lines = antideriv("batch", powers(9)).stdout.encode().splitlines(keepends=True)
    Path("out.jsonl").write_bytes(b"".join(lines[:4]) + lines[4][:kept] + junk)
    antideriv("batch", "powers.txt", "-o", "out.jsonl", "--resume")
    assert_complete(Path("out.jsonl").read_text(), 9)


@pytest.mark.parametrize("count, options", [(8, []), (10, []), (9, ["--shard", "1/2"]), (9, ["--assume", "x>0"])])
def test_resume_refuses_changed_inputs(antideriv, powers, count, options):
    torn = antideriv("batch", powers(9)).stdout[:500]
    Path("out.jsonl").write_text(torn)
    refusal = antideriv("batch", powers(count), "-o", "out.jsonl", "--resume", *options, status=2)
    assert "the inputs have changed" in refusal.stderr
    assert Path("out.jsonl").read_text() == torn


def test_no_file_is_overwritten_unasked(antideriv, powers):
    Path("out.jsonl").write_text("my notes")
    assert "--force" in antideriv("batch", powers(3), "-o", "out.jsonl", status=2).stderr
    antideriv("batch", "powers.txt", "-o", "out.jsonl", "--resume", status=2)
    antideriv("batch", "missing.txt", "-o", "out.jsonl", "--force", status=2)
    antideriv("batch", "powers.txt", "-o", "powers.txt", "--force", status=2)
    with open("out.jsonl") as held:
        fcntl.flock(held, fcntl.LOCK_EX)
        assert "another run" in antideriv("batch", "powers.txt", "-o", "out.jsonl", "--force", status=2).stderr
    assert Path("out.jsonl").read_text() == "my notes"
    antideriv("batch", "powers.txt", "-o", "out.jsonl", "--force")
    assert_complete(Path("out.jsonl").read_text(), 3)


def test_a_bad_line_costs_one_record(antideriv):
    run = antideriv("batch", "-", input="2*x\nsin(x\ny' = 1; y(0) = 0\n")
    assert [(r["line"], r["status"]) for r in records(run.stdout)] == [(1, "solved"), (2, "error"), (3, "solved")]
    assert "-:2: " in run.stderr and "column" in run.stderr


def test_a_run_of_nothing_is_refused(antideriv, powers):
    assert "no problem" in antideriv("batch", "-", input="# to do\n", status=2).stderr
    assert "no heading holds 'roots'" in antideriv("batch", powers(3), "--section", "roots", status=2).stderr


def test_a_terminal_shows_progress_and_the_table(binary, powers, tmp_path):
    ours, theirs = pty.openpty()
    subprocess.run([binary, "batch", powers(3), "-o", "out.jsonl"], cwd=tmp_path, stdout=theirs, stderr=theirs)
    os.close(theirs)
    shown = b""
    with pytest.raises(OSError):
        while True:
            shown += os.read(ours, 4096)
    assert b"1/3 problems, 1 solved" in shown
    assert shown.splitlines()[-1].split()[:3] == [b"powers.txt", b"3", b"3"]


def test_threads_and_shards_change_no_answer(antideriv):
    def run(*options):
        return antideriv("batch", DATA, "--timeout", 300, *options).stdout

    whole = timeless(run("--jobs", 1))
    assert len(whole) >= 200 and not [record for record in whole if record["status"] == "error"]
    assert timeless(run("--jobs", 2)) == whole
    assert [record.get("answer") for record in records(run("--shard", "2/7"))] == [r.get("answer") for r in whole[1::7]]


@pytest.mark.skipif(not SUITES, reason="ANTIDERIV_SUITES is not set")
def test_the_problems_of_sin_and_saint(antideriv):
    moses = Path(SUITES, "rubi/0-independent/Moses Problems.mac")
    results = records(antideriv("batch", moses, "--timeout", 300).stdout)
    assert [record["status"] for record in results] == ["solved"] * 113
    assert sum(record["grade"] == "A" for record in results) >= 105
    assert len(records(antideriv("batch", moses, "--section", "slagle").stdout)) == 17
