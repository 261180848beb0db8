"""Runs long work on processes, an executor or a Dask cluster, and reports its progress."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, Any, TypeVar

from msgspec import Struct

from dg03.errors import Place, refusal

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

Item = TypeVar("Item")
Done = TypeVar("Done")

_QUEUED_PER_CORE = 4
_LEAST_CORES_ASSUMED = 16  # an executor may have more cores than the local machine
_CONNECT_SECONDS = 10
_CLEAN_UP_SECONDS = 5
_POLLING_SECONDS = 0.005
_MOST_WINDOWS_PROCESSES = 61
_WORKER_LOST = "a worker process was lost, perhaps for lack of memory; try fewer jobs"
_NOT_STARTED = (
    "the worker processes could not start. Each of them imports your script, so put the call that"
    ' has `jobs` under `if __name__ == "__main__":`, or leave `jobs` out'
)

# A progress callback. It takes a label, the number of parts done, and their total (0 if unknown).
Watcher = Callable[[str, int, int], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Sends this thread's progress to `watcher`, which may cancel the work by raising an error."""
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


def report_progress(label: str, done: int = 0, count: int = 0) -> None:
    if watcher := _watcher.get():
        watcher(label, done, count)


@contextmanager
def as_one_step(label: str, done: int, count: int) -> Iterator[None]:
    """Reports all progress within the block as this one step of a larger job."""
    outer = _watcher.get() or (lambda *_: None)
    with watched_by(lambda *_: outer(label, done, count)):
        report_progress(label)
        yield


class Workers(Struct, frozen=True):
    """Where long work runs.

    `jobs` is a number of processes, an executor, or the address of a Dask scheduler. With None, all
    cores are used if the work is worth starting processes for.
    """

    jobs: "int | Executor | str | None" = 1

    @property
    def are_external(self) -> bool:
        """Whether the workers were started outside dg03, and so may have another working folder."""
        return not isinstance(self.jobs, int | None)

    def map(
        self,
        work: Callable[[Item], Done],
        items: Iterable[Item],
        count: int,
        label: str,
        worth_processes: bool,
    ) -> Iterator[Done]:
        """Yields `work(item)` for each item, in order. Few are queued at once, to bound memory."""
        with self._executor(count, worth_processes) as pool:
            report_progress(label, 0, count)

            def in_turn() -> Iterator[Done]:
                for number, item in enumerate(items):
                    with as_one_step(label, number, count) if count > 1 else nullcontext():
                        done = work(item)
                    yield done

            results = in_turn() if pool is None else _in_order(pool, work, items, self.are_external)
            for number, done in enumerate(results, 1):
                report_progress(label, number, count)
                yield done

    @contextmanager
    def _executor(self, count: int, worth_processes: bool) -> Iterator["Executor | None"]:
        """The executor to submit to, or None if the work is to run in this process."""
        usual_jobs = _cores() if worth_processes else 1
        jobs = usual_jobs if self.jobs is None else self.jobs
        if isinstance(jobs, str):
            with _cluster(jobs) as executor:
                yield executor
        elif not isinstance(jobs, int):
            yield jobs
        elif min(jobs, count) <= 1:
            yield None
        else:
            with _processes(min(jobs, count)) as pool:
                yield pool


@contextmanager
def _processes(count: int) -> Iterator["Executor"]:
    """A pool of `count` worker processes, which are terminated if the block raises."""
    from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    if sys.platform == "win32":
        count = min(count, _MOST_WINDOWS_PROCESSES)
    # Forking is unsafe beside the progress bar's thread.
    context, others = get_context("spawn"), set(active_children())
    pool, has_started = ProcessPoolExecutor(count, context, _start_worker), False
    try:
        with _signals_blocked():
            probes = [pool.submit(os.getpid) for _ in range(count)]
        has_started = all(probe.result() for probe in probes)
        yield pool
    except BaseException as error:
        # A worker may be cut off in the middle of a task or a result. The pool would wait for the
        # rest of it for ever, unless this process's own ends of those pipes are closed too. A pool
        # that finds itself broken closes one of them, and the two must not do so at the same time.
        with suppress(AttributeError):
            if isinstance(error, BrokenExecutor):
                pool._executor_manager_thread.join(_CLEAN_UP_SECONDS)  # type: ignore[attr-defined]
            pool._result_queue._writer.close()  # type: ignore[attr-defined]
            pool._call_queue._reader.close()  # type: ignore[attr-defined]
        # The results of the running tasks are no longer wanted.
        for process in set(active_children()) - others:
            process.terminate()
        if isinstance(error, BrokenExecutor):
            raise refusal(None, _WORKER_LOST if has_started else _NOT_STARTED) from None
        raise
    finally:
        pool.shutdown(cancel_futures=True)


@contextmanager
def _signals_blocked() -> Iterator[None]:
    """Blocks SIGINT and SIGTERM, so that neither interrupts the start of a process.

    A new process inherits the blocked signals, and `_start_worker` unblocks them.
    """
    if sys.platform == "win32":
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGTERM})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _start_worker() -> None:
    """Sets up a worker process to ignore Ctrl-C, which the parent handles, and to exit with it."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "win32":
        signal.signal(signal.SIGBREAK, signal.SIG_IGN)
    else:
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
    threading.Thread(target=end_with_parent, daemon=True).start()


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
            yield cluster_executor(client)
        except (KilledWorker, CancelledError, ModuleNotFoundError) as error:
            message = f"the cluster could not finish ({error!r}); has each worker this dg03?"
            raise refusal(place, message) from None


def cluster_executor(client: Any) -> "Executor":
    """An executor that submits to a Dask client and returns Dask's futures.

    Dask's own executor can fail if a worker is lost just as its result is fetched. Its futures
    recover from that.
    """
    from concurrent.futures import Executor

    class ClusterExecutor(Executor):
        def submit(self, work: Any, /, *arguments: Any, **keywords: Any) -> Any:
            return client.submit(work, *arguments, pure=False, **keywords)

    return ClusterExecutor()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _result(future: "Future[Done]") -> Done:
    """Waits for a future's result. On Windows it polls, as Ctrl-C does not interrupt a wait."""
    while sys.platform == "win32" and not future.done():
        time.sleep(_POLLING_SECONDS)
    return future.result()


def _in_order(
    pool: "Executor", work: Callable[[Item], Done], items: Iterable[Item], is_external_pool: bool
) -> Iterator[Done]:
    waiting: deque[Future[Done]] = deque()
    try:
        for item in items:
            waiting.append(pool.submit(work, item))
            if len(waiting) > _QUEUED_PER_CORE * max(_cores(), _LEAST_CORES_ASSUMED):
                yield _result(waiting.popleft())
        while waiting:
            yield _result(waiting.popleft())
    finally:
        # A pool of our own drops what is waiting as it shuts down.
        if is_external_pool:
            for future in waiting:
                future.cancel()
