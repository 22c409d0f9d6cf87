"""compare, and the reports as their readers see them: an XML parser, a CSV parser and Chromium."""
import csv
import html
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

MARKUP = "</script><img src=x onerror=\"document.title='run'\"><!-- & ]]>"


def result(line, problem, status="solved", **fields):
    answer = {"answer": "x^2/2"} if status == "solved" else {}
    return {"format": 1, "file": "suite.mac", "line": line, "problem": problem, "variable": "x", "status": status,
            **answer, "seconds": 0.001 * line, **fields}


def write(name, results):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text("".join(json.dumps(record) + "\n" for record in results))
    return name


RUN = [result(1, "x", grade="A", section="Method 1"), result(2, "sqrt(x)/2", grade="B", section="Method 1"),
       result(3, "f(x)", "unsolved", grade="F", section="Method 2"),
       result(4, "=1+1", "error", section=MARKUP, message=MARKUP + "\x01")]


def test_compare_exits_1_on_a_regression(antideriv):
    write("old.jsonl", RUN)
    write("new.jsonl", [result(1, "inserted"), result(2, "x", "timeout"), result(3, "f(x)")])
    listing = antideriv("compare", "old.jsonl", "new.jsonl", status=1).stdout
    assert "Newly failing (1):\n  suite.mac:2: x  [solved -> timeout]" in listing
    assert "Newly solved (1):\n  suite.mac:3: f(x)  [unsolved -> solved]" in listing


def test_time_is_a_regression_only_on_request(antideriv):
    runs = write("old.jsonl", RUN), write("new.jsonl", [{**record, "seconds": 5} for record in RUN])
    assert "Markedly slower (4)" in antideriv("compare", *runs).stdout
    antideriv("compare", *runs, "--fail-on-slower", status=1)


def test_shards_are_taken_together(antideriv):
    write("whole.jsonl", RUN)
    shards = write("parts/2.jsonl", RUN[1::2]), write("parts/1.jsonl", RUN[0::2])
    for new in (["parts"], ["vs", *shards]):
        assert antideriv("compare", "whole.jsonl", *new).stdout.startswith("4 problems in both runs, 0 only")
    assert antideriv("report", *shards).stdout == antideriv("report", "whole.jsonl").stdout


def test_damaged_results_are_named(antideriv):
    whole = Path(write("a.jsonl", RUN)).read_text()
    Path("torn.jsonl").write_text(whole[:-9])
    assert "cut short" in antideriv("report", "torn.jsonl").stderr
    Path("bad.jsonl").write_text(whole + "x\n" + whole)
    assert "bad.jsonl:5: " in antideriv("compare", "a.jsonl", "bad.jsonl", status=2).stderr
    antideriv("report", "a.jsonl", "-o", "a.jsonl", "--format", "csv", status=2)
    assert Path("a.jsonl").read_text() == whole


def test_junit_and_csv_keep_text_as_text(antideriv):
    antideriv("report", write("run.jsonl", RUN), "-o", "report.xml", "-o", "report.csv")
    suites = ElementTree.parse("report.xml").getroot()
    assert [suites.get(count) for count in ("tests", "failures", "errors")] == ["4", "1", "1"]
    assert suites.find(".//error").get("message") == MARKUP + "\ufffd"
    with open("report.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["problem"] for row in rows] == ["x", "sqrt(x)/2", "f(x)", "'=1+1"]
    assert (rows[3]["section"], rows[3]["seconds"]) == (MARKUP, "0.004000")


PROBE = """<script>
const $ = (selector) => document.querySelector(selector);
const texts = (selector) => [...document.querySelectorAll(selector)].map((node) => node.textContent);
function choose(selector, value, event) {
  $(selector).value = value;
  $(selector).dispatchEvent(new Event(event));
  return $("#count").textContent;
}
const seen = JSON.stringify(%s);
document.documentElement.replaceChildren(Object.assign(document.createElement("output"), { textContent: seen }));
</script>"""


def in_browser(page, expression):
    """The value of a JavaScript expression in the loaded page."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not chromium:
        pytest.skip("Chromium is not installed")
    probed = Path("probed.html").resolve()
    probed.write_bytes(Path(page).read_bytes() + (PROBE % expression).encode())
    browser = subprocess.run(
        [chromium, "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
         "--disable-background-networking", "--disable-component-update", "--host-resolver-rules=MAP * ~NOTFOUND",
         f"--user-data-dir={probed.parent}/profile", *["--no-sandbox"] * (os.geteuid() == 0), "--dump-dom",
         probed.as_uri()], capture_output=True, encoding="utf-8", timeout=300)
    found = re.search("<output>(.*)</output>", browser.stdout, re.S)
    assert found, browser.stderr[-2000:]
    return json.loads(html.unescape(found[1]))


def test_the_page_shows_two_runs_side_by_side(antideriv):
    better = [*RUN[:2], result(3, "f(x)", grade="A", section="Method 2"), RUN[3]]
    antideriv("report", write("old.jsonl", RUN), write("new.jsonl", better), "-o", "report.html")
    assert in_browser("report.html", """{
        totals: texts(".total strong"), sections: texts("#groups .inner button"),
        curves: texts("#plot polyline"), slowest: texts("#slowest code")[0],
        typeset: texts("#problems mfrac msqrt"), markup: [document.title, texts("img, [src], [href]")],
        differing: choose("#outcome", "the runs differ", "change"), all: choose("#outcome", "any outcome", "change"),
        found: choose("#search", "SQRT", "input"), cleared: choose("#search", "", "input"),
        section: ($("#groups .inner button").click(), $("#count").textContent)}""") == {
        "totals": ["50.0% solved", "75.0% solved"], "sections": ["Method 1", "Method 2", MARKUP],
        "curves": ["old", "new"], "slowest": "=1+1",
        "typeset": ["x"], "markup": ["antideriv report", []],
        "differing": "1–1 of 1", "all": "1–4 of 4", "found": "1–1 of 1", "cleared": "1–4 of 4",
        "section": "1–2 of 2"}


def test_the_page_lays_out_only_some_of_70000_rows(antideriv):
    antideriv("report", write("big.jsonl", (result(n, f"x^{n}") for n in range(1, 70_001))), "-o", "report.html")
    assert in_browser("report.html", """[
        texts("#problems tr").length, ($("#next").click(), $("#count").textContent),
        choose("#search", "x^6999", "input")]""") == [41, "41–80 of 70,000", "1–11 of 11"]
