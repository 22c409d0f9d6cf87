"""What `cmake --install` gives, used from another folder after the installation has been moved."""
import gzip
import os
import re
import subprocess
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
