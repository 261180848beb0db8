"""Calculations, one at a time, each with its progress and a way to cancel it."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from msgspec import Struct

from dg03.workers import watched_by


class Cancelled(Exception):
    pass


class Job(Struct, eq=False):
    label: str
    outlives_edits: bool  # an edit does not cancel it, since what it reads is still of use
    done: int = 0
    count: int = 0  # 0 if it is not known
    is_cancelled: bool = False

    def note(self, label: str, done: int, count: int) -> None:
        """Records the progress, or raises `Cancelled` if the job has been cancelled."""
        if self.is_cancelled:
            raise Cancelled
        self.label, self.done, self.count = label, done, count


class Jobs:
    """Runs jobs one at a time, since neither an evaluation nor matplotlib is thread-safe."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._unfinished: list[Job] = []
        self.running: Job | None = None

    @contextmanager
    def run(self, label: str, outlives_edits: bool = False) -> Iterator[None]:
        job = Job(label, outlives_edits)
        self._unfinished.append(job)
        with self._lock, watched_by(job.note):
            self.running = job
            try:
                job.note(label, 0, 0)
                yield
            finally:
                self.running = None
                self._unfinished.remove(job)

    def cancel(self, for_an_edit: bool = False) -> None:
        """Cancels the running and waiting jobs. An edit spares those with `outlives_edits`."""
        for job in list(self._unfinished):
            if not (for_an_edit and job.outlives_edits):
                job.is_cancelled = True
