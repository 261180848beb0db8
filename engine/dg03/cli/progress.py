"""The progress bar that any command shows on a terminal once it has taken long."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

from dg03.workers import watched_by

if TYPE_CHECKING:
    from rich.progress import Progress

_SECONDS_BEFORE_BAR = 1.0  # seconds before the bar appears


class _Bar:
    """The progress bar. A timer shows it, so it appears even if the work reports no progress."""

    def __init__(self) -> None:
        self._state = ("Calculating", 0, 0)
        self._lock = threading.Lock()
        self._timer: threading.Timer | None = None
        self._shown: Progress | None = None

    def note(self, label: str, done: int, count: int) -> None:
        with self._lock:
            self._state = ("Calculating", 0, 0) if count and done == count else (label, done, count)
            self._update()

    def show_after_delay(self) -> None:
        self._timer = threading.Timer(_SECONDS_BEFORE_BAR, self._show)
        self._timer.daemon = True
        self._timer.start()

    def hide(self) -> None:
        with self._lock:
            if self._timer:
                self._timer.cancel()
            if self._shown:
                self._shown.stop()
            self._timer = self._shown = None

    def _show(self) -> None:
        from rich.console import Console
        from rich.progress import Progress

        with self._lock:
            if threading.current_thread() is self._timer:
                self._shown = Progress(
                    console=Console(stderr=True),
                    transient=True,
                    redirect_stdout=False,
                    redirect_stderr=False,
                    refresh_per_second=4,
                )
                self._update()
                self._shown.start()

    def _update(self) -> None:
        if bar := self._shown:
            label, done, count = self._state
            # A bar cannot go back to an unknown length, so other work gets a new one.
            if [(each.description, each.total) for each in bar.tasks] != [(label, count or None)]:
                for task in bar.task_ids:
                    bar.remove_task(task)
                bar.add_task(label, total=count or None)
            bar.update(bar.task_ids[0], completed=done)


_bar: ContextVar[_Bar | None] = ContextVar("bar", default=None)


@contextmanager
def showing_progress() -> Iterator[None]:
    if not sys.stderr.isatty():
        yield
        return
    token = _bar.set(bar := _Bar())
    bar.show_after_delay()
    try:
        with watched_by(bar.note):
            yield
    finally:
        bar.hide()
        _bar.reset(token)


@contextmanager
def without_progress() -> Iterator[None]:
    """Hides the bar while something else is written to the terminal."""
    if bar := _bar.get():
        bar.hide()
    token = _bar.set(None)
    try:
        yield
    finally:
        _bar.reset(token)
        if bar:
            bar.show_after_delay()


def end_progress() -> None:
    """Removes the bar for good, for a command that goes on to wait for its user."""
    if bar := _bar.get():
        bar.hide()
    _bar.set(None)
