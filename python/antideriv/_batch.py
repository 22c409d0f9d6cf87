import dataclasses
import itertools
import os
import warnings
from collections import deque
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from . import _native
from ._call import DEFAULT_TIMEOUT, Call, Inputs, Paths, Syntax, items_of, require_count
from ._errors import Error, InputError
from ._supervisor import Record, Request, Selection, solve_chunk, supervised

if TYPE_CHECKING:
    import distributed

MOST = 2**31 - 1
# How far the cluster may run ahead of one slow chunk.
CHUNKS_PER_THREAD = 8


def iter_batch(
    paths: Paths, *, client: "distributed.Client | None" = None, chunk_size: int = 100, jobs: int | None = None,
    section: str = "", shard: tuple[int, int] = (1, 1), encoding: str = "", memory: int = 2048, prove: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> Iterator[Record]:
    """As `batch`, but yields each record as it comes, so that a suite of any size takes little memory."""
    names = [os.fsencode(path) for path in items_of(paths)]
    for name in names:
        if name == b"-" or (os.path.exists(name) and not os.path.isfile(name) and not os.path.isdir(name)):
            raise InputError(f"batch reads files and folders, and {os.fsdecode(name)} is a stream")
    selection = Selection(names, section, *shard, syntax, encoding)
    suite = _native.Suite(*selection)
    _warn_of_doubled_files(suite)
    threads = require_count("jobs", jobs, 1, 1024) if jobs is not None else 0 if client is None else 1
    settings = Call(syntax).settings(assume, timeout, rules)
    request = Request(_native.version, settings, threads, require_count("memory", memory, 1, MOST), selection, prove)
    if client is None:
        return supervised(request)
    return _on_cluster(client, request, suite, require_count("chunk_size", chunk_size, 1, MOST))


def batch(
    paths: Paths, *, client: "distributed.Client | None" = None, chunk_size: int = 100, jobs: int | None = None,
    section: str = "", shard: tuple[int, int] = (1, 1), encoding: str = "", memory: int = 2048, prove: bool = False,
    assume: Inputs = (), timeout: float = DEFAULT_TIMEOUT, rules: Paths = (), syntax: Syntax = "plain",
) -> list[Record]:
    """Solves the problems in suite files and folders, and gives the records of `antideriv batch`, in input order.

    Each problem has `timeout` seconds and `memory` megabytes, and a crash costs only that problem. With a Dask
    `client`, chunks of `chunk_size` problems go to its workers, which need antideriv but not the files. `jobs` is the
    number of threads: by default one for each core, or on a cluster one for each chunk.
    """
    return list(iter_batch(
        paths, client=client, chunk_size=chunk_size, jobs=jobs, section=section, shard=shard, encoding=encoding,
        memory=memory, prove=prove, assume=assume, timeout=timeout, rules=rules, syntax=syntax,
    ))


def _warn_of_doubled_files(suite: _native.Suite) -> None:
    seen = set()
    for name in suite.files():
        if (path := os.path.realpath(name)) in seen:
            warnings.warn(f"{os.fsdecode(name)} is given more than once, so its problems are doubled", stacklevel=3)
        seen.add(path)


def _on_cluster(
    client: "distributed.Client", request: Request, suite: _native.Suite, chunk_size: int
) -> Iterator[Record]:
    """Dask runs a chunk again if its worker dies."""
    problems = iter(suite.next, None)
    running: deque[tuple[Any, int]] = deque()
    try:
        while True:
            window = CHUNKS_PER_THREAD * max(1, sum(client.nthreads().values()))
            while len(running) < window and (chunk := list(itertools.islice(problems, chunk_size))):
                future = client.submit(solve_chunk, dataclasses.replace(request, problems=chunk), pure=False)
                running.append((future, len(chunk)))
            if not running:
                return
            records, expected = running[0][0].result(), running[0][1]
            if len(records) != expected:
                raise Error(f"a worker gave {len(records)} results for {expected} problems")
            yield from records
            running.popleft()
    finally:
        if running and client.status == "running":
            client.cancel([future for future, _ in running])
