"""The executor that runs blocks on a Dask distributed cluster. Dask is optional."""

from __future__ import annotations

import time
import uuid
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from .errors import DroughtLabError
from .executor import POLL_SECONDS, Item, Result
from .progress import Progress, silent

CONNECT_SECONDS = 10
SECONDS_WITHOUT_WORKERS = 60


@dataclass(frozen=True)
class Cluster:
    """Runs tasks through a `distributed.Client`. The blocks of a worker that dies are run again."""

    client: Any

    def map(
        self, task: Callable[[Item], Result], items: Sequence[Item], progress: Progress = silent
    ) -> Iterator[Result]:
        # The task holds a whole model, so it is sent once. As the result of a task of its own,
        # unlike scattered data, it can be made again when the worker that held it dies.
        shared = self._submit(_unwrap, _Opaque(task))
        pending: deque[Any] = deque()
        ahead = 2 * max(sum(self.client.nthreads().values()), 1)
        try:
            for done in range(len(items)):
                for item in items[done + len(pending) : done + ahead]:
                    pending.append(self._submit(_run, shared, _Opaque(item)))
                self._wait(pending[0], progress, done / len(items))
                yield _result(pending.popleft())
            progress(1.0)
        finally:
            for future in (*pending, shared):
                future.release()

    def _submit(self, function: Callable[..., object], *arguments: object) -> Any:
        return self.client.submit(function, *arguments, key=f"droughtlab-{uuid.uuid4().hex}")

    def _wait(self, future: Any, progress: Progress, done: float) -> None:
        import distributed

        workers_seen = time.monotonic()
        while True:
            progress(done)
            if future.done():
                return
            try:
                future.exception(POLL_SECONDS)  # waits without fetching, and needs no default client
            except distributed.TimeoutError:
                if self.client.status != "running":
                    raise DroughtLabError(
                        "The connection to the Dask scheduler was lost. Run the tool again."
                    ) from None
                if self.client.nthreads():
                    workers_seen = time.monotonic()
                elif time.monotonic() - workers_seen > SECONDS_WITHOUT_WORKERS:
                    raise DroughtLabError(
                        f"The Dask cluster has had no workers for {SECONDS_WITHOUT_WORKERS} s. Start some, or leave "
                        "SCHEDULER empty."
                    ) from None


@contextmanager
def connect(address: str, progress: Progress = silent) -> Iterator[Cluster]:
    """The cluster whose scheduler listens at `address`."""
    try:
        from distributed import Client
    except ImportError:
        raise DroughtLabError(
            "Running on a cluster needs the Python package 'distributed' (Dask), in the cluster's own version. "
            "Install it, or leave SCHEDULER empty to use this computer."
        ) from None

    pool = ThreadPoolExecutor(1)  # so that cancel is answered while an address stays silent
    attempt = pool.submit(Client, address, timeout=CONNECT_SECONDS, set_as_default=False)
    pool.shutdown(wait=False)
    try:
        while not wait([attempt], POLL_SECONDS).done:
            progress(0.0)
        if attempt.exception() is not None:
            raise DroughtLabError(
                f"No Dask scheduler answered at '{address}' ({attempt.exception()}). Check the address, or leave "
                "SCHEDULER empty to use this computer."
            )
        yield Cluster(attempt.result())
    finally:
        attempt.add_done_callback(lambda ended: ended.exception() or ended.result().close())


class _Opaque:
    """Dask searches arguments for futures, and rebuilds the dataclasses and tuples that it meets."""

    def __init__(self, value: Any) -> None:
        self.value = value


def _unwrap(task: _Opaque) -> Any:
    return task.value


def _run(task: Callable[[Any], Result], item: _Opaque) -> Result:
    return task(item.value)


def _result(future: Any) -> Any:
    from distributed import KilledWorker

    try:
        return future.result()
    except KilledWorker:
        raise DroughtLabError(
            "A block ended every Dask worker that tried it. Check that the workers have this version of DroughtLab "
            "and its packages, and at least 1 GB of memory a thread."
        ) from None
