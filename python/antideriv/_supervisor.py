"""Solving problems under the command's hard limits.

The supervisor forks its workers, which is safe only in a process without threads. So it gets a new interpreter, which
reads a pickled Request and writes a line of JSON for each record.
"""

import json
import os
import pickle
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _errors, _native
from ._call import Settings

Record = dict[str, Any]

START = "import sys; sys.path[:] = sys.argv[1:]; from antideriv._supervisor import serve; serve()"


class Selection(NamedTuple):
    paths: list[bytes]
    section: str
    shard: int
    shards: int
    syntax: str
    encoding: str


@dataclass(frozen=True)
class Request:
    version: str
    settings: Settings
    jobs: int
    megabytes: int
    problems: "Selection | list[_native.Problem]"
    prove: bool = False


def supervised(request: Request) -> Iterator[Record]:
    if request.version != _native.version:
        raise _errors.Error(f"the client has antideriv {request.version}, but this worker has {_native.version}")
    # In a session of its own it does not get Ctrl-C, which is this process's to handle.
    command = [sys.executable, "-c", START, *map(str, sys.path)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True) as process:
        assert process.stdin and process.stdout
        try:
            with process.stdin:
                pickle.dump(request, process.stdin)
            for line in process.stdout:
                if not line.endswith(b"\n"):
                    break
                record = json.loads(line)
                if "raise" in record:
                    raise getattr(_errors, record["raise"])(record["message"])
                yield record
            if process.wait() != 0:
                raise _errors.Error(f"the process that supervises the batch ended with status {process.returncode}")
        finally:
            process.kill()


def solve_chunk(request: Request) -> list[Record]:
    return list(supervised(request))


def serve() -> None:
    request = pickle.load(sys.stdin.buffer)

    def write(line: bytes) -> None:
        sys.stdout.buffer.write(line + b"\n")
        sys.stdout.buffer.flush()

    try:
        problems = request.problems
        source = iter(_native.Suite(*problems).next, None) if isinstance(problems, Selection) else iter(problems)
        _native.solve_supervised(
            request.settings, lambda: next(source, None), write, request.jobs, request.megabytes, request.prove)
    except _errors.Error as error:
        write(json.dumps({"raise": type(error).__name__, "message": str(error)}).encode())
    except BrokenPipeError:
        os._exit(1)  # Nobody is left to tell.
