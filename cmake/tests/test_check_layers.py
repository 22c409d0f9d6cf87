import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parent.parent / "check_layers.py"

SOUND = {
    "low/include/antideriv/api.hpp": [],
    "low/internal/expr/tree.hpp": ["antideriv/api.hpp"],
    "low/src/expr/node.hpp": [],
    "low/src/text/print.cpp": ["expr/tree.hpp", "expr/node.hpp", "text/print.hpp"],
    "low/src/text/print.hpp": [],
    "high/internal/driver/driver.hpp": ["stage/a/a.hpp"],
    "high/src/stage/a/a.hpp": ["expr/tree.hpp", "stage/b/b.hpp"],
    "high/src/stage/b/b.hpp": ["stage/c/c.hpp"],
    "high/src/stage/c/c.hpp": [],
    "high/tests/a_test.cpp": ["stage/a/a.hpp"],
    "cli/src/main.cpp": ["driver/driver.hpp"],
}


def check(root, files):
    (root / "CMakeLists.txt").write_text("foreach(layer low high)\n")
    for name, headers in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text("#include <vector>\n" + "".join(f'#include "{h}"\n' for h in headers))
    return subprocess.run([sys.executable, CHECK, root], capture_output=True, text=True)


def test_a_sound_tree_passes(tmp_path):
    result = check(tmp_path, SOUND)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")


@pytest.mark.parametrize("name, header, fault", [
    ("high/src/stage/a/a.cpp", "expr/node.hpp", "private to its layer"),
    ("high/src/stage/a/a.cpp", "../../../../low/src/expr/node.hpp", "private to its layer"),
    ("cli/src/other.cpp", "stage/a/a.hpp", "private to its layer"),
    ("low/src/expr/tree.cpp", "driver/driver.hpp", "of a later layer"),
    ("low/internal/expr/more.hpp", "text/print.hpp", "folders of low include each other in a circle"),
    ("high/src/stage/c/c.cpp", "driver/driver.hpp", "folders of high include each other in a circle"),
    ("high/src/stage/c/c.cpp", "stage/a/a.hpp", "folders of high/stage include each other in a circle"),
])
def test_each_fault_is_caught_and_placed(tmp_path, name, header, fault):
    result = check(tmp_path, {**SOUND, name: [header]})
    assert result.returncode == 1
    assert fault in result.stdout
    assert f"{name} includes" in result.stdout


def check_sources(root, first, second):
    for name, text in (("low/src/expr/one.hpp", first), ("high/src/stage/two.cpp", second)):
        (root / name).parent.mkdir(parents=True)
        (root / name).write_text(text)
    return check(root, {})


@pytest.mark.parametrize("source", [
    "namespace a::b { struct Flow { int x; }; }",
    "namespace a { namespace b { class Flow final : public c::Base<int> {}; } }",
    "namespace a::b { enum class Flow : char { in, out }; }",
    "namespace a::b { template <class T> struct [[nodiscard]] Flow {}; }",
    "namespace a::b { namespace { int n = 1'000; char c = '{'; } // {\n enum Flow { in }; }",
    'namespace a::b { auto s = "\\"{"; auto r = R"-("{)")-"; /* { */ struct Flow {}; }',
])
def test_a_type_that_is_defined_twice_is_caught_and_placed(tmp_path, source):
    result = check_sources(tmp_path, "namespace a::b { struct Flow {}; }", source)
    assert result.returncode == 1
    assert result.stdout == "a::b::Flow is defined in low/src/expr/one.hpp and in high/src/stage/two.cpp\n"


@pytest.mark.parametrize("source", [
    "namespace a::c { struct Flow {}; }",
    "namespace a::b { namespace { struct Flow {}; } }",
    "namespace a::b { struct Flow; struct Flow::Part {}; }",
    "namespace a::b { struct Outer { struct Flow {}; }; void f() { struct Flow {}; } }",
    "namespace a::b { template <> struct Flow<int> {}; template <class Flow> void f(Flow) {} }",
    "namespace a::b { /* struct Flow {}; */ }",
])
def test_a_name_may_recur_where_it_is_not_the_same_type(tmp_path, source):
    result = check_sources(tmp_path, "namespace a::b { struct Flow {}; }", source)
    assert (result.returncode, result.stdout, result.stderr) == (0, "", "")
