"""Fixtures for tests of the command. ANTIDERIV_BUILD names the build folder (default: build/release)."""
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def binary():
    return str(Path(os.environ.get("ANTIDERIV_BUILD", ROOT / "build/release")).resolve() / "bin/antideriv")


@pytest.fixture
def antideriv(binary, tmp_path, monkeypatch):
    """Runs the command in a scratch folder, checks its exit status, and gives the finished process."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0, **options):
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run([binary, *map(str, arguments)], capture_output=True, encoding="utf-8",
                              errors="replace", timeout=300, **options)
        assert done.returncode == status, done.stdout[-2000:] + done.stderr[-2000:]
        return done

    return run
