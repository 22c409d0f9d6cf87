"""Runs the examples in README.md and docs/*.md. Each page gets a scratch folder, which its blocks share.

console  Each line that starts with "$ " is run by bash, and must print the lines that follow it, on standard output
         and standard error together. A line that ends in a backslash goes on, and so does a here-document.
         In the output, "..." stands for any text, such as a time.
cpp      A block with "int main" is compiled against the public headers and run. If a text block follows it
         directly, that is its output.
c        Likewise.
pycon    The blocks of a page are one doctest.
"""
import doctest
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("ANTIDERIV_BUILD", ROOT / "build/release")).resolve()
PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
COMPILERS = {"cpp": (os.environ.get("CXX", "c++"), "-std=c++20"), "c": (os.environ.get("CC", "cc"), "-std=c99")}
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```\n\s*?(?=(^ *```text\n)|\S|\Z)", re.S | re.M)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*(?:.*<<-? ?'?(\w+)'?.*\n(?:.*\n)*?\2\n|.*\n))((?:(?!\$ ).*\n)*)", re.M)


def blocks(page, language):
    """The first line's number, the text, and the text block that follows directly, if one does."""
    text = page.read_text(encoding="utf-8")
    fences = list(FENCE.finditer(text))
    bodies = [re.sub(f"(?m)^{fence[1]}", "", fence[3]) for fence in fences]
    return [(text.count("\n", 0, fence.start()) + 2, bodies[i], bodies[i + 1] if fence[4] else None)
            for i, fence in enumerate(fences) if fence[2] == language]


def pages_with(language):
    return [pytest.param(page, id=page.name) for page in PAGES if blocks(page, language)]


def agrees(expected, printed):
    def tidy(text):
        return "\n".join(line.rstrip() for line in text.strip("\n").splitlines())

    return re.fullmatch(".*".join(map(re.escape, tidy(expected).split("..."))), tidy(printed), re.S) is not None


def output_of(command, **options):
    return subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", timeout=600, **options)


@pytest.fixture(autouse=True)
def scratch_checkout(tmp_path, monkeypatch):
    """A folder in which the paths that the pages name lead where they do in the checkout."""
    for name in ("testsuites", "examples"):
        (tmp_path / name).symlink_to(ROOT / name)
    (tmp_path / "run").symlink_to(BUILD / "bin/antideriv")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(BUILD / "bin"), prepend=os.pathsep)


@pytest.mark.parametrize("page", pages_with("console"))
def test_shell(page):
    faults = []
    for line, text, _ in blocks(page, "console"):
        assert text.startswith("$ "), f"{page.name}:{line}: a console block starts with a command"
        for command, _, expected in COMMAND.findall(text):
            printed = output_of(["bash", "-c", command]).stdout
            if not agrees(expected, printed):
                faults.append(f"{page.name}:{line}: $ {command}--- the page has\n{expected}--- it prints\n{printed}")
    if faults:
        pytest.fail("\n".join(faults), pytrace=False)


@pytest.mark.parametrize("language, source, expected", [
    pytest.param(language, text, output, id=f"{page.name}:{line}")
    for page in PAGES for language in COMPILERS for line, text, output in blocks(page, language) if "int main" in text])
def test_program(language, source, expected):
    libraries = sorted(BUILD.glob("lib/libantideriv-*.so"))
    assert libraries, "configure with -DANTIDERIV_INSTALL=ON, for the shared libraries"
    Path(f"example.{language}").write_text(source, encoding="utf-8")
    compiler = output_of([*COMPILERS[language], "-Wall", "-Werror", f"example.{language}", "-oexample",
                          *(f"-I{folder}" for folder in ROOT.glob("*/include")), *libraries, f"-Wl,-rpath,{BUILD}/lib"])
    assert compiler.returncode == 0, compiler.stdout
    program = output_of(["./example"])
    assert program.returncode == 0, program.stdout
    assert expected is None or agrees(expected, program.stdout), program.stdout


@pytest.mark.parametrize("page", pages_with("pycon"))
def test_python(page):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    names = {"__name__": "__main__"}
    for line, text, _ in blocks(page, "pycon"):
        test = doctest.DocTestParser().get_doctest(text, names, page.name, str(page), line - 1)
        runner.run(test, clear_globs=False)
        names = test.globs
    assert runner.tries > 0 and runner.failures == 0


def test_a_wrong_example_is_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text("```console\n$ cat >a.txt <<'END'\n$ x\nEND\n$ cat \\\n  a.txt\ny\n```\n")
    with pytest.raises(pytest.fail.Exception, match=r"page.md:2: \$ cat \\\n  a.txt\n--- the page has\ny\n"):
        test_shell(page)
