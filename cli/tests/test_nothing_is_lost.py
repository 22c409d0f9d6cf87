"""Inputs are never overwritten, outputs are replaced whole, and missing and doubled problems are told."""
import json
import os
import pty
import resource
import subprocess
from pathlib import Path

import pytest

SUITE = "integrand\n" + "".join(f"x^{n}\n" for n in range(1, 10))


@pytest.fixture
def run(antideriv):
    """The suite m.csv, and its results r.jsonl."""
    Path("m.csv").write_text(SUITE)
    antideriv("batch", "m.csv", "-o", "r.jsonl")
    return antideriv


def shards(run, *numbers):
    Path("shards").mkdir(exist_ok=True)
    for number in numbers:
        run("batch", "m.csv", "--shard", number, "-o", f"shards/{number.replace('/', '-')}.jsonl")
    return sorted(Path("shards").iterdir())


def spellings(name):
    """Ways to name one file."""
    suffix = Path(name).suffix
    Path("folder").mkdir()
    Path("soft" + suffix).symlink_to(name)
    os.link(name, "hard" + suffix)
    return [name, f"./folder/../{name}", Path(name).resolve(), "soft" + suffix, "hard" + suffix]


def disk_of(size):
    return {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))}


def test_a_report_spares_the_suite(run):
    for name in spellings("m.csv"):
        refusal = run("report", "r.jsonl", "-o", "a.html", "-o", name, status=2)
        assert "a suite that the results came from" in refusal.stderr
    run("report", "../r.jsonl", "-o", "../m.csv", cwd="folder", status=2)
    assert Path("m.csv").read_text() == SUITE and not Path("a.html").exists()
    for _ in range(2):
        run("report", "r.jsonl", "-o", "folder/m.csv")


def test_a_report_spares_the_results(run):
    Path("results.txt").write_text(whole := Path("r.jsonl").read_text())
    Path("link.csv").symlink_to(shards(run, "1/1")[0])
    assert "a results file" in run("report", "shards", "-o", "link.csv", status=2).stderr
    run("report", "results.txt", "-o", "./results.txt", "--format", "csv", status=2)
    assert Path("results.txt").read_text() == whole


def test_a_batch_spares_its_suites_and_rules(run, binary):
    Path("rules.mac").write_text('load("more.mac")$')
    Path("more.mac").write_text("gradef(w(t), t)$")
    for name in [*spellings("m.csv"), "rules.mac", "more.mac"]:
        before = Path(name).read_text()
        run("batch", "m.csv", "--rules", "rules.mac", "-o", name, "--force", status=2)
        assert Path(name).read_text() == before
    Path("folder/a.txt").write_text("x\n")
    Path("folder/b.jsonl").write_text('{"integrand": "x"}\n')
    for name in ("folder/a.txt", "folder/b.jsonl"):
        assert "a suite" in run("batch", "folder", "-o", name, "--force", status=2).stderr
    with open("folder/a.txt") as suite:
        assert "standard input" in run("batch", "-", "-o", "folder/a.txt", "--force", stdin=suite, status=2).stderr
    with open("folder/a.txt", "a") as suite:
        assert subprocess.run([binary, "batch", "folder"], stdout=suite, stderr=subprocess.DEVNULL).returncode == 2
    assert Path("folder/a.txt").read_text() == "x\n"
    for _ in range(2):
        run("batch", "folder", "-o", "folder/results.jsonl", "--force")


@pytest.mark.parametrize("name", ["old.html", "old.csv", "old.xml"])
def test_a_report_is_replaced_whole_or_not_at_all(run, name):
    Path(name).write_text("the old report")
    Path(name).chmod(0o640)
    Path("link-" + name).symlink_to(name)
    files = set(os.listdir())
    assert f"cannot write {name}" in run("report", "r.jsonl", "-o", name, status=2, **disk_of(100)).stderr
    run("report", "r.jsonl", "-o", "new-" + name, status=2, **disk_of(100))
    assert Path(name).read_text() == "the old report"
    run("report", "r.jsonl", "-o", "link-" + name)
    assert "x^10/10" in Path(name).read_text() and Path(name).stat().st_mode & 0o777 == 0o640
    assert set(os.listdir()) == files


def test_a_report_goes_to_a_device_too(run):
    assert run("report", "r.jsonl", "-o", "/dev/stdout", "--format", "csv").stdout.startswith("run,file")
    assert "No space left" in run("report", "r.jsonl", "-o", "/dev/full", "--format", "csv", status=2).stderr


def test_old_results_stay_until_the_new_ones_are_complete(run):
    old = Path("r.jsonl").read_text()
    Path("m.csv").write_text(SUITE + "sin(x)\n")
    assert "--resume" in run("batch", "m.csv", "-o", "r.jsonl", "--force", status=1, **disk_of(700)).stderr
    assert Path("r.jsonl").read_text() == old
    assert "unfinished" in run("report", "r.jsonl").stderr
    begun = Path("r.jsonl.unfinished").read_text().splitlines()[0]
    run("batch", "m.csv", "-o", "r.jsonl", "--resume")
    lines = Path("r.jsonl").read_text().splitlines()
    assert (len(lines), lines[0], sorted(os.listdir())) == (10, begun, ["m.csv", "r.jsonl"])


def test_an_unfinished_run_is_private_and_is_named(run):
    Path("r.jsonl").chmod(0o600)
    run("batch", "m.csv", "-o", "r.jsonl", "--force", status=1, **disk_of(700))
    assert Path("r.jsonl.unfinished").stat().st_mode & 0o777 == 0o600
    Path("r.jsonl").unlink()
    assert "r.jsonl.unfinished" in run("batch", "m.csv", "-o", "r.jsonl", status=2).stderr


def test_another_file_is_not_taken_for_an_unfinished_run(run):
    Path("r.jsonl.unfinished").write_text("notes\n")
    assert "in the way" in run("batch", "m.csv", "-o", "r.jsonl", "--force", status=2).stderr
    assert Path("r.jsonl.unfinished").read_text() == "notes\n"


def test_results_with_the_longest_name_are_overwritten(run):
    name = Path("r.jsonl").rename("r" * os.pathconf(".", "PC_NAME_MAX"))
    run("batch", "m.csv", "--shard", "1/3", "-o", name, "--force")
    assert len(name.read_text().splitlines()) == 3


def test_results_that_tell_only_their_fingerprint_are_resumed(run):
    records = [json.loads(line) for line in Path("r.jsonl").read_text().splitlines()]
    Path("r.jsonl").write_text("".join(json.dumps({**r, "inputs": r["inputs"][:16]}) + "\n" for r in records[:4]))
    run("batch", "m.csv", "-o", "r.jsonl", "--resume")
    assert run("report", "r.jsonl").stderr == ""
    assert len(Path("r.jsonl").read_text().splitlines()) == 9


def test_a_missing_shard_is_told(run):
    shards(run, "1/3", "3/3")
    warning = run("compare", "r.jsonl", "shards").stderr
    assert "3 problems of the old run are missing from the new:\n  m.csv:3: x^2" in warning
    run("compare", "r.jsonl", "shards", "--fail-on-missing", status=1)
    run("compare", "shards", "r.jsonl", "--fail-on-missing")
    assert "3 of the run's 9 problems are missing; there is no result of shard 2/3" in run("report", "shards").stderr
    loose = shards(run, "2/3")
    assert run("compare", "r.jsonl", "shards", "--fail-on-missing").stderr == run("report", *loose).stderr == ""


def test_an_interrupted_run_is_told(run):
    Path("part.jsonl").write_text("".join(Path("r.jsonl").read_text().splitlines(keepends=True)[:8]))
    assert "1 of the run's 9 problems is missing" in run("report", "part.jsonl").stderr


@pytest.mark.parametrize("numbers", [("0/3", "1/3", "2/3", "3/3"), ("1/2", "2/2", "1/3")])
def test_doubled_problems_count_once(run, numbers):
    loose = shards(run, *numbers)
    Path("joined.jsonl").write_text("".join(path.read_text() for path in loose))
    for paths in [["shards"], ["joined.jsonl"]] + [loose] * ("0/3" in numbers):
        report = run("report", *paths, "--format", "csv")
        assert len(report.stdout.splitlines()) == 1 + 9 and "3 results are doubled" in report.stderr
    assert "9 problems in both runs, 0 only in the old, 0 only" in run("compare", "r.jsonl", "shards").stdout


def test_a_double_hides_no_regression(run):
    twin = shards(run, "0/3", "1/3", "2/3", "3/3")[-1]
    twin.write_text(twin.read_text().replace('"solved"', '"timeout"', 1))
    run("compare", "r.jsonl", "shards", status=1)


def test_a_suite_that_is_given_twice_is_told(run):
    assert "./m.csv is given more than once" in run("batch", "m.csv", "./m.csv", "-o", "twice.jsonl").stderr
    warning = run("report", "twice.jsonl").stderr
    assert "9 results are doubled" in warning and "missing" not in warning


def test_a_copied_shard_hides_no_missing_one(run):
    Path("shards/copy.jsonl").write_text(shards(run, "1/3", "2/3")[0].read_text())
    assert "no result of shard 3/3" in run("report", "shards").stderr


@pytest.mark.parametrize("count, options, shown", [(50, [], 8), (5, [], 5), (50, ["--format", "json"], 0)])
def test_a_terminal_gets_a_sample_and_the_summary(binary, tmp_path, count, options, shown):
    (tmp_path / "powers.txt").write_text("".join(f"x^{n}\n" for n in range(count)))
    ours, theirs = pty.openpty()
    text = b""
    with subprocess.Popen([binary, "batch", "powers.txt", *options], cwd=tmp_path, stdout=theirs, stderr=theirs):
        os.close(theirs)
        with pytest.raises(OSError):
            while chunk := os.read(ours, 4096):
                text += chunk
    assert text.count(b"  ->  ") == shown and b"problems  solved" in text
    assert (b"-o results.jsonl" in text, text.count(b'{"format"')) == ((True, 0) if shown else (False, count))
