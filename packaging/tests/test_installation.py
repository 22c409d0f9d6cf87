"""What `cmake --install` gives, used from another folder after the installation has been moved."""
import ctypes
import gzip
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

CONSUMER = Path(__file__).resolve().parent / "consumer"
BUILD = os.environ.get("ANTIDERIV_BUILD", CONSUMER.parents[2] / "build/release")
COMPILER = os.environ.get("CXX", "c++"), "-std=c++20"


def run(*command, **environment):
    done = subprocess.run([*map(str, command)], capture_output=True, text=True, env={**os.environ, **environment})
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installation")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


@pytest.fixture
def problems(prefix):
    return prefix / "share/antideriv/problems/stage1.txt"


def test_find_package(prefix, problems, tmp_path):
    run("cmake", "-S", CONSUMER, "-B", tmp_path, "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "consumer", problems).startswith("sin(x^2)\n")


def test_pkg_config(prefix, problems, tmp_path):
    (package,) = prefix.glob("**/pkgconfig/antideriv.pc")
    flags = run("pkg-config", "--cflags", "--libs", "antideriv", PKG_CONFIG_PATH=str(package.parent)).split()
    run(*COMPILER, CONSUMER / "consumer.cpp", "-o", tmp_path / "consumer", *flags)
    assert run(tmp_path / "consumer", problems, LD_LIBRARY_PATH=str(package.parents[1])).startswith("sin(x^2)\n")


@pytest.fixture
def examples(prefix):
    return prefix / "share/antideriv/examples/programs"


def test_the_example_in_c_with_pkg_config(prefix, examples, tmp_path):
    (package,) = prefix.glob("**/pkgconfig/antideriv-c.pc")
    flags = run("pkg-config", "--cflags", "--libs", "antideriv-c", PKG_CONFIG_PATH=str(package.parent)).split()
    run(os.environ.get("CC", "cc"), "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wstrict-prototypes", "-Werror",
        examples / "example.c", "-o", tmp_path / "example", *flags)
    assert run(tmp_path / "example", LD_LIBRARY_PATH=str(package.parents[1])) == (examples / "expected.txt").read_text()


def test_a_project_in_c_alone(prefix, examples, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.22)
        project(user C)
        find_package(antideriv 0.2 REQUIRED COMPONENTS c)
        add_executable(example {examples}/example.c)
        target_link_libraries(example PRIVATE antideriv::c)""")
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")
    assert run(tmp_path / "build/example") == (examples / "expected.txt").read_text()


def test_the_examples_in_other_languages(prefix, examples, tmp_path):
    (library,) = prefix.glob("**/libantideriv-c.so.0")
    run(*COMPILER, examples / "example.cpp", "-o", tmp_path / "example", f"-I{prefix}/include", f"-L{library.parent}",
        "-lantideriv-ode", "-lantideriv-integrate", "-lantideriv-core")
    for command in ([tmp_path / "example"], ["luajit", examples / "example.lua"],
                    [sys.executable, examples / "example.py"]):
        assert run(*command, LD_LIBRARY_PATH=str(library.parent)) == (examples / "expected.txt").read_text()


def test_the_c_library_has_its_version_and_needs_no_batch_layer(prefix):
    (library,) = prefix.glob("**/libantideriv-c.so.0")
    version = ctypes.CDLL(str(library)).antideriv_version
    version.restype = ctypes.c_char_p
    assert run(prefix / "bin/antideriv", "--version") == f"antideriv {version().decode()}\n"
    needed = run("ldd", library)
    assert "libflint" in needed and "libtbb" not in needed and "libantideriv-batch" not in needed


def test_the_headers_show_no_other_library_and_give_no_warning(prefix):
    headers = sorted(prefix.glob("include/antideriv/**/*.hpp"))
    assert headers
    for header in headers:
        for name in re.findall(r'#include [<"](.*)[>"]', header.read_text()):
            assert re.fullmatch(r"antideriv/.*|\w+", name), f"{header.name} includes {name}"
    run(*COMPILER, "-fsyntax-only", "-Wall", "-Wextra", "-Wpedantic", "-Werror", f"-I{prefix}/include",
        *(f"--include={header}" for header in headers), "-x", "c++", os.devnull)


def test_the_man_page_and_the_completion_know_the_commands(prefix):
    commands = re.findall(r"(?m)^  ([\w-]+) ", run(prefix / "bin/antideriv", "--help"))
    assert {"integrate", "ode", "batch"} <= set(commands)
    page = gzip.decompress((prefix / "share/man/man1/antideriv.1.gz").read_bytes()).decode()
    assert re.findall(r"(?m)^\.SS \\&antideriv ([\w-]+)", page.replace("\\-", "-")) == commands

    def complete(*words):
        script = 'source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _antideriv "$1" "${@: -1}" "${@: -2:1}"'
        return run("bash", "-c", script + '; echo "${COMPREPLY[@]}"',
                   prefix / "share/bash-completion/completions/antideriv", "antideriv", *words).split()

    assert set(commands) <= set(complete(""))
    assert complete("batch", "--res") == ["--resume"]
    assert complete("ode", "--syntax", "ma") == ["maxima", "mathematica"]
