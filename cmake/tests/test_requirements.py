"""What a user is told who lacks something: by CMake, and by ./run where there is no apt."""
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


def configure(folder, *options):
    return subprocess.run(["cmake", "-S", ROOT, "-B", folder / "build", "-G", "Ninja", *options],
                          capture_output=True, text=True)


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


def test_all_that_is_too_old_or_missing_is_told_at_once(tmp_path):
    for header, name, minor in [("flint/flint.h", "FLINT", 8), ("arb.h", "ARB", 22)]:
        write(tmp_path / "include" / header, f"#define __{name}_VERSION 2\n#define __{name}_VERSION_MINOR {minor}\n"
                                             f"#define __{name}_VERSION_PATCHLEVEL 1\n")
    write(tmp_path / "fmt/fmt-config.cmake", "")
    write(tmp_path / "fmt/fmt-config-version.cmake", "set(PACKAGE_VERSION 7.1.3)")
    done = configure(tmp_path, f"-DFLINT_INCLUDE_DIR={tmp_path}/include", f"-Dfmt_DIR={tmp_path}/fmt",
                     f"-DFLINT_ARB_LIBRARY={write(tmp_path / 'libarb.so', '')}", "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON")
    assert done.returncode != 0
    assert [line.strip() for line in done.stderr.splitlines() if "is needed" in line] == [
        "FLINT 2.9 or later is needed, but 2.8.1 was found",
        "Arb 2.23 or later is needed, but 2.22.1 was found",
        "fmt 8 or later is needed, but 7.1.3 was found",
        "oneTBB 2021 or later is needed, and none was found",
    ]


def test_the_solvers_need_no_batch_layer(tmp_path):
    absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("TBB", "nlohmann_json", "Iconv", "CLI11")]
    done = configure(tmp_path, "-DANTIDERIV_BUILD_BATCH=OFF", *absent)
    assert done.returncode == 0, done.stderr
    rules = (tmp_path / "build/build.ninja").read_text()
    assert "libantideriv-c.so" in rules and "ode_tests" in rules
    assert "libtbb" not in rules and "antideriv_batch" not in rules
    assert "ANTIDERIV_BUILD_COMMAND needs ANTIDERIV_BUILD_BATCH" in configure(
        tmp_path, "-DANTIDERIV_BUILD_COMMAND=ON").stderr


@pytest.fixture
def run_without_apt(tmp_path):
    """Runs a copy of ./run on a PATH of stubs, whose compiler lacks the given headers."""
    shutil.copy(ROOT / "run", tmp_path)
    shutil.copytree(ROOT / "cmake", tmp_path / "cmake")
    stubs = tmp_path / "stubs"
    stubs.mkdir()
    for name in ("dirname", "readlink", "mkdir", "getconf", "grep"):
        (stubs / name).symlink_to(shutil.which(name))
    write(tmp_path / "build/release/bin/antideriv", "#!/bin/sh\necho ran").chmod(0o755)

    def run(commands, lacking):
        for name in commands:
            body = f"! grep -qE '{lacking}'" if name == "c++" else ""
            write(stubs / name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        return subprocess.run([tmp_path / "run"], env={"PATH": os.fspath(stubs)}, capture_output=True, text=True)

    return run


def test_run_names_what_is_missing_and_stops(run_without_apt):
    done = run_without_apt(["c++", "cmake"], "flint|tbb")
    assert (done.returncode, done.stdout) == (1, "")
    assert done.stderr.splitlines()[1:4] == [
        "  Homebrew: brew install ninja flint tbb",
        "  Fedora:   dnf install ninja-build flint-devel tbb-devel",
        "  Arch:     pacman -S ninja flint onetbb",
    ]


def test_run_goes_on_in_silence_if_all_is_there(run_without_apt):
    done = run_without_apt(["c++", "cmake", "ninja"], "mimalloc")
    assert (done.returncode, done.stdout, done.stderr) == (0, "ran\n", "")
