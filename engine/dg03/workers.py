"""Long work, spread over an executor, with a progress bar where someone is watching."""

import os
import signal
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeVar

from dg03.errors import Place, refusal

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Done = TypeVar("Done")

_QUEUED_PER_CORE = 4
_LEAST_CORES_FED = 16  # an executor may have more than this machine does
_CONNECT_SECONDS = 10


@dataclass(frozen=True, slots=True)
class Workers:
    """`jobs` is a number of processes, an executor, a Dask scheduler, or None to decide."""

    jobs: "int | Executor | str | None" = 1
    shows_progress: bool = False

    @property
    def are_elsewhere(self) -> bool:
        """Then they may have another working folder."""
        return not isinstance(self.jobs, int | None)

    def map(
        self,
        work: Callable[[Item], Done],
        items: Iterable[Item],
        count: int,
        label: str,
        worth_processes: bool,
    ) -> Iterator[Done]:
        """The results in order. Only a few wait at a time, so memory stays flat."""
        with (
            self._progress(label, count) as advance,
            self._executor(count, worth_processes) as pool,
        ):
            for done in map(work, items) if pool is None else _in_order(pool, work, items):
                advance()
                yield done

    @contextmanager
    def _executor(self, count: int, worth_processes: bool) -> Iterator["Executor | None"]:
        jobs = (_cores() if worth_processes else 1) if self.jobs is None else self.jobs
        if isinstance(jobs, str):
            with _cluster(jobs) as executor:
                yield executor
        elif not isinstance(jobs, int):
            yield jobs
        elif min(jobs, count) <= 1:
            yield None
        else:
            from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
            from multiprocessing import get_context

            # Forking is unsafe beside the progress bar's thread. Ctrl-C is the parent's to handle.
            deaf = (signal.SIGINT, signal.SIG_IGN)
            pool = ProcessPoolExecutor(min(jobs, count), get_context("spawn"), signal.signal, deaf)
            try:
                yield pool
            except BrokenExecutor:
                raise refusal(None, "a worker process was lost; try fewer --jobs") from None
            finally:
                pool.shutdown(cancel_futures=True)

    @contextmanager
    def _progress(self, label: str, count: int) -> Iterator[Callable[[], None]]:
        if not (self.shows_progress and count > 1 and sys.stderr.isatty()):
            yield lambda: None
            return
        from rich.console import Console
        from rich.progress import Progress

        with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bar:
            task = bar.add_task(label, total=count)
            yield lambda: bar.advance(task)


@contextmanager
def _cluster(address: str) -> Iterator["Executor"]:
    place = Place(f"--scheduler {address}")
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise refusal(place, 'a cluster needs Dask: pip install "dg03[cluster]"') from None
    from concurrent.futures import CancelledError

    if not address.strip():
        raise refusal(place, "give the scheduler's address, as in tcp://HOST:8786")
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise refusal(place, f"cannot reach this scheduler: {error}") from None
    with client:
        if not client.nthreads():
            print(f"note: waiting for a worker to join {address}", file=sys.stderr)
        try:
            yield client.get_executor(pure=False)
        except (KilledWorker, CancelledError, ModuleNotFoundError) as error:
            message = f"the cluster could not finish ({error!r}); has each worker this dg03?"
            raise refusal(place, message) from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_order(
    pool: "Executor", work: Callable[[Item], Done], items: Iterable[Item]
) -> Iterator[Done]:
    waiting: deque[Future[Done]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > _QUEUED_PER_CORE * max(_cores(), _LEAST_CORES_FED):
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        for future in waiting:
            future.cancel()
